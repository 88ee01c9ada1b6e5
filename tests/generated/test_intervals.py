"""Every value that an integer program really computes lies inside the interval revealed for it."""

import math

import pytest
from integers import escapes, generate_integers, observe, revealed
from shrinking import shrink


def test_observed_values_lie_inside_the_revealed_intervals(check, seeds):
    def escapes_in(source):
        return escapes(observe(source), revealed(check, source))

    places = bounded = 0
    for seed in seeds(40):
        source = generate_integers(seed)
        seen, intervals = observe(source), revealed(check, source)
        if escapes(seen, intervals):
            smallest = shrink(source, escapes_in)
            pytest.fail(f"seed {seed}: {escapes_in(smallest)} in\n{smallest}", pytrace=False)
        places += len(seen)
        bounded += sum(math.isfinite(intervals[line][1] - intervals[line][0]) for line in seen)
    # "Any integer" is always right, so there must be many better answers.
    assert bounded > places / 3 > 100
