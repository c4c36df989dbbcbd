"""One attempt at a file: tell its format, complete the options, read it, account for the rest."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import attrs
import numpy as np

from decomp.formats.cells.source import Source
from decomp.formats.format import Format, Holds
from decomp.formats.guessing.decision import explain, guess_plan
from decomp.formats.guessing.skipped import comment_doubts, graph_doubts, summary_doubts
from decomp.formats.identifying import identify
from decomp.formats.options import CHARACTER_NAMES, Options, spell
from decomp.formats.problems import FileError
from decomp.formats.source.content import Content
from decomp.inputs.family import SetFamily
from decomp.inputs.genomes import Genome
from decomp.inputs.graph import Graph
from decomp.inputs.names import Name
from decomp.wording import brief, clipped, counted, word

_FIRST_NAMES, _LONGEST_NAME = 2, 16


@attrs.frozen(eq=False)
class Reading:
    """What a file holds, and how it was read.

    Attributes:
        value: A family, an `AngesMatrix`, a list of genomes, or the first graph.
        more: The further graphs, which are read as they are asked for.
    """

    value: Any
    more: Iterator[Graph]
    format: Format
    source: Source

    @property
    def family(self) -> SetFamily:
        """The family, with or without the rows of an ANGES file around it."""
        found: SetFamily = getattr(self.value, "family", self.value)
        return found

    @property
    def options(self) -> dict[str, Any]:
        """The options that give this reading and leave nothing to guess."""
        plan = self.source.plan
        stray = self.format.stray(plan)
        stray += ["delimiter"] if "split" in stray else []  # given, it would keep lists whole
        return {name: value for name, value in plan.given.items() if name not in stray}

    @property
    def manner(self) -> str:
        """Such as ``a table (separated by commas; no header)``."""
        notes = [*self.source.content.notes, *self._layout_notes(), *self.source.notes]
        return self.format.title + (f" ({'; '.join(dict.fromkeys(notes))})" if notes else "")

    @property
    def result(self) -> Any:
        """The family, the first graph or the genomes."""
        return self.family if self.format.holds is Holds.FAMILY else self.value

    @property
    def size(self) -> str:
        """What came of it, in numbers."""
        return size_of(self.result)

    def _layout_notes(self) -> Iterator[str]:
        plan, layout = self.source.plan, self.format.layout
        if layout is None:
            return
        if plan.sheet or plan.delimiter:
            yield f"sheet {brief(plan.sheet)}" if plan.sheet else _separated(str(plan.delimiter))
        if titles := int(np.searchsorted(self.source.sample.first.lines, plan.top)):
            yield "below its sizes" if plan.sizes else f"{counted(titles, 'title line')} skipped"
        if plan.header or layout in ("table", "pairs", "edges"):
            yield f"a header on line {plan.top}" if plan.header else "no header"
        if layout == "table":
            where = "" if plan.names_at is None else f" in column {plan.names_at + 1}"
            yield f"row names{where}" if plan.row_names else "no row names"
        if plan.skip_columns:
            yield f"{counted(len(plan.skip_columns), 'column')} skipped"
        if plan.weights:
            yield f"weights in column {plan.weights}"
        if plan.split:
            yield f"members {_separated(plan.split)}"


def attempt(content: Content, holds: Holds, given: Options) -> Reading:
    """Read `content`, or raise a `FileError` whose choices have not been tried."""
    if content.is_workbook and (given.delimiter or given.encoding):
        name = "delimiter" if given.delimiter else "encoding"
        raise FileError(f"is a workbook, so {spell(name)} does not apply")
    if given.sheet is not None and not content.is_workbook:
        raise FileError(f"is not an xlsx workbook, so {spell('sheet')} does not apply")
    chosen, options, doubts = identify(content, holds, given)
    for name in chosen.stray(given):
        raise FileError(f"{spell(name)} does not apply to {chosen.title}", {name: None})
    if content.is_workbook and (chosen.layout is None or chosen.dialect):
        raise FileError(f"is a workbook, which cannot hold {chosen.title}", {"format": None})
    try:
        plan = guess_plan(content, chosen, options)
        source = Source(content, plan, doubts=[*content.doubts, *doubts, *plan.doubts])
        reading = _read(source, chosen)
    except FileError as error:
        error.format = chosen.name
        if chosen.layout:
            explain(error, content, chosen, options)
        raise
    _account(reading)
    return reading


def size_of(value: SetFamily | Graph | list[Genome], *, with_names: bool = False) -> str:
    """Such as ``25 sets, 94 elements, 788 entries``; perhaps with the first names of each."""

    def part(names: Sequence[Name], singular: str, plural: str = "") -> str:
        shown = [clipped(word(name), _LONGEST_NAME) for name in names[:_FIRST_NAMES]]
        firsts = f" ({', '.join(shown)}{', ...' * (len(names) > len(shown))})"
        return counted(len(names), singular, plural) + firsts * (with_names and bool(shown))

    if isinstance(value, SetFamily):
        entries = counted(len(value._rows.members), "entry", "entries")
        sets, elements = part(value._names.values, "set"), part(value._elements.values, "element")
        return f"{sets}, {elements}, {entries}"
    if isinstance(value, Graph):
        edges = counted(value.edge_count, "arc" if value.directed else "undirected edge")
        return f"{part(value._vertices.values, 'vertex', 'vertices')}, {edges}"
    chromosomes = [each for genome in value for each in genome.chromosomes]
    markers = counted(sum(len(each.markers) for each in chromosomes), "entry", "entries")
    genomes = part([each.name for each in value], "genome")
    return f"{genomes}, {counted(len(chromosomes), 'chromosome')}, {markers}"


def _read(source: Source, chosen: Format) -> Reading:
    found = chosen.read(source)
    more = found if isinstance(found, Iterator) else iter([found])
    first = next(more, None)
    if first is None:
        raise FileError("holds no graph")
    return Reading(first, more, chosen, source)


def _account(reading: Reading) -> None:
    """Report what no reader can judge by itself."""
    source, value = reading.source, reading.value
    if reading.format.layout:
        source.doubts.extend(comment_doubts(source.content, source.plan, source.comments))
    if reading.format.holds is Holds.GRAPH:
        by_default = "directed" in reading.format.options and source.plan.directed is None
        unheeded = by_default and not value.directed and reading.format.name not in ("table", "mtx")
        source.doubts.extend(graph_doubts(source.comments, undirected_by_default=unheeded))
    if reading.format.holds is Holds.FAMILY:
        family = reading.family
        if reading.format.name == "table":
            source.doubts.extend(summary_doubts(source.plan, chain(family.names, family.elements)))
        if not len(family._rows.members):
            source.doubt("no set has a member", grave=True)


def _separated(delimiter: str) -> str:
    name = CHARACTER_NAMES.get(delimiter)
    return f"separated by {f'{name}s' if name else repr(delimiter)}"
