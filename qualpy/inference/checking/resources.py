"""What the stubs say of resources, and of the names by which classes offer to be closed."""

from collections.abc import Hashable, Sequence

from qualpy.core.orders import Order
from qualpy.core.states import States
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.store.references import Alloc
from qualpy.program.entities import Class


def noun_of(order: Order) -> str:
    return order.code.removesuffix("-state").replace("-", " ")


def closes_at_end(engine: Engine, subject: Hashable) -> bool:
    """Whether it closes itself once it has been read to its end."""
    return type(subject) is Alloc and engine.dispatcher.members(subject.kind, "__closes_at_end__") != (None,)


def has_released(entry: States | None) -> bool:
    return (
        entry is not None
        and entry.duty is None
        and entry.sure
        and not entry.only_tested
        and any(state is not None and not state.must_leave for state in entry.possible)
    )


def listed(engine: Engine, title: str) -> Sequence[Class]:
    """A class of the stub `_closers`, with its bases."""
    stub = engine.program.importer.stub("_closers")
    cls = stub and engine.program.names.member(stub, title)
    return engine.program.classes.order(cls) if isinstance(cls, Class) else ()


def method_names(engine: Engine, title: str) -> list[str]:
    return [name for cls in listed(engine, title) for name in cls.body.code.bindings]
