"""Ancestral chromosomes from living genomes and their species tree."""
