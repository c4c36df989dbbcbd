"""The share of the living species behind a join."""

from itertools import islice

import numpy as np
from numpy.typing import NDArray

from decomp.applications.ancestors.living import Living
from decomp.primitives.arrays import IntArray

_Shares = NDArray[np.float64]


def support_of(
    runs: list[IntArray], living: Living, shares: _Shares
) -> tuple[tuple[float, ...], ...]:
    """For each join of the `runs`, whose markers go by their first ends.

    Markers that are joined to nothing are passed over. If no species has the two markers side by
    side, one that lacks either may show the join by the nearest markers of the run that it has.
    """
    ends, run_of = np.concatenate(runs), np.repeat(np.arange(len(runs)), list(map(len, runs)))
    joins = np.flatnonzero(np.diff(run_of) == 0)
    is_joined = np.bincount(ends[np.append(joins, joins + 1)] >> 1, minlength=living.width) > 0
    direct, across = np.zeros((2, len(joins)))
    for each, share in zip(living.species, shares, strict=True):
        places = np.flatnonzero(np.isin(ends, each.ends))
        beside = each.among(is_joined).neighbours(living.width)
        seen = (beside[ends[places[:-1]] ^ 1] == ends[places[1:]]) & (np.diff(run_of[places]) == 0)
        after = np.searchsorted(places, joins, "right")
        across += share * np.pad(seen, 1)[after]
        direct += share * np.pad(seen & (np.diff(places) == 1), 1)[after]
    values = iter(np.where(direct > 0, direct, across).round(9).tolist())
    return tuple(tuple(islice(values, len(run) - 1)) for run in runs)
