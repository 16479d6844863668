"""Reading tables as people keep them, in CSV, workbooks or memory, and writing them."""
