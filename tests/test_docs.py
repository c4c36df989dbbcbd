"""Every example in the README, the manual and the docstrings runs, and prints what it shows."""

import ast
import doctest
import importlib
import re
import shlex
import shutil
from glob import glob

import pytest

import decomp
from decomp.cli import main
from tests.support import ROOT
from tests.test_build import PACKAGE

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EACH_PAGE = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def failures(text, name, names):
    example = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    return doctest.DocTestRunner().run(example).failed


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)


def test_docstrings():
    """They are read from the source, since doctest cannot see into compiled modules."""
    examples = 0
    for path in PACKAGE.rglob("*.py"):
        name = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                text = ast.get_docstring(node) or ""
                if ">>>" in text:
                    examples += 1
                    assert not failures(text, name, dict(vars(importlib.import_module(name))))
    assert examples > 25


@EACH_PAGE
@pytest.mark.usefixtures("scratch")
def test_the_examples_of_a_page(page, capsys):
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            words = [each for word in shlex.split(command) for each in sorted(glob(word)) or [word]]
            assert main(words[1:]) == 0
            assert capsys.readouterr().out.expandtabs() == shown
    assert not failures("\n".join(blocks(page, "pycon")), page.name, {})
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text()):
        assert (page.parent / target).exists()


def test_the_readme_runs_a_sample_and_shows_a_current_picture(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    (command,) = re.findall(
        r"^pip install \. && decomp (.*)", (ROOT / "README.md").read_text(), re.M
    )
    assert main(shlex.split(command)) == 0
    assert "6 sets in 3 classes" in capsys.readouterr().out
    result = decomp.consecutive_ones(decomp.read_family("docs/examples/graves.csv"))
    assert (ROOT / "docs" / "pictures" / "graves.svg").read_text() == result.to_svg()
    found = decomp.best_order(decomp.read_family("docs/examples/cemetery.csv").transposed())
    assert (ROOT / "docs" / "pictures" / "cemetery.svg").read_text() == found.to_svg()
    dated = decomp.seriate(decomp.read_counts("docs/examples/sherds.csv"))
    assert (ROOT / "docs" / "pictures" / "sherds.svg").read_text() == dated.to_svg()


def test_every_public_name_exists_and_is_in_the_manual():
    manual = (ROOT / "docs" / "python.md").read_text()
    for module in (decomp, decomp.overlap):
        for name in module.__all__:
            assert getattr(module, name) is not None
            assert re.search(rf"`{name}\b", manual), name
