"""What every topic builds on: arrays, errors, records and the calls of the core."""
