"""The command line's grammar. Only the chosen subcommand's module is imported."""

import argparse
import importlib
from collections.abc import Sequence

from qualpy.driver.errors import suggestion

_COMMANDS = {
    "check": "check files and folders",
    "explain": "say why a value has its qualifiers, or what a code means",
    "infer": "find the parameters that can be Const",
    "unmodelled": "list outside callables with no stub that qualified values reach",
    "lsp": "run the language server on standard input and output",
}


def run_command(argv: Sequence[str]) -> int:
    try:
        if not argv or argv[0] not in _COMMANDS:
            return _run_without_command(argv)
        name = argv[0]
        command = importlib.import_module(f"qualpy.cli.{name}")
        description = f"{_COMMANDS[name][0].upper()}{_COMMANDS[name][1:]}."
        parser = argparse.ArgumentParser(f"qualpy {name}", description=description, allow_abbrev=False)
        command.add_arguments(parser)
        arguments = _parse(parser, argv[1:])
    except SystemExit as stop:  # argparse has printed the help or the error
        return 2 if stop.code else 0
    status: int = command.run(arguments)
    return status


def _parse(parser: argparse.ArgumentParser, argv: Sequence[str]) -> argparse.Namespace:
    # The intermixed form lets options stand between paths, but mishandles "--".
    parse = parser.parse_known_args if "--" in argv else parser.parse_known_intermixed_args
    arguments, unknown = parse(argv)
    for written in unknown:
        if written.startswith("-"):
            name = written.partition("=")[0]
            parser.error(f'unknown option "{name}".{suggestion(name, parser._option_string_actions)}')
    if unknown:
        parser.error(f'unexpected argument "{unknown[0]}"')
    return arguments


def _run_without_command(argv: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        "qualpy",
        description="Check type qualifiers in Python: taint, resource states, ranges and your own orders.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    if argv and not argv[0].startswith("-"):
        hint = suggestion(argv[0], _COMMANDS) or f' To check a path, run "qualpy check {argv[0]}".'
        parser.error(f'unknown command "{argv[0]}".{hint}')
    arguments, unknown = parser.parse_known_args(argv[:1])
    if unknown:
        parser.error(f'unknown option "{unknown[0]}". A command comes first, as in "qualpy check"')
    if not arguments.version:
        parser.error(f"choose a command: {', '.join(_COMMANDS)}")
    from importlib.metadata import version

    print(f"qualpy {version('qualpy')}")
    return 0
