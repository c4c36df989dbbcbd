"""How hard to try on each of many independent parts of a problem."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from itertools import count
from typing import Protocol, TypeVar

import attrs
import numpy as np

from decomp.errors import InputError
from decomp.search.clock import Clock
from decomp.search.running import Steps
from decomp.wording import brief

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

    @property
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
        if not (parts := [part for part in parts if not (number and part.is_solved)]):
            return
        total = rest = sum(part.size for part in parts)
        for part in parts:
            share = work * _GROWTH ** min(number, _LAST_GROWTH) * part.size // total
            effort = Effort(share, clock.part(part.size / rest), number)
            with closing(attempt(part, effort)) as steps:
                for _ in steps:
                    yield
                    if not effort.clock.left:
                        break
            rest -= part.size
            yield


def _rounds(clock: Clock) -> Iterator[int]:
    return iter([0]) if clock.seconds is None else count()


def random_source(seed: int) -> np.random.Generator:
    """For the random choices of a search."""
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"seed must be a whole number, zero or more, not {brief(seed)}")
    return np.random.default_rng(int(seed))
