"""`python -m qualpy`."""

import sys

# Python put the working folder first, where the checked project's modules would shadow our imports.
if not sys.flags.safe_path:
    del sys.path[0]

from qualpy.cli import main

sys.exit(main())
