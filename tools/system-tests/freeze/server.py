"""The release's server, with a client for its API."""

import base64
import json
import re
import subprocess
import time
import urllib.error
import urllib.request

PASSWORD = "only for the frozen samples"


class Server:
    """Runs `bpr serve` for the length of a `with` block. It cuts versions only when asked to."""

    def __init__(self, release, *options):
        # Waiting readings must not expire while the samples are in use.
        patient = ["--quiet-period", 3600, "--unclaimed-days", 36500]
        command = release.command("serve", "--port", 0, "--kafka-port", 0, *patient, *options)
        self.process = subprocess.Popen(command, cwd=release.work, stdout=subprocess.PIPE, text=True)

    def __enter__(self):
        ready = re.search(r"http://\S+", self.process.stdout.readline())
        if not ready:
            self.__exit__()
            raise SystemExit("the release's server did not start")
        self.url = ready[0]
        return self

    def __exit__(self, *failure):
        self.process.terminate()
        self.process.wait()

    def send(self, path, body=None, account="reviewer"):
        headers = {"Authorization": "Basic " + base64.b64encode(f"{account}:{PASSWORD}".encode()).decode()}
        if isinstance(body, dict):
            body, headers["Content-Type"] = json.dumps(body).encode(), "application/json"
        elif body is not None:
            headers["Content-Type"] = "application/octet-stream"
        try:
            with urllib.request.urlopen(urllib.request.Request(self.url + path, body, headers)) as answer:
                return answer.read()
        except urllib.error.HTTPError as refusal:
            raise SystemExit(f"{path}: {refusal.code} {refusal.read().decode()}") from refusal

    def api(self, path, body=None, account="reviewer"):
        return json.loads(self.send("/api/v1/" + path, body, account))

    def upload(self, file, seal="all"):
        answer = self.api(f"inputs?name={file.name}&zone=UTC&wait=true&seal={seal}", file.read_bytes())
        if answer["rejected"]:
            raise SystemExit(f"{file}: {answer['rejections']}")
        return answer


def add_account(release, role, *place):
    (release.work / "password").write_text(PASSWORD)
    release.run("user", "add", role, "--name", f"The {role}", "--role", role, "--password-file", "password", *place)


def wait_until(what, holds):
    deadline = time.monotonic() + 120
    while not holds():
        if time.monotonic() > deadline:
            raise SystemExit(f"waited in vain until {what}")
        time.sleep(0.2)
