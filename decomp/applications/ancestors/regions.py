"""The answer laid out: regions, the largest first, and the signed runs within each."""

from collections.abc import Iterator
from itertools import pairwise

import attrs
import numpy as np

from decomp.applications.ancestors.joining import TELOMERE, Joining
from decomp.inputs.names import Names
from decomp.pickles import stored
from decomp.pq.algebra.operations import restricted
from decomp.pq.drafting import draft_of
from decomp.pq.reductions import cut_open
from decomp.pq.regions import region_tops, regions_of_sets, spelled_out, worth_keeping
from decomp.pq.tree import PQTree, finish
from decomp.primitives.arrays import IntArray
from decomp.primitives.rows import Rows, single_row, stacked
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
    def of(cls, joining: Joining, closing: list[tuple[int, int]], markers: Names) -> "Regions":
        """Read them off the sets and the joins."""
        sets = joining.sets
        layout = _layout(sets, circular=False)
        groups = regions_of_sets(layout, sets)
        orders = [_forwards(layout.leaves(top), markers) for _, top in region_tops(layout, groups)]
        layout = layout.ranked(np.concatenate(sorted(orders, key=len, reverse=True)))
        tops = [top for _, top in region_tops(layout, groups)]
        seams = {end for pair in closing for end in pair}
        closed = [layout.leaves(top).item(0) in seams for top in tops]
        runs = [
            run
            for number, top in enumerate(tops)
            for run in _runs(layout.leaves(top)[::2], joining.mates, number)
        ]
        whole, numbers = layout, spelled_out(layout, groups)
        if closed == [True]:
            whole = _layout(stacked([sets, single_row(sorted(seams), sets.width)]), circular=True)
        tails = np.arange(0, sets.width, 2, dtype=np.int32)
        halved = restricted(whole, tails, markers.ascending)
        tree = PQTree(halved, markers, regions=worth_keeping(halved, numbers[tails]))
        return cls(layout, tops, closed, runs, tree)


def _layout(sets: Rows, *, circular: bool) -> Layout:
    rows, cut = cut_open(sets) if circular else (sets, -1)
    return finish(draft_of(rows, cut)[0], Names.positions(sets.width), cut if circular else None)


def _forwards(ends: IntArray, markers: Names) -> IntArray:
    """With most markers on the plus strand; or with the number 0 there, since it has no sign."""
    zero = np.flatnonzero(ends[::2] >> 1 == markers.index.get(0, -1))
    backwards = ends[::2][zero if len(zero) else slice(None)] & 1
    return ends[::-1] if 2 * backwards.sum() > len(backwards) else ends


def _runs(entered: IntArray, mates: IntArray, region: int) -> Iterator[Run]:
    """On a circle, the last run goes on into the first."""
    joined = mates[entered] == np.roll(entered, 1) ^ 1
    if joined.all():
        yield Run(entered, region, True, (False, False))
        return
    entered, joined = (np.roll(each, -int(joined.argmin())) for each in (entered, joined))
    for begin, end in pairwise([*np.flatnonzero(~joined).tolist(), len(entered)]):
        outer = mates.item(entered[begin]), mates.item(entered[end - 1] ^ 1)
        yield Run(entered[begin:end], region, False, (outer[0] == TELOMERE, outer[1] == TELOMERE))
