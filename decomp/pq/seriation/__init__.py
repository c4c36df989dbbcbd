"""Seriation by correspondence analysis: the order of a table along its main gradient."""
