# SPDX-License-Identifier: LGPL-3.0-or-later

"""A fresh home folder in which the build has been installed, as a user would install it."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
DATA = SOURCE / "tests" / "data"
BUILD = Path(os.environ["PLANISH_BUILD"])
GIMP_MAJOR = int(os.environ["PLANISH_GIMP_MAJOR"])

# Only ends a run that hangs: no test depends on how long anything takes.
PATIENCE = int(os.environ.get("PLANISH_PATIENCE", "180"))


def find_gimp(program: str) -> str | None:
    """`gimp` or `gimp-console`, in the version under test."""
    return shutil.which(program + ("-2.10" if GIMP_MAJOR == 2 else "-3"))


class Home:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.environment = {
            "HOME": str(folder),
            "PATH": f"{folder}/.local/bin:{os.environ['PATH']}",
            "LANG": "C.UTF-8",
            "NO_AT_BRIDGE": "1",
            "DBUS_SESSION_BUS_ADDRESS": "disabled:",
            # Each plug-in's babl fills 256 MB to time its tables, which is most of a short call.
            # Newer versions can be told not to, and huge pages make it cheap in the older.
            "BABL_LUT": "0",
            "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1",
            "PLANISH_GIMP": find_gimp("gimp-console") or "",
        }
        banner = self.check(self.environment["PLANISH_GIMP"], "--version")
        self.gimp_version = re.findall(r"\d+\.\d+\.\d+", banner)[0]
        self.profile = folder / ".config" / "GIMP" / self.gimp_version.rsplit(".", 1)[0]

    def gather(self) -> Path:
        self.check(SOURCE / "tools" / "packaging" / "gather", BUILD, self.folder / "bundle")
        return self.folder / "bundle"

    def install(self, *options: str, **variables: str) -> subprocess.CompletedProcess[str]:
        bundle = self.gather()
        outcome = self.run(bundle / "install", *options, **variables)
        shutil.rmtree(bundle)
        return outcome

    def add_browser_that_writes_to(self, record: Path) -> None:
        """It writes down the file that it is asked to show."""
        folder = self.folder / ".local" / "share" / "applications"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "browser").write_text(f'#!/bin/sh\necho "$1" >{shlex.quote(str(record))}\n')
        (folder / "browser").chmod(0o755)
        (folder / "browser.desktop").write_text(
            f"[Desktop Entry]\nType=Application\nName=Browser\nExec={folder}/browser %f\n")
        (folder / "mimeapps.list").write_text(
            "[Default Applications]\ntext/html=browser.desktop\ninode/directory=browser.desktop\n")

    def run(
        self, *command: str | Path, cwd: Path | None = None, **variables: str
    ) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command,
            cwd=cwd or self.folder,
            env=self.environment | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=PATIENCE,
        )

    def check(self, *command: str | Path, cwd: Path | None = None, **variables: str) -> str:
        """What a command prints, which must succeed."""
        outcome = self.run(*command, cwd=cwd, **variables)
        assert outcome.returncode == 0, outcome.stdout + outcome.stderr
        return outcome.stdout


def require(*programs: str) -> None:
    """Skips a test that needs what is not installed, unless tools/test has installed it all."""
    for program in programs:
        if shutil.which(program) is None:
            strict = "PLANISH_REQUIRE_HOSTS" in os.environ
            (pytest.fail if strict else pytest.skip)(f"{program} is missing")


def list_operations() -> list[str]:
    modules = {"GEGL_PATH": str(BUILD / "plugin" / "gegl")}
    listing = subprocess.check_output(["gegl", "--list-all"], env=os.environ | modules, text=True)
    names = re.findall(r"^planish:(\S+)$", listing, re.MULTILINE)
    assert names, "the GEGL module did not load"
    return names


OPERATIONS = list_operations()
# The masked variant does its work through smooth-region, when there is a selection.
FILTERS = [name for name in OPERATIONS if name != "smooth-masked"]
every_filter = pytest.mark.parametrize("name", FILTERS)
gimp_3_only = pytest.mark.skipif(GIMP_MAJOR < 3, reason="GIMP 2.10 has no such thing")
