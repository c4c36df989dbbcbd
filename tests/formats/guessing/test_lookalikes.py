"""Files that look like another kind: each is read right, refused with a way out, or warned of."""

import io
import tarfile

import pytest

from decomp import Chromosome, InputError, InputWarning, read_genomes
from tests.formats.reading import edges, file, sets

IN_COLUMNS = "Liver,Brain,Heart\na,b,e\nb,c,a\nc,m,\nk,,\n"
ORGANS = "Liver=a+b+c+k Brain=b+c+m Heart=a+e"


@pytest.mark.parametrize(
    ("text", "columns", "expected"),
    [
        ("id,geneA,geneB\n1,A,B\n2,B,C\n3,C,D\n", (2, 3), "A-B B-C C-D"),
        ("e1 A B\ne2 B C\n", (2, 3), "A-B B-C"),
        ("1,A,B\n2,A,C\n3,A,D\n4,A,E\n", (2, 3), "A-B A-C A-D A-E"),
        ("#Key\tOne\tTwo\n106\t1\t2\n109\t2\t3\n", (2, 3), "1-2 2-3"),
        ("id,u,v\n1,1,2\n2,2,3\n", (2, 3), "1-2 2-3"),
        ("e1,is,A,B\ne2,is,B,C\ne3,is,C,A\n", (3, 4), "A-B A-C B-C"),
        ("a binds b\nb blocks c\n", (1, 3), "a-b b-c"),
    ],
)
def test_the_columns_that_a_refusal_suggests_are_the_ends(text, columns, expected):
    with pytest.raises(InputError, match="--columns {},{}".format(*columns)):
        edges(text)
    assert edges(text, columns=columns) == expected


@pytest.mark.parametrize(
    "text",
    [
        "b a 1\nc b 2\n",
        "b,a,human,human\nc,b,human,human\n",
        "a\tb\tbinds\nb\tc\n",
        "a b 0.5 0.1 0.7\nb c 0.2 0.3 0.4\n",
    ],
)
def test_facts_about_edges_are_neither_ends_nor_members(text):
    assert edges(text) == "a-b b-c"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b c d\nb e\nf g h\n", "a-b a-c a-d b-e f-g f-h"),
        ("a b c\nb c d\nc a b\n", "a-b a-c b-c b-d"),
        ("1 3 5 7 9\n1 3 5 7 8\n", "1-3 1-5 1-7 1-8 1-9"),
        ("A: B C\nB: A\nC: A D\n", "A-B A-C C-D"),
        ("A\tB,C\nB\tA\nC\tA\n", "A-B A-C"),
    ],
)
def test_longer_lines_are_not_cut_down_to_edges(text, expected):
    with pytest.raises(InputError, match="--format neighbours"):
        edges(text)
    assert edges(text, format="neighbours") == expected


@pytest.mark.parametrize("options", [{"format": "edges"}, {"columns": (1, 2)}])
def test_longer_lines_are_edges_on_request(options):
    assert edges("a b c d\nb e\nf g h\n", **options) == "a-b b-e f-g"


def test_a_set_in_each_column():
    with pytest.raises(InputError, match="--format set-columns"):
        sets(IN_COLUMNS)
    assert sets(IN_COLUMNS, format="set-columns") == ORGANS
    assert sets("a,b\nNA,\n", format="set-columns", header=False) == "0=NA+a 1=b"


def test_columns_that_r_has_filled_up():
    text = "Liver,Brain,Heart\na,b,e\nb,c,a\nc,m,NA\nk,NA,NA\n"
    with pytest.raises(InputError, match="--format set-columns"):
        sets(text)
    with pytest.warns(InputWarning, match="left out 3 cells like NA"):
        assert sets(text, format="set-columns") == ORGANS


@pytest.mark.parametrize("descriptions", ["first\tsecond", "\t", "\tsecond"])
def test_gmx(descriptions):
    assert sets(f"A\tB\n{descriptions}\na\tb\nb\tc\n", "x.gmx") == "A=a+b B=b+c"


