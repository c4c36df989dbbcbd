from libc.stdint cimport int64_t

cdef int _POOLED, _POOL, _PAGE, _pool_used
cdef int[::1] _pool

cpdef int[::1] blank(Py_ssize_t size)
cdef int _renew_pool() except -1
cdef int[::1] _array_of_its_own(Py_ssize_t size)
cpdef int[::1] filled(Py_ssize_t size, int value)
cpdef int64_t[::1] zero_longs(Py_ssize_t size)
cpdef int[::1] identity(Py_ssize_t size)
cpdef int[::1] gather(const int[:] values, const int[::1] indices)
cpdef int[:] field(int[::1] records, int index, int width)
cpdef int checkpoint() except -1
