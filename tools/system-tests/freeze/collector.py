"""Freezes a collector's folder whose spool has filled in mid-batch, while its server was away."""

import re
import shutil
import socket
import subprocess
from contextlib import contextmanager

from server import Server, add_account, wait_until

CONFIG = """\
data: data
spoolLimit: 64KiB
flush: 100ms
servers:
  - name: plc
    url: {url}
    security: none
    interval: 50ms
    namespaces: {{plc: "urn:batchledger:simulated-plc"}}
    units:
      - equipment: Kettle
        batchId: plc:s=Kettle.BatchID
        state: plc:s=Kettle.State
        tags: {{Level: "plc:s=Kettle.Level"}}
"""


def freeze(release):
    folder = release.work / "collector"
    folder.mkdir()
    # A port that is bound but does not listen stands for whatever is away.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        away = f"127.0.0.1:{closed.getsockname()[1]}"
        kettle = release.java("FillingKettle", release.work / "plc", f"SPOOLED-{release.version}")
        with running(kettle, stdout=subprocess.PIPE) as plc:
            (folder / "plant.yaml").write_text(CONFIG.format(url=plc.stdout.readline().strip()))
            command = release.command("collect", folder / "plant.yaml", "--url", f"http://{away}")
            with running(command, stderr=subprocess.PIPE) as collector:
                if not any("the spool is full" in line for line in collector.stderr):
                    raise SystemExit("the collector ended before its spool was full")
        (folder / "plant.yaml").write_text(CONFIG.format(url="PLC"))
        release.pack("collector.zip", folder)
        keep_spooled_readings(release, shutil.copytree(folder, release.work / "copy"), away)


def keep_spooled_readings(release, folder, away):
    """Has the release itself deliver a copy of the spool, to learn what it holds."""
    (folder / "plant.yaml").write_text(CONFIG.format(url=f"opc.tcp://{away}"))
    add_account(release, "reviewer", "--data", "data")
    token = release.work / "token"
    token.write_bytes(release.run("token", "add", "collector", "--data", "data"))
    with Server(release, "--data", "data") as server:
        with running(release.command("collect", folder / "plant.yaml", "--url", server.url, "--token-file", token)):
            wait_until("the spool is empty", lambda: not any(folder.glob("data/spool/*.spool")))
        server.api(f"records/SPOOLED-{release.version}/versions", b"")
        record = server.send(f"/api/v1/records/SPOOLED-{release.version}").decode()
    readings = re.findall(r"[-\dT:.]+Z;\d+\.5;", record)
    (release.frozen / "spooled.txt").write_text("".join(reading + "\n" for reading in readings))


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
