# SPDX-License-Identifier: LGPL-3.0-or-later

"""The sets that the gate scores: the held-out ones, and any in folders."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import cv2
import numpy as np

import held_out
from damage import Pair
from pixels import Pixels, eight_bit, floats

_SUFFIXES = (".png", ".jpg", ".jpeg", ".webp", ".tif", ".tiff")


@dataclass(frozen=True)
class Set:
    name: str
    # Each with its name.
    pairs: Callable[[], Iterator[tuple[str, Pair]]]


def simulated(kind: held_out.Kind) -> Set:
    """As `tools/train/run sets` writes it."""
    return Set(held_out.name_of(kind),
               lambda: ((name, pair.both(eight_bit)) for name, pair in held_out.pairs(kind)))


def _read(path: Path) -> Pixels:
    """A grey file stays one channel, as it does in GIMP."""
    values = cv2.imread(str(path), cv2.IMREAD_ANYCOLOR | cv2.IMREAD_ANYDEPTH)
    if values is None or values.dtype.kind != "u":
        raise SystemExit(f"{path} cannot be read as a picture of 8 or 16 bits")
    return floats(np.atleast_3d(values)[..., ::-1] / np.iinfo(values.dtype).max)


def _pairs(files: dict[Path, Path]) -> Iterator[tuple[str, Pair]]:
    for damaged, truth in files.items():
        pair = Pair(_read(damaged), _read(truth))
        if pair.noisy.shape[:2] != pair.truth.shape[:2]:
            raise SystemExit(f"{damaged} and {truth} differ in size")
        yield damaged.stem, pair


def _truths(files: dict[Path, Path]) -> Iterator[tuple[str, Pair]]:
    for damaged, truth in files.items():
        picture = _read(truth)
        yield damaged.stem, Pair(picture, picture)


def _pictures(folder: Path, pattern: str) -> list[Path]:
    return sorted(path for path in folder.glob(pattern) if path.suffix.lower() in _SUFFIXES)


def _truth_files(folder: Path) -> dict[Path, Path]:
    """For each damaged picture, if the folder is a set."""
    if (folder / "truth").is_dir():
        return {path: folder / "truth" / path.name for path in _pictures(folder, "input/*")}
    return dict(zip(_pictures(folder, "in.*"), _pictures(folder, "truth.*")))


def in_folder(folder: Path) -> list[Set]:
    """The folder's own set, or else those of its subfolders. Each is followed by its truths, as
    clean pictures."""
    folder = folder.resolve()
    sets = []
    for place in [folder] if _truth_files(folder) else sorted(folder.glob("*/")):
        if files := _truth_files(place):
            name = f"{place.parent.name}/{place.name}"
            sets += [Set(name, partial(_pairs, files)),
                     Set(name + "/clean", partial(_truths, files))]
    if not sets:
        raise SystemExit(f"There is no set in {folder}. One has the folders input and truth, or "
                         "the pictures in and truth.")
    return sets
