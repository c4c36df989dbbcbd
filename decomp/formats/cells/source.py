"""What a reader is given: a file, the plan for it, and the account that it keeps."""

from collections.abc import Iterable, Iterator

import attrs

from decomp.formats.cells.values import is_number
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, Doubt, FileError
from decomp.formats.source.content import Content
from decomp.formats.source.grid import Grid
from decomp.formats.source.sample import Sample
from decomp.wording import counted


@attrs.frozen(eq=False)
class Source:
    """A file being read.

    Attributes:
        notes: How it was read, for the status line.
        doubts: What was left out or deserves a look.
        comments: The comment lines that were passed, with their numbers.
    """

    content: Content
    plan: Plan
    notes: list[str] = attrs.Factory(list)
    doubts: list[Doubt] = attrs.Factory(list)
    comments: list[tuple[int, str]] = attrs.Factory(list)

    def doubt(self, text: str, *choices: Choice, grave: bool = False) -> None:
        """Have the caller warned, once the file has been read."""
        self.doubts.append(Doubt(text, choices, grave))

    @property
    def sample(self) -> Sample:
        """The cells, as the plan cuts them."""
        return Sample.of(self.content, self.plan.dialect)

    def grid(self) -> Grid:
        """Every row."""
        self.comments[:] = self.sample.whole.comments
        return self.sample.whole

    def header(self) -> list[str] | None:
        """The name of each column, if there is a header."""
        if not self.plan.header:
            return None
        names = self.sample.first.from_line(self.plan.top).row(0)
        return ["", *names] if self.plan.short_header else names

    def body(self) -> Grid:
        """The rows of data."""
        (body,) = self._bodies([self.sample.whole])
        return body

    def body_blocks(self) -> Iterator[Grid]:
        """The same, some at a time."""
        return self._bodies(self.sample.blocks())

    def _bodies(self, blocks: Iterable[Grid]) -> Iterator[Grid]:
        """Without titles, totals and the header, which comes again where files were joined."""
        plan, header = self.plan, self.header() or []
        repeats = rows = 0
        self.comments.clear()
        for block in blocks:
            self.comments.extend(block.comments)
            body = block.from_line(plan.top + bool(header)).above_line(plan.bottom)
            repeats += len(body)
            if not all(map(is_number, filter(None, header))):  # or data could equal it
                body = body.without_rows_like(header)
            repeats, rows = repeats - len(body), rows + len(body)
            if len(body):
                yield body
        if repeats:
            self.notes.append(f"{counted(repeats, 'repeat')} of the header skipped")
        if not rows:
            raise FileError("has a header, but no rows below it", {"header": False})
