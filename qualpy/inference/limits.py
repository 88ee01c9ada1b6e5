"""How much detail one analysis of one function can afford. Work is counted in operations analysed."""

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Limits:
    # References and flows in a summary, before its objects are folded into their flows.
    room: int
    # Stores that a summary keeps exactly. With more, it keeps those that can carry qualifiers.
    exact_writes: int
    # The things in its arguments that a function is specialised on.
    demands: int
    # A function that costs more, and has no sink, is specialised only on functions and objects.
    costly: int
    # The work for all contexts of a function: minor ones (constants, the class of `self`) and major ones
    # (functions, resources, outside data). A function that costs less than `cheap`
    # has any number of major ones.
    minor_contexts: int
    major_contexts: int
    cheap: int
    # Contexts of one function that may be in progress at once.
    recursion_depth: int
    # The work after which a loop, or a member of a recursive group, gets no more than two rounds.
    loop: int
    recursion: int
    # A cycle of calls that is longer, or has more bytes of IR, is cut with a conservative summary.
    cycle_length: int
    cycle_size: int
    # The duty for a resource inside another object is passed up through no more calls than this.
    calls_of_a_held_resource: int
    # The objects that one value may refer to, before they are folded into their flows.
    objects: int
    # The longest path in an argument that is seen to be an alias of another.
    alias_depth: int = 3
    # Its own work, after which its further calls get narrow summaries.
    detail: int = 2000


# The levels of detail. Every function is analysed at the narrow one. An entry point with evidence is analysed
# again: wide if it is light, and otherwise close. So are the light callees that the evidence reaches. Heavy
# callees are only on the way to a finding, at the deep level. A call asks for DETAIL, and is given a level.
NARROW, CLOSE, WIDE, DEEP, DETAIL = range(5)
# How urgently a call wants its context: not very; for evidence in its arguments; or lest a sink be lost.
USUAL, FOR_EVIDENCE, FOR_A_SINK = range(3)
# The most work that a light function and all its callees take at the narrow level.
LIGHT, LIGHT_IF_STRICT = 1000, 6000
# One that takes no more than this is worth detail without evidence, since it may build what carries some.
SLIGHT = 60
# With more work of its own than this, most of a function would get narrow summaries at any level.
VAST = 6000
# The most work that a `__getattr__` may take, and still be analysed for each name.
LARGEST_GETTER = 150
# The work in detail that one entry point may cause: so much, and so much times its narrow work.
DETAIL_FOR_ANY, DETAIL_FOR_WORK = 1000, 3

_WIDE = Limits(160, 32, 40, 2000, 2000, 6000, 300, 40, 1000, 600, 12, 6000, 6, 48)
_CLOSE = Limits(32, 6, 10, 100, 250, 1500, 100, 3, 150, 200, 3, 1000, 6, 12)
_DEEP = replace(_CLOSE, room=120, exact_writes=16, objects=24)
_LEVELS = (Limits(16, 3, 5, 30, 60, 500, 50, 2, 30, 60, 2, 400, 6, 10), _CLOSE, _WIDE, _DEEP)
# Under --strict, a finding that a cap loses matters more than time.
_THOROUGH = replace(
    _WIDE, costly=100_000, major_contexts=100_000, cheap=4000, recursion=1200, alias_depth=6, detail=8000
)


def limits_at(level: int, is_strict: bool) -> Limits:
    return _THOROUGH if level == WIDE and is_strict else _LEVELS[level]
