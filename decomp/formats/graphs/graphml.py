"""GraphML. A group is a vertex like any other, and the graph within it is part of the whole."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from decomp.errors import InputError
from decomp.formats.cells.labels import labelled
from decomp.formats.cells.source import Source
from decomp.formats.format import Format, Holds
from decomp.formats.source.documents import parse_xml
from decomp.inputs.graph import Graph
from decomp.inputs.names import Names

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


def graphml(source: Source) -> Iterator[Graph]:
    """Each graph of the file. Where some edges are directed, the others are two arcs."""
    root = parse_xml(source.content.text, "graphml")
    for element in root.iterfind("{*}graph"):
        yield _graph(source, root, element)


def _graph(source: Source, root: "Element", top: "Element") -> Graph:
    if top.find(".//{*}hyperedge") is not None:
        raise InputError("has a hyperedge inside a graph; only ordinary graphs are read")
    nodes = top.findall(".//{*}node")
    ids = Names.distinct([_attribute(node, "id") for node in nodes], "the graph").values
    any_arc = top.get("edgedefault") == "directed" and top.find(".//{*}edge") is None
    arcs = []
    for part in [top, *top.iterfind(".//{*}graph")]:
        by_default = part.get("edgedefault", top.get("edgedefault")) == "directed"
        for edge in part.iterfind("{*}edge"):
            ends = _attribute(edge, "source"), _attribute(edge, "target")
            is_arc = edge.get("directed", "true" if by_default else "false") in ("true", "1")
            arcs += [ends] if is_arc else [ends, ends[::-1]]
            any_arc |= is_arc
    directed = any_arc if source.plan.directed is None else source.plan.directed
    graph = Graph(arcs, vertices=ids, directed=directed)
    if source.plan.labels is None:
        return graph
    keys = {key.get("id"): key.get("attr.name") for key in root.iterfind("{*}key")}
    names = labelled(source, {one: _data(node, keys) for one, node in zip(ids, nodes, strict=True)})
    return Graph._from_rows(graph._rows, Names(tuple(names.values())), directed)


def _data(node: "Element", keys: dict[str | None, str | None]) -> dict[str, str]:
    """The attributes of a node. yEd keeps the label deep within its graphics."""
    fields = {}
    for data in node.iterfind("{*}data"):
        if (label := data.findtext(".//{*}NodeLabel")) is not None:
            fields["label"] = label.strip()
        else:
            fields[keys.get(data.get("key")) or data.get("key") or ""] = (data.text or "").strip()
    return fields


def _attribute(element: "Element", name: str) -> str:
    value = element.get(name)
    if value is None:
        raise InputError(f"one {element.tag.rpartition('}')[2]} has no {name}")
    return value


GRAPHML = Format(
    name="graphml",
    title="GraphML",
    holds=Holds.GRAPH,
    read=graphml,
    options=("directed", "labels"),
    extensions=(".graphml",),
    signature=r"<(?:\?xml|!--|graphml)",
)
