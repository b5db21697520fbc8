"""The clean pictures that models are fitted to, and those kept back to score them.

All come from Debian's packages; docs/training.md credits them.
"""

from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

from pixels import Pixels, floats

_SHARE = Path("/usr/share")
_SAMPLES = Path("/usr/lib/python3/dist-packages/skimage/data")


def _plasma(names: str) -> list[Path]:
    return [_SHARE / f"wallpapers/{name}/contents/images/2560x1600.jpg" for name in names.split()]


def _mate(names: str) -> list[Path]:
    return [_SHARE / f"backgrounds/mate/{name}.jpg" for name in names.split()]


def _lomiri(names: str) -> list[Path]:
    return [_SHARE / f"backgrounds/{name}.jpg" for name in names.split()]


TRAINING = [
    *_plasma("Autumn BytheWater ColdRipple ColorfulCups DarkestHour EveningGlow Grey Kite "
             "OneStandsOut Path summer_1am"),
    *_mate("abstract/Elephants_3840x2160 nature/Aqua nature/Blinds nature/Dune nature/FreshFlower "
           "nature/Garden nature/GreenMeadow nature/RainDrops nature/Storm nature/TwoWings "
           "nature/Wood nature/YellowFlower"),
    *_lomiri("Bridge_by_Sander_Klootwijk Dragonfly_by_Bolly Picture_0B_by_freespace "
             "Picture_1A_by_freespace aitzgorri_by_Aitzol_Berasategi free_by_Peter_Nerlich "
             "friends_by_Aitzol_Berasategi greentock_by_Peter_Nerlich life_by_Aitzol_Berasategi "
             "seeding_by_Clements_Engelhardt sunset_by_Aitzol_Berasategi "
             "Kleiber_by_Lukas_Baubkus"),
]

TEXTURES = [_SAMPLES / f"{name}.png" for name in ("brick", "grass", "gravel")]

HELD_OUT = [
    *_plasma("FallenLeaf"),
    *_mate("nature/LadyBird"),
    *_lomiri("Wine_by_Jakkub_Mede picosdeeuropa_by_Aitzol_Berasategi"),
    _SAMPLES / "astronaut.png",
    _SAMPLES / "chelsea.png",
]


@cache
def load(path: Path, long_side: int) -> Pixels:
    """At most `long_side` large. Reducing a photo takes its own noise and JPEG blocks away."""
    rgb = floats(np.asarray(Image.open(path).convert("RGB")) / np.float32(255))
    scale = long_side / max(rgb.shape)
    if scale >= 1:
        return rgb
    return floats(cv2.resize(rgb, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))
