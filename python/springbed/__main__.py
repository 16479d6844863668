"""`python -m springbed` is the command `springbed`."""

import sys

from springbed._cli import main

sys.exit(main())
