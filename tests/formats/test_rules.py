"""The four rules of reading, as properties of random files in every layout."""

import random
import re
import shlex
import warnings
from pathlib import Path

import pytest

from decomp import InputError, read_family, read_graph
from decomp.cli import main
from tests.formats import layouts
from tests.formats.reading import file
from tests.support import trials

OFFER = re.compile(r"(?m)^    (--.*?): (\d[\d,]* (?:sets?|vert\w+) .*?)(?:, with a warning)?$")
FIRST_NAMES = re.compile(r' \((?:"[^"]*"|[^"()])*\)')
KINDS = [*layouts.LAYOUTS, None]
EACH_KIND = pytest.mark.parametrize("layout", KINDS, ids=lambda k: k.__name__ if k else "edges")


def case_of(layout, seed):
    chance = random.Random(seed)
    return layouts.family_case(chance, layout) if layout else layouts.graph_case(chance)


def outcome(case, is_family, options):
    """What was read, or None; and every message."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            found = (read_family if is_family else read_graph)(
                file(case.text, case.name), **options
            )
        except InputError as error:
            return None, [str(error)]
    if is_family:
        rows = zip(found.names, found, strict=True)
        value = [(str(name), sorted(map(str, members))) for name, members in rows]
    else:
        value = sorted(tuple(sorted(edge)) for edge in found.edges())
    return value, [str(each.message) for each in caught]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def call(command, case, flags=""):
        Path(case.name).write_text(case.text)
        return main([command, case.name, *shlex.split(flags)]), *capsys.readouterr()

    return call


@EACH_KIND
def test_any_reading_is_right_or_comes_with_a_message(layout):
    for seed in trials(120):
        case = case_of(layout, seed)
        for kept in [], ["format", "columns", "present"]:
            options = {name: case.options[name] for name in kept if name in case.options}
            if "present" in options and "skip_columns" in case.options:
                options["skip_columns"] = case.options["skip_columns"]
            value, messages = outcome(case, layout, options)
            assert messages or value == case.sets, (seed, options, case.text)


@EACH_KIND
def test_the_right_options_give_the_right_answer_and_no_warning(layout):
    for seed in trials(120):
        case = case_of(layout, seed)
        assert outcome(case, layout, case.options) == (case.sets, []), (seed, case)


@EACH_KIND
def test_each_offer_gives_what_it_says(layout, run):
    command, offers = "overlap" if layout else "modules", 0
    for seed in range(40):
        case = case_of(layout, seed)
        wrong = "--no-header" if case.options["header"] else "--row-names"
        for given in ["", wrong] + ["--present=positive"] * (not layout):
            code, _, said = run(command, case, given)
            assert code == 0 or given or OFFER.search(said), (seed, said)
            for flags, promised in OFFER.findall(said):
                if "without --" not in flags:
                    assert given not in shlex.split(flags)
                    code, _, status = run(command, case, f"{given} {flags}")
                    found = status.splitlines()[-1].rpartition(": ")[2]
                    assert (code, found) == (0, FIRST_NAMES.sub("", promised))
                    offers += 1
    assert offers


@EACH_KIND
def test_the_options_that_inspect_shows_reproduce_its_reading(layout, run):
    command, shown = "overlap" if layout else "modules", 0
    for seed in trials(40):
        case = case_of(layout, seed)
        hint = " ".join(f"--{k} {v}" for k, v in case.options.items() if k in ("format", "present"))
        hint += (
            " --columns {},{}".format(*case.options["columns"]) if "columns" in case.options else ""
        )
        for given in {"", hint}:
            report = run("inspect", case, given)[1]
            pattern = (
                rf"\(for {command}.*\n  read .*: (.*)\n(?:(?:  warning|    ).*\n)*  options: (.*)"
            )
            for size, flags in re.findall(pattern, report):
                first, again = (run(command, case, f"{each} --to json") for each in (given, flags))
                assert first[:2] == again[:2], (seed, flags)
                assert again[2].endswith(f": {size}\n")
                shown += 1
    assert shown
