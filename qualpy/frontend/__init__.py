"""Bytes to libcst to IR. The only part of the analysis that sees libcst."""

from qualpy.ir.code import ModuleCode, Span


def lower_source(source: bytes, *, probes: bool = False) -> ModuleCode:
    """Lower one file, or raise SourceError. With `probes`, the engine reports on each name."""
    from qualpy.frontend.modules import lower_file

    return lower_file(source, probes)


def locate(source: bytes) -> dict[str, list[Span]]:
    """For each function, the span of each node number. Costs more than lowering, so ask only when needed."""
    from qualpy.frontend.modules import locate_nodes

    return locate_nodes(source)
