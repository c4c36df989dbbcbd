cimport cython

from decomp.overlap.matrix cimport SortedMatrix
from decomp.primitives.arrays cimport blank, checkpoint, field, filled
from decomp.overlap.maxima cimport maxima_by_ancestors
from decomp.primitives.cache cimport prefetch
from decomp.primitives.rows cimport Rows
from decomp.primitives.union_find cimport UnionFind

cdef Py_ssize_t _AHEAD


@cython.final
cdef class Sweep:
    cdef readonly SortedMatrix matrix
    cdef Rows _rows
    cdef const int[::1] _maxima
    cdef int[:] _reach, _anchor, _tree, _latest
    cdef int[::1] _edges
    cdef int _marked
    cdef Py_ssize_t _filled, _first_catch

    cpdef int[::1] dahlhaus_graph(self)
    cpdef int[::1] subgraph(self)
    @cython.locals(entry=Py_ssize_t, takes_over=int)
    cpdef int[::1] classes(self)
    @cython.locals(end=Py_ssize_t)
    cpdef int[::1] forest(self)
    cdef int _join_maxima(self, int[::1] tree_of) except -1
    cdef inline bint _catches(self, int column, int row) except -1
    cdef inline int _offer_anchor(self, int column, int row) except -1
    cdef inline int _mark(self, int row) except -1
    cdef inline int _overlapped(self, int anchor, int row) except -1
    cdef inline int _add_edge(self, int first, int second) except -1
    cdef int[::1] _by_position(self)
    cdef int[::1] _labels(self, const int[::1] tree_of, UnionFind classes)
