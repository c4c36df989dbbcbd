"""How hard to try on each of many independent parts of a problem."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from itertools import count
from typing import Protocol, TypeVar

import attrs

from decomp.search.clock import Clock
from decomp.search.steps import WORKED, Steps

WORK = 600_000_000
"""The usual work of a first round, in units of about a nanosecond in a compiled kernel."""

STEP = 8_000_000
"""The work between two looks at the clock."""

_GROWTH, _LAST_GROWTH = 4, 12


@attrs.frozen
class Effort:
    """Do about so much `work`, or less if the `clock` runs out first. Rounds count from 0."""

    work: int
    clock: Clock
    round: int


class Part(Protocol):
    """Something to be solved on its own."""

    @property
    def size(self) -> int:
        """Its claim on the work, relative to the others."""

    def is_solved(self) -> bool:
        """Whether more work would be of no use."""


P = TypeVar("P", bound=Part)


def in_rounds(
    parts: Sequence[P], clock: Clock, attempt: Callable[[P, Effort], Steps], work: int
) -> Steps:
    """One round of `work`; with a deadline, ever longer ones until all is solved.

    Small parts go first, so that the time that they do not need goes to the large.
    """
    parts = sorted(parts, key=lambda part: part.size)
    for number in _rounds(clock):
        if not (parts := [part for part in parts if not (number and part.is_solved())]):
            return
        total = rest = sum(part.size for part in parts)
        for part in parts:
            share = work * _GROWTH ** min(number, _LAST_GROWTH) * part.size // total
            effort = Effort(share, clock.part(part.size / rest), number)
            with closing(attempt(part, effort)) as steps:
                for step in steps:
                    yield step
                    if not effort.clock.left:
                        break
            rest -= part.size
            yield WORKED


def _rounds(clock: Clock) -> Iterator[int]:
    return iter([0]) if clock.seconds is None else count()


def restarts(part: Part, sweeps: int, longest: int, clock: Clock) -> Iterator[tuple[int, Clock]]:
    """The `sweeps` of simulated annealing as runs of about the `longest`, each with its time."""
    runs = max(1, sweeps // longest)
    for left in range(runs, 0, -1):
        if part.is_solved() or not (share := clock.part(1 / left)).left:
            return
        yield sweeps // runs, share
