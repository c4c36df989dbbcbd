"""The verdict on every cell of a table, and the members that follow, at a few nanoseconds a cell.

A judge in Python says what a text means. Tables repeat a few short texts, so its verdicts are
remembered in a small hash table, keyed by the bytes of the cell. Tables of measurements repeat
nothing, so a plain decimal that is clearly above or below the least value needs no judge.
"""

from collections.abc import Callable

import numpy as np

from decomp.formats.cells.verdicts import Presence
from decomp.primitives.arrays import Ints, filled

UNDER, PRESENT = Presence.UNDER, Presence.PRESENT
SLOTS, LONGEST_KEY, MOST_DIGITS = 1021, 7, 40
NOUGHT, POINT = 48, 46
MARGIN = 1e-9  # far more than the error of adding up digits


class Grader:
    """Grades by `judge`. Unless `least` is 0, decimals from it up are known to be present."""

    def __init__(self, judge: Callable[[bytes], int], least: float) -> None:
        self._judge, self._least = judge, least
        self._keys = np.zeros(SLOTS, np.int64).data
        self._verdicts = filled(SLOTS, 0)

    def grade(
        self,
        data: bytes,
        begins: Ints,
        ends: Ints,
        columns: Ints,
        starts: Ints,
        place_of: Ints,
        verdicts: memoryview,
    ) -> None:
        """Fill in `verdicts`, row by row, at the `place_of` each column; -1 skips a column."""
        self._data, self._text = data, memoryview(data)
        width = len(verdicts) // (len(starts) - 1)
        for row in range(len(starts) - 1):
            for cell in range(starts[row], starts[row + 1]):
                place = place_of[columns[cell]]
                if place >= 0:
                    verdicts[row * width + place] = self._verdict(begins[cell], ends[cell])

    def _verdict(self, begin: int, end: int) -> int:
        if end - begin > LONGEST_KEY:
            return self._unseen(begin, end)
        key = 0
        for at in range(begin, end):
            key = key * 256 + self._text[at]
        slot = key if key < SLOTS else key % SLOTS
        if self._keys[slot] != key:
            self._verdicts[slot] = self._unseen(begin, end)
            self._keys[slot] = key
        return self._verdicts[slot]

    def _unseen(self, begin: int, end: int) -> int:
        if self._least > 0:
            value = self._decimal(begin, end)
            if value > self._least * (1 + MARGIN):
                return PRESENT
            may_be_thousands = end - begin > 4 and self._text[end - 4] == POINT and value >= 1
            if 0 < value < self._least * (1 - MARGIN) and not may_be_thousands:
                return UNDER
        return self._judge(self._data[begin:end])

    def _decimal(self, begin: int, end: int) -> float:
        """The value of digits with at most one point; 0 for any other text."""
        if end - begin > MOST_DIGITS:
            return 0.0
        value, scale = 0.0, 0.0
        for at in range(begin, end):
            digit = self._text[at] - NOUGHT
            if 0 <= digit <= 9:
                value, scale = 10 * value + digit, 10 * scale
            elif self._text[at] == POINT and scale == 0:
                scale = 1.0
            else:
                return 0.0
        return value / scale if scale > 0 else value


def list_present(verdicts: memoryview, ends: Ints, members: Ints, count: int) -> int:
    """Append the present columns of each row to the `count` of `members`, noting the rows' `ends`.

    Returns the new count. `members` needs room for one more than that.
    """
    width = len(verdicts) // len(ends)
    for row in range(len(ends)):
        for column in range(width):
            members[count] = column
            count += 1 if verdicts[row * width + column] == PRESENT else 0
        ends[row] = count
    return count
