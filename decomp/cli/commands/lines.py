"""Lines of text that several reports share."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from decomp import SetFamily
from decomp.wording import counted, word

_SHOWN, _REASONS = 200, 6


def wrapped(text: str) -> list[str]:
    """`text` in lines, with no name cut in two unless it holds a space."""
    return textwrap.wrap(text, 88, break_long_words=False, break_on_hyphens=False)


def more_lines(hidden: int, form: str, indent: str = "") -> Iterator[str]:
    """The end of a list that was cut short, if it was, with the `form` that has all of it."""
    if hidden > 0:
        yield f"{indent}... and {hidden:,} more; --to {form} lists all"


def listing_lines(order: Sequence[Any], form: str = "order") -> Iterator[str]:
    """An order, or its beginning."""
    yield from wrapped(" ".join(map(word, order[:_SHOWN])))
    yield from more_lines(len(order) - _SHOWN, form)


def numbering_lines(family: SetFamily) -> Iterator[str]:
    """A word on what the numbers mean, where sets have no names."""
    if family.names == tuple(range(len(family))):
        yield "(The sets have no names, so they are numbered in their order, from 0.)"


def left_out_lines(left_out: Mapping[Any, str]) -> Iterator[str]:
    """How many markers went, for each of the commonest reasons."""
    if left_out:
        yield f"\n{counted(len(left_out), 'marker')} left out:"
        reasons = Counter(left_out.values()).most_common()
        yield from (f"{times:>7,} {reason}" for reason, times in reasons[:_REASONS])
        if len(reasons) > _REASONS:
            yield "    ... --to json has all"
