"""Vertex partitioning: cut a graph into ever smaller modules (Habib, Paul and Viennot, 1999).

A *round* takes a module and one vertex of it, the *centre*. It splits the centre off, and then
refines the parts by the neighbours of *pivots* outside them, until they are the largest modules
that avoid the centre. Each of those gets a round of its own, until all are single vertices.

Which vertices serve as pivots decides the cost. When a part splits, the smaller half must have
all its vertices used, and the larger keeps its place in a queue; used parts join the back. Once
nothing is left to use, every other part has been tried against the one at the front, so that is
a module, and a single vertex speaks for it: the centre of its own round. A vertex is thus used
in O(log n) smaller halves and as one centre, and the whole costs O(n + m log n). It is far less as
a rule, since single vertices go first, and a pivot keeps only the links into its own part.

In an undirected graph a round also sorts the parts, by one of three rules for where a pivot sends
its neighbours. `AROUND` keeps the centre between its non-neighbours and its neighbours, and sends
them to the front of the parts between the pivot and the centre, and to the back of all others.
That puts what more modules share with the centre nearer to it, so that after all rounds every
strong module is contiguous: the order is a *factorizing permutation*. `AWAY` and `TOWARDS` put the
centre first, and send them away from the pivot or towards it, which orients a prime graph or its
complement.
"""

from decomp.primitives.arrays import Ints, blank, checkpoint, field, filled
from decomp.primitives.cache import prefetch
from decomp.primitives.partition import OrderedPartition
from decomp.primitives.rows import Rows, rows_of

AROUND, AWAY, TOWARDS = range(3)

_UNUSED = -1
_AHEAD = 4


