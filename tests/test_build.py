"""The build under test is the one that was asked for, whole and fresh."""

import importlib
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import decomp
from decomp.primitives.arrays import as_ints
from decomp.primitives.rows import Rows
from tests.support import ROOT

PACKAGE = Path(decomp.__file__).parent
KERNELS = sorted(
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
    for path in PACKAGE.rglob("*.pxd")
    if "cdef extern" not in path.read_text()  # which is only a header
)
WANTED = os.environ.get("DECOMP_EXPECT_BUILD")


def test_every_kernel_is_listed_for_compilation():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    assert (
        sorted(module["name"] for module in listed["ext-modules"] if module["sources"]) == KERNELS
    )
    assert len(KERNELS) > 10


@pytest.mark.parametrize("name", KERNELS)
def test_kernels_are_all_compiled_or_none_and_none_is_stale(name):
    loaded = Path(importlib.import_module(name).__file__)
    assert (loaded.suffix != ".py") == decomp.COMPILED
    if PACKAGE.parent == ROOT:
        source = ROOT.joinpath(*name.split(".")).with_suffix(".py")
        assert loaded.stat().st_mtime >= source.stat().st_mtime, "rebuild: pip install -e ."


@pytest.mark.skipif(not WANTED, reason="DECOMP_EXPECT_BUILD is not set")
def test_the_build_is_the_expected_one():
    padded = as_ints([0, 1, 7])
    rows = Rows(padded[:2], as_ints([0]), 1)
    try:
        rows.size(1)  # reads one past the view, but within its memory
    except IndexError:
        found = "checked" if decomp.COMPILED else "uncompiled"
    else:
        found = "compiled"
    assert found == WANTED


def test_import_stays_light():
    heavy = {"scipy", "networkx", "pandas", "openpyxl", "polars", "pyarrow", "igraph"}
    heavy |= {"tqdm", "highspy", "pycryptosat"}
    code = f"import sys; from decomp import *; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_the_package_is_marked_as_typed():
    assert (PACKAGE / "py.typed").exists()
    assert (PACKAGE / "__init__.pyi").exists()


def test_only_an_uncompiled_build_says_so_and_only_once():
    code = "import decomp; [decomp.SetFamily([range(size)]) for size in (9, 10**5, 10**5 + 1)]"
    run = subprocess.run([sys.executable, "-Walways", "-c", code], capture_output=True, check=True)
    assert run.stderr.count(b"without its compiled kernels") == (not decomp.COMPILED)
