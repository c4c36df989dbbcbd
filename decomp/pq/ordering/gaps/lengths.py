"""The lengths of edges between columns, without a matrix of all pairs."""

from decomp.primitives.arrays import Ints, Longs, checkpoint, zero_longs
from decomp.primitives.rows import Rows

CACHE_BITS = 20
_LOPSIDED = 16  # a column that is in so many times more sets is searched, and not read through


class Lengths:
    """An edge's length is the Lagrange `multipliers` of its ends, less the weight that they share.

    Every tour pays each multiplier twice, so they change no ranking of tours. They do change which
    edges look short, and the bound that spanning trees give.
    """

    def __init__(self, sets: Rows, weights: Longs, multipliers: Longs) -> None:
        self._sets, self._holders, self._weights = sets, sets.transposed(), weights
        self.count, self.multipliers = sets.width, multipliers
        self._mask = (1 << min(CACHE_BITS, 2 * int(sets.width).bit_length())) - 1
        self._cache = zero_longs(2 * self._mask + 2)  # a pair, then what it shares

    def between(self, one: int, other: int) -> int:
        """The length of one edge."""
        return self.multipliers[one] + self.multipliers[other] - self.shared(one, other)

    def shared(self, one: int, other: int) -> int:
        """The weight of the sets that hold both columns."""
        pair = max(one, other)
        pair = pair * (pair + 1) // 2 + min(one, other) + 1
        slot = 2 * (pair & self._mask)
        if self._cache[slot] != pair:
            self._cache[slot], self._cache[slot + 1] = pair, self._merge(one, other)
        return self._cache[slot + 1]

    def all_shared(self, ones: Ints, others: Ints) -> Longs:
        """The same for many pairs."""
        found = zero_longs(len(ones))
        for pair in range(len(ones)):
            if pair % 1024 == 1023:
                checkpoint()
            found[pair] = self.shared(ones[pair], others[pair])
        return found

    def fill(self, column: int, lengths: Longs) -> None:
        """The length of every edge at `column`, in the time of that and of reading its sets."""
        sets, multiplier = self._sets, self.multipliers[column]
        for other in range(self.count):
            lengths[other] = multiplier + self.multipliers[other]
        for holder in range(self._holders.starts[column], self._holders.starts[column + 1]):
            row = self._holders.members[holder]
            weight = self._weights[row]
            for entry in range(sets.starts[row], sets.starts[row + 1]):
                lengths[sets.members[entry]] -= weight

    def _merge(self, one: int, other: int) -> int:
        left, left_end = self._holders.starts[one], self._holders.starts[one + 1]
        right, right_end = self._holders.starts[other], self._holders.starts[other + 1]
        if left_end - left > right_end - right:
            left, left_end, right, right_end = right, right_end, left, left_end
        total = 0
        while left < left_end and right < right_end:
            if right_end - right > _LOPSIDED * (left_end - left):
                right = self._first_from(self._holders.members[left], right, right_end - 1)
            mine, theirs = self._holders.members[left], self._holders.members[right]
            total += self._weights[mine] * (mine == theirs)
            left += mine <= theirs
            right += theirs <= mine
        return total

    def _first_from(self, row: int, low: int, high: int) -> int:
        """By bisection: the first of the holders from `low` that is no less, or else `high`."""
        while low < high:
            middle = low + (high - low) // 2
            if self._holders.members[middle] < row:
                low = middle + 1
            else:
                high = middle
        return low
