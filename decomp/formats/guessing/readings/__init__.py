"""For each layout: the signs that it fits, the options with which it would, and its plan."""
