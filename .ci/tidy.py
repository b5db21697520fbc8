"""Runs clang-tidy on every C++ source, GIMP 3's too, from a system that has GIMP 2.10.

Usage: tidy.py BUILD_FOLDER GIMP_3_BUILD_FOLDER ROOT_OF_THAT_BUILD OPENCV_HEADERS
"""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

# Earlier versions spend half of their time checking the system's headers.
CLANG_TIDY = "clang-tidy-22"

# Most of the time would go to library templates that we never use, and to checking a kernel once
# for each vector target.
SHORTCUTS = ["-fdelayed-template-parsing", "-DHWY_COMPILE_ONLY_STATIC"]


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
    listing = subprocess.check_output(["git", "ls-files", "*.cc"], text=True)
    sources = {Path(name).resolve() for name in listing.splitlines()} - built
    flags = [*model.flags, f"-isystem{Path(opencv).resolve()}", '-DPLANISH_GEGL_OPERATIONS=""']
    return [Unit(model.folder, source, flags) for source in sorted(sources)]


def check(unit: Unit) -> bool:
    outcome = subprocess.run(
        [CLANG_TIDY, "--quiet", str(unit.source), "--", *unit.flags, *SHORTCUTS],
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

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = sum(pool.map(check, units))
    print(f"clang-tidy accepts {passed} of {len(units)} sources")
    return 0 if passed == len(units) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
