"""Judges a flow of the solved program, by trying each way from its sink back to a source."""

import heapq
import json
from collections.abc import Callable, Hashable
from functools import lru_cache
from itertools import count, dropwhile

from qualpy_plugins.text import judging, labelling, rewrites, steps, ways
from qualpy_plugins.text.judging import Judge, Standard
from qualpy_plugins.text.languages.automata import NotUnderstood
from qualpy_plugins.text.paths import extended, in_order, is_bare, may_protect
from qualpy_plugins.text.sinks import harms
from qualpy_plugins.text.steps import Path, Step, Where
from qualpy_plugins.text.ways import Note

from qualpy.core.constraints import Edge
from qualpy.inference.machine.extensions import Flow
from qualpy.inference.store.labels import Labels

# From a variable to the sink: each constraint, with the path that the text takes along it.
_Way = tuple[tuple[Edge[Note], Path], ...]
# Of a whole path, the part that the sink is judged by, or None if it is no sink for that.
_Part = Callable[[Path], Path | None]

# The different paths that are followed back from one variable, and that are judged for one flow. Fewer are,
# if all that is left to decide is which other sources to list, or whether to count it as held back.
_MOST_PATHS, _MOST_JUDGED, _FEW_JUDGED = 12, 40, 8
# In constraints. A larger flow is searched only until one way is found, and so many are followed in all.
_LARGE, _MOST_FOLLOWED = 80, 1500
_FEW_VARIABLES = 6
_MOST_GUARDS_NAMED = 4
# A URL that is safe to redirect to is safe to link to.
_FOR_LINKS = frozenset({"redirect", "link"})
_NO_SCRIPT = steps.matches(r"(?i) ?java\t?script:|data:", "match").negated()
_NO_SLASH, _NO_FIRST_SLASH = steps.contains("/").negated(), steps.matches("/", "match").negated()
_NO_SLASH_IN_EXAMPLES = _NO_SLASH.but(via=(Step(steps.ONLY_FOR),))
_OF_A_RULE = (_NO_SLASH, _NO_FIRST_SLASH, _NO_SLASH_IN_EXAMPLES)
_PARSED_AGAIN = steps.named(rewrites.SENT_AS_URI)
_RESOLVED = steps.named(rewrites.RESOLVED)
_BESIDE_THE_ROOT = '. The root is tested with no final "/", so a folder beside it gets through'
_REMEMBERED = 1 << 13
_CUTS = (steps.PART, steps.SPLIT)


