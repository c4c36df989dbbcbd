"""Standard output and standard error, which may be closed, full or gone."""

import os
import sys
from contextlib import suppress
from typing import TextIO

from decomp.wording import NEXT_LINE, visible


def note(message: object) -> None:
    """A message on standard error. That nobody is listening must not change the outcome."""
    try:
        if sys.stderr is not None:  # or `print` would use standard output
            lines = map(visible, str(message).split(NEXT_LINE))  # only advice has further lines
            print("decomp: " + NEXT_LINE.join(lines), file=sys.stderr, flush=True)
    except (OSError, ValueError):
        silence(sys.stderr)


def is_terminal(stream: TextIO | None) -> bool:
    """Whether a person is watching."""
    return stream is not None and not stream.closed and stream.isatty()


def silence(stream: TextIO | None) -> None:
    """Python flushes the stream as it exits, which would fail again and change the exit code."""
    if stream is not None:
        with suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
