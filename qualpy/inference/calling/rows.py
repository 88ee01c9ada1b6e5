"""An object may carry, as an extension's labels, what checks have shown of its fields."""

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.values import Value

CHECKED = "#has checked fields"


def is_checked(row: Value) -> bool:
    for labels, _ in row.refs.values():
        if CHECKED in labels:
            return True
    return bool(row.flows) and any(CHECKED in labels for labels, _ in row.flows.values())


def as_read(frame: Frame, row: Value, name: object, field: Value) -> Value:
    return (
        frame.hooks.derived("field", (row, frame.engine.constant(name)), field) if is_checked(row) else field
    )
