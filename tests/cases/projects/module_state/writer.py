import state
from inputs import bad
from state import pending, registry


def remember():
    state.command = bad()
    pending.append(bad())
    registry.last = bad()
