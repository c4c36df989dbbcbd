"""What each format says about itself, in its own module."""

import enum
import re
from collections.abc import Callable
from typing import Any

import attrs

from decomp.formats.cells.source import Source
from decomp.formats.options import Options
from decomp.formats.problems import Choice
from decomp.formats.source.content import Content
from decomp.formats.source.sample import Dialect, Sample

CELLS = ("delimiter", "sheet", "header", "skip_columns", "keep_columns", "na_values", "missing")
"""The options of every format that a sheet can hold."""

VALUES = ("present", "threshold", "na_values", "missing")
"""The options that say which cells of a matrix are present."""


class Holds(enum.Enum):
    """What a format is read for."""

    FAMILY = "a family of sets"
    GRAPH = "a graph"
    GENOMES = "genomes"


@attrs.frozen(kw_only=True, eq=False)
class Format:
    """A format, how it is recognised, and its reader.

    Attributes:
        name: What the option `format` calls it.
        read: The reader. For graphs it may give an iterator of several.
        options: Those that apply, beside `format` and `encoding`.
        signature: A pattern for how its text begins, or a test of the text. It is decisive.
        hint: A test that other text may pass too, so it counts only where this kind is wanted.
        preset: A test of the cells, for a format that also passes for plain cells. It gives the
            options that the format's rules fix, or None. It gives way to options that do not apply.
        dialect: How its text is cut into cells, where its rules fix that.
        layout: For cells that leave something open, which of the guesses settles it.
    """

    name: str
    title: str
    holds: Holds
    read: Callable[[Source], Any]
    options: tuple[str, ...] = ()
    extensions: tuple[str, ...] = ()
    signature: str | Callable[[Content], bool] | None = None
    hint: Callable[[Content], bool] | None = None
    preset: Callable[[Sample], Choice | None] | None = None
    dialect: Dialect | None = None
    layout: str | None = None

    def signs(self, content: Content) -> bool:
        """Whether `content` bears the signature."""
        if isinstance(self.signature, str):
            return re.match(self.signature, content.head) is not None
        return self.signature is not None and self.signature(content)

    def stray(self, given: Options) -> list[str]:
        """The options that were given, but do not apply."""
        return [name for name in given.given if name not in ("format", "encoding", *self.options)]
