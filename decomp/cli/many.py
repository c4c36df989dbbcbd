"""A file may hold many graphs: checks on all of them, and one report."""

import json
from collections.abc import Iterator

from decomp import Graph, InputError
from decomp.cli.report import Report, Row
from decomp.tree.documents import as_json, document
from decomp.wording import counted


def combined(reports: list[Report], summary: str) -> Report:
    """The report on a whole file: its only graph's, or else a tally with each graph's data."""
    if len(reports) == 1:
        return reports[0]

    def table() -> Iterator[Row]:
        for number, report in enumerate(reports, 1):
            header, *rows = report.table()
            if number == 1:
                yield "graph", *header
            yield from ((number, *row) for row in rows)

    return Report(
        yes=all(report.yes for report in reports),
        text=lambda: [f"{counted(len(reports), 'graph')}: {summary}"],
        json=lambda: as_json(document("graphs", graphs=[json.loads(r.json()) for r in reports])),
        table=table,
        drawings={"newick": lambda: "\n".join(report.drawings["newick"]() for report in reports)},
    )


def undirected(graphs: list[Graph], what: str) -> list[Graph]:
    """Refuse any that is directed."""
    if any(graph.directed for graph in graphs):
        raise InputError(f"{what} are undirected; to ignore directions, add --no-directed")
    return graphs
