"""A solved case for people and for programs: terminal text, a printable page, and JSON."""