@pytest.mark.parametrize(
    "text",
    [f"A\ta{mark}b{mark}c\nB\tc{mark}d\n" for mark in (";", "/", "|", ", ")]
    + ["A\t['a', 'b', 'c']\nB\t['c', 'd']\n"],
)
def test_a_cell_that_lists_members(text):
    assert sets(text, columns=(1, 2)) == sets(text, format="named-sets") == "A=a+b+c B=c+d"
    assert sets("Term\tGenes\n" + text, columns=(1, 2)) == "A=a+b+c B=c+d"
    assert sets(text.replace("\t", "\tna\t"), "x.gmt") == "A=a+b+c B=c+d"


def test_spaces_separate_members_in_gmt_but_not_in_pairs():
    assert sets("A\tna\ta b c\nB\tna\tc d\n", "x.gmt") == "A=a+b+c B=c+d"
    assert sets("A\ta b c\nB\tc d\n", columns=(1, 2)) == "A=a b c B=c d"


def test_rows_that_lack_half_of_a_pair():
    text = "Gene stable ID\tGO term accession\ng1\tT\ng2\t\ng3\tT\n"
    with pytest.raises(InputError, match=r"(?s)line 3: .*--missing absent"):
        sets(text, columns=(2, 1))
    assert sets(text, columns=(2, 1), missing="absent") == "T=g1+g3"
    assert edges(text, missing="absent") == "T-g1 T-g3"


@pytest.mark.parametrize(
    ("text", "options", "warning", "expected"),
    [
        ("A\ta;b;c\nB\td;e\n", {"columns": (1, 2)}, "read as lists", "A=a+b+c B=d+e"),
        ("P\tQ\nA\ta;b\nB\tb;c\n", {"columns": (1, 2)}, "may be a header", "P=Q A=a+b B=b+c"),
        ("A\t1/2\nB\t3/4\n", {"columns": (1, 2)}, "read as one name", "A=1/2 B=3/4"),
        ("A\t\ta,1\tb,2\n", {"name": "x.gmt"}, "read as one name", "A=a,1+b,2"),
        ("A\ta\tb\nB\tb\tc\n", {"name": "x.gmt"}, "--format named-sets", "A=b B=c"),
        ("A\tB\na\tb\nb\tc\n", {"name": "x.gmx"}, "--format set-columns", "A=b B=c"),
        ("A,B\nna,na\na,b\n", {"format": "set-columns"}, "descriptions", "A=a+na B=b+na"),
        ("id,a,b\nA,1,0\n% cover,0,1\nB,1,1\n", {}, "%, from line 3", "A=a B=a+b"),
        ("id,a,b\nA,1,0\n# of pots,0,1\nB,1,1\n", {}, "#, from line 3", "A=a B=a+b"),
        ("a,b\nb,c\n", {"delimiter": ";"}, "no line holds ';'", "0=a,b 1=b,c"),
    ],
)
def test_what_is_read_with_a_warning(text, options, warning, expected):
    with pytest.warns(InputWarning, match=f"(?s){warning}"):
        assert sets(text, **options) == expected


