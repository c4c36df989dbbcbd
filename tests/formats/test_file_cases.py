"""Small files of the kinds that are easily misread.

A case with an answer must give it without a message, and one with a `notice` must be refused or
warned of in words that hold it. With both, either will do.
"""

import json
import warnings
from pathlib import Path

import pytest

import decomp
from tests.formats.reading import file

CASES = [
    case
    for name in ("file_cases.json", "more_cases.json")
    for case in json.loads(Path(__file__).with_name(name).read_text())
]


def as_text(found):
    if isinstance(found, decomp.SetFamily):
        return {str(name): sorted(map(str, s)) for name, s in zip(found.names, found, strict=True)}
    if isinstance(found, decomp.Graph):
        return sorted(sorted(map(str, edge)) for edge in found.edges())
    return {each.name: [list(one.markers) for one in each.chromosomes] for each in found}


def expected(case):
    if "*" in case.get("sets", ()):  # sets without names
        return {str(at): sorted(map(str, each)) for at, each in enumerate(case["sets"]["*"])}
    if "sets" in case:
        return {name: sorted(map(str, members)) for name, members in case["sets"].items()}
    if "edges" in case:
        return sorted(sorted(map(str, edge)) for edge in case["edges"])
    return case.get("genomes")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case, keywords):
    read = getattr(decomp, case["call"])
    try:
        with warnings.catch_warnings(action="error"):
            found = read(file(case["text"], case["name"]), **case["options"])
    except (decomp.InputError, decomp.InputWarning) as message:
        found = str(message)
    if isinstance(found, str):
        assert case["notice"] in found
    else:
        assert as_text(found) == expected(case)
