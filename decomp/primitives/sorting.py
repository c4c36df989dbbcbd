"""Counting sort."""

from decomp.primitives.arrays import Ints, blank, checkpoint


def counting_sort(keys: Ints, values: Ints, starts: Ints) -> Ints:
    """`values` by rising key, ties in their given order, in O(items + buckets).

    `starts` must be zeros, one for each possible key and one more. It is filled with the place
    where each key's values start, and then their total.

    >>> from decomp.primitives.arrays import as_ints, filled
    >>> starts = filled(4, 0)
    >>> list(counting_sort(as_ints([2, 0, 2]), as_ints([7, 8, 9]), starts)), list(starts)
    ([8, 7, 9], [0, 1, 1, 3])
    """
    for item in range(len(keys)):
        starts[keys[item]] += 1
    total = 0
    for key in range(len(starts)):  # for now, where each key's values end
        total += starts[key]
        starts[key] = total
    result = blank(len(keys))
    for item in range(len(keys) - 1, -1, -1):
        if item % 1024 == 1023:
            checkpoint()
        key = keys[item]
        starts[key] -= 1
        result[starts[key]] = values[item]
    return result
