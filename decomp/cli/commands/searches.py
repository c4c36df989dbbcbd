"""What the reports on searches share."""

from collections.abc import Callable, Iterable
from itertools import takewhile
from time import monotonic
from typing import Any

from decomp.cli.streams import note
from decomp.search.clock import Clock
from decomp.search.running import Ending
from decomp.wording import figure

SECONDS = 60.0
"""For an exact repair, unless the user says otherwise."""

_LEAST_SECONDS = 2.0  # for working out conflicts, however short the search was


def add_time_limit(parser: Any) -> None:
    """For a search that otherwise does a fixed amount of work."""
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="S",
        help="search for so many seconds, or until there is a proof or Ctrl-C (default: a fixed "
        "amount of work, about a second on a small input)",
    )


def note_ending(ending: Ending, clock: Clock, *, optimal: bool) -> None:
    """Say why a search stopped short."""
    if ending is Ending.INTERRUPTED:
        note("interrupted; this is the best answer so far")
    elif ending is Ending.OUT_OF_TIME and not optimal:
        note(f"stopped after {clock.seconds:g} s (--time-limit); this is the best answer so far")


def proof_line(lower_bound: float, *, optimal: bool, verb: str) -> str:
    """Whether an answer is the best, and else what every answer `verb` at least."""
    if optimal:
        return "This is proved optimal."
    bound = f"; every answer {verb} at least {figure(lower_bound)}"
    return f"This is not proved optimal{bound if lower_bound else ''}."


class Conflicts:
    """Explaining `count` dropped sets can outlast the search, so it gets the same time again."""

    def __init__(
        self,
        each: Callable[[], Iterable[tuple[Any, ...]]],
        count: Callable[[], int],
        seconds: float,
    ):
        self._each, self._count, self._seconds = each, count, max(seconds, _LEAST_SECONDS)

    def hurry(self) -> None:
        """Stop at once."""
        self._seconds = 0

    def in_time(self) -> list[tuple[Any, ...]]:
        """Those of the first sets."""
        start = monotonic()
        found = list(takewhile(lambda _: monotonic() < start + self._seconds, self._each()))
        if len(found) < self._count():
            cause = "the time was up (--time-limit)" if self._seconds else "interrupted"
            note(f"{cause}; only {len(found):,} of the dropped sets have their conflicts listed")
        return found
