import subprocess
import sys

import pytest

import decomp
from tests import typed_client
from tests.support import ROOT


def test_the_client_runs():
    assert typed_client.main() == [2, 1, "add a chord", "I", {"TP53": 2, "KRAS": 1}, 2, 2, 0]


@pytest.mark.skipif(not decomp.COMPILED, reason="the types are the same in every build")
def test_the_client_passes_a_strict_type_checker(tmp_path):
    options = ["--strict", "--follow-imports=silent", f"--cache-dir={tmp_path}"]
    command = [sys.executable, "-m", "mypy", *options, typed_client.__file__]
    checked = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert checked.returncode == 0, checked.stdout + checked.stderr
