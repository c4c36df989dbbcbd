"""Users' names for sets, elements and vertices, and the numbers that stand for them."""

import io
import operator
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import count, filterfalse
from numbers import Number
from typing import Any, TypeAlias

import attrs
import numpy as np
from numpy.typing import ArrayLike

from decomp.errors import InputError
from decomp.inputs.limits import check_items
from decomp.inputs.listing import numbered, plain_order, plain_type, renumber
from decomp.pickles import stored
from decomp.primitives.arrays import IntArray, Ints, as_ints, identity, inverse
from decomp.wording import brief

Name: TypeAlias = Any
"""Any hashable value. Typed loosely so that callers get their own type back without a cast."""

_PLAIN_TYPES = {str, int}
_NUMPY_SCALARS = (np.integer, np.floating, np.bool_, np.str_, np.bytes_)
_SHARED = -1
_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("tail", "head")]


@stored
@attrs.frozen(eq=False)
class Names:
    """Name number i is ``values[i]``. `in_order` says that they are known to be sorted."""

    values: Sequence[Name]
    in_order: bool = False

    @classmethod
    def positions(cls, size: int) -> "Names":
        """Things that go by their position."""
        return cls(range(size), True)

    @classmethod
    def distinct(cls, values: Iterable[Name], what: str) -> "Names":
        """Names that a user listed as `what`, kept in the order given."""
        if isinstance(values, range):
            check_items(max(0, (values.stop - values.start) // values.step), what)
            return cls(values, in_order=values.step > 0)
        listed = as_list(values, what)
        check_items(len(listed), what)
        _check_distinct(listed, what)
        names = cls(tuple(_plain(listed, what)))
        if isinstance(values, set | frozenset):  # their order would depend on the hash seed
            return cls(names.pick(names.ascending), in_order=True)
        return names

    @classmethod
    def labels(cls, values: Iterable[Name]) -> "Names":
        """The names of sets or of rows, which may repeat."""
        listed = list(values)
        for name in filterfalse(is_hashable, listed):
            raise InputError(f"the label {brief(name)} is not hashable")
        return cls(tuple(_plain(listed, "the list of labels")))

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, number: int) -> Name:
        return self.values[number]

    def pick(self, numbers: ArrayLike) -> tuple[Name, ...]:
        """The names of `numbers`."""
        return tuple(map(self.values.__getitem__, np.asarray(numbers).tolist()))

    @cached_property
    def as_tuple(self) -> tuple[Name, ...]:
        """All the names."""
        return tuple(self.values)

    @cached_property
    def ascending(self) -> IntArray:
        """The numbers in the order of their names."""
        return np.asarray(self.ranking())

    def ranking(self) -> Ints:
        """The same for a kernel, and not kept."""
        return identity(len(self.values)) if self.in_order else _ascending(self.values)

    def in_rising_order(self, numbers: IntArray) -> tuple[IntArray, "Names"]:
        """What `numbers` become once the names are sorted, and the sorted names."""
        return inverse(self.ascending)[numbers], Names(self.pick(self.ascending), in_order=True)

    @cached_property
    def index(self) -> dict[Name, int]:
        """The number of each name; negative for a name that several things share."""
        index = dict(zip(self.values, count()))
        if len(index) < len(self.values):
            for number, name in enumerate(self.values):
                if index[name] != number:
                    index[name] = _SHARED
        return index

    def number(self, name: Name, what: str) -> int:
        """The number of the one `what` that has this name."""
        number = self.index.get(name) if is_hashable(name) else None
        if number is None:
            raise InputError(f"there is no {what} named {brief(name)}{self.near_miss(name)}")
        if number == _SHARED:
            raise InputError(f"more than one {what} is named {brief(name)}; rename one")
        return number

    def near_miss(self, name: Name) -> str:
        """For a message about a missing `name`: a word on one of ours that prints the same."""
        for other in self.values:
            if isinstance(other, str) != isinstance(name, str):
                text, value = (other, name) if isinstance(other, str) else (name, other)
                if brief(value.item() if isinstance(value, np.generic) else value) == text:
                    return f"; it is not the same as {brief(other)}, and names from files are text"
        return ""

    def numbers(self, names: Iterable[Name], what: str) -> list[int]:
        """The numbers of a subset given by name, sorted and without repeats."""
        if doubt := not_a_list_of_names(names):
            raise InputError(f"the subset {doubt}")
        return sorted({self.number(name, what) for name in as_list(names, "a subset")})

    def permutation(self, order: Iterable[Name]) -> IntArray:
        """The numbers of an `order` of all the elements."""
        numbers = np.array([self.number(name, "element") for name in as_list(order, "order")], int)
        times = np.bincount(numbers, minlength=len(self))
        for number in np.flatnonzero(times != 1).tolist():
            fault = "repeats" if times[number] else "lacks"
            raise InputError(
                f"an order lists each element once, but this one {fault} {brief(self[number])}"
            )
        return numbers.astype(np.int32)


class UnusableNameError(Exception):
    """Entry `place` of a list cannot be numbered. The caller knows whose entry that is."""

    def __init__(self, place: int, reason: str) -> None:
        super().__init__(reason)
        self.place = place


def number_names(entries: list[Name], known: Names | None, what: str) -> tuple[IntArray, Names]:
    """The number of each entry, among the `known` names or else among its own, sorted."""
    numbers, names = numbers_for_kernel(entries, known, what)
    return np.asarray(numbers), names


def numbers_for_kernel(entries: list[Name], known: Names | None, what: str) -> tuple[Ints, Names]:
    """The same in the form that kernels take."""
    index = {} if known is None else known.index
    try:
        numbers = numbered(entries, index, known is None)
        if known is not None:
            return numbers, known
        kind = plain_type(found := list(index))
        found = found if kind else _plain(found, what)
    except (TypeError, KeyError, InputError):
        _raise_unusable(entries, known, what)
        raise
    check_items(len(found), what)
    order = plain_order(found, kind) if kind else _ascending(found)
    return numbers, Names(renumber(numbers, found, order), True)


def iterated(values: Iterable[Any], what: str) -> Iterator[Any]:
    """An iterator over `values`, or an error that says that `what` must be iterable."""
    try:
        return iter(values)
    except TypeError:
        raise InputError(f"{what} must be iterable, but got {brief(values)}") from None


def as_list(values: Iterable[Any], what: str) -> list[Any]:
    """Likewise a new list."""
    return list(iterated(values, what))


def not_a_list_of_names(value: object) -> str | None:
    """Why iterating `value` would give something other than the members that it stands for."""
    if isinstance(value, dict):
        if any(isinstance(mark, Number | np.bool_) and not mark for mark in value.values()):
            return "is a mapping with a value of 0 or False; list only the keys that are present"
    elif hasattr(value, "nnz"):
        return "is a row of a sparse matrix; stack the rows into one matrix, or list the members"
    elif hasattr(value, "dtype") and _is_boolean(value.dtype):
        return "is a mask of True and False; stack the masks into a matrix, or list the members"
    return None


def _is_boolean(dtype: Any) -> bool:
    return getattr(dtype, "kind", "") == "b" or type(dtype).__name__ == "Boolean"  # as in polars


def told_apart(names: Sequence[Name]) -> list[Name]:
    """`names`, in which the later bearers of x are x~2, x~3 and so on, or the next that is free."""
    found, taken = list(names), set(names)
    bearers: dict[Name, int] = {}
    for place, name in enumerate(names) if len(taken) < len(names) else ():
        bearers[name] = bearers.get(name, 0) + 1
        if bearers[name] > 1:
            while (new := f"{name}~{bearers[name]}") in taken:
                bearers[name] += 1
            found[place] = new
            taken.add(new)
    return found


def named_ends(header: Sequence[Name] | None) -> tuple[int, int] | None:
    """The columns that a header calls the tail and the head of an edge."""
    names = [name.lower() if isinstance(name, str) else "" for name in header or ()]
    for tail, head in _ENDS:
        if tail in names and head in names:
            return names.index(tail), names.index(head)
    return None


def is_file(value: object) -> bool:
    """Whether `value` is a path or an open file, which only a reader can make sense of."""
    return isinstance(value, str | bytes | os.PathLike | io.IOBase)


def is_hashable(value: object) -> bool:
    """Whether `value` can be a key; a tuple that holds a list cannot."""
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _check_distinct(names: list[Name], what: str) -> None:
    try:
        if len(set(names)) == len(names):
            return
    except TypeError:
        pass
    seen = set()
    for name in names:
        if not is_hashable(name):
            raise InputError(f"{what} holds {brief(name)}, which is not hashable")
        if name in seen:
            raise InputError(f"{what} lists {brief(name)} twice; each name must be unique")
        seen.add(name)


def _raise_unusable(entries: list[Name], known: Names | None, what: str) -> None:
    for place, name in enumerate(entries):
        if not is_hashable(name):
            raise UnusableNameError(place, f"{brief(name)}, which is not hashable")
        if _is_missing(name):
            raise UnusableNameError(place, f"{brief(name)}, a missing value and not a name")
        if known is not None and name not in known.index:
            raise UnusableNameError(place, f"{brief(name)}, which is not among the given {what}")


def _is_missing(name: Hashable) -> bool:
    """NaN and its like differ from themselves, so they could never be looked up."""
    try:
        return bool(name != name)  # noqa: PLR0124
    except TypeError:  # pandas.NA
        return True


def _plain(names: list[Name], what: str) -> list[Name]:
    """`names` with numpy's scalars as Python's."""
    if plain_type(names) or set(map(type, names)) <= _PLAIN_TYPES:
        return names
    for name in filter(_is_missing, names):
        raise InputError(f"{what} holds {brief(name)}, a missing value and not a name")
    return [name.item() if isinstance(name, _NUMPY_SCALARS) else name for name in names]


def _ascending(names: Sequence[Name]) -> Ints:
    """Sort by name; failing that, by type and then by name; failing that, by position."""
    if kind := plain_type(names):
        return plain_order(names, kind)
    numbers = range(len(names))
    for keys in (names, [(type(name).__name__, name) for name in names]):
        with suppress(TypeError, ValueError):
            order = sorted(numbers, key=keys.__getitem__)
            ranked = [keys[number] for number in order]
            if all(map(operator.lt, ranked, ranked[1:])):  # frozensets "sort" without an order
                return as_ints(order)
    return identity(len(names))
