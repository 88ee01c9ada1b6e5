"""What the tests of pre-commit, flake8 and the language server share."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

REPOSITORY = Path(__file__).parent.parent

STORAGE = "import os\n\n\ndef remove(name):\n    os.system('rm ' + name)\n"
_VIEWS = "from flask import request\n\nfrom storage import remove\n\n\ndef view():\n    remove({})\n"
CLEAN_VIEWS = _VIEWS.format("'old'")
FAULTY_VIEWS = _VIEWS.format("request.args['name']")
# Has one finding, at storage.py:5, whose path starts in views.py.
FAULTY = {"storage.py": STORAGE, "views.py": FAULTY_VIEWS}
CLEAN = {"storage.py": STORAGE, "views.py": CLEAN_VIEWS}


def write(root, files):
    for name, content in files.items():
        path = root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return root


def copy_shop(root):
    shutil.copytree(REPOSITORY / "examples" / "shop", root, dirs_exist_ok=True)
    shutil.rmtree(root / ".qualpy_cache", ignore_errors=True)
    return root


def qualpy(root, *arguments):
    command = [sys.executable, "-P", "-m", "qualpy", *arguments]
    return subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8", timeout=300)


def command_line_findings(root):
    return json.loads(qualpy(root, "check", "--no-cache", "--format", "json").stdout)["findings"]
