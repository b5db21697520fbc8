# SPDX-License-Identifier: LGPL-3.0-or-later

"""One who has unpacked the package under Wine, in folders with awkward names."""

import os
import shutil
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
DATA = SOURCE / "tests/data"
HELPERS = Path(os.environ["PLANISH_WINDOWS_BUILD"], "tests/windows")
PREFIX = Path(os.environ["PLANISH_WINDOWS_PREFIX"])

# As they are named in the bin folder of GIMP for Windows: those that the prefix has, and the rest.
BUILT_LIBRARIES = {
    "libbabl-0.1-0.dll", "libgegl-0.4-0.dll", "libgio-2.0-0.dll", "libglib-2.0-0.dll",
    "libgmodule-2.0-0.dll", "libgobject-2.0-0.dll", "libintl-8.dll", "libtiff-6.dll",
}
BORROWED_LIBRARIES = {
    "libgimp-3.0-0.dll", "libgimpbase-3.0-0.dll", "libgimpcolor-3.0-0.dll", "libgimpui-3.0-0.dll",
    "libgimpwidgets-3.0-0.dll", "libgtk-3-0.dll", "libgdk-3-0.dll", "libgdk_pixbuf-2.0-0.dll",
    "libcairo-2.dll", "libpango-1.0-0.dll", "libpangocairo-1.0-0.dll",
}

Outcome = subprocess.CompletedProcess[str]


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


def wine(*command: str | Path, folder: Path | None = None, **variables: str) -> Outcome:
    return subprocess.run(
        ["wine", *command], cwd=folder, env=os.environ | variables, input="\n",
        capture_output=True, encoding="utf-8", errors="replace", timeout=600)


class User:
    def __init__(self, folder: Path) -> None:
        self.home = folder / "Zoë & 李 (2)!"
        archive = max((SOURCE / "dist").glob("planish-*-windows-x86_64.zip"), key=os.path.getmtime)
        shutil.unpack_archive(archive, self.home)
        self.package = self.home / archive.stem
        # Only these have a percent sign, as Wine's cmd drops any from a script's own path.
        self.local = self.home / "Données 100% locales"
        self.roaming = self.home / "100% itinérantes"
        self.module = self.local / "gegl-0.4/plug-ins/planish"
        self.commands = self.local / "Programs/Planish"
        self.profile = self.roaming / "GIMP/3.2"
        self.plug_in = self.profile / "plug-ins/planish"
        self.profile.mkdir(parents=True)

    def run(self, command: str, folder: Path | None = None, **variables: str) -> Outcome:
        """In cmd, which sets the variables, as Wine replaces some that it inherits."""
        folder = folder or self.home
        variables |= {"LOCALAPPDATA": windows_path(self.local),
                      "APPDATA": windows_path(self.roaming)}
        lines = [f'@set "{name}=%OUR_{name}%"' for name in variables]
        (folder / "run.cmd").write_text("\r\n".join([*lines, "@" + command, ""]))
        ours = {f"OUR_{name}": value for name, value in variables.items()}
        return wine("cmd", "/c", "run.cmd", folder=folder, **ours)

    def gegl(self, arguments: str, folder: Path | None = None, **variables: str) -> Outcome:
        # GLib asks the shell for LOCALAPPDATA, and so does not see ours.
        variables.setdefault("XDG_DATA_HOME", windows_path(self.local))
        return self.run("gegl " + arguments, folder, **variables)

    def double_click(self, script: str, **variables: str) -> Outcome:
        return self.run(script, self.package, **variables)

    def installed_files(self) -> list[Path]:
        return [path for path in self.home.rglob("planish*")
                if not path.is_relative_to(self.package)]

    def add_gimp(self) -> Path:
        """The bin folder of a GIMP whose libraries are real up to GEGL, and stand-ins above it."""
        folder = self.home / "GIMP 3/bin"
        shutil.copytree(PREFIX / "bin", folder, copy_function=os.symlink)
        folder.with_name("lib").symlink_to(PREFIX / "lib")
        for name in BORROWED_LIBRARIES:
            shutil.copy(HELPERS / "libgimp-stand-in.dll", folder / name)
        shutil.copy(HELPERS / "console-stand-in.exe", folder / "gimp-console-3.exe")
        return folder
