"""Short tours, by the moves of Lin and Kernighan (1973) and random double bridges between them.

Take an edge out of the tour, and a path is left. One end stays fixed. Join the free end to a near
column, and take out the edge before that column: the path has a new free end, with the part up to
it reversed. A chain of such steps goes on for as long as it has taken out more than it put in, and
is closed where that gains most. Most chains gain nothing, so their reversals are only noted, and
places are mapped through the notes.
"""

import numpy as np

from decomp.pq.ordering.gaps.lengths import Lengths
from decomp.primitives.arrays import Ints, as_ints, blank, filled, zero_longs
from decomp.primitives.rows import Rows

DEEPEST = 25
BRANCHING = 2  # the first steps of a chain, at which every near column is tried
_NOTED = 4096  # reversals that can be undone


class Tour:
    """A cyclic `order`. `gain` is how much shorter it is than `start`, and `work` counts effort."""

    def __init__(self, lengths: Lengths, start: Ints) -> None:
        self._lengths, self._count = lengths, len(start)
        self.order, self._place = as_ints(np.array(start)), as_ints(np.argsort(start))
        self.gain = self.work = 0
        self._queue, self._queued = blank(self._count), filled(self._count, 0)
        self._head = self.waiting = 0
        self._journal, self._noted = blank(2 * _NOTED), 0
        # For each step of a chain: the free end, the column joined to it, the length of the
        # reversed part, the next near column to try, and the gain so far.
        self._end, self._joined = blank(DEEPEST + 1), blank(DEEPEST + 1)
        self._cut, self._cursor = blank(DEEPEST + 1), blank(DEEPEST + 1)
        self._saved = zero_longs(DEEPEST + 1)
        self._step_of = filled(self._count, DEEPEST)

    def look_at(self, near: Rows) -> None:
        """From now on join columns to those `near` them, and try every column anew."""
        self._near = near
        for place in range(self._count):
            self._wake(self.order[place])

    def descend(self, work: int) -> None:
        """Improve from the waiting columns, until there are none or `work` is reached."""
        while self.waiting and self.work < work:
            column = self._queue[self._head]
            self._head = (self._head + 1) % self._count
            self.waiting -= 1
            self._queued[column] = 0
            if not self._improve(column, 1):
                self._improve(column, -1)

    def try_double_bridges(self, draws: Ints, work: int) -> None:
        """Swap two stretches and descend, and undo that if it lost; likewise until `work`."""
        for draw in range(0, len(draws) - 2, 3):
            if self.work >= work:
                break
            one = draws[draw] % self._count
            two = self._stroll(one, draws[draw + 1])
            three = self._stroll(two, draws[draw + 2])
            before, self._noted = self.gain, 0
            self._swap(self._place[one], self._place[two], self._place[three])
            while self.waiting and self._noted < _NOTED - DEEPEST:
                self.descend(self.work + 1)
            if self.gain < before:
                for note in range(self._noted - 1, -1, -1):
                    self._flip(self._journal[2 * note], self._journal[2 * note + 1])
                self.gain = before

    def _stroll(self, column: int, draw: int) -> int:
        self.work += 1
        while draw > 0:
            choices = self._near.size(column)
            column = self._near.members[self._near.starts[column] + draw % choices]
            draw //= 256
        return column

    def _swap(self, one: int, two: int, three: int) -> None:
        """Exchange the stretches that begin at the first two of these places, in rising order."""
        low, high = min(one, two, three), max(one, two, three)
        middle = one + two + three - low - high
        if low < middle < high:
            self.gain += self._cut_at(low) + self._cut_at(middle) + self._cut_at(high)
            self._reverse(low, middle - low)
            self._reverse(middle, high - middle)
            self._reverse(low, high - low)
            middle = low + high - middle
            self.gain -= self._cut_at(low) + self._cut_at(middle) + self._cut_at(high)

    def _cut_at(self, place: int) -> int:
        before = self.order[(place if place else self._count) - 1]
        self._wake(before)
        self._wake(self.order[place])
        return self._lengths.between(before, self.order[place])

    def _improve(self, fixed: int, direction: int) -> bool:
        self._origin, self._direction = self._place[fixed] + direction, direction
        self._end[0] = self._column_at(0, 0)
        self._saved[0] = self._lengths.between(fixed, self._end[0])
        depth = best_depth = best = self._cursor[0] = 0
        while depth >= 0:
            if depth < DEEPEST and self._extend(depth, best):
                depth += 1
                self._cursor[depth] = 0
                closed = self._saved[depth] - self._lengths.between(fixed, self._end[depth])
                if closed > best:
                    best, best_depth = closed, depth
            elif best > 0:
                self._carry_out(fixed, best_depth)
                self.gain += best
                return True
            else:
                depth = min(depth, BRANCHING) - 1
        return False

    def _extend(self, depth: int, floor: int) -> bool:
        """Note the next step: the next one in line while branching, and later the best one."""
        end, near = self._end[depth], self._near
        found = False
        while self._cursor[depth] < near.size(end) and not (found and depth < BRANCHING):
            column = near.members[near.starts[end] + self._cursor[depth]]
            self._cursor[depth] += 1
            self.work += 4
            saved = self._saved[depth] - self._lengths.between(end, column)
            if saved <= floor or self._was_joined(column, depth):
                continue
            self.work += 8 + depth
            cut = self._index_of(column, depth)
            if not 2 <= cut < self._count - 1:
                continue
            freed = self._column_at(cut - 1, depth)
            if self._was_joined(freed, depth) and self._end[self._step_of[freed]] == column:
                continue
            saved += self._lengths.between(column, freed)
            if not found or saved > self._saved[depth + 1]:
                found, self._saved[depth + 1], self._end[depth + 1] = True, saved, freed
                self._joined[depth], self._cut[depth] = column, cut
        if found:
            self._step_of[self._joined[depth]] = depth
        return found

    def _was_joined(self, column: int, depth: int) -> bool:
        return self._step_of[column] < depth and self._joined[self._step_of[column]] == column

    def _index_of(self, column: int, depth: int) -> int:
        """Where `column` is on the path after so many steps, counted from the free end."""
        index = self._wrapped((self._place[column] - self._origin) * self._direction)
        for step in range(depth):
            index = self._cut[step] - 1 - index if index < self._cut[step] else index
        return index

    def _column_at(self, index: int, depth: int) -> int:
        for step in range(depth - 1, -1, -1):
            index = self._cut[step] - 1 - index if index < self._cut[step] else index
        return self.order[self._wrapped(self._origin + index * self._direction)]

    def _wrapped(self, place: int) -> int:
        return place + self._count * ((place < 0) - (place >= self._count))

    def _carry_out(self, fixed: int, depth: int) -> None:
        self._wake(fixed)
        self._wake(self._end[depth])
        for step in range(depth):
            self._wake(self._end[step])
            self._wake(self._joined[step])
            begin, size = self._place[self._end[step]], self._cut[step]
            if self.order[self._wrapped(begin - 1)] != fixed:
                begin = self._place[self._end[step + 1]]
            if 2 * size > self._count:  # reversing the rest gives the same cycle
                begin, size = self._wrapped(begin + size), self._count - size
            self._reverse(begin, size)

    def _reverse(self, begin: int, size: int) -> None:
        if self._noted < _NOTED:
            self._journal[2 * self._noted], self._journal[2 * self._noted + 1] = begin, size
            self._noted += 1
        self._flip(begin, size)

    def _flip(self, left: int, size: int) -> None:
        right = self._wrapped(left + size - 1)
        self.work += size // 2
        for _ in range(size // 2):
            one, other = self.order[left], self.order[right]
            self.order[left], self._place[other] = other, left
            self.order[right], self._place[one] = one, right
            left = left + 1 if left + 1 < self._count else 0
            right = (right if right else self._count) - 1

    def _wake(self, column: int) -> None:
        if not self._queued[column]:
            self._queued[column] = 1
            self._queue[self._wrapped(self._head + self.waiting)] = column
            self.waiting += 1