def test_sif_without_edges():
    with pytest.warns(InputWarning, match="no line has a neighbour"):
        assert edges("a,pp,b\n", format="sif") == "a,pp,b"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (IN_COLUMNS.replace(",", " "), {"format": "set-columns"}, "line 4: spaces do not show"),
        ("A,B\n", {"format": "set-columns"}, "no members below them"),
        (",A,B\n0,a,b\n", {"format": "set-columns"}, "line 2: '0' stands in a column without"),
        ("a\tb\tc\nNA\tNA\tNA\n1\t0\t1\n0\t1\t1\n", {}, "--missing absent"),
        ("a,b\n", {"columns": (1, 3), "missing": "absent"}, "no row holds a pair"),
        ("a,b\n1,0\n", {"format": "csv"}, "--format table"),
    ],
)
def test_what_is_refused(text, options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        sets(text, **options)


@pytest.mark.parametrize("mode", ["w", "w:gz"])
def test_a_tar_archive(mode):
    with tarfile.open(fileobj=(content := io.BytesIO()), mode=mode) as archive:
        archive.addfile(tarfile.TarInfo("sets.txt"))
    with pytest.raises(InputError, match="is a tar archive; unpack it"):
        sets(content.getvalue())


def test_labels_are_no_markers_and_brackets_in_a_name_are_no_end():
    (genome,) = read_genomes(file(">a\nchr1: 1 2 $\nchrM: trnL(uur) 3)\n"))
    circle = Chromosome(["trnL(uur)", "3"], circular=True)
    assert genome.chromosomes == (Chromosome("12"), circle)


@pytest.mark.parametrize(
    ("markers", "message"),
    [
        ("(1 2 3)", "opens a bracket"),
        ("(+1 -2)(+3)", "opens a bracket"),
        ("chr1: 1 2", "looks like a label"),
        ("cox1- cox2+ $", "ends with a strand sign"),
    ],
)
def test_other_notations_for_genomes(markers, message):
    with pytest.raises(InputError, match=f"line 2: .*{message}"):
        read_genomes(file(f">a\n{markers}\n"))


@pytest.mark.parametrize(
    ("text", "objection"),
    [
        ("This file is the result of a run\na b c\nb c\n", "line 1 reads like prose"),
        ("Dies sind die Mengen einer Probe.\na b\n", "reads like prose"),
        ("Results from last week\na,b,c\nb,c\nc,a\n", "line 1 reads like prose"),
        ("a b 0.5\nb c a 0.25\nc a 0.75\n", "holds 0.5, more like a value"),
        ("1.5\n2.25 3.5\n4.75 5.5 6.5\n", "more like a value"),
        ("3 5\n1 2 3\n2 3\n3 4 5\n", "may give the sizes.*--format hmetis"),
        ("2 5 6\n3 6 7 2\n1 3\n", "number of its other cells.*--skip-columns 1"),
        ("p,q,r\na,b,c\nb,c\np,q,r\nc,a\n", "comes again, like a header.*--header"),
    ],
)
def test_what_speaks_against_a_set_on_each_line(text, objection):
    with pytest.raises(InputError, match=f"(?s){objection}"):
        sets(text)
    assert sets(text, format="sets", header=False).count("=") == text.count("\n")


@pytest.mark.parametrize(
    "text",
    [
        "250.01 401.9 486\n401.9 486\n250.01\n",
        "regulation of growth by light,cell cycle\ncell cycle,response to heat,growth\n",
        "ant|a1 bee|b1\nant|a1 bee|b2 cod|c1\n",
    ],
)
def test_what_does_not(text):
    assert sets(text).count("=") == text.count("\n")


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("A\ta b c\nB\tc d\nC\td a\n", {"columns": (1, 2)}, "may be lists.*--split space"),
        ("A\ta;b\nA\tb\nB\ta\nB\tc\n", {"columns": (1, 2)}, "may be lists.*--split semicolon"),
        ("a,b,c\nb,c,NA\nc,a,NA\n", {"format": "sets"}, "like NA"),
        ("My sets\n\na b c\nb c\nc a\n", {}, "may be a header"),
        (
            "".join(
                f"S{n}\t{gene}\tMYC\tJUN\n" for n, gene in enumerate(["BAX", "FOS", "ATM", "SRC"])
            ),
            {"name": "x.gmt"},
            "look like members.*--format named-sets",
        ),
    ],
)
def test_what_may_be_something_else(text, options, warning):
    with pytest.warns(InputWarning, match=f"(?s){warning}"):
        sets(text, **options)


def test_a_cell_is_one_name_on_request():
    assert sets("A\ta;b;c\nB\tc;d\n", columns=(1, 2), split="") == "A=a;b;c B=c;d"


