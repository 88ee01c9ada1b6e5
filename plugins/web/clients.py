"""Requests that are sent through an HTTP client of unknown class, or with a verb that is not known."""

from qualpy_plugins.names import names_in

from qualpy.inference.calling import attributes
from qualpy.inference.checking import requirements
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import origins
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import NONE, UNKNOWN, Kind
from qualpy.inference.store.values import Value
from qualpy.ir import ops
from qualpy.program.entities import External, Function, Module
from qualpy.program.types import Claim


def sent(frame: Frame, call: ops.Call, receiver: Value, arguments: Arguments, reply: Value) -> Value:
    """If the call is a request, its URL is a sink and its reply is another server's."""
    names = names_in(frame.program)
    after_verb = call.method in names.client_takes_verb
    url = arguments.named.get("url") or next(iter(arguments.positional[after_verb:]), None)
    reads_replies = "remote" in frame.engine.settings.sources
    if url is None or frame.is_library or not (url.is_traced() or reads_replies):
        return reply
    name, start = call.spelling.rpartition(".")[0], frame.domains.prefix(url.facts)
    is_session = name.endswith(tuple(names.session_names))
    is_request = (
        (is_session and after_verb)
        or not names.client_options.isdisjoint(arguments.named)
        or (is_session and not names.session_options.isdisjoint(arguments.named))
        or start.startswith(("http://", "https://"))
    )
    # A client that has a host of its own is given only a path.
    is_relative = start.startswith("/") and name.endswith(tuple(names.client_names))
    kinds = (kind for ref in receiver.refs if ref is not NONE for kind in frame.kinds(ref))
    if not (is_request or is_relative) or not all(
        kind is UNKNOWN or isinstance(kind, External) for kind in kinds
    ):
        return reply
    if is_request:
        what = f'the argument "url" of {call.spelling}()'
        requirements.require_claim(frame, url, Claim(safe_for=("ssrf",)), what, frame.node_of(url))
    if not reads_replies:
        return reply
    return frame.new(UNKNOWN).with_flows(
        origins.sources_of(frame, Claim((frame.engine.tainted,)), f"{call.spelling}()")
    )


def sent_by_override(frame: Frame, call: Arguments) -> Value | None:
    """A client's verbs go through its `request`, where a subclass may put its own host in front."""
    client, *given = call.positional
    kinds = (kind for ref in client.refs if ref is not NONE for kind in frame.kinds(ref))
    methods = [method for kind in kinds for method in frame.engine.dispatcher.members(kind, "request")]
    if not methods or not all(isinstance(each, Function) and not each.module.is_stub for each in methods):
        return None
    named = dict(call.named)
    url = given[:1] or [*filter(None, [named.pop("url", None)])]
    passed = Arguments([frame.engine.some_text, *url], named, call.spread, call.mappings, call.awaited)
    return frame.machine.call_method(client, "request", passed)


def chosen_verb(frame: Frame, given: list[Value], found: Value) -> Value:
    """In `getattr(requests, verb)`, each of the calls that may be meant takes its URL as `post` does."""
    if len(given) < 2 or frame.constants(given[1]) or frame.domains.prefix(given[1].facts):
        return found
    kinds = [kind for ref in given[0].refs if ref is not NONE for kind in frame.kinds(ref)]
    is_client = bool(kinds) and all(_sends(frame, kind) for kind in kinds)
    return attributes.load(frame, given[0], "post") if is_client else found


def _sends(frame: Frame, kind: Kind) -> bool:
    names = frame.program.names
    post = (
        names.member(kind, "post")
        if isinstance(kind, Module)
        else frame.engine.dispatcher.members(kind, "post")[0]
    )
    if not isinstance(post, Function) or not post.module.is_stub:
        return False
    types = frame.program.signature(post).types
    return any("ssrf" in each.marks.claim.safe_for for kind in types for each in (kind, *kind.options()))
