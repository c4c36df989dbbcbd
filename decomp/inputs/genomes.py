"""Genomes as orders of markers."""

from collections.abc import Iterable
from typing import Any

import attrs
import numpy as np

from decomp.errors import InputError
from decomp.inputs.names import Name, as_list
from decomp.pickles import stored

_NUMBERS = (int, float, np.number)


def _as_tuple(items: Iterable[Any]) -> tuple[Any, ...]:
    if isinstance(items, set | frozenset):
        raise InputError("markers and chromosomes need an order, but a Python set has none")
    return tuple(as_list(items, "the markers or chromosomes"))


@stored
@attrs.frozen
class Chromosome:
    """Markers in their order. A marker may carry a strand sign, as in ``-3`` or ``"-dnaA"``.

    The `name`, where a file gives one, is for captions and plays no part in comparisons.
    """

    markers: tuple[Name, ...] = attrs.field(converter=_as_tuple)
    circular: bool = attrs.field(default=False, kw_only=True)
    name: Name = attrs.field(default=None, kw_only=True, eq=False, repr=False)

    def __getstate__(self) -> dict[str, Any]:
        return attrs.asdict(self, recurse=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle of 0.1.0 has no name."""
        Chromosome.__init__(self, **state)


@stored
@attrs.frozen
class Genome:
    """A named list of chromosomes."""

    name: Name
    chromosomes: tuple[Chromosome, ...] = attrs.field(converter=_as_tuple)


def unsigned(marker: Name) -> Name:
    """The marker without its strand sign."""
    if isinstance(marker, str):
        return marker[1:] if len(marker) > 1 and marker[0] in "+-" else marker
    return abs(marker) if isinstance(marker, _NUMBERS) else marker


def is_reversed(marker: Name) -> bool:
    """Whether it lies on the minus strand."""
    if isinstance(marker, str):
        return len(marker) > 1 and marker[0] == "-"
    return isinstance(marker, _NUMBERS) and bool(marker < 0)


def signed(name: Name, reverse: bool) -> Name:
    """The marker for an unsigned `name`. Only text and numbers can show the minus strand."""
    if isinstance(name, str):
        return f"-{name}" if reverse else name if unsigned(name) == name else f"+{name}"
    return -name if reverse and isinstance(name, _NUMBERS) else name
