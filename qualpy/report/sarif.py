"""SARIF 2.1.0, as GitHub code scanning takes it."""

import json
import os
import re
from collections import Counter
from collections.abc import Sequence
from importlib import metadata
from urllib.parse import quote

from qualpy.report.codes import Code, describe
from qualpy.report.findings import Finding, Step
from qualpy.report.fingerprint import fingerprint
from qualpy.report.source import SourceOf, Sources, is_shipped, visible

_Object = dict[str, object]

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"


def render_sarif(findings: Sequence[Finding], source_of: SourceOf) -> str:
    sources = Sources(source_of)
    prefix = _folder_in_repository()
    codes = sorted({finding.code for finding in findings})
    seen: Counter[tuple[str, str, str]] = Counter()
    results = []
    for finding in findings:
        digest = fingerprint(f"{finding.function} {sources.span(finding)}")
        seen[key := (finding.path, finding.code, digest)] += 1
        results.append(_result(finding, codes.index(finding.code), f"{digest}:{seen[key]}", prefix))
    driver: _Object = {"name": "qualpy", "rules": [_rule(describe(code)) for code in codes]}
    if installed := next(iter(metadata.distributions(name="qualpy")), None):
        driver["version"] = installed.version
    complete = not {"syntax", "internal"}.intersection(codes)
    run = {
        "tool": {"driver": driver},
        "invocations": [{"executionSuccessful": complete}],
        "columnKind": "unicodeCodePoints",
        "results": results,
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _folder_in_repository() -> str:
    """The working folder as seen from the root of its git repository, where GitHub starts its paths."""
    folder = here = os.getcwd()
    while not os.path.exists(os.path.join(folder, ".git")):
        if folder == os.path.dirname(folder):
            return "."
        folder = os.path.dirname(folder)
    return os.path.relpath(here, folder)


def _rule(code: Code) -> _Object:
    tags = ["correctness" if code.severity is None else "security"]
    if code.cwe is not None:
        tags.append(f"external/cwe/cwe-{code.cwe:03}")
    properties: _Object = {"tags": tags}
    if code.severity is not None:
        properties["security-severity"] = str(code.severity)
    return {
        "id": code.name,
        "shortDescription": {"text": code.summary},
        "fullDescription": {"text": code.description},
        "help": {"text": f"{code.description} {code.remedy}"},
        "defaultConfiguration": {"level": "note" if code.name == "reveal" else "error"},
        "properties": properties,
    }


def _result(finding: Finding, rule: int, identity: str, prefix: str) -> _Object:
    result: _Object = {
        "ruleId": finding.code,
        "ruleIndex": rule,
        "level": finding.severity,
        "message": _message(finding.message),
        "locations": [_location(finding, prefix)],
        "partialFingerprints": {"qualpy/v1": identity},
    }
    # A viewer can't open a step in a shipped stub.
    steps = [
        {"location": _location(step, prefix) | {"message": _message(step.message)}}
        for step in finding.trace
        if not is_shipped(step.path)
    ]
    if steps:
        result["codeFlows"] = [{"threadFlows": [{"locations": steps}]}]
    return result


def _location(where: Finding | Step, prefix: str) -> _Object:
    region = {"startLine": where.line, "startColumn": where.column}
    if isinstance(where, Finding):
        region |= {"endLine": where.end_line, "endColumn": where.end_column}
    path = os.path.normpath(os.path.join(prefix, where.path)).replace(os.sep, "/")
    artifact = {"uri": quote(path, errors="surrogateescape"), "uriBaseId": "%SRCROOT%"}
    return {"physicalLocation": {"artifactLocation": artifact, "region": region}}


def _message(text: str) -> _Object:
    """SARIF reads `[text](target)` as a link and `{0}` as a placeholder, even in plain text."""
    text = visible(text)
    if "](" in text:
        text = re.sub(r"[\\\[\]]", r"\\\g<0>", text)
    return {"text": text.replace("{", "{{").replace("}", "}}")}
