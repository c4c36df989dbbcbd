cimport cython
from libc.stdint cimport int64_t

from decomp.pq.ordering.gaps.lengths cimport Lengths
from decomp.primitives.arrays cimport blank, filled, zero_longs
from decomp.primitives.rows cimport Rows

cdef int DEEPEST, BRANCHING, _NOTED


@cython.final
cdef class Tour:
    cdef readonly int[::1] order
    cdef readonly int64_t gain, work
    cdef readonly int waiting
    cdef Lengths _lengths
    cdef Rows _near
    cdef int[::1] _place, _queue, _queued, _journal, _end, _joined, _cut, _cursor, _step_of
    cdef int64_t[::1] _saved
    cdef int _count, _head, _noted, _origin, _direction

    cpdef int look_at(self, Rows near) except -1
    cpdef int descend(self, int64_t work) except -1
    cpdef int try_double_bridges(self, const int[::1] draws, int64_t work) except -1
    cdef int _stroll(self, int column, int draw) except -1
    cdef int _swap(self, int one, int two, int three) except -1
    cdef int64_t _cut_at(self, int place) except? -1
    @cython.locals(best=int64_t, closed=int64_t, depth=int, best_depth=int)
    cdef bint _improve(self, int fixed, int direction) except -1
    @cython.locals(found=bint, saved=int64_t)
    cdef bint _extend(self, int depth, int64_t floor) except -1
    cdef inline bint _was_joined(self, int column, int depth) except -1
    cdef inline int _index_of(self, int column, int depth) except -1
    cdef inline int _column_at(self, int index, int depth) except -1
    cdef inline int _wrapped(self, int place) except -1
    cdef int _carry_out(self, int fixed, int depth) except -1
    cdef int _reverse(self, int begin, int size) except -1
    cdef int _flip(self, int left, int size) except -1
    cdef inline int _wake(self, int column) except -1