POSITIVE = {"present": "positive"}


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("# gene\tA\tB\ng1\tx1\ty1\ng2\tx2\t\n", {"present": "filled"}, "g1=A+B g2=A"),
        ("# id\tn\tA\tB\ng1\t7\t1\t1\ng2\t8\t1\t0\n", {"skip_columns": ["n"]}, "g1=A+B g2=A"),
        ("# units\tkg\tcm\nsite\ta\tb\nA1\t1\t0\n", {"header": True}, "A1=a"),
        ("{a, b}\n{}\n{b, c}\n", {}, "0=a+b 1= 2=b+c"),
        ("2 3\nA 1 1 0\nB 0 1 1\n", {}, "A=0+1 B=1+2"),
        ("2 3\nA 110\nB 011\n", {}, "A=0+1 B=1+2"),
        ("2 3 4\n3 5\n4 5\n", {}, "0=2+3+4 1=3+5 2=4+5"),
    ],
)
def test_families_that_are_easily_misread(text, options, expected):
    assert sets(text, **options) == expected


@pytest.mark.parametrize(
    ("read", "text", "options", "message"),
    [
        (edges, "weight,node1,node2\n0.5,a,b\n0.7,b,c\n0.5,c,d\n", {}, "--columns 2,3"),
        (edges, "0.5 a b\n0.5 c d\n", {}, "--columns 2,3"),
        (edges, "year,from_land,to_land\n1990,a,b\n1990,c,d\n", {}, "--columns 2,3"),
        (edges, "1990,a,b\n1990,b,c\n1991,c,a\n1991,a,c\n", {}, "--columns 2,3"),
        (
            edges,
            "#Key\tGene A\tGene B\tScore\n103\t64\t23\t1\n117\t84\t88\t1\n",
            {},
            "--columns 2,3",
        ),
        (edges, "Source,Target,Type\na,b,Directed\nb,a,Directed\n", {}, "line 2 calls.*--directed"),
        (edges, "% bip dynamic\n1 1 +1 10\n1 1 -1 12\n", {}, "come and go"),
        (edges, "*Vertices 2\n1 New York\n2 Rome\n*Edges\n1 2\n", {}, "line 2; put it in quotes"),
        (sets, ">A\n#CAR1\n_Q 1 2 3 Q_\n", {}, "CAR text"),
        (sets, "site,a,b,All\nA,3,0,3\nB,1,1,2\nAll,4,1,5\n", POSITIVE, "left out the row 'All'"),
        (sets, "site,a,b\nTotal,4,1\nA,3,0\nB,1,1\n", POSITIVE, "kept Total"),
        (
            sets,
            "site,a,b,Total reads\nA,3,0,9\nB,1,1,9\n",
            POSITIVE,
            "--skip-columns 'Total reads'",
        ),
        (sets, "plot,a,b\n1,4,0\n1,0,3\n2,1,1\n2,5,0\n", POSITIVE, "--row-names"),
        (sets, "1 2 3 #SUP: 4\n2 3 #SUP: 5\n1 #SUP: 7\n", {}, "remark after #SUP:"),
        (sets, "Ec_1 St_7 Kp_9\nEc_2 St_3\nEc_3 St_5 Kp_1 Kp_2\n", {}, "look like the members"),
        (sets, "frozenset({1, 2})\nfrozenset({2, 3, 4})\n", {}, "one pair of brackets"),
        (sets, "{a, b}, {b, c}\n{c, d}, {d, e}\n", {}, "one pair of brackets"),
        (sets, "A: a b\nB: b c\n   d e\nC: c d\n", {}, "keep each set to one line"),
        (sets, "Orthogroup\tA\tB\tNote\nOG1\t2\t0\tp\nOG2\t0\t0\tq\n", {}, "--skip-columns Note"),
        (
            sets,
            "label,Group,n,a,b,c\nrun,A,3,0,2,0\nrun,B,3,5,0,0\nrun,C,3,1,1,7\n",
            {},
            "--skip-columns label,n --present",
        ),
        (
            sets,
            "film,year,a,b,c\nA,1990,1,0,0\nB,1991,0,1,0\nC,0,1,1,1\nD,1993,0,0,1\n",
            {},
            "--skip-columns year",
        ),
    ],
)
def test_what_is_not_read_in_silence(read, text, options, message):
    with pytest.raises((InputError, InputWarning), match=f"(?s){message}"):
        read(text, **options)


