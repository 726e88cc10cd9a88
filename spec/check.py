#!/usr/bin/env python3
"""Check Gysin certificates.

    python3 spec/check.py FILE_OR_FOLDER...

This follows README.md, format.cddl and rules.md, and shares no code with gysin-check. It needs
cbor2 and python-flint. A folder is searched for files that end in .cert.

The exit code is 1 if a file is rejected, else 2 if one is unreadable or nothing was checked, else 3
if one is too large, and 0 if all are valid.
"""

import sys

from checker.command import main

if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
