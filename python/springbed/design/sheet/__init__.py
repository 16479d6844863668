"""A solved case for people: as text for a terminal, and as a printable page."""
