"""Choosing the subcommand, and turning every way in which it can end into an exit status."""

import gc
import sys
from collections.abc import Sequence

from qualpy.driver.errors import UsageError
from qualpy.driver.isolation import trusted_import_path

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Without `argv` it is the process's own, and the process is set up for it."""
    if argv is not None:
        return _run(argv)
    sys.path[:] = trusted_import_path()
    if sys.argv[1:2] != ["lsp"]:
        gc.disable()
    status = _run(sys.argv[1:])
    # Spares the interpreter a last collection over all that the run made.
    gc.freeze()
    return status


def _run(argv: Sequence[str]) -> int:
    try:
        from qualpy.cli.commands import run_command
        from qualpy.cli.output import flush_output, prepare_streams, tell

        prepare_streams()
        try:
            status = run_command(argv)
            flush_output()
        except UsageError as error:
            tell(f"qualpy: error: {error}")
            return 2
        except BrokenPipeError:
            flush_output()
            return 1
        except Exception:
            import traceback

            tell(f"{traceback.format_exc()}qualpy: error: internal fault")
            return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status
