# SPDX-License-Identifier: LGPL-3.0-or-later

"""Runs clang-tidy on every C++ source, GIMP 3's too, from a system that has GIMP 2.10.

Usage: tidy.py BUILD_FOLDER GIMP_3_BUILD_FOLDER ROOT_OF_THAT_BUILD OPENCV_HEADERS
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

# Earlier versions spend half of their time checking the system's headers. Debian 12 has this one in
# its security archive.
CLANG_TIDY = "clang-tidy-22"
CLANG = "clang++-22"

# Otherwise a kernel is checked once for each vector target.
ONE_TARGET = "-DHWY_COMPILE_ONLY_STATIC"


class Unit(NamedTuple):
    folder: Path
    source: Path
    flags: list[str]


def read_units(folder: Path, root: str = "") -> dict[Path, Unit]:
    units = {}
    for entry in json.loads((folder / "compile_commands.json").read_text()):
        source = (folder / entry["file"]).resolve()
        if source.suffix != ".cc" or source.is_relative_to(folder.resolve()):
            continue
        flags = [
            word.replace("-isystem/", f"-isystem{root}/")
            for word in shlex.split(entry["command"])
            if word.startswith(("-I", "-isystem", "-D", "-std", "-pthread"))
        ]
        flags.append(f"-idirafter{root}/usr/include")
        units[source] = Unit(folder, source, flags)
    return units


def unbuilt_units(built: set[Path], model: Unit, opencv: str) -> list[Unit]:
    """The benchmark and the fuzzer, which need more to build than to be read."""
    # Those for Windows need its headers.
    listing = subprocess.check_output(["git", "ls-files", "*.cc", ":!*/windows/*"], text=True)
    sources = {Path(name).resolve() for name in listing.splitlines()} - built
    flags = [*model.flags, f"-isystem{Path(opencv).resolve()}", '-DPLANISH_GEGL_OPERATIONS=""']
    return [Unit(model.folder, source, flags) for source in sorted(sources)]


def precompiled_header_of(unit: Unit) -> Path:
    if any(flag.startswith("-DPLANISH_GIMP=") for flag in unit.flags):
        return Path("plugin/pch/host.h")
    is_test = unit.source.name.endswith("_test.cc")
    return Path("tests/pch/testing.h" if is_test else "filters/pch/standard.h")


def with_precompiled_headers(units: list[Unit], folder: Path) -> list[Unit]:
    """Reading the system's headers again for each source would be a third of the time."""
    made: dict[tuple[str, ...], Path] = {}

    def made_for(unit: Unit) -> Path:
        recipe = (str(precompiled_header_of(unit).resolve()), *unit.flags, ONE_TARGET)
        if recipe not in made:
            made[recipe] = folder / f"{len(made)}.pch"
            options = ["-w", "-fpch-instantiate-templates", "-o", str(made[recipe])]
            subprocess.check_call([CLANG, *options, "-xc++-header", *recipe], cwd=unit.folder)
        return made[recipe]

    return [
        unit._replace(flags=[*unit.flags, "-include-pch", str(made_for(unit))]) for unit in units
    ]


def check(unit: Unit) -> bool:
    outcome = subprocess.run(
        [CLANG_TIDY, "--quiet", str(unit.source), "--", *unit.flags, ONE_TARGET],
        cwd=unit.folder,
        capture_output=True,
        text=True,
    )
    if outcome.returncode != 0:
        print(outcome.stdout + outcome.stderr, flush=True)
    return outcome.returncode == 0


def main(build: str, gimp_3_build: str, root: str, opencv: str) -> int:
    here = read_units(Path(build))
    units = list(here.values())
    for source, unit in read_units(Path(gimp_3_build), root).items():
        if source not in here or (source.parent.name == "ui" and "#if" in source.read_text()):
            units.append(unit)
    model = here[Path("programs/score/main.cc").resolve()]
    units += unbuilt_units({unit.source for unit in units}, model, opencv)

    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = sum(pool.map(check, with_precompiled_headers(units, Path(folder))))
    print(f"clang-tidy accepts {passed} of {len(units)} sources")
    return 0 if passed == len(units) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
