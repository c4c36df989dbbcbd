from decomp.primitives.arrays cimport blank, checkpoint, filled, identity
from decomp.primitives.partition cimport OrderedPartition
from decomp.primitives.rows cimport Rows, grouped

cpdef int[::1] lex_bfs_places(Rows graph)
cpdef Rows cliques_ending_at(Rows graph, const int[::1] places)
cpdef tuple find_flaw(Rows cliques)
cpdef list path_avoiding(Rows graph, int start, int end, int shunned)
