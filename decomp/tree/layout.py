"""A finished tree as three arrays, and what can be read off them."""

from collections import Counter
from functools import cached_property

import attrs
import numpy as np

from decomp.pickles import stored
from decomp.primitives.arrays import IntArray, Ints, as_ints, identity
from decomp.primitives.kinds import KINDS, LEAF, C, Kind, P, Q
from decomp.primitives.rows import Rows, grouped
from decomp.tree.draft import Draft, preorder_parents


@stored
@attrs.frozen(eq=False)
class Layout:
    """Nodes in preorder, so the subtree of node i is the nodes i to ``i + sizes[i] - 1``.

    A leaf's label is the number of its name. A circular tree has no root of its own, so the
    node beside its least leaf serves as one, with that leaf as its first child.
    """

    kinds: IntArray
    sizes: IntArray
    labels: IntArray
    circular: bool = False

    @classmethod
    def of(cls, draft: Draft, ascending: IntArray | Ints) -> "Layout":
        """The canonical layout of `draft`, given its leaves' labels by rank."""
        if not len(ascending):
            return cls(*np.empty((3, 0), np.int32))
        ranking = as_ints(ascending) if isinstance(ascending, np.ndarray) else ascending
        kinds, sizes, labels = draft.lay_out(ranking)
        return cls(np.asarray(kinds), np.asarray(sizes), np.asarray(labels))

    @classmethod
    def of_circle(cls, draft: Draft, top: int, ascending: IntArray) -> "Layout":
        """The canonical layout of the circular tree in which `draft` hangs from the leaf `top`."""
        if len(ascending) <= 2:
            nodes = [(P, 3, -1)] * (len(ascending) == 2) + [(LEAF, 1, leaf) for leaf in ascending]
            kinds, sizes, labels = np.array(nodes, np.int32).reshape(-1, 3).T.copy()
            return cls(kinds, sizes, labels, circular=True)
        least = int(ascending[0])
        rest = cls.of(draft if top == least else draft.rehung(top, least), ascending[1:])
        rest.sizes[0] += 1
        rest.kinds[rest.kinds == Q] = C
        return cls(
            np.insert(rest.kinds, 1, LEAF),
            np.insert(rest.sizes, 1, 1),
            np.insert(rest.labels, 1, least),
            circular=True,
        )

    @classmethod
    def of_nodes(
        cls,
        parents: IntArray,
        kinds: IntArray,
        labels: IntArray,
        ascending: IntArray,
        *,
        circular: bool,
    ) -> "Layout":
        """The canonical layout of nodes in preorder. If `circular`, node 1 must be a leaf."""
        draft = Draft(len(kinds), len(ascending))
        if not circular:
            draft.add_all(as_ints(parents), as_ints(kinds), as_ints(labels))
            return cls.of(draft, ascending)
        if len(kinds) <= 1:
            return cls.of_circle(draft, 0, ascending)
        nodes = (parents - (parents > 1), np.where(kinds == C, Q, kinds), labels)
        draft.add_all(*(as_ints(np.delete(values, 1)) for values in nodes))
        return cls.of_circle(draft, int(labels[1]), ascending)

    def __len__(self) -> int:
        return len(self.kinds)

    @cached_property
    def parents(self) -> IntArray:
        """The parent of each node; -1 for the root."""
        return np.asarray(preorder_parents(as_ints(self.sizes)))

    @cached_property
    def children(self) -> Rows:
        """The children of each node, in order."""
        return grouped(as_ints(self.parents[1:]), identity(len(self))[1:], len(self), len(self))

    @cached_property
    def fans(self) -> IntArray:
        """The number of children of each node."""
        return np.asarray(self.children.sizes())

    @cached_property
    def frontier(self) -> IntArray:
        """The labels of the leaves, from left to right."""
        return np.compress(self.kinds == LEAF, self.labels)

    @cached_property
    def leaves_before(self) -> IntArray:
        """For each node, and for the end, the number of leaves that come earlier."""
        before = np.zeros(len(self) + 1, np.int32)
        np.cumsum(self.kinds == LEAF, out=before[1:])
        return before

    @cached_property
    def leaf_nodes(self) -> IntArray:
        """The node of each label."""
        nodes = np.empty_like(self.frontier)
        nodes[self.frontier] = np.flatnonzero(self.kinds == LEAF)
        return nodes

    def ranked(self, ascending: IntArray) -> "Layout":
        """The same tree, laid out by another ranking of its leaves."""
        return self.of_nodes(
            self.parents, self.kinds, self.labels, ascending, circular=self.circular
        )

    def hanging(self) -> "Layout":
        """A circular tree as a linear one that hangs from its first leaf, which is left out."""
        if not self.circular:
            return self
        if len(self) <= 3:
            return Layout(self.kinds[2:], self.sizes[2:], self.labels[2:])
        kinds, sizes, labels = (
            np.delete(each, 1) for each in (self.kinds, self.sizes, self.labels)
        )
        sizes[0] -= 1
        kinds[kinds == C] = Q
        return Layout(kinds, sizes, labels)

    def hung_from(self, label: int) -> "Layout":
        """A circular tree, laid out with this leaf as its first."""
        if self.frontier[0] == label:
            return self
        return self.ranked(np.append(np.int32(label), self.frontier[self.frontier != label]))

    def postorder(self) -> list[int]:
        """The nodes by where their subtrees end; of those that end together, the lowest first."""
        nodes = np.arange(len(self))
        return list(np.lexsort((-nodes, nodes + self.sizes)).tolist())

    def children_of(self, node: int) -> IntArray:
        """The children of `node`, without a copy."""
        rows = self.children
        return np.asarray(rows.members)[rows.starts[node] : rows.starts[node + 1]]

    def cuts(self, node: int) -> list[int]:
        """Where in `frontier` each child of `node` begins, and then where the last one ends."""
        return list(
            self.leaves_before[[*self.children.row(node), node + self.sizes[node]]].tolist()
        )

    def counts(self) -> Counter[Kind]:
        """The number of nodes of each kind that occurs."""
        counts = np.bincount(self.kinds, minlength=len(KINDS)).tolist()
        return +Counter(dict(zip(KINDS, counts, strict=True)))

    def leaves(self, node: int) -> IntArray:
        """The labels of the leaves under `node`, from left to right."""
        before = self.leaves_before
        return self.frontier[before[node] : before[node + self.sizes[node]]]
