"""Programs written against a release keep working, and what they stored still opens."""

import base64
import io
import json
import pickle
import pickletools
import subprocess
import sys

import pytest

import decomp
from tests.released import promises

RELEASES = {path.stem: json.loads(path.read_text()) for path in promises.FOLDER.glob("*.json")}
EACH_RELEASE = pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)


def within(old, new):
    """Whether `new` is `old` with, at most, further fields."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(within, old, new))
    return old == new


def columns(text):
    """By their places, so that a new one may follow them but not come between."""
    return dict(enumerate(zip(*(row.split("\t") for row in text.split("\n")[:-1]), strict=True)))


def test_the_first_release_is_on_record():
    assert "0.1.0" in RELEASES


@EACH_RELEASE
def test_signatures_gain_only_optional_keywords(release):
    today = promises.signatures()
    for name, before in release["signatures"].items():
        assert [each for each in today[name] if each in before] == before, name
        for kind, _, default in (each for each in today[name] if each not in before):
            assert (kind, default is not None) == ("KEYWORD_ONLY", True), name


@EACH_RELEASE
def test_flags(release):
    today = promises.flags()
    for flag, before in release["flags"].items():
        assert today[flag]["values"] == before["values"], flag
        assert not today[flag]["choices"] or before["choices"], flag
        assert set(before["choices"]) <= set(today[flag]["choices"] or before["choices"]), flag


@EACH_RELEASE
def test_commands_give_the_same_answers(release):
    for command, (code, text) in release["answers"].items():
        parse = {"json": json.loads, "tsv": columns}.get(command.split()[-1], str)
        new_code, new_text = promises.answer(command)
        assert new_code == code, command
        assert within(parse(text), parse(new_text)), command


@EACH_RELEASE
def test_documents_open_whole(release):
    for text, shown in release["documents"].items():
        assert promises.seen(decomp.read_tree(io.StringIO(text))) == shown


@EACH_RELEASE
def test_pickles_open_whole(release):
    for name, (data, shown) in release["pickles"].items():
        assert promises.seen(pickle.loads(base64.b64decode(data))) == shown, name


def test_new_pickles_name_one_address_in_the_package():
    for name, value in promises.values().items():
        data = pickle.dumps(value, 2)
        named = {text for code, text, _ in pickletools.genops(data) if code.name == "GLOBAL"}
        if name != "functions" and not isinstance(value, Exception):
            assert {each for each in named if "decomp" in each} == {"decomp.pickles restore"}, name
        assert promises.seen(pickle.loads(data)) == promises.seen(value), name


class Subclass(decomp.SetFamily):
    pass


def test_a_subclass_is_pickled_as_itself():
    assert type(pickle.loads(pickle.dumps(Subclass(["ab"])))) is Subclass


def test_an_old_pickle_opens_before_decomp_is_imported():
    data, shown = RELEASES["0.1.0"]["pickles"]["kind, protocol 2"]
    code = "import pickle, sys; print(repr(pickle.load(sys.stdin.buffer)), end='')"
    printed = subprocess.check_output([sys.executable, "-c", code], input=base64.b64decode(data))
    assert printed.decode() == shown


def test_every_public_type_is_among_the_values_to_record():
    held = promises.values().values()
    for name, value in promises.public_names():
        if isinstance(value, type):
            assert any(isinstance(each, value) for each in held), name
