"""`python -m forecourt_lab` is the `forecourt` command."""

import sys

from .cli import main

sys.exit(main())
