import bz2
import gzip
import io
import json
import lzma
import subprocess
import sys

import pytest

from decomp import InputError, InputWarning, consecutive_ones, read_family, read_tree
from decomp.formats.catalogue import formats_of
from decomp.formats.format import Holds
from decomp.formats.source import limits
from decomp.formats.source.documents import parse_json
from tests.formats.reading import edges, file, sets
from tests.formats.samples import FAMILIES, GRAPHS

PACKERS = [gzip.compress, bz2.compress, lzma.compress]
SAVED = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "unended": str.rstrip,
    "padded": lambda text: "\n" + text.replace("\n", "  \n") + "\n \n",
    "fenced": lambda text: f"```text\n{text}```\n",
    **{pack.__module__: lambda text, pack=pack: pack(text.encode()) for pack in PACKERS},
}


def test_every_format_has_a_sample():
    assert (FAMILIES.keys(), GRAPHS.keys()) == (
        formats_of(Holds.FAMILY).keys(),
        formats_of(Holds.GRAPH).keys(),
    )


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_how_a_file_was_saved_makes_no_difference(save):
    for read, samples in (sets, FAMILIES), (edges, GRAPHS):
        for name, (text, expected) in samples.items():
            assert read(save(text), format=name) == expected
            if name == "hmetis":  # so few sets may fit their sizes by chance
                with pytest.warns(InputWarning, match="sizes of hMETIS"):
                    assert read(save(text)) == expected
            elif name not in ("pairs", "set-columns", "neighbours"):
                assert read(save(text)) == expected


def test_paths_open_files_and_standard_input(tmp_path, monkeypatch):
    path = tmp_path / "SETS.GMT.GZ"
    path.write_bytes(gzip.compress(b"A\tabout A\ta\tb\n"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(path.read_bytes())))
    with path.open("rb") as binary, gzip.open(path, "rt") as text:
        families = [read_family(one) for one in (path, str(path), binary, text)]
        assert not binary.closed
    families.append(read_family("-", format="gmt"))
    assert [list(family) for family in families] == [[("a", "b")]] * 5


def test_what_cannot_be_opened(tmp_path):
    closed = io.StringIO()
    closed.close()
    for path in tmp_path / "absent", tmp_path, "a\0b", closed:
        with pytest.raises(InputError, match="cannot be read"):
            read_family(path)
    with pytest.raises(InputError, match="expected a path or an open file"):
        read_family([["a"]])
    with pytest.raises(InputError, match="encoding it was opened with"):
        read_family(io.TextIOWrapper(io.BytesIO(b"\xe9 a\n"), "utf-8"))
    with pytest.raises(InputError, match="open as text"):
        read_family(io.StringIO("a b"), encoding="cp1251")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (b"# only this\n", "no data"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is binary"),
        (b"a b\n" * 2000 + b"\0", "is binary"),
        (b"<!DOCTYPE html>\n<p>Not found", "web page"),
        ("a b\nа б\n".encode("utf-16")[:-1], "not utf-16"),  # noqa: RUF001
        *[(pack(b"a b c\nb c\n" * 9)[:-5], "cut short") for pack in PACKERS],
    ],
)
def test_files_that_hold_nothing_to_read(content, message):
    with pytest.raises(InputError, match=f"^x.txt.*{message}"):
        sets(content, "x.txt")


def test_a_western_code_page_is_read_with_a_warning():
    with pytest.warns(InputWarning, match="(?s)line 2 .*Windows-1252.*--encoding") as caught:
        assert sets("a b c\nb é\n".encode("cp1252")) == "0=a+b+c 1=b+é"
    assert caught[0].filename.endswith("tests/formats/reading.py")


@pytest.mark.parametrize(("name", "encoding"), [("жук", "cp1251"), ("遺伝子", "cp932")])
def test_other_code_pages_must_be_named(name, encoding):
    content = f"a b c\nb {name}\n".encode(encoding)
    with pytest.raises(InputError, match=r"(?s)line 2: .*--encoding"):
        sets(content)
    assert sets(content, encoding=encoding) == f"0=a+b+c 1=b+{name}"


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page():
    with pytest.raises(InputError, match="line 2: the text is not UTF-8"):
        sets("é b\n".encode() + b"\xe9 c\n")