class Rounds:
    """Rounds on `links`: a row for each vertex, or for a digraph two, its heads and its tails.

    The members of each row are shuffled on the way.
    """

    def __init__(self, links: Rows, rule: int) -> None:
        size = links.width
        self._links, self._sorts_around, self._sends_away = links, rule == AROUND, rule == AWAY
        self._sides = links.count // max(size, 1)
        self._list_rows()
        self._parts = OrderedPartition(size)
        self._splitting = rows_of(filled(2, 0), blank(size + 1), size)  # the pivot's other links
        self._single_bits = filled(size // 16 + 1, 0)  # which vertices are parts; fits any cache
        self._singles = blank(size + 1)  # a queue of the vertices that are unused parts
        self._unused = blank(size)  # a stack of the larger parts whose vertices must all be used
        self._queue = blank(size + 1)  # a ring of the other parts not yet known to be modules
        self._turn = blank(size + 1)  # per part: its place in the ring, or _UNUSED
        self._speaker = blank(size + 1)  # per part that is a module: its centre
        self._uses = 0
        self.order = self._parts.order

    def _list_rows(self) -> None:
        """Where the links of each row begin, and where those end that may still split a part."""
        ranges = blank(2 * self._links.count)
        self._begin, self._end = field(ranges, 0, 2), field(ranges, 1, 2)
        for row in range(self._links.count):
            self._begin[row], self._end[row] = self._links.starts[row], self._links.starts[row + 1]

    def run_all(self, stops: Ints) -> None:
        """Cut the graph into single vertices. No edge leaves the runs that end at `stops`.

        A digraph must be one run. `centres` then ends as those of the rounds in turn, and each
        vertex but the first spoke for a part in one round, that of ``met[vertex]``.
        """
        size = self._links.width
        self.met, self.centres, self._modules = blank(size), blank(size), blank(size + 1)
        self._rounds = begin = 0
        for index in range(len(stops)):
            if stops[index] - begin > 1:
                self._parts.move_on(begin, stops[index])
                self._modules[0], self._speaker[0], self._rounds = 0, begin, 0
                self._run_within()
            begin = stops[index]
        self.centres = self.centres[: self._rounds]

    def _run_within(self) -> None:
        """All rounds within the first of `_modules`, which serve as a stack."""
        parts, waiting = self._parts, 1
        while waiting > 0:
            waiting -= 1
            if waiting > 2:
                self._expect(
                    self._speaker[self._modules[waiting - 2]],
                    self._speaker[self._modules[waiting - 1]],
                )
            module = self._modules[waiting]
            centre = self.centres[self._rounds] = self._speaker[module]
            self._rounds += 1
            place, stop = parts.start[module], parts.stop[module]
            if stop - place == 2:  # nothing to refine
                self._meet(parts.order[place] ^ parts.order[place + 1] ^ centre, centre)
                continue
            self._round(module, centre)
            while place < stop:
                vertex = parts.order[place]
                place += 1
                if not self._is_single(vertex):
                    part = self._modules[waiting] = parts.part_of[vertex]
                    vertex, place = self._speaker[part], parts.stop[part]
                    waiting += 1
                self._meet(vertex, centre)

    def _meet(self, speaker: int, centre: int) -> None:
        if self._sides == 2 and speaker != centre:
            self.met[speaker] = centre

    def run_each(self, stops: Ints, centres: Ints) -> None:
        """Just one round on each such run.

        The gap after each place of `order` is then cut, at ``cut_at[gap]`` in time by the pivot
        ``cut_by[gap]``.
        """
        self.cut_at, self.cut_by = blank(self._links.width), blank(self._links.width)
        for index in range(len(stops)):
            self._parts.move_on(stops[index - 1] if index else 0, stops[index])
            self._round(0, centres[index])

    def _round(self, module: int, centre: int) -> None:
        parts = self._parts
        all_single, is_large = parts.count + self._size(module) - 1, self._size(module) > 64
        self._unused_count = self._front = self._back = self._single_count = next_single = 0
        self._enqueue(module)
        self._split_around(centre)
        middle = parts.position[centre]
        while parts.count < all_single and self._front != self._back:
            if is_large:
                self._look_ahead(next_single)
            if next_single < self._single_count:
                self._use_all(parts.part_of[self._singles[next_single]], middle)
                next_single += 1
            elif self._unused_count > 0:
                self._unused_count -= 1
                self._use_all(self._unused[self._unused_count], middle)
            else:
                part = self._queue[self._front]
                self._front = self._after(self._front)
                self._speaker[part] = self._first_of(part)
                if self._front != self._back:
                    self._aim(part, middle)
                    self._use(self._speaker[part], part)

    def _look_ahead(self, next_single: int) -> None:
        """Among the pivots of the kind whose turn it is."""
        if next_single < self._single_count:
            later = self._singles[min(next_single + 2 * _AHEAD, self._single_count - 1)]
            sooner = self._singles[min(next_single + _AHEAD, self._single_count - 1)]
            self._expect(later, sooner)
            prefetch(self._parts.part_of, later)
            prefetch(self._parts.start, self._parts.part_of[sooner])
        elif self._unused_count > 2:
            later = self._first_of(self._unused[self._unused_count - 3])
            self._expect(later, self._first_of(self._unused[self._unused_count - 2]))
        elif self._front + 2 * _AHEAD < self._back:
            later = self._first_of(self._queue[self._front + 2 * _AHEAD])
            self._expect(later, self._first_of(self._queue[self._front + _AHEAD]))

    def _split_around(self, centre: int) -> None:
        parts = self._parts
        if self._sorts_around:
            parts.steer(0, 0)
            self._use(centre, -1)
            self._note_splits(parts.isolate(centre), centre)
        else:
            parts.steer(0, self._links.width)
            self._note_splits(parts.isolate(centre), centre)
            self._aim(parts.part_of[centre], 0)
            self._use(centre, -1)

    def _size(self, part: int) -> int:
        """The partition's own `size`, but inlined: a call across modules shows in the profile."""
        return self._parts.stop[part] - self._parts.start[part]

    def _expect(self, later: int, sooner: int) -> None:
        """Prefetch for two pivots whose turn is near."""
        prefetch(self._begin, self._sides * later)
        first = self._begin[self._sides * sooner]
        if first < self._end[self._sides * (sooner + 1) - 1]:
            prefetch(self._links.members, first)
            prefetch(self._links.members, self._end[self._sides * (sooner + 1) - 1] - 1)

    def _is_single(self, vertex: int) -> bool:
        return (self._single_bits[vertex >> 4] >> (vertex & 15)) & 1 == 1

    def _note_if_single(self, part: int) -> None:
        if self._size(part) == 1:
            vertex = self._first_of(part)
            self._single_bits[vertex >> 4] |= 1 << (vertex & 15)

    def _first_of(self, part: int) -> int:
        return self._parts.order[self._parts.start[part]]

    def _use_all(self, part: int, middle: int) -> None:
        self._aim(part, middle)
        stop = self._parts.stop[part]
        for place in range(self._parts.start[part], stop):
            if place + 1 < stop:
                self._expect(
                    self._parts.order[min(place + 2, stop - 1)], self._parts.order[place + 1]
                )
            self._use(self._parts.order[place], part)
        if self._size(part) > 1:
            self._enqueue(part)

    def _aim(self, part: int, middle: int) -> None:
        """Prepare for pivots from `part`, with the centre at the place `middle`."""
        start = self._parts.start[part]
        if self._sorts_around:
            self._parts.steer(min(start, middle) + 1, max(start, middle))
        elif self._sends_away:
            self._parts.steer(0, start)
        else:
            self._parts.steer(start, self._links.width)

    def _use(self, pivot: int, own: int) -> None:
        """Refine all parts but its `own` by the links of `pivot`, which spends those."""
        links, parts, splitting = self._links, self._parts, self._splitting
        self._uses += 1
        if self._uses % 1024 == 1023:
            checkpoint()
        for row in range(self._sides * pivot, self._sides * (pivot + 1)):
            kept, count = self._begin[row], 0
            for entry in range(kept, self._end[row]):
                other = splitting.members[count] = links.members[entry]
                if self._is_single(other):
                    continue
                if parts.part_of[other] == own:
                    links.members[entry], links.members[kept] = links.members[kept], other
                    kept += 1
                else:
                    count += 1
            self._end[row] = kept
            if count > 0:
                splitting.starts[1] = count
                self._note_splits(parts.refine(splitting, 0), pivot)

    def _note_splits(self, first_new: int, pivot: int) -> None:
        parts = self._parts
        for part in range(first_new, parts.count):
            unused, other = part, parts.origin[part]
            self._note_if_single(part)
            self._note_if_single(other)
            if not self._sorts_around:
                gap = max(parts.start[part], parts.start[other]) - 1
                self.cut_at[gap], self.cut_by[gap] = part, pivot
            if self._turn[other] != _UNUSED and self._size(part) > self._size(other):
                self._turn[part] = self._turn[other]
                self._queue[self._turn[part]] = part
                unused = other
            self._turn[unused] = _UNUSED
            if self._size(unused) == 1:
                self._singles[self._single_count] = self._first_of(unused)
                self._single_count += 1
            else:
                self._unused[self._unused_count] = unused
                self._unused_count += 1

    def _enqueue(self, part: int) -> None:
        self._turn[part] = self._back
        self._queue[self._back] = part
        self._back = self._after(self._back)

    def _after(self, turn: int) -> int:
        return turn + 1 if turn < self._links.width else 0
