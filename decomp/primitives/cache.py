"""A hint to the processor. It is all in the ``.pxd``, so that kernels inline it."""


def prefetch(array: memoryview, index: int) -> None:
    """Begin to draw ``array[index]`` into the cache, for a read some steps from now."""
