cimport cython
from libc.stdint cimport int64_t

from decomp.primitives.arrays cimport blank, checkpoint, filled, zero_longs
from decomp.primitives.rows cimport Rows
from decomp.tree.draft cimport Draft

cdef int _NONE, _MOST_MOVED, _SCALE, LEAF, SERIES, PARALLEL


@cython.final
cdef class Cotree:
    cdef readonly int64_t work
    cdef Rows _graph
    cdef bint _has_groups
    cdef const int[::1] _group_of
    cdef int[::1] _kind, _parent, _first, _next, _previous, _spare, _leaves, _visited, _path, _joined, _stack
    cdef int64_t[::1] _weight, _seen, _group_seen, _linked, _barred, _above, _within
    cdef const int64_t[::1] _noises
    cdef int _root, _spare_count, _leaf_count, _count, _draw
    cdef int64_t _moves

    cdef int _plant(self, const int[::1] weights) except -1
    cpdef int shuffle(self, const int[::1] nodes, const int[::1] draws, const int64_t[::1] noise, int64_t most_work) except -1
    cpdef Draft draft(self)
    @cython.locals(count=int)
    cdef bint _list_leaves(self, int top) except -1
    cdef int _take_out(self, int node) except -1
    cdef int _survey(self) except -1
    @cython.locals(count=int)
    cdef int _bar(self, int top) except -1
    cdef inline bint _visit(self, int node) except -1
    @cython.locals(price=int64_t, least=int64_t, cost=int64_t, blur=int64_t, best=int, parent=int, is_barred=bint)
    cdef int _best_place(self, int64_t weight) except -1
    cdef inline int64_t _price(self, int node, int64_t weight) noexcept
    cdef inline int64_t _noise(self) noexcept
    cdef int _put_back(self, int node, int place) except -1
    @cython.locals(is_single=bint)
    cdef int _tidy(self, int node) except -1
    cdef int _add_weight(self, int node, int64_t weight) except -1
    cdef inline int _move(self, int node, int parent) except -1
    cdef int _new_node(self, int kind) except -1
    cdef int _release(self, int node) except -1
