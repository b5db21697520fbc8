# SPDX-License-Identifier: LGPL-3.0-or-later

"""Running the batch from the tests, in the same words for both versions."""

import json
from pathlib import Path
from typing import Any

from gimp import NONINTERACTIVE, Gimp, named, settings_text
from home import GIMP_MAJOR, Home


def call_batch(
    gimp: Gimp, input: Path | str, output: Path, filter: str = "denoise", settings: str = "",
    overwrite: bool = False, **options: Any
) -> str:
    """Without options, this is the call of release 1."""
    arguments = dict(filter=filter, settings=settings, input=input, output=output,
                     overwrite=overwrite)
    if GIMP_MAJOR >= 3:
        everything = dict(run_mode=NONINTERACTIVE) | arguments | options
        return gimp.call("planish-batch", *named(everything))
    if not options:
        return gimp.call("planish-batch", NONINTERACTIVE, *arguments.values())
    return gimp.call("planish-batch2", NONINTERACTIVE, *arguments.values(), settings_text(options))


def read_tags(home: Home, path: Path) -> dict[str, Any]:
    return json.loads(home.check("exiftool", "-json", "-n", path))[0]


def report_on(gimp: Gimp, input: Path, filter: str = "denoise", **options: Any) -> str:
    """What the batch says of one file, which is nothing if all is well. Results go into `out`."""
    return call_batch(gimp, input, input.parent / "out", filter, **options).partition("\n")[2]


def result_of(input: Path, format: str = "") -> Path:
    return input.parent / "out" / (f"{input.stem}.{format}" if format else input.name)
