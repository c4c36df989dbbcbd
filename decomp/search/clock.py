"""How long a search may take."""

import math
import numbers
from time import monotonic

import attrs

from decomp.errors import InputError
from decomp.wording import brief


@attrs.frozen
class Clock:
    """`seconds` from `start`. With None there is no deadline, and time decides nothing."""

    seconds: float | None
    start: float

    @classmethod
    def of(cls, time_limit: float | None) -> "Clock":
        """From now."""
        if time_limit is None:
            return cls(None, monotonic())
        if not isinstance(time_limit, numbers.Real) or not time_limit >= 0:
            raise InputError(
                f"the time limit must be zero or more seconds, not {brief(time_limit)}"
            )
        try:
            return cls(float(time_limit), monotonic())
        except OverflowError:
            return cls(math.inf, monotonic())

    @property
    def elapsed(self) -> float:
        """Seconds since the start."""
        return monotonic() - self.start

    @property
    def left(self) -> float:
        """Seconds until the deadline."""
        return math.inf if self.seconds is None else max(0.0, self.seconds - self.elapsed)

    @property
    def used(self) -> float:
        """The part of the time that is gone, from 0 to 1."""
        if self.seconds in (None, math.inf):
            return 0.0
        return 1 - self.left / self.seconds if self.seconds else 1.0

    def part(self, share: float) -> "Clock":
        """A clock for this `share` of the time that is left."""
        return self if self.seconds is None else Clock.of(self.left * share)
