"""What the reports on searches share."""

import argparse
import math
from collections.abc import Callable, Iterable
from itertools import takewhile
from time import monotonic
from typing import Any, Protocol

from decomp.cli.streams import note
from decomp.search.running import Controls
from decomp.wording import figure

SECONDS = 60.0
"""For an exact repair, unless the user says otherwise."""

_FIXED_WORK = "a fixed amount of work, about a second on a small input"
_LEAST_SECONDS = 2.0  # for working out conflicts, however short the search was


class Searched(Protocol):
    """The answer of any search."""

    @property
    def optimal(self) -> bool: ...

    @property
    def interrupted(self) -> bool: ...


def add_search_options(parser: Any, default: str = _FIXED_WORK) -> None:
    """Those that every search takes."""
    meaning = (
        f"search for so many seconds, or until there is a proof or Ctrl-C (default: {default})"
    )
    parser.add_argument("--time-limit", type=float, metavar="S", help=meaning)
    parser.add_argument("--seed", type=int, metavar="N", help="for the random choices")


def search_options(args: argparse.Namespace, seconds: float | None = None) -> dict[str, Any]:
    """The same as keywords, checked before any file is read. `seconds` is the default limit."""
    options = {"time_limit": seconds if args.time_limit is None else args.time_limit}
    Controls.of(options["time_limit"], args.seed or 0, None)
    return {**options, "seed": args.seed or 0}


def note_ending(found: Searched, options: dict[str, Any]) -> None:
    """Say if a search ran out of time. One that was interrupted has warned of that."""
    seconds = options["time_limit"]
    if not found.optimal and not found.interrupted and seconds not in (None, math.inf):
        note(f"stopped after {seconds:g} s (--time-limit); this is the best answer so far")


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
