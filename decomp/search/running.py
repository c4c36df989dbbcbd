"""Running a search to its end, to its deadline, or until it is interrupted."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import Protocol, TypeAlias

import attrs
import numpy as np

from decomp.errors import InputError, warn
from decomp.search.clock import Clock
from decomp.search.steps import Steps
from decomp.wording import brief

Watcher: TypeAlias = Callable[[float, float], object]
Progress: TypeAlias = Watcher | bool | None
"""None for a bar on a terminal, False for none, or a function that returns true to stop."""

_PATIENCE, _REFRESH = 0.5, 0.1  # seconds before a bar shows, and between two reports
_SLOWDOWN = 10  # a report that takes long is followed by a pause so many times as long


class Search(Protocol):
    """A search under way."""

    def steps(self, clock: Clock) -> Steps:
        """Work in short steps, until there is a proof or the work is done."""

    def standing(self) -> tuple[float, float]:
        """The cost of the best answer so far, and one that no answer beats."""


@attrs.frozen
class Controls:
    """The options that every search takes, checked before any work is done."""

    clock: Clock
    seed: int
    progress: Progress

    @classmethod
    def of(cls, time_limit: float | None, seed: int, progress: Progress) -> "Controls":
        """The clock starts now."""
        if not isinstance(seed, int | np.integer) or seed < 0:
            raise InputError(f"seed must be a whole number, zero or more, not {brief(seed)}")
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            rule = "None, False, or a function of the cost and the bound"
            raise InputError(f"progress must be {rule}, not {brief(progress)}")
        return cls(Clock.of(time_limit), int(seed), progress)

    def run(self, search: Search, what: str) -> bool:
        """Take the steps, and say whether they were interrupted. A bar calls the cost `what`."""
        try:
            with self._watching(what) as watcher:
                return _run(search, self.clock, watcher)
        except KeyboardInterrupt:
            warn("the search was interrupted; this is the best answer so far", RuntimeWarning)
            return True

    @contextmanager
    def _watching(self, what: str) -> Iterator[Watcher | None]:
        if callable(self.progress):
            yield self.progress
        elif (
            self.progress is False or not sys.stderr or sys.stderr.closed or not sys.stderr.isatty()
        ):
            yield None
        else:
            with _bar(self.clock, what) as watcher:
                yield watcher


def _run(search: Search, clock: Clock, watcher: Watcher | None) -> bool:
    """The `watcher` is told at the start, now and then, and at the end."""
    due = 0.0
    with closing(search.steps(clock)) as steps:
        while clock.left:
            if watcher and (now := clock.elapsed) >= due:
                if watcher(*search.standing()):
                    return True
                due = now + max(_REFRESH, _SLOWDOWN * (clock.elapsed - now))
            if next(steps, steps) is steps:
                break
    if watcher:
        watcher(*search.standing())
    return False


@contextmanager
def _bar(clock: Clock, what: str) -> Iterator[Watcher]:
    from tqdm import tqdm

    total = clock.seconds if clock.seconds and math.isfinite(clock.seconds) else None
    layout = "{desc} |{bar}| {elapsed}" if total else "{desc} {elapsed}"
    with tqdm(total=total, bar_format=layout, delay=_PATIENCE, leave=False) as bar:

        def show(cost: float, bound: float) -> None:
            bar.desc = f"{what} {cost:.7g}, at least {bound:.7g}"
            bar.update(min(clock.elapsed, total or math.inf) - bar.n)

        yield show
