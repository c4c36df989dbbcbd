"""Reading a large table, beside pandas."""

import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from statistics import median

import numpy as np

from tests.benchmarks.measure import clock, resident

SHAPE = 50_000, 500


def tables(board, _):
    columns = "decomp", "its peak", "pandas", "its peak", "time", "memory"
    board.table("A table of 50,000 x 500", "Cells above 0", *columns)
    for share, most in (0.05, 1), (0.5, 1), (0.95, 1), (0.3, 200):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "table.csv")
            entries = _write(path, share, most)
            turns = [[_in_a_fresh_process(one, path) for one in READERS] for _ in range(5)]
        ours, theirs = np.median(turns, axis=0)
        name = f"{share:.0%}, {'0/1' if most == 1 else 'counts'}"
        time = median(mine[0] / other[0] for mine, other in turns)
        board.row(
            name + board.require(ours[2] == theirs[2] == entries, name),
            *(text for s, peak, _ in (ours, theirs) for text in (f"{s:.2f} s", f"{peak:.0f} MiB")),
            board.judge(f"time at {name}", time, 1),
            board.judge(f"memory at {name}", ours[1] / theirs[1], 1),
        )


def _write(path, share, most):
    chance = np.random.default_rng(0)
    cells = (chance.random(SHAPE) < share) * chance.integers(1, most + 1, SHAPE)
    with path.open("w") as file:
        print("gene", *(f"strain{column}" for column in range(SHAPE[1])), sep=",", file=file)
        for number, row in enumerate(cells):
            print(f"group_{number}", ",".join(map(str, row.tolist())), sep=",", file=file)
    return np.count_nonzero(cells)


def _in_a_fresh_process(reader, path):
    """Seconds, MiB beyond the imports, and the entries found."""
    return list(
        map(float, subprocess.check_output([sys.executable, "-m", __name__, reader, path]).split())
    )


def _decomp():
    from decomp import InputWarning, read_family

    warnings.filterwarnings("ignore", ".*holds counts", InputWarning)
    return read_family, lambda family: len(family._rows.members)


def _pandas():
    from pandas import read_csv

    return lambda path: read_csv(path, index_col=0), np.count_nonzero


READERS = {"decomp": _decomp, "pandas": _pandas}

if __name__ == "__main__":
    read, count = READERS[sys.argv[1]]()
    before = resident("VmRSS")
    seconds, found = clock(lambda: read(sys.argv[2]))
    print(seconds, (resident("VmHWM") - before) / 2**20, count(found))
