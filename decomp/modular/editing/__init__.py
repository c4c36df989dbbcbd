"""The nearest cograph."""
