import json
import pickle
import random

import numpy as np
import pytest

from decomp import InputError, InputWarning, read_counts, read_family
from tests.formats.reading import file, sets
from tests.support import trials

GRAVES = "grave,{},pot,bead,pin,comb\nA,{},9,0,0,1\nB,{},0,3,0,0\nC,{},1,12,0,0\nD,{},0,0,2,1\n"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("site,a,b\nA,4,0\nB,3,2\n", {}, "A=a B=a+b"),
        ("site,a,b\nA,10%,90%\nB,0%,100%\nC,45%,55%\n", {}, "A=a+b B=b C=a+b"),
        ("site;a;b\nA;0,25;0,75\nB;0;1\n", {}, "A=a+b B=b"),
        ("0.5 0 0.1\n0.3 0.9 0.4\n", {"header": False, "row_names": False}, "0=0+2 1=0+1+2"),
        ("site,a,b\nA,4,NA\nB,3,2\n", {"missing": "absent"}, "A=a B=a+b"),
    ],
)
def test_counts_and_shares_need_no_option(text, options, expected):
    with pytest.warns(InputWarning, match="any number above 0 was read as present"):
        assert sets(text, **options) == expected
    assert sets(text, **options, present="positive") == expected


@pytest.mark.parametrize(
    ("text", "first_choice"),
    [
        ("site,a,b\nA,1,0\nB,3,1\nC,3,0\n", "--present positive"),
        ("site,a,b\nA,1,0\nB,-1,1\nC,2,0\n", "--present positive"),
        ("term,gene,score\nA,14,0.9\nB,2,0.5\nB,14,0.2\nC,7,0.8\n", "--columns term,gene"),
    ],
)
def test_codes_and_pairs_are_not_taken_for_counts(text, first_choice):
    with pytest.raises(InputError, match=f"Try.*\n    {first_choice}:"):
        sets(text)


def test_two_codes_are_missing_calls_if_the_caller_speaks_of_those():
    with pytest.warns(InputWarning, match="8 and 9 were all taken for missing"):
        assert sets("cell,a,b\nA,1,8\nB,9,1\n", missing="absent") == "A=a B=b"


@pytest.mark.parametrize(
    "column",
    [
        ("depth", 3, 0, 5, 9),
        ("q", 1990, 1995, 2004, 1980),
        ("q", -3, 4, 0, 1),
        ("q", 0.4, 7.25, 3.1, 0.02),
    ],
)
def test_a_column_unlike_the_rest_is_named(column):
    text, name = GRAVES.format(*column), column[0]
    with pytest.warns(InputWarning, match=f"(?s)kept {name}, which.*--skip-columns {name}"):
        assert name in read_family(file(text), present="positive").elements
    kept = read_family(file(text), present="positive", keep_columns=[name, "pot"])
    assert kept.elements == (name, "pot")


@pytest.mark.parametrize(
    "column",
    [("axe", 3, 0, 5, 9), ("axe", 900, 0, 5, 90), ("axe", 0.5, 0, 0, 0), ("age", 1, 0, 1, 0)],
)
def test_a_column_like_the_rest_is_not(column):
    assert column[0] in read_family(file(GRAVES.format(*column)), present="positive").elements


@pytest.mark.parametrize(
    ("text", "kept", "expected"),
    [
        ("site,era,a,b,note\nA,old,1,0,p\nB,new,1,1,q\n", ["a", "b"], "A=a B=a+b"),
        ("site,era,a,b,note\nA,old,1,0,p\nB,new,1,1,q\n", [4, 3], "A=a B=a+b"),
        ("site,a,b\nA,1,0\nB,0,1\nC,1,1\n", ["a"], "A=a B= C=a"),
        ("a,b,c,site\n1,0,1,A\n0,1,1,B\n1,1,0,C\n", ["a", "b"], "A=a B=b C=a+b"),
        ("a,b,c,site\n1,0,1,A\n0,1,1,B\n1,1,0,C\n", ["b"], "A= B=b C=b"),
        ("a,b,c\n1,0,1\n1,1,0\n", ["b", "c"], "0=c 1=b"),
        ("a,b,c\n1,0,1\n1,1,0\n", ["a", "c"], "0=a+c 1=a"),
    ],
)
def test_keep_columns(text, kept, expected):
    assert sets(text, keep_columns=kept) == expected


@pytest.mark.parametrize(("kept", "message"), [(["c"], "column 'c'"), ([9], "none is 9")])
def test_a_kept_column_must_be_there(kept, message):
    with pytest.raises(InputError, match=message):
        sets("site,a,b\nA,1,0\nB,1,1\n", keep_columns=kept)