def test_edges_as_pandas_writes_them_without_names():
    assert edges(",0,1\n0,a,b\n1,b,c\n2,c,b\n") == "a-b b-c"


@pytest.mark.parametrize("text", ["3 2 010\n7 2\n7 1 3\n7 2\n", "3 2 1\n2 9\n1 9 3 9\n2 9\n"])
def test_metis_with_weights_is_known_by_its_sizes(text):
    assert edges(text) == "1-2 2-3"


PROTEINORTHO = "# Species\tGenes\tAlg.-Conn.\tant\tbee\tcod{}\n{}"


def test_remarks_beside_species_are_named():
    rows = "".join(f"2\t2\t1\ta{n}\t*\tc{n}\tseen twice\n" for n in range(3))
    with pytest.warns(InputWarning, match=r"(?s)kept note, which may be remarks.*--skip-columns"):
        sets(PROTEINORTHO.format("\tnote", rows))


def test_units_are_no_group_of_genes():
    with pytest.raises(InputError, match="not laid out as Proteinortho"):
        sets(PROTEINORTHO.format("", "n\tn\tshare\tid\tid\tid\n2\t2\t1\ta1\t*\tc1\n"))


def test_a_negative_number_among_counts_is_blamed_and_not_the_counts():
    with pytest.raises(InputError, match="line 4: '-9' is negative"):
        sets("site,a,b\nA,4,0\nB,7,2\nC,-9,3\n")


def test_two_readings_that_show_their_signs_are_the_choices():
    with pytest.raises(InputError, match=r"(?s)several ways.*--present positive.*--format hmetis"):
        sets("3 7 1\n1 1 2\n1 1 7\n2 2 5\n")  # each row repeats a number: a weight, or a count


@pytest.mark.parametrize(
    "first", ["BRCA1\tBRCA2", "recA\trecB", "Bank of the West\tBank of Rome\n"]
)
def test_a_first_edge_is_not_taken_for_a_header_or_a_title(first):
    assert edges(f"{first}\nTP53\tMDM2\nATM\tRB1\n").count("-") == 3


@pytest.mark.parametrize(
    "title", ["Year,2021\n\n", "Site:,Hill\nDate:,2021\n\n", "Table 1,Finds\n", "Project,Alpha\n\n"]
)
@pytest.mark.parametrize("header", ["site,a,b,c", "site,7,8,9"])
@pytest.mark.parametrize("rows", ["A,1,0,1\nB,0,1,0\nC,1,1,0\n", "A,x,,x\nB,,x,\nC,x,x,\n"])
def test_short_titles_above_a_small_table(title, header, rows):
    a, b, c = header.split(",")[1:]
    assert sets(f"{title}{header}\n{rows}") == f"A={a}+{c} B={b} C={a}+{b}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("site,2001,2002\nA,1,0\n", "A=2001"),
        ("2001,2002,2003\nA,x,x,x\nB,x,,\n", "A=2001+2002+2003 B=2001"),
        ("2001,2002,2003\n1,0,0\n", "0=2001"),
        ("2001,2002\nTRUE,FALSE\nFALSE,TRUE\nFALSE,TRUE\n", "0=2001 1=2002 2=2002"),
    ],
)
def test_years_above_a_tiny_table(text, expected):
    assert sets(text) == expected


def test_adjacency_tables_with_blanks_or_below_a_title():
    assert edges("a,b,c\n,1,1\n1,,\n1,,\n") == "a-b a-c"
    titled = "Project,Alpha\n\nname,0,1,2\n0,0,1,0\n1,0,0,1\n2,0,0,0\n"
    assert edges(titled, header=True) == "0>1 1>2"


def test_keeping_a_column_does_not_hide_a_row_that_is_too_long():
    with pytest.raises(InputError, match="the row has 4 columns"):
        sets("pot,bead,pin\nA,3,1,12\nB,4,,\nC,2,5,\n", keep_columns=["bead"])


def test_a_lone_number_above_a_table_with_a_margin():
    with pytest.raises(InputError):
        sets("2021\n,A,1,0\n,B,0,1\n")
