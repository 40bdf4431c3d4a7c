"""The built release that is being frozen, and the folder that takes its samples."""

import os
import subprocess
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
MODULE = HERE.parent
PROJECT = MODULE.parent.parent


class Release:
    def __init__(self, tree, work):
        self.tree = tree
        self.work = work
        self.version = self.run("--version").decode().split()[-1]
        self.frozen = MODULE / "src/test/resources/releases" / self.version
        self.frozen.mkdir(parents=True, exist_ok=True)
        self.target = next(t for t in (tree / "app/cli/target", tree / "cli/target") if (t / "bpr.jar").exists())

    def command(self, *arguments):
        return [str(self.tree / "bpr"), *map(str, arguments)]

    def run(self, *arguments):
        """Runs one of the release's commands, which must succeed, and gives its standard output."""
        return output(self.command(*arguments), cwd=self.work)

    def java(self, name, *arguments):
        """The command that runs a one-file program of the release tests on the release's classes."""
        source = MODULE / "src/test/java/io/batchledger/system/release" / f"{name}.java"
        classes = os.pathsep.join([str(self.target / "bpr.jar"), str(self.target / "lib/*")])
        return ["java", "-cp", classes, str(source), *map(str, arguments)]

    def pack(self, name, folder, keep=lambda path: True):
        """Freezes the files of a folder as a zip file."""
        with zipfile.ZipFile(self.frozen / name, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as packed:
            for file in sorted(folder.rglob("*")):
                path = file.relative_to(folder)
                if file.is_file() and keep(path):
                    packed.write(file, path)


def output(command, **options):
    done = subprocess.run(command, capture_output=True, check=False, **options)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(map(str, command))} exited with {done.returncode}:\n{done.stderr.decode()}")
    return done.stdout
