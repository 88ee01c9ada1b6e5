"""Chooses a callee's context: only what its analysis depends on (Bourdoncle, section 2)."""

from collections.abc import Sequence

from qualpy.inference.calling.substitution import Substitution
from qualpy.inference.limits import FOR_A_SINK, FOR_EVIDENCE, USUAL, WIDE
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, conditions, evidence, heap, typestate
from qualpy.inference.store.references import (
    ABSENT,
    NONE,
    UNKNOWN,
    Alloc,
    Instance,
    Kind,
    Location,
    Symbol,
    kind_text,
    unwrapped,
)
from qualpy.inference.store.summary import (
    CALLED,
    CLEANNESS,
    DECIDES_SINKS,
    LAYOUT,
    MAY_BE_NONE,
    SHARED,
    VALUE,
    Context,
    Given,
    Summary,
)
from qualpy.inference.store.values import NO_FLOWS, Value
from qualpy.program.entities import Class, External, Function
from qualpy.program.types import Type

_MOST_ROUNDS = 8
_MOST_KINDS = 8
_NOTHING_GIVEN = Given()
# A question about an argument: how a text with unknown parts starts.
START = "#start"
_NOT_OF_KINDS = frozenset({VALUE, LAYOUT, CLEANNESS, MAY_BE_NONE, START, DECIDES_SINKS})


def choose(
    frame: Frame, function: Function, substitution: Substitution, phase: str
) -> tuple[Summary, Summary]:
    """The callee's summary on its own, and the one for this call."""
    context = substitution.context = evidence.asked_for(frame, substitution.roots, phase)
    # The narrow summary tells what to give, which spares a closer look with nothing given.
    generic = summary = frame.summaries.summary(function, Context(phase=phase) if context.level else context)
    is_asked, urgency = not context.level, None
    givens: dict[Symbol, Given] = {}
    asked: dict[Symbol, frozenset[str]] = {}
    # The names that it uses on things of which it knows no class.
    blind: dict[Symbol, frozenset[str]] = {}
    for _ in range(_MOST_ROUNDS):
        learnt = False
        for symbol, (names, assumed) in summary.demands.items():
            earlier = asked.get(symbol)
            if earlier is not None and names <= earlier:
                continue
            asked[symbol] = names if earlier is None else names | earlier
            if UNKNOWN in assumed:
                blind[symbol] = asked[symbol]
            old = givens.get(symbol, _NOTHING_GIVEN)
            given = _given(frame, substitution.resolve(symbol), names, assumed, old)
            if given.kinds and len(given.kinds) > 1 and symbol.key == 0 and function.owner is not None:
                given = given._replace(kinds=_receivers_among(frame, function.owner, given.kinds, assumed))
            if given.kinds and symbol.depth and _is_seen_from_a_base(frame, substitution, symbol):
                given = given._replace(kinds=None)
            if given != old:
                givens[symbol], learnt = given, True
        aliases = context.aliases or (
            () if learnt or not summary.changed else _aliases(summary, substitution)
        )
        if not learnt and frame.engine.settings.strict and context.aliases:
            # With two arguments as one, it may turn out to use a further pair.
            paired = {symbol for pair in aliases for symbol in pair}
            aliases += tuple(pair for pair in _aliases(summary, substitution) if pair[0] not in paired)
        if not learnt and aliases == context.aliases and is_asked:
            break
        is_asked = True
        context = context._replace(
            givens=tuple(sorted(givens.items(), key=lambda entry: entry[0].text)), aliases=aliases
        )
        if urgency is None:
            urgency = FOR_EVIDENCE if substitution.is_urgent() else USUAL
        if summary.gives_evidence and not generic.gives_evidence:
            # It has shown that only with what it was given so far.
            urgency = max(urgency, FOR_EVIDENCE)
            context = context._replace(hot=context.hot or (SHARED,)) if context.level else context
        summary = frame.summaries.summary(function, context, urgency)
        if summary.context.givens != context.givens and (
            _loses_a_sink(frame, givens, blind, summary.context)
            or _loses_a_source(frame, substitution, givens, summary.context)
        ):
            urgency = FOR_A_SINK
            summary = frame.summaries.summary(function, context, urgency)
        if summary.context.givens != context.givens and (least := _deciding(context, asked, summary.context)):
            summary = frame.summaries.summary(
                function, context._replace(givens=least, aliases=()), FOR_A_SINK
            )
    if context.level and summary.conditional:
        generic = frame.summaries.summary(function, substitution.context)
    for symbol in _refused(givens, summary.context):
        # Past the cap on contexts, the callee is as unknown code to this argument.
        if symbol.scope is None:
            typestate.give_away(frame, substitution.resolve(symbol.root))
        # Not from within a callback, where each would lead to more.
        value = substitution.resolve(symbol)
        if symbol.parent is None and frame.call_depth <= 1 and callbacks.is_function(frame, value):
            callbacks.call_with_any(frame, value, NO_FLOWS)
    return generic, summary


