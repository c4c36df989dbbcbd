"""What a refusal says, and in what order."""

import pytest

from decomp import InputError, InputWarning, read_family
from tests.formats.reading import edges, file


def advice(text, **options):
    with pytest.raises(InputError) as said:
        read_family(file(text), **options)
    return str(said.value).splitlines()


FINDS = "site,era,pot,bead\nA,old,4,0\nB,new,7,2\nC,new,0,0\nD,old,0,0\nE,old,0,0\n"
OUTCOME = "5 sets (A, B, ...), 2 elements (pot, bead), 3 entries"


def test_the_command_shows_flags():
    assert advice(FINDS)[2] == f"    --skip-columns era --present positive: {OUTCOME}"


def test_python_shows_keywords(keywords):
    assert advice(FINDS)[2] == f"    skip_columns=['era'], present='positive': {OUTCOME}"
    assert "--" not in "".join(advice(FINDS))


@pytest.mark.parametrize(
    ("text", "likeliest"),
    [
        ("red a b c\nblue b c d\ngreen d e\n", "--format named-sets"),
        ("red 1 2 3\nblue 4 5 6\n", "--format named-sets"),
        ("gene,cluster\na,1\nb,1\nc,2\n", "--columns cluster,gene"),
        ("Liver,Brain\na,b\nc,d\ne,\n", "--format set-columns"),
        ("Case,GA,GB,GC\nP1,GAIN,,HIT\nP2,HIT,,\nP3,,GAIN,\n", "--present filled"),
        ("Group,ant,bee,p\nG1,a1,b1,0.5\nG2,,b2,0.1\nG3,a3,,0.2\n", "--present filled --skip"),
        ("site,sp,n\nA,oak,2\nA,ash,3\nB,oak,5\nB,elm,0\n", "--columns 1,2 --header --present"),
        ("site,sp,n\nA,x1,2\nA,x2,3\nB,x1,5\n", "--columns 1,2 --header:"),
        ("area,site,a,b,c\nNorth,A,1,0,0\nNorth,B,0,4,0\nSouth,C,3,2,2\n", "--skip-columns area "),
        ("2 1 5\n3 1 2 4\n1 4\n", "--format sets --skip-columns 1"),
    ],
)
def test_the_likeliest_choice_comes_first(text, likeliest):
    assert advice(text)[2].startswith(f"    {likeliest}")


def test_two_choices_with_one_result_are_one():
    lines = advice("site,a,b\nA,1,0\nB,3,1\n")  # where a threshold of 1 would do as well
    assert [line.split(":")[0].strip() for line in lines[2:]] == [
        "--present positive",
        "--na-values 3 --missing absent",
    ]


def test_where_nothing_looks_right_the_kinds_are_shown():
    rows = "".join(f"P{n},{n}.5,it is the one of {n} in all\n" for n in range(6))
    assert advice(f"plot,north,remark\n{rows}")[1:] == [
        "  No other reading looks right. Its columns hold 1 plot: unique names; "
        "2 north: measurements;",
        "  3 remark: prose",
    ]


def test_columns_are_listed_when_one_must_be_chosen():
    assert (
        advice(FINDS, skip_columns=["age"])[1] == "  Its columns are 1 site, 2 era, 3 pot, 4 bead"
    )


def test_a_header_from_r_is_listed_with_the_numbers_that_options_take():
    lines = advice("a b\nS1 1 0\nS2 0 1\n", keep_columns=["c"])
    assert lines[1] == '  Its columns are 1 "", 2 a, 3 b'


def test_counts_by_site_are_no_list_of_edges():
    rows = "".join(f"{n}\t{n % 2}\t0\t{n}\t3\t5\n" for n in range(1, 10))
    with pytest.raises(InputError):
        edges(f"\ta\tb\tc\td\te\n{rows}")


def test_a_long_list_of_columns_is_cut():
    header, row = ",".join(f"type{n}" for n in range(3000)), ",".join("01" * 1500)
    lines = advice(f"site,{header}\nA,{row}\n", skip_columns=["age"])
    assert len(lines) <= 6
    assert lines[-1].endswith("... 3001 type2999")


@pytest.mark.parametrize("cell", ["a2, a3", "a2;a3", "ga,gb,gc", "x, y"])
def test_a_list_is_never_one_vertex_in_silence(cell):
    with pytest.warns(InputWarning, match="may list several"):
        edges(f"x\tp\ny\tq\n{cell}\tp\n")


def test_a_name_with_a_comma_is_one_vertex():
    assert edges("Lee, Ann\tp\nq\tp\n") == "Lee, Ann-p p-q"


def test_a_column_that_may_be_a_measure_is_offered_both_ways():
    rows = "A,old,80,1,0,0\nB,new,95,0,2,1\nC,new,70,0,0,5\n"
    lines = advice(f"site,era,depth,pot,pin,axe\n{rows}")
    assert [line.split(" --present")[0].strip() for line in lines[2:4]] == [
        "--skip-columns era,depth",
        "--skip-columns era",
    ]
