"""The answer of `nearest_cograph`."""

import attrs

from decomp.inputs.graph import Graph
from decomp.inputs.names import Name
from decomp.modular.tree import ModularTree
from decomp.pickles import gained, stored
from decomp.tree.documents import as_json, document, standing
from decomp.wording import counted


@stored
@gained(interrupted=False)
@attrs.frozen(repr=False)
class NearestCograph:
    """The answer of `nearest_cograph`.

    Attributes:
        added: The pairs that became edges.
        removed: The edges that went.
        lower_bound: A number of edits that every answer needs.
        graph: The cograph, on the same vertices.
        tree: Its cotree, which has only series and parallel nodes.
        interrupted: Whether Ctrl-C or `progress` stopped the search.
    """

    added: tuple[tuple[Name, Name], ...]
    removed: tuple[tuple[Name, Name], ...]
    lower_bound: int
    graph: Graph
    tree: ModularTree
    interrupted: bool = attrs.field(default=False, eq=False)

    @property
    def cost(self) -> int:
        """The number of edits."""
        return len(self.added) + len(self.removed)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no answer has fewer edits."""
        return self.lower_bound == self.cost

    def to_json(self) -> str:
        """The answer as the JSON that ``decomp modules --repair`` writes.

        Raises:
            InputError: A name is none of text, number, bool, None or a tuple of those.
        """
        fields = document(
            "nearest-cograph",
            added=self.added,
            removed=self.removed,
            **standing(self),
            tree=self.tree._document(),  # which checks every name above
        )
        return as_json(fields)

    def __repr__(self) -> str:
        verdict = "optimal" if self.optimal else f"at least {self.lower_bound:,} edits are needed"
        added = counted(len(self.added), "edge")
        return f"<NearestCograph: {added} added, {len(self.removed):,} removed; {verdict}>"
