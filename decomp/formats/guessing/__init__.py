"""From the cells of a file to the options that would read it. Every heuristic is here.

A `View` shows the cells. `headers` judges its first rows, and `profile` the columns below them.
Each of the `readings` says whether it fits those, and `decision` takes the one that does.
"""
