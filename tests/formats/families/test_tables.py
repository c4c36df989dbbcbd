import contextlib
import datetime
import io
import random
import re
from zipfile import ZipFile

import openpyxl
import pytest

from decomp import InputError, InputWarning, read_family
from decomp.formats import advice
from decomp.formats.source import sample
from tests.formats.reading import edges, file, sets

ROWS = [["site", "a", "b", "c"], ["A", 1, 1, 0], ["B", 0, 1, 1]]
EXPECTED = "A=a+b B=b+c"


@pytest.mark.parametrize(
    "text",
    [
        "site;a;b;c\nA;1,0;1,0;0,0\nB;0,0;1,0;1,0\n",
        "site   a  b  c\n  A    1  1  0\n  B    0  1  1\n",
        '"a" "b" "c"\n"A" 1 1 0\n"B" 0 1 1\n',
        '"","a","b","c"\n"A",TRUE,TRUE,FALSE\n"B",FALSE,TRUE,TRUE\n',
        "site\ta\tb\tc\nA\tx\tX\t\nB\t\tx\tx\n",
        "site,a,b,c\nA,1,1\nB,,1,1\n",
        "site,a,b,c\nA,+,+,-\nB,-,+,+\n",
        "site , a , b , c ,\n,,,,\nA , 1 , 1 , 0 ,\n\nB , 0 , 1 , 1 ,\n,,,,\n",
        "Finds by site, 2020\n\nsite;a;b;c\nA;1;1;0\nB;0;1;1\n",
        "Finds of the survey by site\nsite a b c\nA 1 1 0\nB 0 1 1\n",
        "Finds,,,\nYear,2020,,\n,pots,,beads\nsite,a,b,c\nA,1,1,0\nB,0,1,1\n",
        "sep=|\nsite|a|b|c\nA|1|1|0\nB|0|1|1\n",
        "# made from counts\n#OTU ID\ta\tb\tc\nA\t1.0\t1e0\t0.0\nB\t0\t1\t1\n",
        ",site,a,b,c\n,A,1,1,0\n,B,0,1,1\n",
    ],
)
def test_one_table_written_in_many_ways(text):
    assert sets(text) == EXPECTED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 1 0\n0 1 1\n0 0 0\n", "0=0+1 1=1+2 2="),
        ("1 0\n0 1\n", "0=0 1=1"),
        ("Title\n1,1,0\n0,1,1\n", "0=0+1 1=1+2"),
        ("a,b,c\n1,1,0\n0,1,1\n", "0=a+b 1=b+c"),
        ("a,b\nTRUE,FALSE\nFALSE,TRUE\n", "0=a 1=b"),
        ("x,y,z\n1,1,0\n0,1,1\n", "0=x+y 1=y+z"),
        ("site,x,y\nA,1,0\nB,1,1\n", "A=x B=x+y"),
        ("A,1,1,0\nB,0,1,1\n", "A=0+1 B=1+2"),
        ("1,2,3\n1,1,0\n0,1,1\n", "0=1+2 1=2+3"),
        (",0,1\n0,1,0\n1,1,1\n", "0=0 1=0+1"),
        ("year,1990,2000\nA,1,0\nB,1,1\n", "A=1990 B=1990+2000"),
        ("grave,a,b\n1,1,0\n2,1,1\n3,0,1\n", "1=a 2=a+b 3=b"),
        ("gene,NA,007\nNA,1,0\n1e5,1,1\nNA,0,1\n", "NA=NA 1e5=NA+007 NA=007"),
        ("site,a,b,c\nA\nB,x,x\nC,,x\n", "A= B=a+b C=b"),
    ],
)
def test_headers_and_row_names_are_told_from_the_cells(text, expected):
    assert sets(text) == expected


