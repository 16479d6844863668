"""Numbers, units and files as people type them."""
