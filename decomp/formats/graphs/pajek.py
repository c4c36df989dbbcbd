"""Pajek's networks: ``*Vertices``, and then sections of edges, arcs, lists or a matrix."""

import re
from collections.abc import Iterator
from itertools import islice

import attrs
import numpy as np
from numpy.typing import NDArray

from decomp.formats.cells.labels import labelled
from decomp.formats.cells.sized import from_one, header_sizes
from decomp.formats.cells.source import Source
from decomp.formats.cells.values import number
from decomp.formats.format import Format, Holds
from decomp.formats.problems import LineError
from decomp.formats.source.content import Content
from decomp.formats.source.grid import Grid
from decomp.inputs.graph import Graph
from decomp.inputs.names import Names
from decomp.wording import brief

_OF_EDGES = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_ABOUT_VERTICES = ("partition", "vector", "permutation", "cluster", "hierarchy")
_MORE_WORDS = (
    r"\s++(?![-+.\d\[]|(?:ellipse|box|diamond|triangle|cross|empty|[a-z]{1,3}|[sxy]_\w+)\b)\S"
)
_VERTEX = re.compile(r'(\S++)\s*+(?:"((?:\\.|[^"\\])*+)"|"(.*?)"|(\S*+))')


@attrs.frozen
class _Section:
    line: int
    kind: str
    words: list[str]
    rows: list[tuple[int, str]] = attrs.Factory(list)

    def grid(self) -> Grid:
        """Without the relation before an edge, as in ``2: 1 3``, and the signs in a list."""
        unwanted = r"^[0-9]++ *+:" + r"|(?<!\S)-" * self.kind.endswith("list")
        return Grid.of((line, re.sub(unwanted, "", text).split()) for line, text in self.rows)


def pajek(source: Source) -> Iterator[Graph]:
    """Each network. Vertices go by their labels if each has one of its own, or else by number."""
    networks: list[list[_Section]] = []
    previous = ""
    for section in _sections(source.content):
        if section.kind == "vertices" and previous not in _ABOUT_VERTICES:
            networks.append([section])
        elif section.kind in _OF_EDGES and networks:
            networks[-1].append(section)
        elif section.kind not in ("vertices", "network", *_ABOUT_VERTICES):
            raise LineError(section.line, f"a section {brief(section.kind)} cannot stand here")
        previous = section.kind
    return (_graph(source, *network) for network in networks)


def _sections(content: Content) -> list[_Section]:
    sections: list[_Section] = []
    for line, text in ((line, text.strip()) for line, text in content.lines()):
        if text[0] == "*":
            kind, *rest = text[1:].lower().split() or [""]
            sections.append(_Section(line, kind, rest))
        elif text[0] != "%":
            if not sections or sections[-1].kind == "network":
                raise LineError(line, "expected '*Vertices', which begins a Pajek network")
            sections[-1].rows.append((line, text))
    return sections


def _graph(source: Source, vertices: _Section, *sections: _Section) -> Graph:
    sizes = Grid.of([(vertices.line, ["*Vertices", *vertices.words])])
    count, *more = header_sizes(sizes, 1, 1, "*Vertices COUNT")
    names = from_one(source, count, "vertices")
    attributes: dict[int, dict[str, str]] = {}
    cut: list[int] = []
    for line, text in vertices.rows:
        found = _VERTEX.match(text)
        assert found
        if not re.fullmatch("[0-9]{1,18}", found[1]) or int(found[1]) not in names.values:
            raise LineError(line, f"{brief(found[1])} is not a vertex from 1 to {count:,}")
        cut += [line] if found[4] and re.match(_MORE_WORDS, text[found.end() :]) else []
        attributes[int(found[1])] = {"label": found[2] or found[3] or found[4] or ""}
    if cut:
        source.doubt(f"a label ends at its first space, as on line {cut[0]}; put it in quotes")
    shown = islice(names.values, len(attributes) + 1)  # if any has no line, one of these has none
    labels = labelled(source, {n: attributes.get(n, {}) for n in (*shown, *attributes)}, ["label"])
    if len(attributes) == count:
        names = Names(tuple(labels.values()))

    parts: list[NDArray[np.integer]] = [np.empty((2, 0), np.int64)]
    directed = False
    for section in sections:
        grid = section.grid()
        if section.kind == "matrix":
            first_side = more[0] if more and 0 < more[0] < count else 0
            parts.append(_matrix(section.line, grid, count, first_side))
            directed = directed or (not first_side and _is_lopsided(parts[-1], count))
            both_ways = bool(first_side)
        else:
            parts.append(_listed(grid, count, whole=section.kind.endswith("list")))
            both_ways = section.kind.startswith("edges")
            directed = directed or (not both_ways and len(grid) > 0)
        if both_ways:
            parts.append(parts[-1][::-1])
    tails, heads = np.hstack(parts)
    wanted = source.plan.directed
    return Graph._of(tails, heads, names, directed=directed if wanted is None else wanted)


def _listed(grid: Grid, count: int, *, whole: bool) -> NDArray[np.integer]:
    """From the first vertex of each line to the second, or to the `whole` rest."""
    if not whole:
        grid.whole_column(1, "an edge needs two vertices")
    others = np.flatnonzero(grid.columns > 0 if whole else grid.columns == 1)
    firsts = grid.starts[grid.owners[others]].astype(np.intp)
    return np.array([grid.numbers_from_one(end, count, "vertex") for end in (firsts, others)])


def _matrix(line: int, grid: Grid, count: int, first_side: int) -> NDArray[np.integer]:
    """In a network of two sides, the rows are the first side and the columns the second."""
    height, width = first_side or count, count - first_side
    values = np.array(list(map(number, grid.cells.texts())))
    if len(values) != height * width or np.isnan(values).any():
        raise LineError(line, f"the matrix is not {height:,} by {width:,} numbers")
    rows, columns = np.nonzero(values.reshape(height, width))
    return np.array([rows, columns + first_side])


def _is_lopsided(arcs: NDArray[np.integer], count: int) -> bool:
    return Graph._of(arcs[0], arcs[1], Names.positions(count), directed=None).directed


PAJEK = Format(
    name="pajek",
    title="Pajek",
    holds=Holds.GRAPH,
    read=pajek,
    options=("directed", "labels"),
    extensions=(".paj",),
    signature=r"(?i)(?:%.*+\s++)*+\*(?:vertices|network)\s",
)
