cimport cython

from decomp.primitives.arrays cimport blank, checkpoint, field, filled
from decomp.primitives.cache cimport prefetch
from decomp.primitives.rows cimport Rows

cdef int _AHEAD

@cython.locals(entry=Py_ssize_t, gap=int, place=int, splitter=int, least=int, most=int)
cpdef int[::1] widen_to_splitters(Rows graph, const int[::1] order, int[::1] low, int[::1] high)
