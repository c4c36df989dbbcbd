"""The orders that a PQ-tree with no R node admits, as lists of leaf labels.

An order is a choice, at each inner node, of how its children stand. In a circular tree the
root's first child, a leaf, always stays first.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from decomp.primitives.arrays import IntArray, as_ints, inverse
from decomp.primitives.kinds import C, P, Q
from decomp.primitives.minima import range_minima
from decomp.tree.layout import Layout


def all_orders(layout: Layout) -> Iterator[list[int]]:
    """Every order once, counted off like an odometer with a wheel for each inner node."""
    movable = _movable_children(layout)

    def wheel(node: int) -> Iterator[Sequence[int]]:
        children = movable[node]
        return (
            permutations(children) if layout.kinds[node] == P else iter([children, children[::-1]])
        )

    chosen: dict[int, Sequence[int]] = dict(movable)
    wheels: dict[int, Iterator[Sequence[int]]] = {}
    while True:
        yield _read_off(layout, chosen)
        for node in reversed(movable):
            if node not in wheels:
                wheels[node] = wheel(node)
                next(wheels[node])  # the children as they stand
            if turned := next(wheels[node], None):
                chosen[node] = turned
                break
            chosen[node] = movable[node]
            del wheels[node]
        else:
            return


def random_order(layout: Layout, source: random.Random) -> list[int]:
    """One order, each with the same chance."""
    chosen = _movable_children(layout)
    for node, children in chosen.items():
        if layout.kinds[node] == P:
            source.shuffle(children)
        elif source.getrandbits(1):
            children.reverse()
    return _read_off(layout, dict(chosen))


def admits(layout: Layout, order: IntArray) -> bool:
    """Whether every node's leaves are together in `order`, and every Q node's children in line."""
    if not len(order):
        return True
    places = inverse(order)[layout.frontier]
    if layout.circular:
        places = (places - places[0]) % len(order)
    first = layout.leaves_before[:-1]
    last = layout.leaves_before[np.arange(len(layout)) + layout.sizes] - 1
    lowest = np.asarray(range_minima(as_ints(places), as_ints(first), as_ints(last + 1)))
    highest = -np.asarray(range_minima(as_ints(-places), as_ints(first), as_ints(last + 1)))
    if (highest - lowest != last - first).any():
        return False
    children = np.asarray(layout.children.members)[int(layout.circular) :]
    children = children[np.isin(layout.kinds[layout.parents[children]], (Q, C))]
    parents, rises = layout.parents[children], np.diff(lowest[children]) > 0
    return not ((parents[:-2] == parents[2:]) & (rises[:-1] != rises[1:])).any()


def _movable_children(layout: Layout) -> dict[int, list[int]]:
    movable = {node: layout.children.row(node) for node in np.flatnonzero(layout.fans).tolist()}
    if layout.circular and movable:
        del movable[0][0]
    return movable


def _read_off(layout: Layout, chosen: dict[int, Sequence[int]]) -> list[int]:
    leaves = [1] if layout.circular and chosen else []
    stack = [0] if len(layout) else []
    while stack:
        node = stack.pop()
        if node in chosen:
            stack += reversed(chosen[node])
        else:
            leaves.append(node)
    return list(layout.labels[leaves].tolist())
