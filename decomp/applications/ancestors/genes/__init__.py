"""The genes of the living species, and which of them descend from one gene of the ancestor."""
