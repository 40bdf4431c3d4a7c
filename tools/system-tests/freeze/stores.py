"""Freezes one ledger three ways: as a data folder, as a backup, and on PostgreSQL."""

import gzip
import os
import shutil
import socket
import tempfile
from contextlib import contextmanager
from pathlib import Path

from release import HERE, output
from server import PASSWORD, Server, add_account, wait_until


def freeze(release):
    sent = shutil.copytree(HERE / "plant", release.work / "sent")
    shutil.copy(release.tree / "examples/three-products/equipment.xml", sent / "0-equipment.xml")
    release.pack("sent.zip", sent)
    for role in ("reviewer", "approver"):
        add_account(release, role, "--data", "data")
    (release.frozen / "token.txt").write_bytes(release.run("token", "add", "historian", "--data", "data"))
    with Server(release, "--data", "data") as server:
        fill(release, server, sent)
        keep_served(release, server)
        release.run("backup", "backup.zip", "--data", "data")
    shutil.copyfile(release.work / "backup.zip", release.frozen / "backup.zip")
    release.pack("data.zip", release.work / "data")

    with postgresql() as (url, dump):
        release.run("restore", "backup.zip", "--data", "postgresql-data", "--db", url)
        with Server(release, "--data", "postgresql-data", "--db", url) as server:
            server.api("records/APPROVED/findings")
        (release.frozen / "postgresql.sql.gz").write_bytes(gzip.compress(dump()))
    release.pack("postgresql-data.zip", release.work / "postgresql-data")


def fill(release, server, sent):
    for name in ("0-equipment.xml", "1-approved.jsonl", "2-lab.csv", "3-journal.evt"):
        server.upload(sent / name)
    approve(server, "APPROVED")

    release.run("key", "rotate", "--data", "data")
    wait_until("the server has the new key", lambda: server.send("/api/v1/keys/current.pem").count(b"BEGIN") == 2)

    wrong = server.upload(sent / "4-wrong-batch.csv")
    server.api("records/VOIDED/voids", {"upload": wrong["upload"], "reason": "Of another batch."})
    server.upload(sent / "5-history.csv")
    server.upload(sent / "6-running.jsonl")
    server.upload(sent / "7-unsealed.jsonl", seal="none")


def approve(server, record):
    findings = [finding["id"] for finding in server.api(f"records/{record}/findings")["findings"]]
    version = server.api(f"records/{record}/dispositions", {"findings": findings, "text": "No effect on quality."})
    for account, meaning in (("reviewer", "Reviewed"), ("approver", "Approved")):
        signature = {"meaning": meaning, "password": PASSWORD, "hash": version["hash"]}
        version = server.api(f"records/{record}/signatures", signature, account)


def keep_served(release, server):
    """Every version as the release served it, and the public keys."""
    served = release.work / "served"
    served.mkdir()
    for record in ("APPROVED", "VOIDED", "RUNNING"):
        for version in server.api(f"records/{record}/versions")["items"]:
            n = version["version"]
            (served / f"{record}.v{n}.xml").write_bytes(server.send(f"/api/v1/records/{record}/versions/{n}"))
    (served / "public.pem").write_bytes(server.send("/api/v1/keys/current.pem"))
    release.pack("served.zip", served)


@contextmanager
def postgresql():
    """A new PostgreSQL server on loopback. Gives its JDBC URL, and a function that dumps it."""
    programs = Path(shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))).resolve().parent
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        # PostgreSQL does not run as root.
        user = "nobody" if os.geteuid() == 0 else None
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            return output([programs / program, *arguments], cwd=folder, user=user)

        run("initdb", "--no-sync", "--auth=trust", "--username=bpr", "--encoding=UTF8", "--locale=C", "-D", "data")
        settings = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
        run("pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", settings)
        try:
            yield (
                f"jdbc:postgresql://127.0.0.1:{port}/postgres?user=bpr",
                lambda: run("pg_dump", "--inserts", "--no-owner", f"postgresql://bpr@127.0.0.1:{port}/postgres"),
            )
        finally:
            run("pg_ctl", "stop", "-w", "-D", "data")