def _deciding(
    wanted: Context, asked: dict[Symbol, frozenset[str]], granted: Context
) -> tuple[tuple[Symbol, Given], ...]:
    """What was granted, with the constants that decide on sinks. Many callers share such a context."""
    constants = {at: given for at, given in wanted.givens if given.facts and DECIDES_SINKS in asked[at]}
    both = dict(granted.givens) | constants
    return tuple((at, both[at]) for at, _ in wanted.givens if at in both) if constants else ()


def _refused(givens: dict[Symbol, Given], granted: Context) -> list[Symbol]:
    """Those whose kinds a cap keeps from the callee."""
    kept = {symbol for symbol, given in granted.givens if given.kinds}
    return [symbol for symbol, given in givens.items() if given.kinds and symbol not in kept]


def _loses_a_sink(
    frame: Frame, givens: dict[Symbol, Given], blind: dict[Symbol, frozenset[str]], granted: Context
) -> bool:
    """Whether a cap keeps the callee from knowing a function or a method that it calls, and that has one."""
    return any(
        _has_a_sink(frame, target)
        for symbol in _refused(givens, granted)
        for kind in givens[symbol].kinds or ()
        for name in sorted(blind.get(symbol, ()))
        for target in _called(frame, kind, name)
    )


def _loses_a_source(
    frame: Frame, substitution: Substitution, givens: dict[Symbol, Given], granted: Context
) -> bool:
    """Whether a cap keeps the callee from knowing an object that holds a function which reads one."""
    return any(evidence.holds_a_giver(frame, substitution.resolve(at)) for at in _refused(givens, granted))


def _called(frame: Frame, kind: Kind, name: str) -> Sequence[object]:
    if name == CALLED:
        return (unwrapped(kind),)
    is_method = name.endswith(("()", "__")) and type(kind) is Instance
    return frame.engine.dispatcher.members(kind, name.removesuffix("()")) if is_method else ()


def _has_a_sink(frame: Frame, target: object) -> bool:
    """Or a requirement of any other kind."""
    if not isinstance(target, Function):
        return False
    if not target.module.is_stub and frame.engine.uses_markers and frame.program.signature(target).marked:
        return True
    if not target.code.body:
        # A library's method is one, or leads to an object that has some.
        return target.module.is_stub and target.module.name != "builtins" and not target.module.is_foreign
    summary, first = frame.summaries.summary(target), int(frame.engine.has_receiver(target))
    # What it finds in its own object reaches the sink without this call.
    roots = (symbol.root.key for symbol in summary.needs)
    return (
        bool(summary.requires)
        or summary.has_checks
        and any(type(root) is int and root >= first for root in roots)
    )


