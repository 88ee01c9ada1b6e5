"""Displays and comprehensions: the operations that build containers."""

from itertools import compress

from qualpy.inference.language import containers, mappings, subscripts
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, membership, typestate
from qualpy.inference.store.references import KEYS, REST, SOURCE, USES, Alloc, Symbol
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import Value
from qualpy.ir import ops


def build(frame: Frame, op: ops.Build) -> Value:
    engine, items = frame.engine, [frame.get(register) for register in op.items]
    if op.kind == "generator":
        frame.used_lazily = []
        return frame.new(engine.generator, {SOURCE: items[0]})
    if op.kind == "dict":
        return _build_dict(frame, items, op.passing)
    kind = engine.list if op.kind == "list" else engine.tuple if op.kind == "tuple" else engine.set
    if op.passing:
        result = frame.new(kind, heap.sequence_record(frame, []))
        for item, how in zip(items, op.passing, strict=True):
            (containers.extend if how else containers.append)(frame, result, item)
        membership.note_spread(frame, result, [*compress(items, op.passing)])
    else:
        result = frame.new(kind, heap.sequence_record(frame, items))
    if op.kind == "set" and len(items) > 1 and not all(item.facts for item in items):
        containers.shuffle(frame, result)
    return frame.hooks.derived(op.kind, items, result)


def _build_dict(frame: Frame, items: list[Value], passing: tuple[str, ...]) -> Value:
    keys = [frame.engine.constants_of(key) for key in items[::2]]
    if (
        not passing
        and all(key is not None and len(key) == 1 for key in keys)
        and not any(key.flows for key in items[::2])
    ):
        record: Record = {
            (key[0],): value for key, value in zip(keys[: heap.MOST_ITEMS], items[1::2], strict=False) if key
        }
        if len(keys) > heap.MOST_ITEMS:
            frame.caps["items of a container"] = None
            record[KEYS] = frame.join_all(items[2 * heap.MOST_ITEMS :: 2])
            record[REST] = frame.join_all(items[2 * heap.MOST_ITEMS + 1 :: 2])
        return frame.new(frame.engine.dict, record)
    result = frame.new(frame.engine.dict)
    for index, (key, value) in enumerate(zip(items[::2], items[1::2], strict=True)):
        if passing and passing[index]:
            mappings.update(frame, result, value)
        else:
            subscripts.store_item(frame, result, key, value)
    return result


def collect_item(frame: Frame, op: ops.Collect) -> None:
    owner, value = frame.get(op.owner), frame.get(op.source)
    if (
        frame.used_lazily is not None
        and type(at := owner.location()) is Alloc
        and at.kind is frame.engine.generator
    ):
        _keep_uses(frame, at)
    if op.spreads:
        is_dict = frame.engine.dict in frame.kinds(next(iter(owner.refs)))
        (mappings.update if is_dict else containers.add_all)(frame, owner, value)
    elif op.key is None:
        heap.write(frame, owner, REST, value)
        containers.note_message(frame, owner, value)
        if frame.state.known:
            frame.hooks.derived("collected", (value,), owner)
    else:
        subscripts.store_item(frame, owner, frame.get(op.key), value, may_be_kept=True)


def _keep_uses(frame: Frame, generator: Alloc) -> None:
    """It uses them only when it is consumed, which may be after they have been closed."""
    uses, frame.used_lazily = frame.used_lazily or (), None
    for required, value in uses:
        at, entry = value.location(), typestate.current(frame, value, required.order)
        is_older = type(at) is Symbol or (type(at) is Alloc and at.node < generator.node)
        if is_older and not (entry and entry.offenders(required)):
            heap.write_at(frame, generator, USES + required.key, value, is_sure=True)
