"""What the program needs to know about one of its commands."""

import argparse
from collections.abc import Callable
from typing import TypeVar

import attrs

from decomp.cli.reading import Loaded
from decomp.cli.report import Report
from decomp.cli.streams import note

Value = TypeVar("Value")

BASIC_FORMATS = ("text", "json", "tsv", "csv")
TREE_FORMATS = (*BASIC_FORMATS, "newick", "dot", "svg")


@attrs.frozen(kw_only=True)
class Command:
    """`no` says when ``--check`` exits 1; a command with no verdict has no such option."""

    name: str
    summary: str
    example: str
    formats: tuple[str, ...]
    add_options: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], Report]
    no: str | None = None
    other_inputs: Callable[[argparse.Namespace], list[str]] = lambda _: []


def announce(reading: Loaded[Value]) -> Value:
    """Say how the file was read, and return what it holds."""
    note(reading.description)
    return reading.value
