#!/usr/bin/env python3
"""Freezes what a release stores and offers, for the tests in io.batchledger.system.release.

    freeze.py SOURCE-TREE-OF-THE-RELEASE [PART...]

Run it once, when a release is made, and commit the new folder in src/test/resources/releases.
Never freeze an earlier release again to make a test pass. SHARED names the reference material.
"""

import importlib
import sys
import tempfile
from pathlib import Path

PARTS = ["inputs", "stores", "collector", "surface"]

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(PARTS):
        raise SystemExit(f"{__doc__}\nThe parts are {', '.join(PARTS)}.")
    sys.dont_write_bytecode = True
    from release import Release

    for part in sys.argv[2:] or PARTS:
        with tempfile.TemporaryDirectory(prefix="bpr-freeze") as work:
            importlib.import_module(part).freeze(Release(Path(sys.argv[1]).resolve(), Path(work)))