def _is_seen_from_a_base(frame: Frame, substitution: Substitution, field: Symbol) -> bool:
    """An override knows its own fields better than a caller to whom they may be any sibling's."""
    owner, root = substitution.callee.owner, field.root
    if owner is None or root.key != 0 or not frame.engine.has_receiver(substitution.callee):
        return False
    receiver, value = substitution.resolve(root).location(), substitution.resolve(field).location()
    if type(receiver) is not Symbol or type(value) is not Symbol or value in frame.givens:
        return False
    bases = frame.program.classes.order(owner)[1:]
    is_base = all(type(kind) is Instance and kind.cls in bases for kind in frame.kinds(receiver))
    return is_base and value.is_under(receiver)


def _receivers_among(
    frame: Frame, owner: Class, kinds: tuple[Kind, ...], assumed: tuple[Kind, ...]
) -> tuple[Kind, ...] | None:
    """Of the things that a receiver may be, only those that have this method lead to it."""
    order = frame.program.classes.order
    own = tuple(kind for kind in kinds if type(kind) is Instance and kind.cls and owner in order(kind.cls))
    if not own or assumed != (frame.engine.instance(owner),):
        return kinds
    return None if own == assumed else own


def _given(frame: Frame, value: Value, names: frozenset[str], assumed: tuple[Kind, ...], old: Given) -> Given:
    for ref in value.refs:
        if type(ref) is Symbol:
            frame.demands.setdefault(ref, set()).update(names)
    given = old
    if old.kinds is None and (kinds := _kinds(frame, value, names, assumed)):
        given = given._replace(kinds=kinds)
    if VALUE in names:
        frame.demand_value(value)
        facts = value.facts if frame.engine.follows_numbers or frame.domains.constants(value.facts) else None
        is_none = conditions.is_none(frame, value)
        if is_none or (NONE not in value.refs and (facts is not None or is_none is not None)):
            given = given._replace(
                facts=facts, is_none=is_none, truth=None if facts else _lasting_truth(frame, value)
            )
    if VALUE in names and frame.context.level == WIDE and (truth := _flag_truth(frame, value)) is not None:
        given = given._replace(truth=truth)
    if START in names and value.flows and NONE not in value.refs and frame.domains.prefix(value.facts):
        given = given._replace(facts=value.facts)
    if MAY_BE_NONE in names and (NONE in value.refs or _is_given_as_maybe_none(frame, value)):
        given = given._replace(may_be_none=True)
    if LAYOUT in names:
        given = given._replace(layout=heap.layout(frame, value))
    if CLEANNESS in names and not conditions.is_clean(frame, value):
        given = given._replace(is_tainted=True)
    return given


def _flag_truth(frame: Frame, value: Value) -> bool | None:
    known = frame.state.known.get(value.ident) if conditions.is_flag(frame, value.ident) else None
    return None if known is None else known.truth


def _lasting_truth(frame: Frame, value: Value) -> bool | None:
    """A container's truth can change during the call; a file's or a function's can't."""
    is_container = any(frame.engine.is_container(kind) for ref in value.refs for kind in frame.kinds(ref))
    return None if is_container else conditions.truth(frame, value) or None


def _is_given_as_maybe_none(frame: Frame, value: Value) -> bool:
    return any(
        ref in frame.givens and frame.givens[ref].may_be_none and "#not None" not in tag[0]
        for ref, tag in value.refs.items()
        if type(ref) is Symbol
    )


def _kinds(
    frame: Frame, value: Value, names: frozenset[str], assumed: tuple[Kind, ...]
) -> tuple[Kind, ...] | None:
    if names <= _NOT_OF_KINDS:
        return None
    found: dict[Kind, None] = {}
    for ref in value.refs:
        if ref is not NONE and ref is not ABSENT:
            for kind in frame.kinds(ref):
                for each in assumed if kind is UNKNOWN else _no_vaguer(frame, kind, assumed):
                    found[each] = None
    kinds = tuple(found)
    if not kinds or kinds == assumed or len(kinds) > _MOST_KINDS:
        return None
    if not frame.engine.dispatcher.matters(kinds, assumed, names):
        return None
    return kinds if len(kinds) == 1 else tuple(sorted(kinds, key=kind_text))


