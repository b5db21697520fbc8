# SPDX-License-Identifier: LGPL-3.0-or-later

"""The clean pictures that models are fitted to, and those kept back to score them.

The first are in a folder that the user names, and the others come from Debian's packages.
docs/training.md credits both.
"""

from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from pixels import Bytes, Pixels, Random, floats, pick

# The subfolders of the training pictures.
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

_training: dict[str, list[Path]] = {}


def use_folder(folder: Path) -> None:
    for kind in KINDS:
        _training[kind] = sorted(path for path in (folder / kind).glob("*")
                                 if path.suffix.lower() in (".png", ".webp", ".jpg", ".tif"))


@cache
def _reduced(path: Path, scale: float) -> Bytes:
    rgb = np.asarray(Image.open(path).convert("RGB"))
    if scale >= 1:
        return rgb
    return np.asarray(cv2.resize(rgb, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))


def draw(rng: Random, kind: str, scale: float = 1) -> Bytes:
    """A training picture. Reducing it makes its detail finer, and takes its own grain away."""
    if not _training[kind]:
        raise SystemExit(f"There are no pictures in the subfolder {kind}")
    return _reduced(pick(rng, _training[kind]), scale)


def load(path: Path, long_side: int) -> Pixels:
    """At most `long_side` large."""
    rgb = floats(np.asarray(Image.open(path).convert("RGB")) / np.float32(255))
    scale = long_side / max(rgb.shape)
    if scale >= 1:
        return rgb
    return floats(cv2.resize(rgb, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))
