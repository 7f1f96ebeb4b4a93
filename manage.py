#!/usr/bin/env python
"""The same as the `sweet` command."""

from sweet.cli import main

if __name__ == "__main__":
    main()
