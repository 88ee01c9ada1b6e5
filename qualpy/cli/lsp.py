"""`qualpy lsp`. The server itself is a plugin, so it is found by name."""

import argparse
import importlib
import importlib.util

from qualpy.driver.errors import UsageError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    # Some editors pass this to every server.
    parser.add_argument("--stdio", action="store_true", help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    if importlib.util.find_spec("pygls") is None:
        raise UsageError('the language server needs pygls: install qualpy with its "lsp" extra')
    return importlib.import_module("qualpy_plugins.lsp").main() or 0
