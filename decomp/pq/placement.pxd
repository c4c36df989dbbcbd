cimport cython

from decomp.overlap.rooting cimport class_walks
from decomp.primitives.arrays cimport blank, checkpoint
from decomp.primitives.cache cimport prefetch
from decomp.primitives.partition cimport UnlistedPartition
from decomp.primitives.rows cimport Rows
from decomp.tree.draft cimport Draft

cdef int LEAF, P, Q, R, _AHEAD


@cython.final
cdef class Placement:
    cdef readonly Rows walks
    cdef readonly Draft draft
    cdef readonly bint fits
    cdef Rows _sets
    cdef UnlistedPartition _parts
    cdef int[::1] _node, _part_at
    cdef int _begin, _right, _left, _end

    cdef int _add_classes(self) except -1
    cdef bint _place_all(self, int first, int end, int home) except -1
    @cython.locals(size=int, new=int, low=int, high=int, last=int, in_last=int, fills_last=bint)
    cdef bint _place(self, int row, int untaken) except -1
    cdef inline int _unbent(self, int part) noexcept
    cdef int _add_class(self, int kind, int label, int home, int first_new) except -1
    cdef int _add_atoms(self, int node, int position, int end) except -1
    cdef int _add_leaves(self, int absent) except -1