class _Search:
    def __init__(self, judge: Judge, flow: Flow, part: _Part | None = None) -> None:
        self.part = part
        self._judge = judge
        self._flow = flow
        self._verdicts: dict[tuple[Path, bool], bool] = {}
        # The best way by which harm arrives, and the sources of all.
        self.way: _Way | None = None
        self.sources: set[Hashable] = set()
        self.is_complete = True

    def run(self) -> None:
        """The shortest ways come first."""
        flow, order = self._flow, count()
        is_large = len(flow.edges) > _LARGE
        arriving, ahead = ways.by_upper_side(flow.edges), ways.from_sources(flow.edges)
        queue: list[tuple[int, int, int, Hashable, Path, _Way]] = [(0, 0, -1, flow.edges[0].upper, (), ())]
        seen: dict[Hashable, set[Path]] = {}
        for followed in count():
            if not queue or (self.way and is_large) or followed > _MOST_FOLLOWED:
                self.is_complete &= not queue
                return
            *_, variable, rest, way = heapq.heappop(queue)
            tried = seen.setdefault(variable, set())
            is_full = len(tried) >= _MOST_PATHS and not ways.is_source(variable)
            if rest in tried or variable in self.sources or is_full:
                self.is_complete &= rest in tried or variable in self.sources
                continue
            tried.add(rest)
            if ways.is_source(variable):
                if self._does_harm(rest, is_whole=True):
                    self.way = self.way or way
                    self.sources.add(variable)
            # A guard near the sink spares the search of all that lies before it.
            elif not (way and _has_guard(way[0][1]) and len(arriving) > _FEW_VARIABLES) or self._does_harm(
                rest
            ):
                behind = sum(len(edge.steps) for edge, _ in way)
                for edge in arriving.get(variable, ()):
                    length = behind + len(edge.steps) + ahead.get(edge.lower, (0,))[0]
                    for path in _paths_along(edge.stops, self._judge.kind):
                        onward = edge.lower, extended(path, rest), ((edge, path), *way)
                        heapq.heappush(queue, (length, -len(way), next(order), *onward))

    def _does_harm(self, path: Path, is_whole: bool = False) -> bool:
        if self.part is not None:
            if not is_whole or (counted := self.part(path)) is None:
                return not is_whole
            path = counted
        if not _needs_judging(path, self._judge.kind):
            return True
        if (path, is_whole) not in self._verdicts:
            if len(self._verdicts) >= (_FEW_JUDGED if self.way or self._flow.is_doubtful else _MOST_JUDGED):
                self.is_complete = False
                return False
            back = self._judge.at_the_source if is_whole else self._judge.before
            try:
                self._verdicts[path, is_whole] = all(
                    back(self._judge.harm, each) for each in self._readings(path)
                )
            except NotUnderstood:
                self._verdicts[path, is_whole] = self.is_complete = False
        return self._verdicts[path, is_whole]

    def _readings(self, path: Path) -> list[Path]:
        """A text is doubt if it is harmful only once a library has parsed it again, or only on Windows."""
        if self._judge.standard is not Standard.EVIDENCE:
            return [path]
        if _stays_in_a_name(path):
            path = tuple(_NO_SLASH if step == _NO_SLASH_IN_EXAMPLES else step for step in path)
        as_written = tuple(step for step in path if step is not _PARSED_AGAIN)
        return [as_written, path] if as_written != path else [path]


def _stays_in_a_name(path: Path) -> bool:
    """Whether a text with no slash continues a file's name, as in `f"report_{name}"`."""
    last = next((step.args[0][-1] for step in path if step.op == steps.PUT and step.args[0]), "")
    return _NO_SLASH_IN_EXAMPLES in path and (last.isalnum() or last in ("_", "-"))


def judged(flow: Flow) -> Flow | None:
    kind, is_large = flow.violation.bound.kind, len(flow.edges) > _LARGE
    if is_large and all(_is_open(edge.stops, kind) for edge in flow.violation.edges):
        return flow
    passable = [edge for edge in flow.edges if _is_open(edge.stops, kind)]
    if len(passable) == len(flow.edges):
        return flow
    if flow.is_doubtful and ((is_open := ways.is_reached(passable, flow.edges[0].upper)) or is_large):
        return flow._replace(may_be_guarded=not is_open)
    for standard in (Standard.EVIDENCE, Standard.DOUBT):
        search = _Search(Judge(kind, standard), flow)
        search.run()
        way = search.way or (None if search.is_complete else _open_way(passable, flow.edges[0].upper))
        if way is not None:
            return _along(flow, way, search, standard)
        if not search.is_complete:
            return flow._replace(is_doubtful=True, may_be_guarded=True)
    return None


def judged_in_part(flow: Flow, part: _Part) -> Flow | None:
    search = _Search(Judge(flow.violation.bound.kind, Standard.EVIDENCE), flow, part)
    search.run()
    return _along(flow, search.way, search, Standard.EVIDENCE) if search.way else None


def is_harmless(flow: Flow) -> bool:
    """Only a guard or an escape is worth the automata of every kind of sink."""
    paths = (path for edge in flow.violation.edges for path in labelling.split(edge.stops)[1])
    return any(map(_has_guard, paths)) and judged(flow) is None


def _open_way(passable: list[Edge[Note]], variable: Hashable) -> _Way | None:
    """So that no limit on the search hides a way with no guard on it."""
    return tuple((edge, ()) for edge in ways.shortest(passable, variable)) or None


