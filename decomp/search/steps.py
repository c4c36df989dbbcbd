"""The short steps of which every search is made, and the ways to combine them."""

import enum
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from typing import TypeAlias, TypeVar

Result = TypeVar("Result")


class Step(enum.Enum):
    """What a step did. Only work may decide an answer, since waits depend on the machine."""

    WORKED = enum.auto()
    WAITED = enum.auto()  # for a solver in another thread


WORKED, WAITED = Step.WORKED, Step.WAITED

Steps: TypeAlias = Generator[Step, None, None]
Yielding: TypeAlias = Generator[Step, None, Result]
"""Steps that end with a result."""


def until(is_done: Callable[[], object], steps: Steps) -> Steps:
    """The `steps`, as long as they are needed. Closing them stops any solver that they run."""
    with closing(steps):
        for step in steps if not is_done() else ():
            yield step
            if is_done():
                return


def beside(proof: Steps, heuristic: Iterator[Step], on: Step, every: int = 1) -> Steps:
    """The `proof`, with a step of the `heuristic` after `every` so many steps of the kind `on`."""
    count = 0
    with closing(proof):
        for step in proof:
            yield step
            if step is on and (count := count + 1) % every == 0:
                next(heuristic, None)
