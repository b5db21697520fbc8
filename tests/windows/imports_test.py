# SPDX-License-Identifier: LGPL-3.0-or-later

"""What the package's binaries ask of Windows and of GIMP."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from user import BORROWED_LIBRARIES, BUILT_LIBRARIES

GIMP_SOURCE = Path(os.environ["PLANISH_GIMP_SOURCE"])
BINARIES = ["bin/planish-batch.dll", "bin/planish-batch.exe", "gegl/planish.dll",
            "gimp3/planish.exe"]
WINDOWS = re.compile(r"(api-ms-win-crt-.*|KERNEL32|ADVAPI32|SHELL32)\.dll")

# A DLL may export the first by accident, and the rest are not in GTK and cairo for Windows.
UNRELIABLE = re.compile(r"DllMain|^_|x11|xlib|xcb|wayland|broadway|unix|gtk_plug_|gtk_socket_")


def imports_of(binary: Path) -> dict[str, set[str]]:
    headers = subprocess.check_output(["x86_64-w64-mingw32ucrt-objdump", "-p", binary], text=True)
    tables = re.findall(r"DLL Name: (\S+)\n.*\n((?:.+\n)+)", headers)
    assert tables
    return {name: {line.split()[-1] for line in table.splitlines()} for name, table in tables}


def test_there_is_no_library_but_our_own(installed):
    found = [*installed.package.rglob("*.dll"), *installed.package.rglob("*.exe")]
    assert sorted(path.relative_to(installed.package).as_posix() for path in found) == BINARIES


@pytest.mark.parametrize("binary", BINARIES)
def test_a_binary_needs_only_windows_and_what_gimp_brings(installed, binary):
    allowed = {"bin/planish-batch.exe": set(),
               "gimp3/planish.exe": BUILT_LIBRARIES | BORROWED_LIBRARIES}
    for library, symbols in imports_of(installed.package / binary).items():
        if not WINDOWS.fullmatch(library):
            assert library in allowed.get(binary, BUILT_LIBRARIES)
            assert [*filter(UNRELIABLE.search, symbols)] == [], library


@pytest.mark.parametrize("name", ["gimp", "gimpbase", "gimpcolor", "gimpui", "gimpwidgets"])
def test_gimps_own_list_of_exports_has_all_that_the_plug_in_imports(installed, name):
    exports, = GIMP_SOURCE.glob(f"libgimp*/{name}.def")
    imports = imports_of(installed.package / "gimp3/planish.exe")[f"lib{name}-3.0-0.dll"]
    assert imports and imports <= set(exports.read_text().split())


@pytest.mark.parametrize("program", ["bin/planish-batch.exe", "gimp3/planish.exe"])
def test_a_program_asks_for_utf_8(installed, program):
    assert b">UTF-8</activeCodePage>" in (installed.package / program).read_bytes()
