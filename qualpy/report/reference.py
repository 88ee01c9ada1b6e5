"""What `qualpy explain CODE` prints. `python -m qualpy.report.reference` prints it all as docs/codes.md."""

import textwrap
import tomllib
from importlib import resources
from typing import NamedTuple

from qualpy.report.codes import CODES, Code

_INTRODUCTION = """\
<!-- Generated: python -m qualpy.report.reference > docs/codes.md -->
# Error codes

`qualpy explain CODE` prints the same entries. Codes work in `--enable`, `--disable` and
`# qualpy: ignore[...]`; in an ignore comment, `taint` also covers every `taint-` code.

Your own declarations add codes: an order `LengthUnit` reports `length-unit`, and a sink declared
`SafeFor("graphql")` reports `taint-graphql`. The score is the `security-severity` in SARIF, from 0 to 10.
"""


class Example(NamedTuple):
    faulty: str
    mended: str


def load_examples() -> dict[str, Example]:
    """Every code has one but `internal`, which no program is meant to cause."""
    text = (resources.files("qualpy.report") / "examples.toml").read_text("utf-8")
    return {name: Example(**programs) for name, programs in tomllib.loads(text).items()}


def explain_code(code: Code) -> str:
    cwe = f" (CWE-{code.cwe})" if code.cwe else ""
    parts = [f"{code.name}: {code.summary}{cwe}", *(textwrap.fill(each, 79) for each in _paragraphs(code))]
    if example := load_examples().get(code.name):
        parts += ["Faulty:", textwrap.indent(example.faulty.rstrip(), "    ")]
        parts += ["Mended:", textwrap.indent(example.mended.rstrip(), "    ")]
    return "\n\n".join(parts) + "\n"


def reference_page() -> str:
    examples = load_examples()
    table = ["| Code | Meaning | Default | CWE | Score |", "|---|---|---|---|---|"]
    sections = []
    for name, code in CODES.items():
        default = "on" if code.default_on else "off"
        table.append(
            f"| [`{name}`](#{name}) | {code.summary} | {default} | {code.cwe or ''} | {code.severity or ''} |"
        )
        sections += [f"## {name}", textwrap.fill(" ".join(_paragraphs(code)), 110, break_on_hyphens=False)]
        if example := examples.get(name):
            sections += ["Faulty:", f"```python\n{example.faulty}```"]
            sections += ["Mended:", f"```python\n{example.mended}```"]
    return "\n\n".join([_INTRODUCTION.rstrip(), "\n".join(table), *sections]) + "\n"


def _paragraphs(code: Code) -> list[str]:
    off = [] if code.default_on else [f"This check is off until --enable {code.name}."]
    return [code.description, code.remedy, *off]


if __name__ == "__main__":
    print(reference_page(), end="")
