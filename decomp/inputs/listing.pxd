from decomp.primitives.arrays cimport blank, checkpoint
from decomp.primitives.rows cimport Rows, rows_of

cpdef int[::1] numbered(list entries, dict index, bint grows)
cpdef object plain_type(names)
cpdef int[::1] plain_order(names, kind)
cpdef tuple renumber(int[::1] numbers, list names, const int[::1] order)
cpdef list extend_plain(sets, list entries, list starts)
cpdef Rows rows_from(list starts, int[::1] members, int width)
cdef int[::1] _copied(list numbers)
