"""The formats of particular programs, each by its own rules."""

import pytest

from decomp import InputError, InputWarning, read_family
from tests.formats.reading import file, sets
from tests.formats.samples import GAF, HIF, MCL

ROARY = '"Gene","Non-unique Gene name","Annotation","No. isolates","QC","ant","bee"\n'
GROUPS = "OG0000001=ant+bee OG0000002=bee"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Orthogroup\tant\tbee\tTotal\nOG0000001\t2\t1\t3\nOG0000002\t0\t4\t4\n", {}, GROUPS),
        ("\tant\tbee\nOG0000001\ta1, a2\tb1\nOG0000002\t\tb2\n", {}, GROUPS),
        ("Title\n\nOrthogroup;ant;bee\nOG0000001;a1, a2;b1\nOG0000002;;b2\n", {}, GROUPS),
        (
            "HOG\tOG\tGene Tree Parent Clade\tant\tbee\nN0.HOG0000001\tOG0000001\tn1\t\tb\n",
            {},
            "N0.HOG0000001=bee",
        ),
        (
            "Orthogroup\tGene\nOG0000001\ta\nOG0000002\tb\n",
            {"columns": (1, 2)},
            "OG0000001=a OG0000002=b",
        ),
        (ROARY + '"k","","a, b","1","","","x_1\tx_2"\n', {}, "k=bee"),
        (ROARY + "k,,pump,2,,1,0\nm,,pump,2,,1,1\n", {}, "k=ant m=ant+bee"),
        (ROARY + "k,,pump,2,,a1,b1\n", {"skip_columns": ["ant"]}, "k=bee"),
        (GAF.partition("\n")[2], {}, "GO:0000001=p1+p2 GO:0000002=p2"),
        (GAF, {"columns": (5, 3)}, "GO:0000001=x GO:0000002=x"),
        ("2 3 10\n1 2\n2 3\n7\n8\n9\n", {"name": "x.hgr"}, "1=1+2 2=2+3"),
        ("2 3\n1 2\n2 3\n", {"name": "x.hgr", "header": True, "format": "sets"}, "0=1+2 1=2+3"),
        (MCL.replace("(mclmatrix", "(mclrows\n2 0 1 $\n)\n(mclmatrix"), {}, "0=1 1=2+0 2=1"),
        ('{"incidences": ["a"], "b": ["a"]}', {}, "incidences=a b=a"),
        ("2 3\n1 1 0\n0 1 1\n", {}, "0=0+1 1=1+2"),
        ("3 2\n1,1,0\n0,1,1\n", {}, "0=0+1 1=1+2"),
        ("2 #cells\n3 #sites\n1 1 0\n0 1 1\n", {}, "0=0+1 1=1+2"),
        ("2 3\n110\n011\n", {}, "0=0+1 1=1+2"),
        ("3 2\n1 0\n0 1\n1 1\n", {}, "0=0 1=1 2=0+1"),
        ('"A\tna\ta\tb"\nB\t5"\t"b\n', {"name": "x.gmt"}, '"A=a+b" B="b'),
        ('"A"\t"na"\t"a"\t"b"\n', {"name": "x.gmt"}, "A=a+b"),
        ('"A, too"\tna\ta\tb\n', {"name": "x.gmt"}, "A, too=a+b"),
        ("A\tna\ta\tb\n", {"name": "x.gmt.bgz"}, "A=a+b"),
    ],
)
def test_what_is_read(text, options, expected):
    assert sets(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (
            "Orthogroup\tant\tNote\nOG0000001\ta\tno use\nOG0000002\t\tno use\n",
            {},
            "the row has gaps",
        ),
        ("a,b\n1,0\n", {"format": "roary"}, "not laid out as Roary"),
        (GAF[:-20] + "\n", {}, "line 5: .*cut short"),
        ("3 3\n1 2\n2 3\n", {"name": "x.hgr"}, "promises 3 lines, but the file has 2"),
        ("1 3\n0 1\n", {"name": "x.hgr"}, "'0' contradicts the header"),
        (MCL[:-4], {}, "cut short"),
        (MCL.replace("2 1 $", "2 3 $"), {}, "holds '3'"),
        (MCL + MCL, {}, "more than one"),
        (HIF.replace('"node": "z"', '"node": "7"'), {}, "same number as text"),
        (HIF.replace('"node": 7', '"nod": 7'), {}, "no text or integer as its 'node'"),
        ("3 4\n1 1 0 0\n0 1 1 0\n", {}, "says 3 and 4, but the table is 2 by 4"),
    ],
)
def test_what_is_refused(text, options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        sets(text, **options)


def test_directions_in_hif_are_reported():
    with pytest.warns(InputWarning, match="directed"):
        assert sets(HIF.replace('"node": 7', '"node": 7, "direction": "head"')).endswith(
            "A=7+a B=a"
        )


@pytest.mark.parametrize(
    ("text", "options", "weights"),
    [
        (HIF, {}, [1, 2, 1]),
        ("2 7 1\n5 1 2\n3 2 7\n", {"format": "hmetis"}, [5, 3]),
        ("id,a,w,b\nA,1,0.5,0\nB,1,2,1\n", {"weights": "w"}, [0.5, 2]),
        ("B a 3\nA a 2\nB b 3\n", {"columns": (1, 2), "weights": 3}, [3, 2]),
        ("set,gene,w\nB,a,3\nA,a,2\n", {"format": "pairs", "weights": "w"}, [3, 2]),
        ("A 3 a b\nB 0 b\n", {"format": "named-sets", "weights": 2}, [3, 0]),
        ("3 a b c\n0.5 b c\n", {"weights": 1}, [3, 0.5]),
        ("3\n2 b c\n", {"format": "sets", "weights": 1}, [3, 2]),
        ("A\t3\ta\tb\n", {"format": "gmt", "weights": 2}, [3]),
        ("2|9606,10090:2 3\n3|9606:2 3\n4|0.5:1 2\n", {}, [1, 1, 0.5]),
        ("1|1e-05:1 2\n2|2:2 3\n3|0,5:3 4\n4|1E+2;cow:4 5\n", {}, [1e-05, 2, 0.5, 100]),
    ],
)
def test_weights(text, options, weights):
    assert read_family(file(text), **options).weights.tolist() == weights


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("B a 3\nB b 4\n", "line 2: set 'B' has another weight on line 1"),
        ("B a 3\nA b -1\n", "line 2: '-1' is no weight"),
        ("B a 3\nA b\n", "line 2: .*every set needs a weight"),
        ("B a\nA b\n", "has 2 columns, so none is 3"),
    ],
)
def test_bad_weights(text, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        sets(text, columns=(1, 2), weights=3)
