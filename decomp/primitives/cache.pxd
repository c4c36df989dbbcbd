cdef extern from *:
    """
    #if defined(__GNUC__)
    #define decomp_prefetch(address) __builtin_prefetch(address)
    #else
    #define decomp_prefetch(address) ((void) 0)
    #endif
    """
    void decomp_prefetch(const void *address) noexcept nogil


cpdef inline void prefetch(const int[:] array, Py_ssize_t index) noexcept:
    decomp_prefetch(&array[index])
