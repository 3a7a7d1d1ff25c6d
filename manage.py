#!/usr/bin/env python
"""The `claimbook` command, for use inside a clone."""

from kb.site.cli import main

if __name__ == "__main__":
    main()
