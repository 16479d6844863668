"""Solving a case for every row of a table, in chunks."""