@pytest.mark.parametrize("seed", range(60))
def test_random_tables_in_every_layout(seed):
    chance = random.Random(seed)
    height, width = chance.randint(3, 30), chance.randint(3, 9)
    cells = [[chance.random() < 0.5 for _ in range(width)] for _ in range(height)]
    words = chance.choice([("0", "1"), ("FALSE", "TRUE"), ("0.0", "1.0")])
    rows = [[words[cell] for cell in row] for row in cells]
    header, named = chance.choices([None, "c{}", "{}"], k=2)
    if header:
        rows.insert(0, [header.format(column + 1) for column in range(width)])
    if named:
        names = ["id"] * bool(header) + [named.format(row + 1) for row in range(height)]
        rows = [[name, *row] for name, row in zip(names, rows, strict=True)]
    delimiter = chance.choice(",;\t ")
    family = read_family(file("\n".join(map(delimiter.join, rows))))
    assert [[element in members for element in family.elements] for members in family] == cells


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("site;a;b;c\nA;2;7,5;0\nB;0,0;2;1e3\n", {"threshold": 2}, EXPECTED),
        ("site;a;b;c\nA;2;1e-9;-1\nB;0,0;x;0,5\n", {"present": "positive"}, EXPECTED),
        ("site,a,b,c\nA,p q,r,\nB,,s,t\n", {"present": "filled"}, EXPECTED),
        (
            "site,a,b,c\nA,1,1,3.0\nB,-9,1,1\n",
            {"na_values": [3, "-9"], "missing": "absent"},
            EXPECTED,
        ),
        ("site,a,n,b,c\nA,1,p,1,0\nB,0,q,1,1\n", {"skip_columns": "n"}, EXPECTED),
        ("a n b c\nA 1 p 1 0\nB 0 q 1 1\n", {"skip_columns": ["n"]}, EXPECTED),
        ("a n b c\nA 1 p 1 0\nB 0 q 1 1\n", {"skip_columns": [3]}, EXPECTED),
        ("n,site,a,b,c\n7,A,1,1,0\n7,B,0,1,1\n", {"skip_columns": range(1, 2)}, EXPECTED),
        ("A 110\nB 011\n", {"format": "table"}, "A=0+1 B=1+2"),
        ("site,a,b,c\nA,1,1,3\nB,NA,1,1\n", {"missing": "absent"}, EXPECTED),
        ("site,a,b,c\nA,,?,0\nB,0,3,1\n", {"missing": "present"}, EXPECTED),
        ("site,a,b,c\nA,4,9,NA\nB,0,3,1\n", {"threshold": 1, "missing": "absent"}, EXPECTED),
        ("5,7\n0,2\n", {"threshold": 1, "header": True, "row_names": False}, "0=7"),
        ("5,7\n0,2\n", {"threshold": 1, "header": False, "row_names": True}, "5=0 0=0"),
    ],
)
def test_options_settle_cells(text, options, expected):
    assert sets(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("site,a,b\nA,1,0\nB,3,1\n", {}, r"line 3: column 2 \('a'\) holds '3'.*--na-values 3"),
        ("0.5 0.2 0.1\n0.3 0.9 0.4\n", {}, "a header or counts"),
        ("1 0 NA\n0 1 1\n", {}, "line 1: column 3 holds 'NA'.*--missing absent"),
        ("3 0 1\n0 1 1\n1 1 0\n", {}, "line 1: column 1 holds '3'"),
        ("site,a,b\nA,1,0\nB,1", {}, r"line 3: column 3 \('b'\) is empty"),
        ("1,0\n0,1,1\n1,1,0\n", {}, "line 1: column 3 is empty"),
        ("site,a,b\nA,1,0\nB,1,1,1\nC,0,0\nD,0,0\n", {}, "line 3: the row has 4 columns"),
        ("a,b,c\n1,1,0,1\n1,0,1,1\n0,0,0,0\n", {}, "line 2: the row has 4 columns"),
        ("site,a,b\nA,1,oops\nB,1,1\n", {"missing": "absent"}, "line 2: .*'oops'"),
        ("id,a,b,note\n1,1,0,old\n2,0,1,new\n", {}, r"column 4 \('note'\) holds 'old'"),
        ("site,a,,c\nA,1,0,1\nB,1,1,1\n", {}, "line 1: column 3 has no name"),
        ("site,a,b\nunit,kg,cm\nA,1,0\nB,1,1\n", {}, "line 2: this row holds words"),
        ("site,a,b\n", {"format": "table"}, "no rows below it"),
        ("4,5,6\n0,2,2\n0,3,0\n", {"threshold": 1}, "line 1: .*--no-header"),
        ("a,b,c\n4,2,2\n7,3,0\n", {"threshold": 1}, "line 2: .*--no-row-names"),
        ("site;a;b\nA;1,200;0\nB;0;3\n", {"threshold": 2}, "decimals or thousands"),
    ],
)
def test_what_is_refused(text, options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        sets(text, **options)


def test_values_under_a_threshold_are_counted():
    with pytest.warns(InputWarning, match="(?s)threshold of 2 left out 2 values above 0.*positive"):
        assert sets("site;a;b;c\nA;2;7,5;1\nB;0,5;2;1e3\n", threshold=2) == EXPECTED


def test_totals_are_left_out_only_if_they_are_totals():
    with pytest.warns(InputWarning, match="'Total', which sums the others") as caught:
        assert sets("site,a,b,c,Total\nA,1,1,0,2\nB,0,1,1,2\nTotal,1,2,1,4\n") == EXPECTED
    assert len(caught) == 2
    assert sets("site,a,b\nA,1,1\nB,0,1\nTotal,0,1\n") == "A=a+b B=b Total=b"


def test_a_small_file_may_not_claim_a_huge_table():
    header = ",".join(f"c{column}" for column in range(6000))
    with pytest.raises(InputError, match="empty cells, but the limit"):
        sets(header + "\nA,x,x" * 6000, format="table")


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_a_workbook_is_read_like_text():
    offset = [["Finds"], [], *([None, *row] for row in ROWS)]
    assert sets(workbook(notes=[["Read me"]], finds=ROWS)) == EXPECTED
    assert sets(workbook(finds=offset)) == EXPECTED
    assert sets(workbook(finds=[["id", 1.0, "b"], ["007", True, False]])) == "007=1"
    assert edges(workbook(links=[["from", "to"], ["a", "b"], ["b", 3]])) == "3-b a-b"


def test_a_workbook_in_strict_open_xml():
    usual = ZipFile(io.BytesIO(workbook(finds=ROWS)))
    with ZipFile(strict := io.BytesIO(), "w") as copy:
        for name in usual.namelist():
            old = rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
            copy.writestr(name, re.sub(old, rb"http://purl.oclc.org/ooxml/\1/", usual.read(name)))
    assert b"purl.oclc.org" in ZipFile(strict).read("xl/workbook.xml")
    assert sets(strict.getvalue()) == EXPECTED


def test_names_in_the_last_column():
    assert sets("a,b,c,site\n1,1,0,A\n0,1,1,B\n") == EXPECTED


def test_one_of_several_sheets_must_be_named():
    content = workbook(old=[["p", "q"], [1, 0]], new=ROWS)
    assert sets(content, sheet="new") == EXPECTED
    for options in {}, {"sheet": "newer"}:
        with pytest.raises(InputError, match=r"(?s)\['old', 'new'\].*--sheet"):
            sets(content, **options)


def test_workbooks_that_are_refused():
    with pytest.raises(InputError, match=r"line 2: .*date.*MARCH1"):
        sets(workbook(genes=[["gene", "a"], [datetime.date(2020, 3, 1), 1]]))
    with pytest.raises(InputError, match="xlsx workbook"):
        sets(workbook(finds=ROWS)[:-40])
    with pytest.raises(InputError, match="is a workbook"):
        sets(workbook(finds=ROWS), delimiter=",")


def test_cells_of_a_sheet_that_have_no_text():
    day = datetime.date(2020, 3, 1)
    dated = [[*row, cell] for row, cell in zip(ROWS, ["day", day, "=1+1"], strict=True)]
    assert sets(workbook(finds=dated), skip_columns=["day"]) == EXPECTED
    assert edges(workbook(links=[["from", "to", "day"], ["a", "b", day]])) == "a-b"
    with pytest.raises(InputError, match=r"line 3: column 4 .*formula without its value"):
        sets(workbook(finds=[*ROWS[:2], ["B", 0, 1, "=B2"]]))
    broken = workbook(links=[["from", "to"], ["a", "b"], ["b", "#N/A"]])
    with pytest.raises(InputError, match=r"(?s)line 3: .*the error #N/A.*--missing absent"):
        edges(broken)
    assert edges(broken, missing="absent") == "a-b"


@pytest.mark.parametrize("seed", range(30))
def test_verdicts_on_many_blocks_follow_the_definition(seed, monkeypatch):
    monkeypatch.setattr(sample, "_BLOCK", 40)
    chance = random.Random(seed)
    least = chance.choice([0.3, 1, 2.5, 1e-5])
    texts = ["0", "0.000", "1", "-2", "0.3", "0.30000000000000004", "0.29999999999999993", "2.500"]
    texts += ["2.4999", "1e-5", "0.00001", "12345678901234567890", "", "NA", "007", ".5", "3."]
    cells = [["0", *chance.choices(texts, k=5)] for _ in range(40)]
    text = "".join(",".join(row) + "\n" for row in [list("abcdef"), *cells])
    missing = chance.choice(["absent", "present"])

    def is_present(cell):
        return missing == "present" if cell in ("", "NA") else float(cell) >= least

    with pytest.warns(InputWarning) if least > 1e-5 else contextlib.nullcontext():
        family = read_family(file(text), threshold=least, missing=missing, row_names=False)
    assert [[one in row for one in "abcdef"] for row in family] == [
        list(map(is_present, row)) for row in cells
    ]


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("site,a,b\nA,0,0\nB,0,0\n", {}, "no set has a member"),
        ("site,a,b\nA,2,0\nB,3,1\n", {"missing": "absent"}, "2 and 3 were all taken for missing"),
        ("site,a,b\nA,p,NA\nB,q,\n", {"present": "filled"}, "NA are filled.*--na-values NA"),
        ("site,Sum,a,b\nA,3,2,1\nB,1,0,1\n", {"present": "positive"}, "column 'Sum'"),
        ("#A,0,1\nB,1,1\nC,0,1\n", {}, "read as a header, but may be data"),
    ],
)
def test_what_is_warned_of(text, options, warning):
    with pytest.warns(InputWarning, match=f"(?s){warning}"):
        sets(text, **options)


def test_advice_on_a_large_file_is_tried_on_a_sample_with_the_faulty_line(monkeypatch):
    monkeypatch.setattr(advice, "_WHOLE", 100)
    monkeypatch.setattr(advice, "_PART", 50)
    with pytest.raises(InputError, match=r"--missing absent: 8 sets.* in a sample of 9 lines"):
        sets("site,a,b\n" + "A,1,0\n" * 50 + "B,NA,1\n" + "A,1,0\n" * 50)
