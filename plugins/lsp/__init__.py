"""The language server behind `qualpy lsp`."""

from .server import main

__all__ = ["main"]
