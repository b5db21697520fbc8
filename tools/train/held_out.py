# SPDX-License-Identifier: LGPL-3.0-or-later

"""Scored sets from the pictures that no model is fitted to.

The kinds whose names start with "unseen" are not in the training either.
"""

from collections.abc import Callable, Iterator
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

import artwork
import cameras
import damage
import dust
import pictures
import presses
import scans
import surfaces
from damage import Pair
from pixels import (Pixels, Random, blur, compress, floats, grey, log_uniform, normal, pick,
                    resize, sharpen, to_bytes)

DRAWS = 3


def raw(rng: Random, truth: Pixels) -> Pair:
    return Pair(cameras.exposure(rng, truth, log_uniform(rng, 0.01, 0.04)), truth)


def camera_jpeg(rng: Random, truth: Pixels) -> Pair:
    noisy = cameras.processed(rng, raw(rng, truth).noisy, truth)
    return damage.jpeg(rng, Pair(noisy, truth), 75, 95)


def scanned_film(rng: Random, truth: Pixels) -> Pair:
    """With the scanner's lid around it."""
    print_ = damage.monochrome(rng, Pair(damage.film(rng, truth), truth))
    margin = ((45, 45), (45, 45), (0, 0))
    return damage.jpeg(rng, print_.both(lambda p: np.pad(p, margin, constant_values=0.93)), 85, 95)


def unseen_speckle(rng: Random, truth: Pixels) -> Pair:
    """Uniform noise, in proportion to the value."""
    factor = 1 + rng.uniform(-1, 1, truth.shape) * rng.uniform(0.1, 0.25)
    return Pair(floats(truth * factor), truth)


def unseen_webp(rng: Random, truth: Pixels) -> Pair:
    return Pair(compress(raw(rng, truth).noisy, "WEBP", quality=int(rng.integers(75, 95))), truth)


def unseen_straightened(rng: Random, truth: Pixels) -> Pair:
    """Turned by a few degrees and sharpened, so that the noise comes and goes in a grid."""
    side = truth.shape[0]
    turn = cv2.getRotationMatrix2D((side / 2, side / 2), rng.uniform(1, 4), 1)
    return raw(rng, truth).both(lambda picture: sharpen(
        cv2.warpAffine(picture, turn, (side, side), borderMode=cv2.BORDER_REFLECT), 1, 0.7))


def unseen_video(rng: Random, truth: Pixels) -> Pair:
    """Noise that is smeared along the rows, and colour more than brightness."""
    side = truth.shape[0]
    luma = cv2.blur(normal(rng, side, side), (2, 1))[..., None]
    chroma = blur(cv2.blur(normal(rng, side, side, 3), (7, 1)), 0.5)
    return Pair(floats(truth + (luma + 2 * chroma) * rng.uniform(0.02, 0.05)), truth)


def clean(rng: Random, truth: Pixels) -> Pair:
    return Pair(truth, truth)


