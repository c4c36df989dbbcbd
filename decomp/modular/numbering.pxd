cimport cython

from decomp.primitives.arrays cimport blank, checkpoint, filled
from decomp.primitives.cache cimport prefetch
from decomp.primitives.rows cimport Rows, rows_of

cdef int _AHEAD


@cython.final
cdef class Renumbered:
    cdef readonly Rows graph
    cdef readonly int[::1] vertex_of, stops

    @cython.locals(found=Py_ssize_t, root=Py_ssize_t, components=Py_ssize_t, end=Py_ssize_t, entry=Py_ssize_t, is_new=int)
    cdef int _search(self, Rows given) except -1


cpdef Rows both_ways(Rows digraph)
