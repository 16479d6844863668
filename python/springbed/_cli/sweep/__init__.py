"""Solving a case for every row of a table: reading it, solving in chunks, and writing."""
