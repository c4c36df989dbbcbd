"""Arrays of integers for kernels, and the checkpoint that keeps kernels interruptible.

Kernels index memoryviews, not numpy arrays: compiled, an access is one machine instruction,
and uncompiled it gives a plain ``int``. ``np.asarray`` turns one back without copying.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from decomp.primitives.interpreter import visit_interpreter

Ints: TypeAlias = memoryview
IntArray: TypeAlias = NDArray[np.int32]
Longs: TypeAlias = memoryview  # of 64 bits, for costs
LongArray: TypeAlias = NDArray[np.int64]

_POOLED = 0 if __file__.endswith(".py") else 512  # uncompiled, two threads could take one piece
_POOL = 4096
_PAGE = 2**19  # numbers on a large page
_pool = np.empty(0, np.int32).data
_pool_used = _POOL


def blank(size: int) -> Ints:
    """An array to be written before it is read. Pages never written cost no memory.

    Making an array takes longer than a small input takes to solve, so small ones are pieces of a
    larger one, which lives as long as any of them.
    """
    global _pool_used  # noqa: PLW0603
    if not 0 <= size < _POOLED:
        return _array_of_its_own(size)
    if _pool_used + size >= _POOL:
        _renew_pool()
    _pool_used += size
    return _pool[_pool_used - size : _pool_used]


def _renew_pool() -> None:
    global _pool, _pool_used
    _pool, _pool_used = np.empty(_POOL, np.int32).data, 0


def _array_of_its_own(size: int) -> Ints:
    """A large one is aligned within one for which numpy asks for large pages, to save faults."""
    if size < _PAGE // 4:
        return np.empty(size, np.int32).data
    around = np.empty(size + 2 * _PAGE, np.int32)
    return around[-around.ctypes.data // 4 % _PAGE :][:size].data


def filled(size: int, value: int) -> Ints:
    """An array that holds `value` throughout."""
    array = blank(size)
    for index in range(size):
        array[index] = value
    return array


def zero_longs(size: int) -> Longs:
    """An array of costs, all 0."""
    return np.zeros(size, np.int64).data


def identity(size: int) -> Ints:
    """The array 0, 1, ..., size - 1."""
    array = blank(size)
    for index in range(size):
        array[index] = index
    return array


def gather(values: Ints, indices: Ints) -> Ints:
    """``values[index]`` for each of `indices`."""
    result = blank(len(indices))
    for item in range(len(indices)):
        result[item] = values[indices[item]]
    return result


def inverse(permutation: ArrayLike) -> IntArray:
    """The place of each number in `permutation`."""
    places = np.empty(np.size(permutation), np.int32)
    places[np.asarray(permutation)] = np.arange(len(places), dtype=np.int32)
    return places


def field(records: Ints, index: int, width: int) -> Ints:
    """Field `index` of `records` that are `width` numbers each, as an array of its own.

    Large inputs wait for memory, not for arithmetic. Fields that are read together are kept in
    one record, so that one cache miss brings them all.
    """
    return records[index::width]


def as_ints(values: ArrayLike) -> Ints:
    """`values`, known to fit in 32 bits, in the form that kernels take. May share memory."""
    array = np.ascontiguousarray(values, np.int32)
    return (array if array.flags.behaved else array.copy()).data  # aligned and writeable


def handed_out(values: ArrayLike) -> NDArray[Any]:
    """A read-only copy. The flag alone would not do, since ``np.add.at`` ignores it."""
    return np.asarray(np.array(values).data.toreadonly())


def checkpoint() -> None:
    """Let Ctrl-C and other threads through. Long loops call this every so many steps."""
    visit_interpreter()
