# SPDX-License-Identifier: LGPL-3.0-or-later

"""What a press prints in solid ink or in flat tints: type, rules, drawings and hatching.

All is drawn finer than the scan, as coverage from 0 to 255.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from pixels import Bytes, Pixels, Random, chance, floats, log_uniform, pick, resize, smooth_field

_FONTS = Path("/usr/share/fonts")
LATIN = [
    *(_FONTS / f"opentype/urw-base35/{name}.otf" for name in (
        "C059-Roman C059-Bold NimbusRoman-Italic NimbusSans-Regular NimbusSansNarrow-Bold "
        "P052-Roman URWBookman-Light URWGothic-Book NimbusMonoPS-Regular Z003-MediumItalic"
    ).split()),
    _FONTS / "truetype/dejavu/DejaVuSans.ttf",
]
CJK = _FONTS / "truetype/droid/DroidSansFallbackFull.ttf"
EM = 64


@cache
def _sheet(font: Path, is_advert: bool) -> Bytes:
    """A page of random words, with an em of EM pixels. An advert has capitals and rows of dots."""
    rng = np.random.default_rng(len(font.name))
    letters = list("eeettaaooiinnsshhrrddllcumwfgypbvkAEHIMSTW0123456789.,:-()       ")
    if is_advert:
        letters += [*"ABCDEFGHKLMNOPRSTUWY&&%$@#!?;*'", "...", "....", "......", ". . .", "--"]
    if font == CJK:
        letters = [chr(code) for code in (*range(0x3041, 0x3097), *range(0x4E00, 0x6000, 41))]
    page = Image.new("L", (32 * EM, 32 * EM))
    draw, face = ImageDraw.Draw(page), ImageFont.truetype(str(font), EM)
    for y in range(0, 31 * EM, EM * 8 // 7):
        draw.text((0, y), "".join(rng.choice(letters, 100)), 255, face)
    return np.asarray(page)


def text(rng: Random, side: int, fine: int, is_advert: bool = False) -> Bytes:
    """A few lines, or a column."""
    scale = log_uniform(rng, 8, pick(rng, (32, 70))) * (1.6 if is_advert else 1) * fine / EM
    turn = cv2.getRotationMatrix2D((0, 0), pick(rng, (0, rng.normal(0, 1.5))), 1 / scale)
    turn[:, 2] = rng.uniform(0, 32 * EM, 2)
    sheet = _sheet(pick(rng, (*LATIN, *LATIN, CJK, CJK, CJK)), is_advert)
    ink = cv2.warpAffine(sheet, turn, (side, side),
                         flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP, borderMode=cv2.BORDER_WRAP)
    if chance(rng, 0.7) and not is_advert:
        top = rng.integers(side * 3 // 4)
        ink[:top] = ink[top + round(EM * scale * rng.uniform(1, 5)):] = 0
    return np.asarray(ink, np.uint8)


def _curve(rng: Random, side: int) -> Pixels:
    start, middle, end = rng.uniform(-0.2, 1.2, (3, 2)) * side
    middle += ((start + end) / 2 - middle) * pick(rng, (1, rng.random()))
    t = np.linspace(0, 1, 24)[:, None]
    return floats((1 - t) ** 2 * start + 2 * t * (1 - t) * middle + t**2 * end)


def _stroke(ink: Bytes, points: Pixels, width: float) -> None:
    cv2.polylines(ink, [np.round(points).astype(np.int32)], False, 255, max(round(width), 1))


def strokes(rng: Random, side: int, fine: int) -> Bytes:
    """Hairlines, outlines and a few specks."""
    ink = np.zeros((side, side), np.uint8)
    for _ in range(pick(rng, (1, 2, 3, 6, 12))):
        _stroke(ink, _curve(rng, side), log_uniform(rng, 0.5, 5) * fine)
    for _ in range(pick(rng, (0, 0, 4))):
        _stroke(ink, floats(rng.uniform(0, side, 2) + rng.normal(0, fine, (2, 2))),
                rng.uniform(1, 4) * fine)
    return ink


def hatching(rng: Random, side: int, fine: int) -> Bytes:
    """Strokes side by side, as unevenly as a hand draws them."""
    ink = np.zeros((side, side), np.uint8)
    points, gap = _curve(rng, side), log_uniform(rng, 3, 12) * fine
    along = points[-1] - points[0]
    across = floats([-along[1], along[0]]) / (np.hypot(*along) + 1)
    for _ in range(rng.integers(4, 25)):
        points = points + across * gap * rng.uniform(0.55, 1.45)
        lean = np.linspace(-1, 1, len(points))[:, None] * across * gap * rng.normal(0, 0.5)
        _stroke(ink, (points + lean)[rng.integers(8):rng.integers(12, 25)],
                gap * rng.uniform(0.1, 0.4))
    return ink


def solid_ink(rng: Random, side: int, fine: int, layers: int) -> Bytes:
    """For a scan of `side` pixels."""
    ink = np.zeros((side * fine, side * fine), np.uint8)
    kinds: list[Callable[[Random, int, int], Bytes]] = [*[text] * 5, *[strokes] * 4, hatching]
    for _ in range(layers):
        ink = np.maximum(ink, pick(rng, kinds)(rng, side * fine, fine))
    return ink


def with_type(rng: Random, picture: Pixels) -> Pixels:
    """A caption or some lines, in any colour."""
    side = len(picture)
    covered = resize(floats(solid_ink(rng, side, 3, 1)) / 255, side, cv2.INTER_AREA)[..., None]
    colour = pick(rng, [floats(0), floats(0), floats(1), floats(rng.random(3))])
    return floats(picture + (colour - picture) * covered)


def tints(rng: Random, side: int, fine: int, inks: int) -> tuple[Pixels, Bytes]:
    """A comic's flat or graded areas: each ink's coverage at the scan's size, and the outlines."""
    def tint() -> Pixels:
        levels = floats([pick(rng, (0, 1, *rng.uniform(0.04, 0.9, 4) ** 1.3)) for _ in range(inks)])
        if inks == 4:
            levels[3] *= chance(rng, 0.2)
        graded = smooth_field(rng, side, 2) * (0.5 if chance(rng, 0.25) else 0)
        return floats(np.clip(levels * (1 + graded), 0, 1))

    cover = tint()
    outlines = np.zeros((side * fine, side * fine), np.uint8)
    for _ in range(pick(rng, (0, 1, 2, 3, 5))):
        border = np.vstack([_curve(rng, side), _curve(rng, side)])
        inside = np.zeros((side, side), np.uint8)
        cv2.fillPoly(inside, [np.round(border).astype(np.int32)], 255, cv2.LINE_AA)
        cover += (tint() - cover) * (floats(inside)[..., None] / 255)
        if chance(rng, 0.7):
            loop = floats(np.vstack([border, border[:1]]) * fine)
            _stroke(outlines, loop, log_uniform(rng, 1, 6) * fine)
    return cover, outlines
