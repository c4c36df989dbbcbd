"""The best answer so far beside its bound, in whole numbers, so that costs compare exactly."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Generic, TypeVar

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

Answer = TypeVar("Answer")

_PARTS = 10**9  # a search ends once its bound is within one such part of its cost


class Incumbent(Generic[Answer]):
    """The best `answer` so far to one part of a problem, its `cost`, and a `lower` bound.

    Costs and bounds are multiples of `grain`.
    """

    grain = 1

    def __init__(self, answer: Answer, cost: int, lower: int = 0) -> None:
        self._best, self.lower = (answer, cost), lower  # one pair, so that Ctrl-C cannot part them

    @property
    def answer(self) -> Answer:
        """The best so far."""
        return self._best[0]

    @property
    def cost(self) -> int:
        """That of the `answer`."""
        return self._best[1]

    def is_solved(self) -> bool:
        """Whether the bound has met the cost, as nearly as a solver can tell."""
        return (self.cost - self.lower) * _PARTS <= self.cost

    def keep(self, answer: Answer, cost: int) -> None:
        """Take this answer unless it is worse."""
        if cost <= self.cost:
            self._best = answer, cost

    def bound(self, lower: int) -> None:
        """Note a cost that no answer beats."""
        self.lower = max(self.lower, -(-lower // self.grain) * self.grain)


@attrs.frozen(eq=False)
class Units:
    """Weight i is ``counts[i] * unit``; or, unless `exact`, less than one unit more than that.

    The weights are taken as the decimals that they print as.
    """

    counts: list[int]
    unit: Fraction
    exact: bool

    @classmethod
    def of(cls, weights: ArrayLike, most: float = math.inf) -> "Units":
        """With at most `most` units in a weight."""
        distinct, places = np.unique(np.asarray(weights, float), return_inverse=True)
        ratios = [Decimal(repr(weight)).as_integer_ratio() for weight in distinct.tolist()]
        below = math.lcm(*(bottom for _, bottom in ratios))
        wholes = [top * (below // bottom) for top, bottom in ratios]
        unit = Fraction(math.gcd(*wholes) or 1)
        exact = not wholes or wholes[-1] // unit <= most
        unit = unit if exact else Fraction(wholes[-1], int(most))
        counts = [each * unit.denominator // unit.numerator for each in wholes]
        return cls([counts[place] for place in places.tolist()], unit / below, exact)


def reported(lower: Fraction, weights: NDArray[np.float64], times: NDArray[np.integer]) -> float:
    """The bound beside an answer that pays each weight so many `times`: its cost, if proved."""
    if not lower:
        return 0.0
    paid, times = weights[times > 0], times[times > 0]
    cost, units = math.fsum((paid * times).tolist()), Units.of(paid)
    if lower >= units.unit * sum(map(int.__mul__, units.counts, times.tolist())):
        return cost
    are_binary = weights.max() < 2**53 and not (weights * 2**20 % 1).any()
    return min(
        math.nextafter(cost, 0), float(lower * (1 if are_binary else 1 - Fraction(1, 2**51)))
    )


def is_optimal(cost: float, lower: float, weights: NDArray[np.float64]) -> bool:
    """Whether the bound meets the cost; to a part in 10^9, if any weight has a fraction."""
    return lower >= cost or (cost - lower <= cost / (_PARTS - 1) and bool((weights % 1).any()))
