# SPDX-License-Identifier: LGPL-3.0-or-later

"""The clean pictures that models are fitted to, and those kept back to score them.

The first are in the folder that collecting.py makes, and the others come from Debian's packages.
docs/training.md credits both.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from pixels import Bytes, Pixels, Random, floats, pick

# The subfolders that the networks draw from.
KINDS = ("photos", "faces", "materials", "artwork", "screens", "dust-masks")

_SHARE = Path("/usr/share")
_SAMPLES = Path("/usr/lib/python3/dist-packages/skimage/data")

HELD_OUT = [
    _SHARE / "wallpapers/FallenLeaf/contents/images/2560x1600.jpg",
    _SHARE / "backgrounds/mate/nature/LadyBird.jpg",
    _SHARE / "backgrounds/Wine_by_Jakkub_Mede.jpg",
    _SHARE / "backgrounds/picosdeeuropa_by_Aitzol_Berasategi.jpg",
    _SAMPLES / "astronaut.png",
    _SAMPLES / "chelsea.png",
]

_in_use: dict[str, list[Path]] = {}
_set_aside: dict[str, list[Path]] = {}


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*")
                  if path.suffix.lower() in (".png", ".webp", ".jpg", ".tif"))


def use_folder(folder: Path) -> list[Path]:
    """Returns every file that training and validation may draw."""
    if not folder.is_dir():
        raise SystemExit(f"There is no folder {folder}. `tools/train/run pictures` makes it.")
    _in_use.update({kind: _files(folder / kind) for kind in KINDS})
    _set_aside.update({kind: _files(folder / "validation" / kind) for kind in KINDS})
    return [path for files in (*_in_use.values(), *_set_aside.values()) for path in files]


@contextmanager
def for_validation() -> Iterator[None]:
    """Draws from the pictures that are set aside, for the kinds that have some."""
    training = dict(_in_use)
    _in_use.update({kind: files for kind, files in _set_aside.items() if files})
    try:
        yield
    finally:
        _in_use.update(training)


@cache
def _reduced(path: Path, scale: float) -> Bytes:
    rgb = np.asarray(Image.open(path).convert("RGB"))
    if scale >= 1:
        return rgb
    return np.asarray(cv2.resize(rgb, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))


def draw(rng: Random, kind: str, scale: float = 1) -> Bytes:
    """A training picture. Reducing it makes its detail finer, and takes its own grain away."""
    if not _in_use.get(kind):
        raise SystemExit(f"There are no pictures in the subfolder {kind}")
    return _reduced(pick(rng, _in_use[kind]), scale)


def load(path: Path, long_side: int) -> Pixels:
    """At most `long_side` large."""
    rgb = floats(np.asarray(Image.open(path).convert("RGB")) / np.float32(255))
    scale = long_side / max(rgb.shape)
    if scale >= 1:
        return rgb
    return floats(cv2.resize(rgb, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))
