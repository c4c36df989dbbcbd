"""What the tests for graph classes share: a "yes" has a model, and a "no" has a proof."""

from typing import Any, Final, Literal

import attrs

from decomp.inputs.graph import Graph
from decomp.inputs.names import Name
from decomp.pickles import stored
from decomp.tree.documents import as_json, document, storable
from decomp.wording import listed

CYCLE: Final = "chordless cycle"
WALK: Final = "odd walk"
COMPLEMENT_WALK: Final = "odd walk in the complement"

_MEANINGS = {
    CYCLE: "form a cycle with no chord",
    WALK: "form a closed walk of odd length with no edge between vertices two steps apart, "
    "so the edges along it would have to point forwards and backwards in turn",
    COMPLEMENT_WALK: "form a closed walk of odd length in the complement, with no edge of it "
    "between vertices two steps apart, so the complement has no transitive orientation",
}


@stored
@attrs.frozen(repr=False)
class GraphObstruction:
    """The proof that a graph is not in a class. ``str()`` explains it in a sentence.

    Attributes:
        kind: ``"chordless cycle"``, ``"odd walk"`` or ``"odd walk in the complement"``. Only an
            `IntervalObstruction` can be an ``"asteroidal triple"``.
        vertices: In their order, the last leading back to the first. A walk may repeat vertices,
            and any two that are two steps apart are equal or not adjacent.
    """

    kind: Literal["chordless cycle", "odd walk", "odd walk in the complement", "asteroidal triple"]
    vertices: tuple[Name, ...]

    def __str__(self) -> str:
        return f"{listed(self.vertices, most=12)} {_MEANINGS[self.kind]}."

    def __repr__(self) -> str:
        return f"<{type(self).__name__}, {self.kind}: {listed(self.vertices)}>"


@attrs.frozen(repr=False)
class Verdict:
    """True for a "yes". Otherwise `obstruction` is the proof."""

    _graph: Graph
    obstruction: GraphObstruction | None

    def _json(self, kind: str, verdict: str, **model: Any) -> str:
        storable(self._graph.vertices)
        proof = self.obstruction
        explained = proof and {**attrs.asdict(proof), "explanation": str(proof)}
        return as_json(document(kind, **{verdict: bool(self)}, **model, obstruction=explained))

    def __bool__(self) -> bool:
        return self.obstruction is None

    def __repr__(self) -> str:
        verdict = "yes" if self.obstruction is None else f"no; {self.obstruction.kind}"
        return f"<{type(self).__name__}: {verdict}>"