def _no_vaguer(frame: Frame, kind: Kind, assumed: tuple[Kind, ...]) -> tuple[Kind, ...]:
    """The caller's view of an argument replaces the callee's own only if it is at least as sharp."""
    is_declared = type(assumed[0]) is Instance and assumed[0].cls is not None
    if isinstance(assumed[0], Type) or (is_declared and isinstance(kind, External)):
        return assumed
    if frame.engine.uses_markers and type(kind) is Instance and kind.cls is not None and kind.cls.is_stub:
        # What the user has declared of the parameter's class holds, whatever a library gives for it.
        declared = filter(None, map(frame.engine.dispatcher.class_of, assumed))
        if any(frame.engine.marked_fields(cls) for cls in declared if not cls.is_stub):
            return assumed
    if type(kind) is not Instance or kind.cls is None or kind.cls.is_stub and kind.exact:
        return (kind,)
    classes = frame.program.classes
    if not kind.exact:
        narrower = [a for a in assumed if type(a) is Instance and a.cls and kind.cls in classes.order(a.cls)]
        if narrower:
            return tuple(narrower)
    return (kind if classes.descendants(kind.cls) else frame.engine.instance(kind.cls),)


def _aliases(summary: Summary, substitution: Substitution) -> tuple[tuple[Symbol, Symbol], ...]:
    """Symbols that this call makes the same object, where the callee changes that object."""
    changed = summary.changed
    if len(changed) == 1 and set(summary.used) <= set(changed):
        return ()
    first: dict[Location, Symbol] = {}
    pairs = []
    for symbol in changed:
        location = substitution.resolve(symbol).location() if not symbol.many else None
        if location is not None and not location.many and first.setdefault(location, symbol) is not symbol:
            pairs.append((symbol, first[location]))
    if first:
        for symbol in summary.used:
            location = substitution.resolve(symbol).location()
            if (
                not symbol.many
                and location in first
                and symbol is not first[location]
                and symbol not in changed
            ):
                assert location is not None
                pairs.append((symbol, first[location]))
    # A path can't stand for one that leads through it.
    return tuple((b, a) if b.is_under(a) else (a, b) for a, b in pairs)


def possible_aliases(frame: Frame, summary: Summary, substitution: Substitution) -> Summary | None:
    """The summary for the case that two arguments, which may be the same object, are."""
    if summary.returned is None or not summary.used:
        return None
    if summary.work > frame.limits.cheap // 2:
        frame.caps["aliases among arguments"] = None
        return None
    changed = [symbol for symbol in summary.changed if symbol.depth < frame.limits.alias_depth]
    is_thorough = frame.context.level == WIDE and frame.engine.settings.strict
    if changed and frame.engine.settings.strict and not is_thorough:
        frame.caps["aliases among arguments"] = None
    pairs: dict[Symbol, Symbol] = {}
    for target in changed:
        made = [
            ref
            for ref in substitution.resolve(target).refs
            if type(ref) is Alloc
            or ref in frame.givens
            or (type(ref) is Symbol and (is_thorough or not ref.depth))
        ]
        for symbol in summary.used if made else ():
            is_related = (
                symbol.is_under(target)
                or target.is_under(symbol)
                or target in pairs
                or symbol in pairs.values()
            )
            if not is_related and any(ref in substitution.resolve(symbol).refs for ref in made):
                pairs.setdefault(symbol, target)
    if not pairs:
        return None
    sure = summary.context.aliases
    if any(symbol in pairs or symbol in pairs.values() for symbol, _ in sure):
        return None
    context = substitution.context._replace(givens=summary.context.givens, aliases=(*sure, *pairs.items()))
    return frame.summaries.summary(substitution.callee, context)
