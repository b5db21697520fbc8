# SPDX-License-Identifier: LGPL-3.0-or-later

"""Plays the macOS program that its first argument names, as far as the scripts use it.

A stand-in for a binary is a JSON object of what Apple's tools would read or change in it.
"""

import io
import json
import os
import sys
import tarfile
from pathlib import Path

ARCHITECTURE = os.environ.get("MAC_ARCHITECTURE")
HOME = Path(os.environ["HOME"])


def read(binary):
    return json.loads(Path(binary).read_text())


def change(binary, **fields):
    """Any change spoils the signature."""
    Path(binary).write_text(json.dumps(read(binary) | {"is_signed": False} | fields))


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def uname(option):
    print({"-s": "Darwin", "-m": ARCHITECTURE}[option])


def file(*words):
    text = Path(words[-1]).read_text()
    print("Mach-O 64-bit executable", "arm64" if "arm64" in text else "x86_64")


def brew(_, formula):
    for name in ["libintl"] if formula == "gettext" else ["tiff", "tiffconf", "tiffio", "tiffvers"]:
        write(HOME / "homebrew" / formula / f"include/{name}.h")
    print(HOME / "homebrew" / formula)


def curl(*words):
    with tarfile.open(fileobj=sys.stdout.buffer, mode="w|gz") as archive:
        for name in "LICENSE", "LICENSE.md", "README.ijg", "stb_image.h":
            entry = tarfile.TarInfo(f"source/{name}")
            entry.size = len(words[-1])
            archive.addfile(entry, io.BytesIO(words[-1].encode()))


def meson(action, *words):
    if action == "setup":
        write(HOME / "meson.json", json.dumps(dict(os.environ)))
        return
    build = Path(words[-1])
    libraries = ["/usr/lib/libc++.1.dylib", "@rpath/libgegl-0.4.0.dylib"]
    libraries += os.environ.get("MAC_STRAY_LIBRARY", "").split()
    binary = {"for": ARCHITECTURE, "libraries": libraries, "rpaths": [str(build / "a folder")]}
    for name in ("plugin/gegl/planish.dylib", "programs/gimp3/planish",
                 "programs/batch/planish-batch", "programs/score/planish-score"):
        write(build / name, json.dumps(binary))
        (build / name).chmod(0o755)
    write(build / "po/de/LC_MESSAGES/planish.mo")
    write(build / "tools/manual/help/README.html")


def otool(option, binary):
    print(f"{binary}:")
    if option == "-L":
        for name in read(binary)["libraries"]:
            print(f"\t{name} (compatibility version 1.0.0, current version 1.0.0)")
    else:
        for folder in read(binary)["rpaths"]:
            print(f"          cmd LC_RPATH\n      cmdsize 32\n         path {folder} (offset 12)")


def install_name_tool(option, folder, binary):
    rpaths = read(binary)["rpaths"]
    {"-add_rpath": rpaths.append, "-delete_rpath": rpaths.remove}[option](folder)
    change(binary, rpaths=rpaths)


def strip(_, binary):
    change(binary)


def codesign(*words):
    change(words[-1], is_signed=True)


def xattr(_clear, _recurse, *folders):
    (HOME / "cleared").write_text("\n".join(folders))


def do_nothing(*_):
    pass


PROGRAMS = {
    each.__name__: each
    for each in (uname, file, brew, curl, meson, otool, install_name_tool, strip, codesign, xattr)
} | dict.fromkeys(["cmake", "msgfmt", "pkg-config"], do_nothing)

if __name__ == "__main__":
    PROGRAMS[sys.argv[1]](*sys.argv[2:])
