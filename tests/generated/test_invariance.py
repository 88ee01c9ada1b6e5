"""Verdicts don't depend on layout, names, the order of definitions or the division into modules."""

import random

import pytest
from programs import SUBJECTS, generate
from rewriting import REWRITES, label, original_line


def verdicts(check, files, strict):
    findings = check(files, strict)
    assert [each for each in findings if each.code in ("syntax", "internal", "annotation")] == []
    return sorted((original_line(files[each.path], each.line), each.code) for each in findings)


@pytest.mark.parametrize("markers", [True, False], ids=["markers", "no-markers"])
@pytest.mark.parametrize("subject", SUBJECTS)
def test_rewrites_keep_the_verdicts(check, subject, markers, seeds):
    found = 0
    for seed in seeds(6):
        source, strict = label(generate(seed, subject, markers)), seed % 2 == 1
        expected = verdicts(check, {"program.py": source}, strict)
        found += len(expected)
        for rewrite in REWRITES:
            files = rewrite(source, random.Random(seed))
            assert source not in files.values()
            assert verdicts(check, files, strict) == expected, f"{rewrite.__name__}, seed {seed}"
    assert found > 10
