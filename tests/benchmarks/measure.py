"""Clocks, and child processes for what may crash, hang or fill the memory."""

import multiprocessing
import os
import re
import resource
import signal
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

PEER_MEMORY = 12 * 2**30


class Timing(NamedTuple):
    seconds: float
    unit: float
    ratio: float
    result: object


def clock(call):
    start = perf_counter()
    result = call()
    return perf_counter() - start, result


def resident(field):
    """Bytes of this process: VmRSS now, or VmHWM at its peak."""
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def timed(call, yardstick, rounds=7, patience=10):
    """Time `call` against `yardstick` in turns, so that a slow spell of the machine hits both.

    Gives the medians. The yardstick runs three times a turn, and so with a warm cache.
    """
    seconds, units = [], []
    while len(seconds) < rounds and sum(seconds) < patience:
        units.append(median(clock(yardstick)[0] for _ in range(3)))
        elapsed, result = clock(call)
        seconds.append(elapsed)
    ratio = median(a / b for a, b in zip(seconds, units, strict=True))
    return Timing(median(seconds), median(units), ratio, result)


def apart(call, timeout):
    """What `call` returns in a child process; or, as text, how it failed."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    child = context.Process(target=_serve, args=(call, theirs))
    child.start()
    theirs.close()
    try:
        return ours.recv() if ours.poll(timeout) else f"over {timeout:g} s"
    except EOFError:
        child.join()
        code = child.exitcode
        return f"crash ({signal.Signals(-code).name if code < 0 else code})"
    finally:
        child.kill()
        child.join()


def _serve(call, pipe):
    resource.setrlimit(resource.RLIMIT_AS, (PEER_MEMORY, PEER_MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    try:
        pipe.send(call())
    except ImportError:
        pipe.send("not installed")
    except BaseException as error:  # Sage reports a segmentation fault as a BaseException
        pipe.send("out of memory" if isinstance(error, MemoryError) else type(error).__name__)


class Scoreboard:
    """Prints tables in Markdown, and remembers what missed its target."""

    def __init__(self):
        self.misses = []

    def table(self, title, *columns):
        self.title = title
        print(f"\n### {title}\n")
        self.row(*columns)
        self.row(*["---"] * len(columns))

    def row(self, *cells):
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)

    def judge(self, name, value, most, unit=""):
        """`value` as text, flagged if it is above `most`."""
        text = f"{value:.{2 if value < 3 else 1}f}{unit}"
        if value > most:
            self.misses.append(f"{self.title}: {name} is {text}, above {most:.3g}{unit}")
        return text + (" (miss)" if value > most else "")

    def expect(self, name, speedup, least):
        """`speedup` as text, flagged if it is below `least`."""
        text = f"{speedup:,.{2 if speedup < 3 else 1 if speedup < 30 else 0}f}"
        if speedup < least:
            self.misses.append(f"{self.title}: {name} is {text} times as fast, not {least:g}")
        return text + (" (miss)" if speedup < least else "")

    def require(self, agrees, name):
        if not agrees:
            self.misses.append(f"{self.title}: the answers differ on {name}")
        return "" if agrees else " (differs)"
