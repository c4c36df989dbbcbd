"""Seriation on tables whose dates are known from elsewhere, and on perfect bands."""

import csv
import json
from functools import partial

import numpy as np
from scipy.stats import spearmanr

import decomp
from tests.benchmarks.measure import clock, timed


def dates(board, options):
    methods = "seriate", "on presence", "fewest holes", "fewest gaps"
    board.table("Dates", "Table", "rows x columns", "known", *methods, "time", "over a dense SVD")
    listing, found = options.data / "dated" / "expected.json", []
    for name, known in json.loads(listing.read_text()).items() if listing.exists() else ():
        stem, counts = name.split(".")[0], decomp.read_counts(listing.parent / name)
        lines = (listing.parent / f"{stem}.truth.csv").read_text().splitlines()
        truth = {site: float(date) for site, date in list(csv.reader(lines))[1:]}
        sites = counts.to_family().transposed()
        timing = timed(partial(_rows, counts), partial(_dense, counts.to_numpy()), rounds=3)
        orders = [timing.result, decomp.correspondence_order(sites)]
        orders += (decomp.best_order(sites, objective=each).order for each in ("holes", "gaps"))
        found.append([_agreement(order, truth) for order in orders])
        missed = board.require(found[-1][0] >= known["target"] - 0.02, stem)
        size, ranks = f"{len(counts.rows):,} x {len(counts.columns)}", _figures(found[-1])
        times = f"{timing.seconds:.3f} s", f"{timing.ratio:.2f}"
        board.row(stem + missed, size, known["truth"], *ranks, *times)
    if found:
        board.row("mean", "", "", *_figures(np.mean(found, axis=0)), "", "")

    board.table("Perfect bands", "Elements", "in each set", "time", "for each entry")
    for length, width in (3_000, 5), (10_000, 5), (100_000, 5):
        band = np.random.default_rng(0).permutation(length).tolist()
        family = decomp.SetFamily([band[at : at + width] for at in range(length - width + 1)])
        seconds, order = clock(partial(decomp.correspondence_order, family))
        exact = board.require(list(order) in (band, band[::-1]), f"a band of {length:,}")
        each = f"{1e6 * seconds / (len(family) * width):.0f} \N{MICRO SIGN}s"
        board.row(f"{length:,}{exact}", width, f"{seconds:.2f} s", each)


def _rows(counts):
    return decomp.seriate(counts).rows


def _dense(table):
    cells = np.sqrt(table[table.any(axis=1)][:, table.any(axis=0)])
    scaled = cells / np.sqrt(np.outer(cells.sum(axis=1), cells.sum(axis=0)))
    return np.linalg.svd(scaled, full_matrices=False)


def _agreement(order, truth):
    known = [truth[row] for row in order if row in truth]
    return abs(spearmanr(range(len(known)), known)[0])


def _figures(values):
    return [f"{each:.2f}" for each in values]