@lru_cache(_REMEMBERED)
def _needs_judging(path: Path, kind: str) -> bool:
    if _stays_in_a_name(path) or (kind == "option" and _RESOLVED in path):
        return True
    harm = harms.of(kind)
    # These alone make no text harmless.
    path = tuple(step for step in path if step not in _OF_A_RULE)
    if harm.has_safe_places:
        return not is_bare(path)
    # A piece of a text that was put together may be all the program's.
    is_cut_harmful = harm.survives_cuts and not any(
        step.op == steps.PUT for step in dropwhile(_is_no_cut, path[::-1])
    )
    counted = (step for step in path if not is_cut_harmful or step.op not in _CUTS)
    return _has_guard(path) or any(map(may_protect, counted))


@lru_cache(_REMEMBERED)
def _is_open(labels: Labels, kind: str) -> bool:
    if kind == "path" and labelling.NO_SLASH in labels:
        return False  # It depends on where a later step puts it.
    return not all(_needs_judging(path, kind) for path in _paths_along(labels, kind))


def _is_no_cut(step: Step) -> bool:
    return step.op not in _CUTS


def _has_guard(path: Path) -> bool:
    return any(step.where for step in path)


@lru_cache(_REMEMBERED)
def _paths_along(labels: Labels, kind: str) -> list[Path]:
    paths = in_order(labelling.split(labels)[1])
    tests = [_NO_SCRIPT] if kind == "html" and labels & _FOR_LINKS else []
    if labelling.NO_SLASH in labels:
        # On Windows a backslash does as well in a path.
        tests += [_NO_FIRST_SLASH, _NO_SLASH_IN_EXAMPLES] if kind == "path" else [_NO_SLASH]
    elif labelling.NO_FIRST_SLASH in labels:
        tests.append(_NO_FIRST_SLASH)
    return [(*tests, *path) for path in paths]


def _along(flow: Flow, way: _Way, search: _Search, standard: Standard) -> Flow:
    """The flow as it goes this way, with the guards that it passes."""
    notes = [note for edge, _ in way for note in edge.steps]
    whole = tuple(step for _, path in way for step in path)
    guards = list(dict.fromkeys(step.where for step in whole if step.where))
    for guard in guards[-_MOST_GUARDS_NAMED:]:
        notes.insert(_place_of(guard, notes), (guard[:3], guard[3]))
    whole = (search.part(extended((), whole)) or ()) if search.part else whole
    is_cut = not harms.of(flow.violation.bound.kind).survives_cuts and any(step.op in _CUTS for step in whole)
    is_shown = (guards or is_cut) and not flow.is_doubtful
    example = (
        judging.example_for(flow.violation.bound.kind, extended((), whole), standard) if is_shown else None
    )
    is_unclear = standard is Standard.DOUBT and not flow.is_doubtful and example is None
    remark = f". {json.dumps(example)} gets through" if example else ""
    if is_unclear and any(step.op != steps.PUT for step in whole):
        remark = ". Whether its guard holds is not understood"
    elif not example and any(step.op == steps.ROOTED and step.args[0] == steps.CUT_SHORT for step in whole):
        remark = _BESIDE_THE_ROOT * (flow.violation.bound.kind == "path")
    violation = flow.violation._replace(
        origin=way[0][0].lower, steps=tuple(notes), edges=[edge for edge, _ in way]
    )
    edges = [
        edge
        for edge in flow.edges
        if not (search.is_complete and ways.is_source(edge.lower)) or edge.lower in search.sources
    ]
    is_unsure = standard is Standard.DOUBT
    return Flow(violation, edges, flow.is_doubtful or is_unsure, flow.remark + remark, example, is_unsure)


def _place_of(guard: Where, notes: list[Note]) -> int:
    """Before the next step in its own function, or else before the last."""
    later = (at for at, (site, _) in enumerate(notes) if tuple(site[:2]) == guard[:2] and site[2] > guard[2])
    return max(next(later, len(notes) - 1), 1)
