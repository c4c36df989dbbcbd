"""The arguments that name an input file and say how to read it."""

import argparse
import csv
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import attrs

from decomp import InputError
from decomp.formats.catalogue import formats_of
from decomp.formats.format import Holds
from decomp.formats.options import CHARACTER_NAMES, Column, Options
from decomp.wording import brief

_AROUND_SPECIES = (
    r"(?i)^(?:genes\.|full_table_)(?=.+\.)"
    r"|(?:[._]full_table)?(?:\.(?:bed|gff3?|gtf|list|txt|[ct]sv|gz|bgz|bz2|xz))+$"
)


def add_family_options(parser: argparse.ArgumentParser) -> None:
    """Add FILE and the options for reading a family."""
    group = _add_file(parser, "sets")
    _add_layout(group, formats_of(Holds.FAMILY), "SET,ELEMENT")
    _add_for_families(group)


def add_graph_options(parser: argparse.ArgumentParser) -> None:
    """Add FILE and the options for reading graphs."""
    group = _add_file(parser, "a graph")
    _add_layout(group, formats_of(Holds.GRAPH), "TAIL,HEAD")
    _add_for_graphs(group)


def add_genome_options(parser: argparse.ArgumentParser) -> None:
    """Add FILE and the options for reading genomes."""
    group = _add_file(parser, "genomes, or with --positions of orthogroups", nargs="?")
    group.add_argument(
        "--positions",
        nargs="+",
        action="extend",
        default=[],
        metavar="[SPECIES=]FILE",
        help="each species' genes in GFF3, GTF, BED or as MCScanX, WGDI or AGORA list them; "
        "without FILE their names are the markers, as in BUSCO's tables",
    )


def position_files(args: argparse.Namespace) -> dict[str, str]:
    """The file of each species, which by default is named like the file."""
    files: dict[str, str] = {}
    for given in args.positions:
        species, _, path = given.partition("=")
        if not path or Path(given).exists():
            species, path = re.sub(_AROUND_SPECIES, "", Path(given).name), given
        if files.setdefault(species, path) != path:
            raise InputError(f"two files are for {brief(species)}; write each as SPECIES=FILE")
    return files


def add_all_options(parser: argparse.ArgumentParser) -> None:
    """Add FILE and the options for reading anything."""
    group = _add_file(parser, "sets, a graph or genomes")
    _add_layout(group, formats_of(Holds.FAMILY) | formats_of(Holds.GRAPH), "FIRST,SECOND")
    _add_for_families(group)
    _add_for_graphs(group)


def add_all_labels(parser: argparse.ArgumentParser) -> None:
    """For a command that draws a matrix."""
    meaning = "let the picture of a large matrix grow, so that every row and column has its name"
    parser.add_argument("--all-labels", action="store_true", help=meaning)


def options_in(args: argparse.Namespace) -> Options:
    """What `args` say about their file."""
    return Options(**{name: getattr(args, name, None) for name in attrs.fields_dict(Options)})


def _add_file(parser: argparse.ArgumentParser, content: str, **more: Any) -> Any:
    parser.add_argument(
        "file",
        metavar="FILE",
        help=f"a file of {content}, plain or packed; - for standard input",
        **more,
    )
    group = parser.add_argument_group("reading FILE (by default, told from its name and content)")
    group.add_argument("--encoding", metavar="NAME", help="its encoding, such as cp1251")
    return group


def _add_layout(group: Any, formats: Iterable[str], pair: str) -> None:
    add = group.add_argument
    add("--format", metavar="NAME", help=f"one of {', '.join(formats)}")
    add("--delimiter", type=_character, metavar="CHAR", help="a character, or tab or space")
    add("--sheet", metavar="NAME", help="the sheet of an xlsx workbook")
    _add_switch(group, "--header", "whether the first row names the columns")
    _add_switch(group, "--row-names", "whether the first column of a table names the rows")
    add("--columns", type=_pair, metavar=pair, help="two columns, by name or counted from 1")
    add(
        "--skip-columns",
        type=_columns,
        action="extend",
        metavar="LIST",
        help="columns to pass over: names, numbers and ranges, as in Notes,2-14",
    )
    add(
        "--keep-columns",
        type=_columns,
        action="extend",
        metavar="LIST",
        help="the only columns to read, beside the names of the rows",
    )
    add(
        "--present",
        choices=["positive", "filled"],
        help="what counts as present: any number above 0, or any cell that is not blank",
    )
    add("--threshold", type=float, metavar="N", help="the least value that counts as present")
    add(
        "--na-values",
        type=_items,
        action="extend",
        metavar="LIST",
        help="cells that count as missing, as in NA,3",
    )
    add("--missing", choices=["absent", "present"], help="what a missing call counts as")


def _add_for_families(group: Any) -> None:
    group.add_argument(
        "--split", type=_character, metavar="CHAR", help="what separates members in a cell, or none"
    )
    group.add_argument(
        "--weights", type=_column, metavar="COLUMN", help="the column of the sets' weights"
    )
    group.add_argument("--transpose", action="store_true", help="swap sets and elements")


def _add_for_graphs(group: Any) -> None:
    _add_switch(group, "--directed", "whether edges are arcs")
    group.add_argument("--labels", metavar="NAME", help="the attribute that names the vertices")


def _add_switch(group: Any, flag: str, meaning: str) -> None:
    group.add_argument(flag, action=argparse.BooleanOptionalAction, help=meaning)


def _character(text: str) -> str:
    named = {name: character for character, name in CHARACTER_NAMES.items()} | {"\\t": "\t"}
    return named.get(text, text)


def _items(text: str) -> list[str]:
    """Between commas; an item that holds one goes in double quotes."""
    rows = csv.reader(text.splitlines(), skipinitialspace=True)
    return [item.strip() for row in rows for item in row]


def _column(text: str) -> Column:
    return int(text) if text.isdecimal() else text


def _pair(text: str) -> tuple[Column, ...]:
    return tuple(map(_column, _items(text)))


def _columns(text: str) -> list[Column]:
    columns: list[Column] = []
    for item in _items(text):
        span = re.fullmatch(r"([0-9]{1,6})-([0-9]{1,6})", item)
        numbers = range(int(span[1]), int(span[2]) + 1) if span else range(0)
        columns += numbers or [_column(item)]
    return columns
