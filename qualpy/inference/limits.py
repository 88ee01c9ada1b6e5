"""How much precision a run can afford (docs/limits.md). Work is counted in operations analysed."""

from dataclasses import dataclass, replace

from qualpy.program.program import Program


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
    # A shared field stands for all objects of its class, so a path through more fields or globals is doubt.
    # A small program has no doubt.
    shared_stores: int
    # The longest path in an argument that is seen to be an alias of another.
    alias_depth: int = 3


SMALL = Limits(160, 32, 40, 2000, 4000, 10_000, 400, 40, 3000, 1200, 12, 6000, 6, 48, 0)
# For a small program under --strict, where a finding that a cap loses matters more than time.
THOROUGH = replace(SMALL, costly=100_000, major_contexts=100_000, cheap=4000, alias_depth=6)
MEDIUM = Limits(32, 6, 10, 100, 250, 1500, 100, 3, 150, 200, 3, 1000, 2, 12, 2)
LARGE = Limits(16, 3, 5, 30, 60, 500, 50, 2, 30, 60, 2, 400, 2, 10, 1)

# In bytes of IR, of which a line of code takes about 30.
_LARGEST_SMALL, _LARGEST_MEDIUM = 60_000, 600_000


def limits_for(program: Program, is_strict: bool) -> Limits:
    size = sum(len(code.body) for module in program.modules for code in module.code.functions.values())
    if size <= _LARGEST_SMALL:
        return THOROUGH if is_strict else SMALL
    return MEDIUM if size <= _LARGEST_MEDIUM else LARGE
