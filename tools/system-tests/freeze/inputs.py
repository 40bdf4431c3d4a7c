"""Freezes the digest of the inputs that the release makes of each file in samples.txt."""

import hashlib
import os
from pathlib import Path

from release import HERE, PROJECT


def freeze(release):
    release.run("demo", "--out", "demo")
    release.pack("demo.zip", release.work / "demo", lambda path: path.parts[0] in ("inputs", "plant", "recipes"))
    (release.work / "shared").symlink_to(Path(os.environ.get("SHARED", PROJECT.parent / "shared")).resolve())
    (release.work / "examples").symlink_to(release.tree / "examples")
    release.pack("examples.zip", release.tree / "examples", lambda path: path.suffix == ".xml" and "node_modules" not in path.parts)
    lines = []
    for call in (HERE / "samples.txt").read_text().splitlines():
        if not call.startswith("#"):
            printed = release.run("ingest", "--dry-run", *call.split())
            lines.append(f"{hashlib.sha256(printed).hexdigest()} {len(printed.splitlines())} {call}\n")
    (release.frozen / "inputs.txt").write_text("".join(lines))
