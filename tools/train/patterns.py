# SPDX-License-Identifier: LGPL-3.0-or-later

"""Scenes that are covered in a pattern: mosaics, cloth and printed dots. None of it is noise."""

import cv2
import numpy as np

import scenes
from pixels import (Pixels, Random, blur, chance, floats, log_uniform, normal, pick, resize,
                    sharpen, smooth_field)


def lattice(rng: Random, side: int, period: float, wobble: float) -> tuple[Pixels, Pixels]:
    """Each pixel's position in a turned and bent grid, in periods."""
    angle = pick(rng, (0, rng.uniform(0, np.pi))) + rng.normal(0, 0.03)
    y, x = floats(np.mgrid[:side, :side])
    across, down = (smooth_field(rng, side, max(round(side / period / 3), 2))[..., 0] * wobble
                    for _ in range(2))
    return (floats((x * np.cos(angle) + y * np.sin(angle)) / period + across),
            floats((y * np.cos(angle) - x * np.sin(angle)) / period / rng.uniform(0.7, 1.4) + down))


def mosaic(rng: Random, picture: Pixels) -> Pixels:
    side, period = 2 * picture.shape[0], 2 * log_uniform(rng, 3.5, 20)
    u, v = lattice(rng, side, period, rng.uniform(0.05, 0.5))
    if chance(rng, 0.35):
        seeds = (rng.random((side, side)) > 1 / period**2).astype(np.uint8)
        tiles = cv2.distanceTransformWithLabels(seeds, cv2.DIST_L2, 3)[1]
    else:
        rows = np.floor(v).astype(int) % 211
        columns = np.floor(u + rng.random(211)[rows] * chance(rng, 0.7)).astype(int) % 211
        tiles = rows * 211 + columns
    count = int(tiles.max()) + 1
    colours = np.zeros((count, 3), np.float32)
    colours[tiles[::2, ::2]] = picture
    colours *= 1 + normal(rng, count, 1) * rng.uniform(0.02, 0.15) + normal(rng, count, 3) * 0.02
    joints = (tiles != np.roll(tiles, 1, 0)) | (tiles != np.roll(tiles, 1, 1))
    grout = np.minimum(blur(floats(joints), rng.uniform(0.4, 1.2)) * rng.uniform(0.5, 3), 1)
    large = colours[tiles]
    large += (pick(rng, (0.05, 0.2, rng.random())) - large) * grout[..., None] * rng.uniform(0.3, 1)
    return resize(large, picture.shape[0], cv2.INTER_AREA)


def cloth(rng: Random, picture: Pixels) -> Pixels:
    side, period = picture.shape[0], log_uniform(rng, 2.7, 18)
    u, v = lattice(rng, side, period, log_uniform(rng, 0.03, 0.5))
    stitch = blur(normal(rng, 48, 48), rng.uniform(1.5, 4))[16:32, 16:32]
    relief = cv2.remap((stitch - stitch.mean()) / stitch.std(), u % 1 * 16, v % 1 * 16,
                       cv2.INTER_LINEAR, borderMode=cv2.BORDER_WRAP)[..., None]
    relief *= 1 + smooth_field(rng, side, round(side / period)) * rng.uniform(0, 0.8)
    woven = picture * np.exp(blur(relief, 0.5) * log_uniform(rng, 0.05, 0.5))
    return floats(woven * scenes.texture(rng, side) ** rng.uniform(0, 0.7))


def pinstripes(rng: Random, picture: Pixels) -> Pixels:
    """Fine stripes or checks that bend and narrow with the folds, on parts of the picture."""
    side = picture.shape[0]
    for _ in range(pick(rng, (1, 2, 3))):
        period = log_uniform(rng, 2.5, 10)
        u, v = lattice(rng, side, period, 0.03)
        folds = smooth_field(rng, side, pick(rng, (2, 3, 5)))[..., 0] * rng.uniform(0, 15) / period
        wave = np.sin(2 * np.pi * (u + folds)) + np.sin(2 * np.pi * v) * chance(rng, 0.25)
        relief = np.tanh(wave * rng.uniform(0.5, 2))[..., None] * log_uniform(rng, 0.08, 0.6)
        picture = floats(picture * (1 + relief * scenes.shape(rng, side)))
    return floats(np.clip(picture, 0, 1))


def dots(rng: Random, picture: Pixels) -> Pixels:
    side, period = picture.shape[0], log_uniform(rng, 2.7, 9)
    screens = [np.cos(2 * np.pi * u) + np.cos(2 * np.pi * v)
               for u, v in (lattice(rng, side, period, 0.02) for _ in range(pick(rng, (1, 3))))]
    printed = np.clip(0.5 + (picture - 0.5 + np.dstack(screens) / 4) * 4, 0, 1)
    return picture + (blur(floats(printed), rng.uniform(0.4, 1)) - picture) * rng.uniform(0.3, 0.9)


def scene(rng: Random, side: int) -> Pixels:
    picture = scenes.scene(rng, side)
    patterned = pick(rng, (mosaic, mosaic, mosaic, cloth, cloth, cloth, dots))(rng, picture)
    if chance(rng, 0.4):
        patterned = sharpen(patterned, rng.uniform(0.5, 1.2), rng.uniform(0.2, 1.2))
    if chance(rng, 0.3):
        patterned += (picture - patterned) * scenes.shape(rng, side)
    return floats(np.clip(patterned, 0, 1))
