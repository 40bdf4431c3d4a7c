"""Freezes what programs are written against: commands, routes, metrics and public classes."""

import json
import re
import zipfile

from release import HERE, output
from server import Server, add_account

PUBLIC_CLASS = re.compile(r"io/batchledger/(client|avro)/[^/]+\.class")


def freeze(release):
    (release.frozen / "commands.txt").write_bytes(output(release.java("Commands")))

    add_account(release, "reviewer", "--data", "data")
    with Server(release, "--data", "data") as server:
        server.upload(HERE / "plant/1-approved.jsonl")
        description = json.loads(server.send("/openapi.json"))
        (release.frozen / "openapi.json").write_text(json.dumps(description, separators=(",", ":")) + "\n")
        (release.frozen / "metrics.txt").write_bytes(server.send("/metrics"))

    with zipfile.ZipFile(release.frozen / "api.jar", "w", zipfile.ZIP_DEFLATED, compresslevel=9) as api:
        for library in sorted(release.target.glob("lib/io.batchledger.*.jar")):
            with zipfile.ZipFile(library) as jar:
                for name in filter(PUBLIC_CLASS.fullmatch, jar.namelist()):
                    api.writestr(name, jar.read(name))
