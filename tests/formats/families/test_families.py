import io

import pytest

from decomp import InputError, InputWarning, read_family
from tests.formats.reading import sets


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("NA 007 1e5\n007 MARCH1 march1\nNA\n", "0=007+1e5+NA 1=007+MARCH1+march1 2=NA"),
        ("a,b,c\nb,c,\nc\nd\ne\n", "0=a+b+c 1=b+c 2=c 3=d 4=e"),
        ("a; b; c\nb; c\n", "0=a+b+c 1=b+c"),
        ("New York\tRome\tOslo\nRome\tOslo\n", "0=New York+Oslo+Rome 1=Oslo+Rome"),
        ('"New York" Rome Oslo\nRome Oslo\n', "0=New York+Oslo+Rome 1=Oslo+Rome"),
        ("{a, b, c}\n{b, c}\n", "0=a+b+c 1=b+c"),
        ("[1, 2, 3]\n[2, 3]\n", "0=1+2+3 1=2+3"),
        ("# note\na b c\n\n# more\nb c\n", "0=a+b+c 1=b+c"),
        ("a b\nb c\nc a\n", "0=a+b 1=b+c 2=a+c"),
        ("a b c\nd e\nf g h\n", "0=a+b+c 1=d+e 2=f+g+h"),
        ("x y z\ny z\nx y\n", "0=x+y+z 1=y+z 2=x+y"),
        ("a x y\nx y\ny n\n", "0=a+x+y 1=x+y 2=n+y"),
        ("0 1 2\n1 2 3\n2 3 4\n", "0=0+1+2 1=1+2+3 2=2+3+4"),
        ("0 1 2\n0 1\n1\n", "0=0+1+2 1=0+1 2=1"),
        ("1.1 1.2\n1.2 2.1 2.2\n", "0=1.1+1.2 1=1.2+2.1+2.2"),
        ("GO:1 GO:2 GO:3\nGO:2 GO:3\n", "0=GO:1+GO:2+GO:3 1=GO:2+GO:3"),
        ("a,b,c\nb,x\n", "0=a+b+c 1=b+x"),
        ("h\ng s z\na f y\n", "0=h 1=g+s+z 2=a+f+y"),
        ("j,z\nb,j,u\nd,x\n", "0=j+z 1=b+j+u 2=d+x"),
        ("a\nb\n", "0=a 1=b"),
        ("a b c\n", "0=a+b+c"),
        ("cell cycle: a, b\ncell cycle: b\nnone:\n", "cell cycle=a+b cell cycle=b none="),
        ("A = {a, b}\nB = {b, c}\n", "A=a+b B=b+c"),
        ("S1 a b c\nS2 b c\n", "S1=a+b+c S2=b+c"),
        ("A\thttp://a.example\ta\tb\nB\thttp://b.example\tb\n", "A=a+b B=b"),
        ('[["a", 1], [], [1, 1.50]]', "0=1+a 1= 2=1+1.50"),
        ('{"A": ["a"], "A": ["b"]}', "A=a A=b"),
    ],
)
def test_layouts_that_need_no_option(text, expected):
    assert sets(text) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("A a b\nB\n", {"format": "named-sets"}, "A=a+b B="),
        ("A, too\ta,b\nB\tb,c\n", {"format": "named-sets"}, "A, too=a+b B=b+c"),
        ("name\tgenes\nA\ta b\nB\tb\n", {"format": "named-sets", "header": True}, "A=a+b B=b"),
        ('A,"a;#b"\nB,#b\nC\n', {"format": "named-sets"}, "A=#b+a B=#b C="),
        ("one,two\na,b\n", {"format": "sets", "header": True}, "0=a+b"),
        ("a|b c|d\nd|a\n", {"delimiter": "|"}, "0=a+b c+d 1=a+d"),
        ('A b\t\ta\t\t\nA b\t"c" d\tNA\nC\tna\n', {"format": "gmt"}, "A b=a A b=NA C="),
        ("B a\nA a\nB c\nB c\n", {"format": "pairs"}, "B=a+c A=a"),
        ("gene,pathway\na,B\nc,B\n", {"format": "pairs"}, "B=a+c"),
        ("a\t1\tB b\nc\t1\tB b\n", {"columns": (3, 1)}, "B b=a+c"),
        ("who,what,why\na,B,x\nc,B,y\n", {"columns": ("what", "who")}, "B=a+c"),
        (",set,element\n0,B,a\n1,B,c\n", {"format": "pairs"}, "B=a+c"),
    ],
)
def test_layouts_with_options(text, options, expected):
    assert sets(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a A\nb A\nb B\n", "--columns 1,2.*--format sets"),
        ("1 1\n1 2\n2 3\n3 5\n", "--columns"),
        ("a\t1\tfirst\nb\t1\tfirst\nc\t2\tsecond\n", "--columns"),
        ("gene,cluster\na,1\nb,1\nc,2\n", "--columns"),
        ("a A the first\nb A the first\nb B the other one\nc B the other one\n", "--columns"),
        ("red a b c\nblue b c d\ngreen d e\n", "--format named-sets"),
        ("RED a b\nBLUE c\n", "--format named-sets"),
        ("red 1 2 3\nblue 4 5\n", "--format named-sets"),
        ("red 1 2 3\nblue 4 5 6\n", "--format named-sets"),
        ("red\ta,b\nblue\tb,c\n", "--columns 1,2 --split comma"),
        ("one,two,three\na,b,a\nb,c,d\n,a,b\n", "may name the lists below it"),
        ("one,two,three\na,b,a\n,c,d\nb,a,b\n", "line 3: the row has gaps"),
        ('a,b\nb,"c\nc,d\n', "line 2: a quote is not closed"),
        ('a,"b\nb,c\n"c",d\n', "line 1: a quote is not closed"),
        ("0110\n1100\n", "spaces between its digits"),
        ("A,a;b\nB,b;c\nC,c;d;e\n", "two delimiters"),
        ("| set | a |\n|---|---|\n| A | 1 |\n", "Markdown"),
        ('{"A": "a b"}', "set 'A' is not a list"),
        ('[["a", null]]', "set 0 holds None"),
        ("[[0, 1, 1], [1, 0, 1]]", "rows of a matrix"),
        ('[["a"],\n["b"', "line 3: the JSON is broken"),
        ("p edge 2 1\ne 1 2\n", "looks like DIMACS"),
        (">mouse\n1 2 3 $\n", "genomes"),
    ],
)
def test_what_is_refused(text, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        sets(text)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a 1 A\nb 1 A\n", {"format": "pairs"}, "more than two columns"),
        ("A a\nB\n", {"format": "pairs"}, "line 2: there is nothing in column 2"),
        ("A a\nB b\n", {"columns": ("set", 2)}, "does not name one column 'set'"),
        ("A,na,a,b\n", {"name": "x.gmt"}, "between tabs"),
        ("A\tna\ta\n\tna\tb\n", {"name": "x.gmt"}, "line 2: .*give every set a name"),
        ("site,a,b\n", {"name": "x.csv"}, "may be a header without data"),
    ],
)
def test_what_is_refused_despite_a_hint(text, options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        sets(text, **options)


def test_a_name_that_begins_like_a_comment():
    with pytest.warns(InputWarning, match="left out 1 line beginning with #, from line 2"):
        assert sets("a b c\n#d a\nb c\n") == "0=a+b+c 1=b+c"
    assert sets('a b c\n"#d" a\n') == "0=a+b+c 1=#d+a"


def test_a_first_line_that_may_be_a_header():
    text = "one,two,three\na,b,c\nb,c\nc,a\n"
    with pytest.warns(InputWarning, match="may be a header"):
        assert sets(text).startswith("0=one+three+two")
    assert sets(text, header=False).startswith("0=one+three+two")
    assert sets(text, header=True) == "0=a+b+c 1=b+c 2=a+c"


def test_a_chain_of_numbers_is_read_as_sets_with_a_warning():
    with pytest.warns(InputWarning, match="--columns 1,2"):
        family = read_family(io.StringIO("1 2\n2 3\n1 3\n"))
    assert list(family) == [("1", "2"), ("2", "3"), ("1", "3")]
    grouped = "".join(f"{1 + line // 4} {3 + line % 5}\n" for line in range(8))
    with pytest.raises(InputError, match="--columns"):
        read_family(io.StringIO(grouped))
