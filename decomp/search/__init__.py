"""What the hard problems share: steps, the best answer so far, the schedule, and the solvers.

A search is a generator of short steps, and its best answer can be read between any two of them.
"""