def test_names_that_look_alike_are_one_name():
    assert edges("e\u0301\xa0b\n\ufeffé c\n") == "b-é c-é"


def test_saved_json_is_given_as_written():
    tree = consecutive_ones([["e\u0301\xa0", "[" * 200]]).tree
    assert read_tree(file(json.dumps(json.loads(tree.to_json()), ensure_ascii=False))) == tree


@pytest.mark.parametrize("pack", PACKERS)
def test_an_archive_may_not_expand_without_end(pack, monkeypatch):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 2**16)
    with pytest.raises(InputError, match="unpacks to more than"):
        sets(pack(b"a" * 2**19) * 4)


def test_limits_on_size_lines_and_nesting(monkeypatch):
    assert parse_json("[" * 100 + "]" * 100)
    with pytest.raises(InputError, match="nest deeper"):
        sets("[" * 101 + "]" * 101)
    with pytest.raises(InputError, match="nest deeper"):
        edges("graph [ " + "a [ " * 5000)
    monkeypatch.setattr(limits, "MAX_LINE", 5)
    assert sets("a b c\nb c\n")
    with pytest.raises(InputError, match="line 2: the line is longer"):
        sets("a b\na b cd\n")
    monkeypatch.setattr(limits, "MAX_BYTES", 5)
    with pytest.raises(InputError, match="larger than the limit"):
        sets("a b\na c\n")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "csv"}, "one of sets, named-sets"),
        ({"format": "sets", "threshold": 1}, "--threshold does not apply"),
        ({"format": "gmt", "delimiter": ","}, "does not apply to GMT"),
        ({"sheet": "one"}, "not an xlsx workbook"),
        ({"encoding": "rot13"}, "must be a text encoding"),
        ({"delimiter": "::"}, "must be one ASCII character"),
        ({"header": "yes"}, "must be True or False"),
        ({"columns": (0, 1)}, "numbers from 1"),
        ({"columns": (1, 1)}, "one column twice"),
        ({"threshold": float("nan")}, "above 0"),
        ({"missing": 3}, "'absent' or 'present'"),
    ],
)
def test_wrong_options(options, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        sets("a b c\nb c\n", **options)


@pytest.mark.parametrize(
    ("module", "extra", "content"),
    [("networkx", "networkx", "graph [ ]"), ("openpyxl", "excel", "PK\3\4xl/workbook")],
)
def test_a_missing_extra_says_how_to_install_it(module, extra, content, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match=rf"pip install {module}.*\[{extra}\]"):
        edges(content)


def test_importing_the_readers_loads_no_extra():
    code = "import sys, decomp.formats.reading; print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert not {"scipy", "networkx", "pandas", "openpyxl", "tqdm"} & set(run.stdout.split())


@pytest.mark.parametrize("pack", PACKERS)
def test_every_stream_of_an_archive_is_read_or_reported(pack):
    first, second = pack(b"a b c\n" * 9000), pack(b"b c\n")
    for padding in b"", bytes(4):
        assert len(read_family(file(first + padding + second + padding), format="sets")) == 9001
    for damaged in second[:-3], b"\1" + second[1:], second[:12] + bytes(4) + second[16:]:
        with pytest.raises(InputError, match="cut short or damaged"):
            sets(first + damaged)


def test_bgzip_without_its_end_marker():
    def block(data):
        packed = gzip.compress(data)
        size = (len(packed) + 7).to_bytes(2, "little")
        return packed[:3] + b"\4" + packed[4:10] + b"\6\0BC\2\0" + size + packed[10:]

    assert sets(block(b"a b c\n") + block(b"b c\n") + block(b"")) == "0=a+b+c 1=b+c"
    with pytest.warns(InputWarning, match="end marker of bgzip"):
        assert sets(block(b"a b c\n")) == "0=a+b+c"
