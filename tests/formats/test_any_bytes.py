"""Whatever the bytes, a reader returns, or raises `InputError` with a short, printable message."""

import random
import warnings
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from decomp import Graph, InputError, InputWarning, SetFamily, read_family, read_genomes, read_graph
from tests.formats.families.test_tables import ROWS, workbook
from tests.formats.reading import file
from tests.formats.samples import COORDINATES, FAMILIES, GENOME_ROWS, GENOMES, GRAPHS
from tests.support import trials

SAMPLES = {
    **{f"family-{name}": (read_family, name, text) for name, (text, _) in FAMILIES.items()},
    **{f"graph-{name}": (read_graph, name, text) for name, (text, _) in GRAPHS.items()},
}
READERS = [read_family, read_graph, read_genomes] + [
    partial(read, format=name) for read, name, _ in SAMPLES.values()
]
PIECES = [bytes([byte]) for byte in b'\n\n\n\r\t ,;:|"#%-.019ax[]{}<>*$()!&\0\xe9'] + [
    *(b"NA", b"1e999", b"9" * 12, b"9" * 30, "é\u2028\x85".encode(), b"\xff\xfe", b""),
]
OPTIONS = [{}, {}, {"header": True}, {"header": False}, {"row_names": True}, {"threshold": 2}]
OPTIONS += [{"columns": (2, 1)}, {"missing": "present"}, {"delimiter": ","}]
OPTIONS += [{"present": "positive"}, {"present": "filled"}, {"skip_columns": [2]}]
OPTIONS += [{"skip_columns": ["a"]}, {"na_values": ["1", "a"], "missing": "absent"}]
OWN_OPTIONS = {
    read_family: [{"split": ","}, {"split": " ", "weights": 2}, {"weights": 1}],
    read_graph: [{"labels": "label"}, {"directed": True}],
}


def behaves(read, content, **options):
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        try:
            return isinstance(read(file(content), **options), SetFamily | Graph | list)
        except InputError as error:
            lines = str(error).split("\n  ")
            return len(lines) <= 12 and all(map(str.isprintable, lines))


def mutated(content, chance):
    for _ in range(chance.randint(1, 4)):
        begin = chance.randrange(len(content) + 1)
        end = begin + chance.choice([0, 0, 1, 1, 1, 3, 9, len(content)])
        content = content[:begin] + chance.choice(PIECES) + content[end:]
    return content


@given(st.binary() | st.lists(st.sampled_from(PIECES)).map(b"".join))
def test_arbitrary_bytes(content):
    for read in READERS:
        assert behaves(read, content)


@pytest.mark.parametrize(("read", "name", "text"), SAMPLES.values(), ids=SAMPLES)
def test_mutated_files(read, name, text):
    chance = random.Random(text)
    for _ in trials(100):
        content = mutated(text.encode(), chance)
        assert behaves(read, content, format=name), content
        assert behaves(read, content, **chance.choice(OPTIONS + OWN_OPTIONS[read])), content


def test_mutated_genomes_and_workbooks():
    chance = random.Random(0)
    genomes = [(read_genomes, text.encode()) for text in (GENOMES, COORDINATES, GENOME_ROWS)]
    for read, content in [*genomes, (read_family, workbook(finds=ROWS))]:
        for _ in range(100):
            assert behaves(read, mutated(content, chance))
