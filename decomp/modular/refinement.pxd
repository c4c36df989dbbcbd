cimport cython

from decomp.primitives.arrays cimport blank, checkpoint, field, filled
from decomp.primitives.cache cimport prefetch
from decomp.primitives.partition cimport OrderedPartition
from decomp.primitives.rows cimport Rows, rows_of

cdef int _UNUSED, _AHEAD


@cython.final
cdef class Rounds:
    cdef readonly int[::1] order, centres, met, cut_at, cut_by
    cdef Rows _links, _splitting
    cdef OrderedPartition _parts
    cdef int[::1] _single_bits, _singles, _unused, _queue, _turn, _speaker, _modules
    cdef int _unused_count, _single_count, _front, _back, _rounds
    cdef int[:] _begin, _end
    cdef int _sides
    cdef bint _sorts_around, _sends_away
    cdef Py_ssize_t _uses

    cpdef int run_all(self, const int[::1] stops) except -1
    cdef int _run_within(self) except -1
    cpdef int run_each(self, const int[::1] stops, const int[::1] centres) except -1
    @cython.locals(next_single=int, all_single=int, is_large=bint)
    cdef int _round(self, int module, int centre) except -1
    cdef inline int _size(self, int part) except -1
    cdef int _split_around(self, int centre) except -1
    cdef inline int _look_ahead(self, int next_single) except -1
    cdef inline int _meet(self, int speaker, int centre) except -1
    cdef inline bint _is_single(self, int vertex) noexcept
    cdef inline int _note_if_single(self, int part) except -1
    cdef int _list_rows(self) except -1
    cdef inline int _expect(self, int later, int sooner) except -1
    cdef inline int _first_of(self, int part) noexcept
    cdef inline int _use_all(self, int part, int middle) except -1
    cdef inline int _aim(self, int part, int middle) except -1
    @cython.locals(entry=Py_ssize_t, kept=Py_ssize_t, count=Py_ssize_t)
    cdef int _use(self, int pivot, int own) except -1
    cdef int _note_splits(self, int first_new, int pivot) except -1
    cdef int _enqueue(self, int part) except -1
    cdef int _after(self, int turn) except -2