def _printed(rng: Random, truth: Pixels, period: float, inks: int) -> Pair:
    side = 640
    picture = resize(resize(truth, side // 2, cv2.INTER_AREA), side)
    page = presses.halftone(rng, side, period, inks, floats(np.clip(picture, 0, 1)))
    return scans.scanned(rng, page)[0]


def magazine(rng: Random, truth: Pixels) -> Pair:
    return _printed(rng, truth, rng.uniform(2.5, 5), 4)


def comic(rng: Random, truth: Pixels) -> Pair:
    return _printed(rng, truth, rng.uniform(6, 24), 4)


def newspaper(rng: Random, truth: Pixels) -> Pair:
    return _printed(rng, truth, rng.uniform(4, 9), 1)


def jpeg(rng: Random, truth: Pixels) -> Pair:
    return damage.jpeg(rng, Pair(truth, truth), 10, 90)


def jpeg_twice(rng: Random, truth: Pixels) -> Pair:
    return damage.jpeg(rng, jpeg(rng, truth), 50, 90)


def jpeg_scaled(rng: Random, truth: Pixels) -> Pair:
    zoom = log_uniform(rng, 0.6, 3)
    side = round(len(truth) / max(zoom, 1))
    piece = floats(truth[:side, :side])
    return damage.resized(rng, damage.jpeg(rng, Pair(piece, piece), 20, 80), round(side * zoom))


def jpeg_plain(rng: Random, truth: Pixels) -> Pair:
    """As most files are: saved once, uncropped, and with their colour halved."""
    return Pair(compress(truth, "JPEG", quality=pick(rng, (10, 20, 40, 75)), subsampling=2), truth)


def jpeg_grey(rng: Random, truth: Pixels) -> Pair:
    return jpeg_plain(rng, grey(truth))


def white_noise(rng: Random, truth: Pixels) -> Pair:
    return Pair(truth + normal(rng, *truth.shape) * np.float32(25 / 255), truth)


def clean_pages(rng: Random, truth: Pixels) -> Pair:
    """Type, with the stops and dots that look like damage. It takes nothing from the photo."""
    side = 384
    ink = resize(floats(artwork.text(rng, 3 * side, 3)) / 255, side, cv2.INTER_AREA)
    return clean(rng, floats(np.dstack([0.95 - 0.85 * ink] * 3)))


def dusty(rng: Random, truth: Pixels) -> Pair:
    """With other dust in each square. The grain is part of the truth."""
    side = 128
    count = len(truth) // side
    film = damage.film(rng, floats(truth[:count * side, :count * side]))
    covered = film.copy()
    for y, x in np.ndindex(count, count):
        square = covered[y * side:(y + 1) * side, x * side:(x + 1) * side]
        specks = dust.dirt(rng, side, dust.WIDEST)
        square += (specks.colour - square) * specks.opacity
    return Pair(blur(covered, 0.6), blur(film, 0.6))


Kind = Callable[[Random, Pixels], Pair]

# A kind's place seeds it, so new ones go last.
KINDS: list[Kind] = [
    raw, camera_jpeg, scanned_film, unseen_speckle, unseen_webp, unseen_straightened, unseen_video,
    clean, magazine, comic, newspaper, jpeg, jpeg_twice, jpeg_scaled, dusty, jpeg_plain, jpeg_grey,
    white_noise, clean_pages,
]


def name_of(kind: Kind) -> str:
    return kind.__name__.replace("_", "-")


def pairs(kind: Kind) -> Iterator[tuple[str, Pair]]:
    for p, path in enumerate(pictures.HELD_OUT):
        photo = pictures.load(path, 1200)
        side = min(photo.shape[:2])
        top, left = ((length - side) // 2 for length in photo.shape[:2])
        truth = floats(photo[top:top + side, left:left + side])
        for draw in range(1 if kind in (clean, clean_pages) else DRAWS):
            yield f"{p}-{draw}", kind(np.random.default_rng([KINDS.index(kind), p, draw]), truth)


def _save(pair: Pair, folder: Path, name: str) -> None:
    for part, pixels in (("input", pair.noisy), ("truth", pair.truth)):
        (folder / part).mkdir(parents=True, exist_ok=True)
        Image.fromarray(to_bytes(pixels)).save(folder / part / f"{name}.png", compress_level=1)


def write_surfaces(folder: Path) -> None:
    """Remove Texture's constants were chosen by the tuning set, and by none of the others."""
    for s, surface in enumerate(surfaces.SURFACES):
        for draw in range(10):
            _save(surfaces.example(np.random.default_rng([s, draw]), surface),
                  folder / ("surfaces-tuning" if draw < 4 else surface.__name__), f"{s}-{draw}")


def write_sets(folder: Path) -> None:
    write_surfaces(folder)
    for kind in KINDS:
        for name, pair in pairs(kind):
            _save(pair, folder / name_of(kind), name)