def test_two_columns_with_one_name():
    text = "site,a,a,a~2\nA,1,0,0\nB,0,1,0\nC,0,0,1\n"
    with pytest.warns(InputWarning, match="2 columns are named 'a'"):
        family = read_family(file(text))
    assert len(set(family.elements)) == 3
    assert list(family)[::2] == [("a",), ("a~2",)]
    assert sets(text, skip_columns=[2]) == "A= B=a C=a~2"


def test_the_numbers_are_those_that_were_written():
    for seed in trials(60):
        chance = random.Random(seed)
        height, width = chance.randint(1, 6), chance.randint(2, 6)
        cells = [chance.choices([0, 0, 1, 2, 17, 0.25, 1e-9], k=width) for _ in range(height)]
        zero, between = chance.choice(["0", "0.0", ""]), chance.choice(",;\t")
        rows = [["site", "note", *(f"type{n}" for n in range(width))]]
        rows += ([f"S{n}", "old", *(str(c or zero) for c in row)] for n, row in enumerate(cells))
        text = "".join(between.join(row) + "\n" for row in rows)
        if any(map(any, cells)):
            counts = read_counts(file(text), keep_columns=rows[0][2:])
            assert counts.to_numpy().tolist() == cells, text
            assert (counts.rows, counts.columns) == (tuple(r[0] for r in rows[1:]), (*rows[0][2:],))
            family = read_family(file(text), keep_columns=rows[0][2:], present="positive")
            assert counts.to_family() == family
            assert pickle.loads(pickle.dumps(counts)) == counts


@pytest.mark.parametrize(
    ("text", "options", "cells"),
    [
        ("site,a,b\nA,x,\nB,,3\n", {}, [[1, 0], [0, 3]]),
        ("site,a,b\nA,0,NA\nB,,3\n", {"missing": "absent"}, [[0, 0], [0, 3]]),
        ("site,a,b\nA,0,NA\nB,,3\n", {"missing": "present"}, [[0, 1], [1, 3]]),
        (
            "site,a,b\nA,2,-9\nB,99,3\n",
            {"na_values": [-9, 99], "missing": "absent"},
            [[2, 0], [0, 3]],
        ),
        ("a,b,site\n2,0,A\n5,3,B\n", {}, [[2, 0], [5, 3]]),
        ("site,a,b\n-1,2,0\n-2,5,3\n", {}, [[2, 0], [5, 3]]),
    ],
)
def test_marks_and_missing_counts(text, options, cells):
    assert read_counts(file(text), **options).to_numpy().tolist() == cells


@pytest.mark.parametrize(
    ("cell", "message"),
    [("-2", "holds '-2', but a count"), ("1e999", "finite"), ("NA", "--missing"), ("few", "'few'")],
)
def test_what_is_no_count(cell, message):
    with pytest.raises(InputError, match=f"(?s)line 3: column 3 .*{message}"):
        read_counts(file(f"site,a,b\nA,2,0\nB,5,{cell}\n"))


@pytest.mark.parametrize("cells", ["1,234;12", "1,234;2,500", "1.234;12,5", "1.234;987"])
def test_a_mark_that_may_be_for_thousands(cells):
    with pytest.warns(InputWarning, match="'1.234' were read as decimals"):
        read_counts(file(f"site;a;b\nA;{cells}\nB;0;0\n"))


@pytest.mark.parametrize("cells", ["1,234;0,125", "1.234;2.500", "1.234;2.5"])
def test_a_mark_that_is_for_decimals(cells):
    assert read_counts(file(f"site;a;b\nA;{cells}\nB;0;0\n")).to_numpy()[0, 0] == 1.234


def test_totals_are_no_counts():
    with pytest.warns(InputWarning, match="sums the others"):
        counts = read_counts(file("site,a,b,Total\nA,2,0,2\nB,5,3,8\nTotal,7,3,10\n"))
    assert counts.to_numpy().tolist() == [[2, 0], [5, 3]]


def test_dated_tables_are_read_as_pandas_reads_them(data):
    pandas = pytest.importorskip("pandas")
    for name in json.loads((data / "dated/expected.json").read_text()):
        frame = pandas.read_csv(data / "dated" / name, index_col=0)
        counts = read_counts(data / "dated" / name)
        assert counts.columns == tuple(frame.columns)
        assert np.allclose(counts.to_numpy(), frame.to_numpy()), name
