"""The nearest cograph of a few vertices, by trying every way to split every subset in two."""

from decomp.primitives.arrays import Ints, Longs, blank, filled, zero_longs


class Splits:
    """A cograph is two smaller ones, with all edges between them or none. O(3^n) in all.

    The matrices hold what each pair costs if it ends `apart`, and if it ends `together`.
    """

    def __init__(self, apart: Longs, together: Longs, count: int) -> None:
        self._count, self._solved = count, 0
        self._cut, self._join = _within(apart, count), _within(together, count)
        self._least = zero_longs(1 << count)
        self._half = blank(1 << count)  # negated if it is joined to the other

    def advance(self, tries: int) -> bool:
        """Solve further subsets, with about so many `tries`. Says whether some are left."""
        cut, join, least = self._cut, self._join, self._least
        while tries > 0 and self._solved + 1 < len(least):
            subset = self._solved = self._solved + 1
            one = rest = subset & subset - 1
            while one:
                other = subset ^ one
                parted = cut[subset] - cut[one] - cut[other]
                united = join[subset] - join[one] - join[other]
                cost = least[one] + least[other] + min(parted, united)
                if one == rest or cost < least[subset]:
                    least[subset], self._half[subset] = cost, one if parted <= united else -one
                one = one - 1 & rest
                tries -= 1
        return self._solved + 1 < len(least)

    def least(self) -> int:
        """What the best cograph costs."""
        return self._least[self._solved]

    def edges(self) -> Ints:
        """The matrix of the best cograph."""
        count = self._count
        joined = filled(count * count, 0)
        for pair in range(count * count):
            subset, ends = self._solved, 1 << pair // count | 1 << pair % count
            while subset & ends == ends and ends & ends - 1:
                joined[pair] = 1 if self._half[subset] < 0 else 0
                one = max(self._half[subset], -self._half[subset])
                subset = one if one & ends else subset ^ one
        return joined


def _within(costs: Longs, count: int) -> Longs:
    """The total over the pairs in each subset."""
    totals = zero_longs(1 << count)
    for last in range(count):
        for before in range(1 << last):
            totals[before | 1 << last] = totals[before]
            for other in range(last):
                totals[before | 1 << last] += costs[last * count + other] * (before >> other & 1)
    return totals
