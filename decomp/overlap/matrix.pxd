cimport cython

from decomp.primitives.arrays cimport blank, checkpoint, field, filled, identity
from decomp.primitives.partition cimport UnlistedPartition
from decomp.primitives.rows cimport Rows
from decomp.primitives.sorting cimport counting_sort


@cython.final
cdef class SortedMatrix:
    cdef readonly Rows rows
    cdef readonly int[::1] largest_first, last_as_large, column_of, parted_by
    cdef readonly int proper
    cdef readonly int[:] leftmost, rightmost

    cdef int _sort_rows(self, Rows family) except -1
    cdef int _sort_columns(self) except -1
    cdef int _find_ends(self) except -1
