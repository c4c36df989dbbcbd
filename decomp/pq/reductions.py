"""Smaller or simpler families that have an order exactly when the given one has."""

from itertools import pairwise

import attrs
import numpy as np
from numpy.typing import ArrayLike

from decomp.inputs.limits import check_entries
from decomp.primitives.arrays import IntArray, as_ints, identity, inverse
from decomp.primitives.rows import Rows, grouped
from decomp.primitives.union_find import UnionFind


def cut_open(family: Rows) -> tuple[Rows, int]:
    """A linear problem for a circular one, and the element at which the circle was cut.

    On a circle a set is contiguous exactly when its complement is, so the sets that hold the
    cut can be complemented. The least used element lies in at most |F| / n of them, so the
    family at most doubles.
    """
    if not family.width:
        return family, -1
    members = np.asarray(family.members)
    cut = int(np.bincount(members, minlength=family.width).argmin())
    owners = np.asarray(family.owners())
    flipped = owners[members == cut]
    chosen = family.take(as_ints(flipped))
    outside = np.ones((len(flipped), family.width), np.bool_)
    outside[np.asarray(chosen.owners()), np.asarray(chosen.members)] = False
    rows, elements = np.nonzero(outside)
    stays = np.ones(family.count, np.bool_)
    stays[flipped] = False
    keys = np.concatenate([owners[stays[owners]], flipped[rows]])
    values = np.concatenate([members[stays[owners]], elements])
    return grouped(as_ints(keys), as_ints(values), family.count, family.width), cut


def first_alike(family: Rows) -> IntArray:
    """For each of some tidy rows, the first row that equals it."""
    data, starts = bytes(family.members), (4 * np.asarray(family.starts, np.int64)).tolist()
    first: dict[bytes, int] = {}
    spans = enumerate(pairwise(starts))
    return np.array([first.setdefault(data[a:b], row) for row, (a, b) in spans], np.int32)


def connected_parts(family: Rows) -> tuple[Rows, Rows]:
    """The columns of each group that the rows connect, and its rows; by their first columns."""
    groups = UnionFind(family.width)
    groups.unite_rows(family.starts, family.members)
    _, firsts, group_of = np.unique(groups.leaders(), return_index=True, return_inverse=True)
    labels = inverse(np.argsort(firsts))[group_of]
    rows = np.flatnonzero(family.sizes())
    leading = np.asarray(family.members)[np.asarray(family.starts)[rows]]
    return (
        grouped(as_ints(labels), identity(family.width), len(firsts), family.width),
        grouped(as_ints(labels[leading]), as_ints(rows), len(firsts), family.count),
    )


def rests(regions: Rows, sets: Rows) -> Rows:
    """For each of `sets`, which lies within one of the `regions`, the rest of that region."""
    leading = np.asarray(sets.members)[np.asarray(sets.starts)[:-1]]
    homes = np.asarray(regions.transposed().members)[leading]
    check_entries(int(np.asarray(regions.sizes())[homes].sum()), "entries")
    around, inside = (
        np.asarray(rows.owners(), np.int64) * sets.width + np.asarray(rows.members)
        for rows in (regions.take(as_ints(homes)), sets)
    )
    owners, members = np.divmod(around[~np.isin(around, inside)], sets.width)
    return grouped(as_ints(owners), as_ints(members), sets.count, sets.width)


@attrs.frozen(eq=False)
class Excerpt:
    """Some sets of a family as a linear problem of their own, over just their elements.

    Row i stands for the set ``sets[i]`` and column j for the element ``elements[j]``. If the
    problem was circular, `cut` is the column at which it was cut open; otherwise -1.
    """

    rows: Rows
    sets: IntArray
    elements: IntArray
    cut: int

    @classmethod
    def of(cls, family: Rows, sets: ArrayLike, *, circular: bool = False) -> "Excerpt":
        """The excerpt for `sets`, at a cost that depends on them alone."""
        taken = family.take(as_ints(sets))
        elements, columns = np.unique(np.asarray(taken.members), return_inverse=True)
        if circular and len(elements) < family.width:  # one outsider stands for them all
            outsider = np.count_nonzero(elements == np.arange(len(elements)))
            elements = np.append(elements, np.int32(outsider))
        rows, cut = Rows(taken.starts, as_ints(columns), len(elements)), -1
        if circular:
            rows, cut = cut_open(rows)
        return cls(rows, np.asarray(sets, np.int32), elements, cut)
