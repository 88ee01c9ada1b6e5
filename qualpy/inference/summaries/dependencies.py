"""What a summary depends on in its arguments, and so may be specialised on."""

from qualpy.inference.limits import LARGEST_GETTER
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import symbols
from qualpy.inference.store.references import BELOW, UNKNOWN, Kind, Symbol
from qualpy.inference.store.summary import (
    CALLED,
    CLEANNESS,
    DECIDES_SINKS,
    DEEPEST_GIVEN,
    LAYOUT,
    MAY_BE_NONE,
    VALUE,
    Summary,
)

_ABOUT_VALUES = frozenset({VALUE, LAYOUT, CLEANNESS, MAY_BE_NONE, CALLED, DECIDES_SINKS})


def note_dependencies(frame: Frame) -> None:
    """Keep, within the limits, what the function would be specialised on."""
    summary, most = frame.summary, frame.summary_limits.demands
    asked = [
        (symbol, _worth_asking(frame, symbol, names - {"#field"}))
        for symbol, names in list(frame.demands.items())
    ]
    demands = [(symbol, demand) for symbol, demand in asked if demand[0]]
    if len(demands) > most:
        frame.caps["dependencies of a summary"] = None
        demands.sort(key=lambda demand: _rank(demand[0], demand[1][0]))
    summary.demands = dict(demands[:most])
    for symbol, _ in asked:
        is_called = any(name.endswith(("()", "exit__")) for name in frame.demands[symbol])
        is_dropped = is_called and frame.is_interface(symbol) and symbol not in summary.demands
        if is_dropped and not (symbol.depth and symbols.describe(frame, symbol).kinds):
            # A variable of an enclosing function is as good as an argument.
            is_captured = symbol.scope is not None and symbol.depth > 0
            summary.may_release[symbol.root.child(symbol.path[0]) if is_captured else symbol.root] = None
    fields = [symbol for symbol in summary.escapes if symbol.parent is not None]
    for symbol in fields[most // 3 :]:
        frame.caps["dependencies of a summary"] = None
        del summary.escapes[symbol]
    summary.changed = _objects_changed(summary)
    summary.used = _objects_used(frame)
    _shorten_effects(frame, 2 * most)


def _rank(symbol: Symbol, names: frozenset[str]) -> tuple[int, bool]:
    """The least are kept. An option that is passed by name decides more than a list's later items do."""
    is_position = type(symbol.key) is tuple and type(symbol.key[0]) is int
    return symbol.depth - 2 * bool(names & {CALLED, DECIDES_SINKS}), is_position


def _shorten_effects(frame: Frame, most: int) -> None:
    """Past the cap, a change deep in an object counts as one of the object, and a deep use is forgotten."""
    summary = frame.summary
    for depth in (3, 2, 1):
        if len(summary.changes) > most:
            for symbol in [symbol for symbol in summary.changes if symbol.depth > depth]:
                assert symbol.parent is not None
                summary.changes.setdefault(symbol.parent, summary.changes.pop(symbol))
                frame.caps["dependencies of a summary"] = None
        if len(summary.touches) > most:
            summary.touches = {symbol: None for symbol in summary.touches if symbol.depth <= depth}


def _worth_asking(frame: Frame, symbol: Symbol, names: set[str]) -> tuple[frozenset[str], tuple[Kind, ...]]:
    """The names that a caller could say more about, and the kinds that the symbol was taken to have."""
    summary = frame.summary
    is_costly = summary.work > frame.summary_limits.costly and not (
        summary.has_checks or summary.is_of_note()
    )
    if symbol.key == 1 and frame.function.name == "__getattr__" and summary.work <= LARGEST_GETTER:
        is_costly = False
    if is_costly and names:
        frame.caps["dependencies of a summary"] = None
    if symbol.key == BELOW:
        names = set()
    elif not frame.is_interface(symbol):
        # Of a global, only a function that is not yet known needs help from callers.
        is_own = symbol.parent is not None and symbol.scope is not None and not symbol.scope.module.is_stub
        names = (
            names & {CALLED}
            if is_own and CALLED in names and not symbols.describe(frame, symbol).kinds
            else set()
        )
    elif is_costly and (symbol.depth or _is_receiver(frame, symbol)):
        names = names & {CALLED}
    elif is_costly or symbol.depth > DEEPEST_GIVEN:
        # A wrapper would merge the arguments that it passes on.
        is_passed_on = summary.forwards_to is not None and symbol.parent is None
        names = names - ({VALUE, CLEANNESS} if is_passed_on else {VALUE, LAYOUT, CLEANNESS})
    kinds: tuple[Kind, ...] = (UNKNOWN,)
    if names - _ABOUT_VALUES or CALLED in names:
        kinds = symbols.describe(frame, symbol).kinds or kinds
        if symbol.depth and all(map(frame.engine.is_final, kinds)):
            names = names & _ABOUT_VALUES
    return frozenset(names), kinds


def _is_receiver(frame: Frame, symbol: Symbol) -> bool:
    return symbol.key == 0 and frame.engine.has_receiver(frame.function)


def _objects_changed(summary: Summary) -> tuple[Symbol, ...]:
    outcomes = [outcome for outcome in (summary.returned, summary.raised) if outcome is not None]
    places = (at for each in outcomes for at in (*each.writes, *(key[0] for key in each.states)))
    return tuple([at for at in dict.fromkeys(places) if type(at) is Symbol])


def _objects_used(frame: Frame) -> tuple[Symbol, ...]:
    """The objects whose fields or states the function reads: an alias of a changed one matters."""
    summary, outcome = frame.summary, frame.summary.returned or frame.summary.raised
    if outcome is None or not summary.changed:
        return ()
    values = [outcome.result, *(value for record in outcome.writes.values() for value in record.values())]
    read = [
        *summary.needs,
        *(at for at, _ in outcome.states if type(at) is Symbol),
        *(symbol for symbol, _ in summary.requires),
        *summary.demands,
        *(s for value in values for s in (*value.refs, *value.flows) if type(s) is Symbol),
    ]
    used = dict.fromkeys(symbol for symbol, _ in summary.requires)
    for symbol in read:
        owner: Symbol | None = symbol if symbol in summary.needs or symbol.parent is None else symbol.parent
        while owner is not None:
            used[owner] = None
            owner = owner.parent
    limits = frame.summary_limits
    near = (s for s in used if s.key != BELOW and s.depth <= limits.alias_depth)
    return tuple(s for s in near if (s.parent or not s.scope) and not s.is_static)[: limits.demands]
