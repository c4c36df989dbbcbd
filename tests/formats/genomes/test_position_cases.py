"""Small inputs of the kinds that real annotations and orthology tools produce."""

import io
import json
from collections import Counter
from glob import glob
from pathlib import Path

import pytest

from decomp import read_gene_orders
from decomp.cli import main

CASES = json.loads(Path(__file__).with_name("position_cases.json").read_text())


def each_with(key):
    cases = [case for case in CASES if key in case]
    return pytest.mark.parametrize("case", cases, ids=[case["why"] for case in cases])


@each_with("markers")
def test_one_species(case):
    (genome,) = read_gene_orders(io.StringIO(case["groups"]), {"x": io.StringIO(case["positions"])})
    assert " ".join(m for each in genome.chromosomes for m in each.markers) in case["markers"]


@each_with("regions")
def test_the_command(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in case["files"].items():
        Path(name).write_text(text)
    words = [each for word in case["command"].split()[1:] for each in sorted(glob(word)) or [word]]
    assert main([*words, "--to", "tsv"]) == 0
    out, err = capsys.readouterr()
    assert "warning" not in err
    assert [*Counter(row.split()[0] for row in out.splitlines()[1:]).values()] == case["regions"]
