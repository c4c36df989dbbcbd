"""The minima of ranges, which are also the lowest common ancestors in a Cartesian tree.

The values are cut into blocks of 16. A range that leaves its block is the tail of one block, the
head of another, and whole blocks between, which two overlapping runs of 2^k blocks cover::

    blocks    |  . . [. .  |  . . . .  |  . . . .  |  . . . .  |  . .] . .  |
                      tail    ---------------------               head
                                          ---------------------

The minima of all heads, tails and runs take under four numbers a value. A query costs O(1).
"""

from decomp.primitives.arrays import Ints, blank, checkpoint

_NOTHING = 2**31 - 1


def range_minima(values: Ints, firsts: Ints, stops: Ints) -> Ints:
    """The least of ``values[first:stop]`` for each pair; the greatest int32 if that is empty.

    >>> from decomp.primitives.arrays import as_ints
    >>> list(range_minima(as_ints([3, 1, 4, 2]), as_ints([0, 2]), as_ints([3, 4])))
    [1, 2]
    """
    size, blocks = len(values), len(values) >> 4
    heads, tails = blank(size), blank(size)
    for begin in range(0, size, 16):
        head = tail = _NOTHING
        end = min(size, begin + 16)
        for step in range(end - begin):
            head, tail = min(head, values[begin + step]), min(tail, values[end - 1 - step])
            heads[begin + step], tails[end - 1 - step] = head, tail
    level_of = blank(blocks + 2)  # k for the longest run within so many blocks
    level_of[0] = -1
    for count in range(1, blocks + 2):
        level_of[count] = level_of[count >> 1] + 1
    runs = _runs(tails, blocks, level_of[blocks] + 1)

    minima = blank(len(firsts))
    for query in range(len(firsts)):
        if query % 1024 == 1023:
            checkpoint()
        first, last, least = firsts[query], stops[query] - 1, _NOTHING
        between = (last >> 4) - (first >> 4) - 1
        if between < 0:
            for index in range(first, last + 1):
                least = min(least, values[index])
        else:
            least = min(tails[first], heads[last])
        if between > 0:
            level = level_of[between]
            run = level * blocks + (first >> 4) + 1
            least = min(least, runs[run], runs[run + between - (1 << level)])
        minima[query] = least
    return minima


def _runs(tails: Ints, blocks: int, levels: int) -> Ints:
    """At ``k * blocks + b``, the least value in the 2^k blocks from b on."""
    runs = blank(levels * blocks)
    for block in range(blocks):
        runs[block] = tails[block << 4]
    for level in range(1, levels):
        half = 1 << level - 1
        for run in range(level * blocks, (level + 1) * blocks - 2 * half + 1):
            runs[run] = min(runs[run - blocks], runs[run - blocks + half])
    return runs
