"""The answer is never lost, and nothing else is harmed, whatever happens around it."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from decomp.cli import main, report
from decomp.cli.commands import repair, searches
from tests.support import ROOT

ANCESTOR = ROOT / "docs" / "examples" / "ancestor.acs"
REPAIR = ["consecutive", "in.acs", "--repair", "exact"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))
    monkeypatch.chdir(tmp_path)
    shutil.copy(ANCESTOR, "in.acs")
    Path("in.acs").chmod(0o644)


def shell(line, prelude="pass"):
    program = f"import sys; {prelude}; from decomp.cli import main; sys.exit(main())"
    command = ["sh", "-c", f'exec "$0" -c "$1" {line}', sys.executable, program]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    return run.returncode, run.stdout, run.stderr


def test_destinations_are_tried_before_the_input_is_read(capsys):
    Path("kept.tsv").write_text("earlier")
    Path("kept.tsv").chmod(0o444)
    os.link("in.acs", "same.tsv")
    faults = {
        "kept.tsv": "read-only",
        "same.tsv": "is the input",
        "x" * 300 + ".tsv": "cannot write",
    }
    if Path("/proc/self").is_dir():
        faults["/proc/answer.tsv"] = "cannot write"
    for path, fault in faults.items():
        assert main([*REPAIR, "-o", path]) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert fault in line
    assert Path("kept.tsv").read_text() == "earlier"


def test_the_input_is_safe_when_it_comes_through_a_redirection():
    code, _, err = shell("overlap - --to tsv -o in.acs < in.acs")
    assert (code, "is the input" in err, Path("in.acs").read_text()) == (
        2,
        True,
        ANCESTOR.read_text(),
    )


def test_a_draft_has_the_mode_of_its_target_from_the_start(monkeypatch):
    def modes(*_, **__):
        yield from (f"{path.stat().st_mode & 0o777:o}" for path in Path().glob(".*.part"))

    Path("answer.tsv").touch(0o600)
    monkeypatch.setattr(report, "delimited", modes)
    assert main(["overlap", "in.acs", "-o", "answer.tsv"]) == 0
    assert (Path("answer.tsv").read_text(), Path("answer.tsv").stat().st_mode & 0o777) == (
        "600",
        0o600,
    )


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_kept_and_dropped_are_written_both_or_neither():
    assert main([*REPAIR, "--kept", "kept.acs", "--dropped", "/dev/full"]) == 2
    assert os.listdir() == ["in.acs"]


def test_sigterm_leaves_no_draft():
    end = "import os; os.fsync = lambda _: os.kill(os.getpid(), 15)"
    assert shell("overlap in.acs -o answer.tsv", end)[0] == -signal.SIGTERM
    assert os.listdir() == ["in.acs"]


@pytest.mark.parametrize("stderr", ["2>&-", "2</dev/null"])
def test_standard_error_may_be_closed(stderr):
    assert shell(f"{' '.join(REPAIR)} -o answer.json {stderr}")[:2] == (0, "")
    assert json.loads(Path("answer.json").read_text())["dropped"] == ["4"]
    assert shell(f"overlap missing {stderr}")[:2] == (2, "")


def test_standard_output_may_be_closed():
    assert shell("overlap in.acs >&-") == (
        2,
        "",
        "decomp: error: standard output is closed; name a file with -o\n",
    )
    assert shell("overlap in.acs -o answer.tsv >&-")[0] == 0
    assert Path("answer.tsv").read_text().startswith("set\t")


def test_ctrl_c_while_numpy_loads():
    press = "e == 'import' and a[0] == 'numpy' and signal.raise_signal(2)"
    prelude = "import signal; signal.signal(2, signal.default_int_handler)"
    assert shell("overlap in.acs", f"{prelude}; sys.addaudithook(lambda e, a: {press})") == (
        130,
        "",
        "",
    )


@pytest.fixture
def triangles():
    rows = (f"{3 * n + k}|s:{n}_{k} {n}_{(k + 1) % 3}\n" for n in range(3) for k in range(3))
    Path("in.acs").write_text("".join(rows))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.usefixtures("triangles")
def test_ctrl_c_while_conflicts_are_worked_out_keeps_the_answer(monkeypatch, capsys):
    def pressed_after_one(best, culprits=repair.culprits):
        first, *others = culprits(best)
        yield first
        signal.raise_signal(signal.SIGINT)
        yield from others

    monkeypatch.setattr(repair, "culprits", pressed_after_one)
    assert main([*REPAIR, "-o", "answer.json"]) == 0
    assert json.loads(Path("answer.json").read_text())["conflicts"] == [["1", "2"], None, None]
    assert "interrupted; only 1 of the dropped sets" in capsys.readouterr().err


@pytest.mark.usefixtures("triangles")
def test_conflicts_get_no_more_time_than_the_search(monkeypatch, capsys):
    ticks = iter(range(0, 1000, 2))
    monkeypatch.setattr(searches, "monotonic", lambda: next(ticks))
    assert main([*REPAIR, "--time-limit", "5", "--to", "csv"]) == 0
    out, err = capsys.readouterr()
    assert [line for line in out.split("\n") if "dropped" in line][1:] == [
        "3,1.0,dropped,4 5",
        "6,1.0,dropped,",
    ]
    assert "the time was up" in err


@pytest.mark.parametrize(
    ("end", "flags", "hinted"), [("", [], True), ("$", [], False), ("", ["--circular"], False)]
)
def test_chromosomes_without_an_end_sign_mention_circular(end, flags, hinted, capsys):
    Path("in.txt").write_text(f">a\n1 2 3 {end}\n>b\n2 3 1 {end}\n")
    assert main(["clusters", "in.txt", *flags]) == 0
    assert ("--circular" in capsys.readouterr().err) == hinted


def test_one_genome_draws_a_warning(capsys):
    Path("in.txt").write_text(">a\n1 2 3 $\n")
    assert main(["clusters", "in.txt"]) == 0
    assert "warning: there is only one genome" in capsys.readouterr().err
