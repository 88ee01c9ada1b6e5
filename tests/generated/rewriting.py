"""Rewrites of a generated program that keep its meaning. Each returns a project: file names and texts.

`label` puts a comment on every line, so that a finding can be traced to its line in the original.
"""

import ast
import io
import re
import tokenize

_OWN_NAME = re.compile(
    r"\b([a-z]+\d+|Box|left|right|take|put|swap|item|flag|kept|each|rounds|main|source|sink|self)\b"
)
_LABEL = re.compile(r"  # line (\d+)")


def label(source):
    return "".join(f"{line}  # line {number}\n" for number, line in enumerate(source.splitlines(), 1))


def original_line(text, line):
    """The label that ends the statement on this line."""
    return int(_LABEL.search("\n".join(text.split("\n")[line - 1 :]))[1])


def reformat(source, chance):
    """Other indentation, quotes, spacing and line ends, and line breaks inside brackets."""
    unit, end = chance.choice(["\t", "  ", " " * 8]), chance.choice(["\n", "\r\n"])
    parts, depth, brackets, starts_line = [], 0, 0, True
    for kind, text, *_ in tokenize.generate_tokens(io.StringIO(source).readline):
        if kind in (tokenize.INDENT, tokenize.DEDENT):
            depth += 1 if kind == tokenize.INDENT else -1
        elif kind == tokenize.NEWLINE:
            parts.append(end + chance.choice(["", "", end, f"# A remark.{end}"]))
            starts_line = True
        elif kind == tokenize.COMMENT:
            parts.append(f"  {text}")
        elif kind != tokenize.ENDMARKER:
            gap = chance.choice([" ", " ", "  ", end if brackets else " "])
            parts += [unit * depth if starts_line else gap, text.replace("'", '"')]
            brackets += (text in ("(", "[", "{")) - (text in (")", "]", "}"))
            starts_line = False
    return {"program.py": "".join(parts)}


def rename(source, chance):
    """New names, in a new alphabetical order, for all that the program itself names."""
    names = sorted(set(_OWN_NAME.findall(source)))
    numbers = chance.sample(range(1000), len(names))
    new = {name: f"{chance.choice('azQé')}_{number}" for name, number in zip(names, numbers, strict=True)}
    return {"renamed.py": _OWN_NAME.sub(lambda match: new[match[0]], source)}


def reorder(source, chance):
    imports, definitions = _top_level(source)
    head, *methods = re.split(r"(?m)^(?=    def )", definitions["Box"])
    definitions["Box"] = head + "".join(chance.sample(methods, len(methods)))
    return {"program.py": imports + "".join(chance.sample(list(definitions.values()), len(definitions)))}


def split(source, chance):
    """A package with a module for each definition, which import each other in several styles."""
    imports, definitions = _top_level(source)
    files = {"parts/__init__.py": "".join(f"from .of_{name} import {name}\n" for name in definitions)}
    for name, text in definitions.items():
        head = imports
        for other in definitions:
            call = re.compile(rf"\b{other}(?=\()")
            if other != name and call.search(text):
                statement, spelling = chance.choice(
                    [
                        (f"from parts.of_{other} import {other}", other),
                        (f"from .of_{other} import {other} as the_{other}", f"the_{other}"),
                        (f"from . import of_{other}", f"of_{other}.{other}"),
                        (f"import parts.of_{other}", f"parts.of_{other}.{other}"),
                        (f"from parts import {other}", other),
                    ]
                )
                head, text = f"{head}{statement}\n", call.sub(spelling, text)
        files[f"parts/of_{name}.py"] = head + text
    return files


def _top_level(source):
    lines = source.splitlines(keepends=True)
    imports, definitions = "", {}
    for node in ast.parse(source).body:
        text = "".join(lines[node.lineno - 1 : node.end_lineno])
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            definitions[node.name] = text
        else:
            imports += text
    return imports, definitions


REWRITES = (reformat, rename, reorder, split)
