"""The answer laid out: regions, the largest first, and the signed runs within each."""

from collections.abc import Iterator
from itertools import pairwise

import attrs
import numpy as np

from decomp.applications.ancestors.assembly.draft import TELOMERE, layout_of
from decomp.applications.ancestors.assembly.joining import Joining
from decomp.applications.ancestors.genes.table import Mask
from decomp.inputs.names import Names, told_apart
from decomp.pickles import stored
from decomp.pq.algebra.operations import restricted
from decomp.pq.reductions import rests
from decomp.pq.regions import region_tops, regions_of_sets, spelled_out, worth_keeping
from decomp.pq.tree import PQTree
from decomp.primitives.arrays import IntArray, as_ints, inverse
from decomp.primitives.rows import Rows, pairs, stacked
from decomp.tree.layout import Layout


@stored
@attrs.frozen(eq=False)
class Run:
    """Markers in fixed order, each given by the end at which it is entered."""

    ends: IntArray
    region: int
    circular: bool
    telomeres: tuple[bool, bool]


@stored
@attrs.frozen(eq=False)
class Regions:
    """`layout` is the linear tree of the ends. Per region: its node, and whether it is a circle."""

    layout: Layout
    tops: list[int]
    closed: list[bool]
    runs: list[Run]
    tree: PQTree

    @classmethod
    def of(cls, joining: Joining, markers: Names) -> "Regions":
        """Read them off the sets and the joins."""
        sets, mates = joining.sets, joining.mates
        layout = layout_of(sets, circular=False)
        groups = regions_of_sets(layout, sets)
        orders = [layout.leaves(top) for _, top in region_tops(layout, groups)]
        is_zero = np.array([name == 0 for name in markers.values], np.bool_)
        orders = sorted((_forwards(order, is_zero) for order in orders), key=len, reverse=True)
        closed = [bool(mates[order[0]] == order[-1]) for order in orders]
        seam = [(orders[0].item(0), orders[0].item(-1))]
        if any(closed):
            sets, orders = _cut_between_runs(sets, orders, mates)
            layout = layout_of(sets, circular=False)
            groups = regions_of_sets(layout, sets)
        whole = layout = layout.ranked(np.concatenate(orders))
        if closed == [True]:
            whole = layout_of(stacked([joining.sets, pairs(seam, sets.width)]), circular=True)
        runs = [run for at, order in enumerate(orders) for run in _runs(order[::2], mates, at)]
        tops, numbers = [top for _, top in region_tops(layout, groups)], spelled_out(layout, groups)
        tails = np.arange(0, sets.width, 2, dtype=np.int32)
        in_turn = np.concatenate([run.ends for run in runs]) >> 1
        leaves = Names(Names(told_apart(markers.pick(in_turn))).pick(inverse(in_turn)))
        halved = restricted(whole, tails, leaves.ascending)
        tree = PQTree(halved, leaves, regions=worth_keeping(halved, numbers[tails]))
        return cls(layout, tops, closed, runs, tree)


def _forwards(ends: IntArray, is_zero: Mask) -> IntArray:
    """With most markers on the plus strand; or with the number 0 there, since it has no sign."""
    zero = np.flatnonzero(is_zero[ends[::2] >> 1])
    backwards = ends[::2][zero if len(zero) else slice(None)] & 1
    return ends[::-1] if 2 * backwards.sum() > len(backwards) else ends


def _cut_between_runs(
    sets: Rows, orders: list[IntArray], mates: IntArray
) -> tuple[Rows, list[IntArray]]:
    """Join the ends of each circle and, if a run ends somewhere on it, cut it open there instead.

    A set that lies across the new cut gives way to the rest of its circle.
    """
    shifts = [2 * int(_joined(order[::2], mates).argmin()) for order in orders]
    sizes = np.array(list(map(len, orders)))
    regions = Rows(
        as_ints(np.append(0, sizes.cumsum())), as_ints(np.concatenate(orders)), sets.width
    )
    cuts = np.repeat(sizes.cumsum() - sizes + shifts, sizes)
    wraps = (np.arange(sets.width) < cuts)[inverse(regions.members)]
    wrapped = np.bincount(np.asarray(sets.owners()), wraps[np.asarray(sets.members)])
    across = (wrapped > 0) & (wrapped < np.asarray(sets.sizes()))
    seams = [(order[0], order[-1]) for order, shift in zip(orders, shifts, strict=True) if shift]
    whole, cut = (sets.take(as_ints(np.flatnonzero(each))) for each in (~across, across))
    rows = stacked([whole, rests(regions, cut), regions, pairs(seams, sets.width)]).tidied()
    return rows, [np.roll(order, -shift) for order, shift in zip(orders, shifts, strict=True)]


def _joined(entered: IntArray, mates: IntArray) -> Mask:
    """Whether each marker is joined to the one before it, and the first to the last."""
    joined: Mask = mates[entered] == np.roll(entered, 1) ^ 1
    return joined


def _runs(entered: IntArray, mates: IntArray, region: int) -> Iterator[Run]:
    joined = _joined(entered, mates)
    if joined.all():
        yield Run(entered, region, True, (False, False))
    for begin, end in pairwise([*np.flatnonzero(~joined).tolist(), len(entered)]):
        outer = mates.item(entered[begin]), mates.item(entered[end - 1] ^ 1)
        yield Run(entered[begin:end], region, False, (outer[0] == TELOMERE, outer[1] == TELOMERE))
