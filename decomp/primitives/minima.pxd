cimport cython

from decomp.primitives.arrays cimport blank, checkpoint

cdef int _NOTHING

@cython.locals(size=int, blocks=int, begin=int, end=int, head=int, tail=int, first=int, last=int, least=int, between=int, run=int)
cpdef int[::1] range_minima(const int[::1] values, const int[:] firsts, const int[:] stops)
@cython.locals(half=int, run=int, level=int)
cdef int[::1] _runs(const int[::1] tails, int blocks, int levels)
