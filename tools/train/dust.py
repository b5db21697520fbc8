# SPDX-License-Identifier: LGPL-3.0-or-later

"""What spoils a few pixels of a picture: dust, hairs, scratches, and impulses."""

from dataclasses import dataclass

import cv2
import numpy as np

import pictures
import scenes
from pixels import (Bytes, Pixels, Random, blur, chance, floats, log_uniform, normal, pick, resize,
                    smooth_field)

# In pixels. The filter looks for wider specks in a reduced copy.
WIDEST = 13

# Shapes are drawn this many times as large.
_FINE = 3


@dataclass
class Specks:
    """Each has one channel, or three if it differs between them."""
    opacity: Pixels
    colour: Pixels
    # That of the speck at each place, and 0 between them.
    width: Pixels


def _traced(rng: Random, side: int) -> Bytes:
    outlines = pictures.draw(rng, "dust-masks")
    size = round(side * log_uniform(rng, 0.5, 4.5))
    y, x = (rng.integers(length - size) for length in outlines.shape[:2])
    piece = resize(floats(outlines[y:y + size, x:x + size, 0]), side * _FINE, cv2.INTER_LINEAR)
    # People trace generously.
    return np.asarray(blur(piece, 1.5) > rng.uniform(110, 200), np.uint8)


def _crumbs(rng: Random, side: int) -> Bytes:
    ink = np.zeros((side * _FINE,) * 2, np.uint8)
    largest = log_uniform(rng, 0.7, WIDEST / 2)
    for _ in range(round(log_uniform(rng, 3, 200 / largest))):
        radius = _FINE * (0.5 + (largest - 0.5) * rng.random() ** 2)
        centre = rng.integers(len(ink), size=2)
        for _ in range(pick(rng, (1, 1, 2, 3))):
            axes = np.maximum(np.round(radius * rng.uniform(0.55, 1.25, 2)), 1).astype(int)
            cv2.ellipse(ink, centre.tolist(), axes.tolist(), rng.uniform(0, 180), 0, 360, 1, -1)
            centre = centre + np.round(rng.normal(0, radius * 0.7, 2)).astype(int)
    return ink


def _hairs(rng: Random, side: int) -> Bytes:
    ink = np.zeros((side * _FINE,) * 2, np.uint8)
    for _ in range(rng.integers(1, 7)):
        steps = round(log_uniform(rng, 6, 110))
        bends = blur(normal(rng, steps, 1), rng.uniform(1, 6))[:, 0] * log_uniform(rng, 0.08, 0.7)
        angles = np.cumsum(bends + rng.normal(0, 0.03)) + rng.uniform(0, 2 * np.pi)
        path = np.cumsum([np.cos(angles), np.sin(angles)], axis=1).T + rng.uniform(0, side, 2)
        cv2.polylines(ink, [np.round(path * _FINE).astype(np.int32)], False, 1,
                      round(_FINE * log_uniform(rng, 0.4, pick(rng, (2, 3, 10)))))
    return ink


def _scratches(rng: Random, side: int) -> Bytes:
    """Mostly along the film, and broken."""
    ink = np.zeros((side * _FINE,) * 2, np.uint8)
    usual = pick(rng, (0, np.pi / 2, rng.uniform(0, np.pi)))
    for _ in range(rng.integers(1, 4)):
        angle, middle = usual + rng.normal(0, 0.03), rng.integers(len(ink), size=2)
        half = np.array([np.cos(angle), np.sin(angle)]) * len(ink) * log_uniform(rng, 0.1, 1.5)
        cv2.line(ink, (middle - half).astype(int).tolist(), (middle + half).astype(int).tolist(), 1,
                 round(_FINE * log_uniform(rng, 0.4, 2)))
    return np.asarray(ink * (smooth_field(rng, len(ink), 30)[..., 0] > rng.uniform(-1.5, -0.3)))


def dirt(rng: Random, side: int, widest: float) -> Specks:
    """Light on a negative or a dark print, and dark on a slide."""
    kinds = [_traced] * 3 + [_crumbs] * 4 + [_hairs] * 2 + [_scratches]
    ink = np.maximum.reduce([pick(rng, kinds)(rng, side) for _ in range(pick(rng, (1, 2, 3)))])
    if chance(rng, 0.4):
        ragged = blur(normal(rng, *ink.shape, 1), rng.uniform(1.5, 4))[..., 0]
        soft = blur(floats(ink), 1.5)
        ink = np.asarray(soft * (1 + ragged * (0.35 / ragged.std())) > 0.45, np.uint8)
    count, labels = cv2.connectedComponents(ink)
    widths = np.zeros(count, np.float32)
    depths = cv2.distanceTransform(ink, cv2.DIST_L2, 3)
    np.maximum.at(widths, labels[ink > 0], (2 * depths[ink > 0] - 1) / _FINE)

    faintest = pick(rng, (0.12, 0.25, 0.5, 0.9))
    # On a real scan, most specks are alone.
    share = pick(rng, (1, 1, 0.3, 6 / count, 3 / count))
    is_kept = (widths > 0) & (widths <= widest) & (rng.random(count) < share)
    opacities = floats(rng.uniform(faintest, min(faintest * 5, 1.1), count).clip(0, 1) * is_kept)
    opacity = resize(opacities[labels], side, cv2.INTER_AREA)[..., None]
    if chance(rng, 0.5):
        opacity *= np.clip(1 + smooth_field(rng, side, side // 3) * rng.uniform(0.1, 0.5), 0.3, 1)

    def spread(values: Pixels) -> Pixels:
        """From each speck to the pixels that blurring it reaches."""
        coarse = cv2.dilate(floats(values * is_kept)[labels], np.ones((_FINE, _FINE), np.uint8))
        inner = coarse[_FINE // 2::_FINE, _FINE // 2::_FINE]
        return floats(np.where(opacity[..., 0] > 0, inner,
                               cv2.dilate(inner, np.ones((7, 7), np.uint8))))[..., None]

    is_light = spread(floats(rng.random(count) < pick(rng, (1, 1, 1, 0, 0.5, 0.8))))
    light = rng.uniform(0.75, 1.15) * (1 - rng.random(3) * pick(rng, (0, 0, 0.1, 0.35)))
    dark = rng.uniform(0, 0.2) * rng.random()
    return Specks(opacity, floats(dark + (light - dark) * is_light), spread(widths))


def _lone(opacity: Pixels, colour: Pixels) -> Specks:
    return Specks(opacity, colour, np.ones_like(opacity[..., :1]))


def salt_and_pepper(rng: Random, side: int) -> Specks:
    shape = (side, side, pick(rng, (1, 1, 3)))
    values = rng.random(shape)
    return _lone(floats(rng.random(shape) < log_uniform(rng, 0.001, 0.1)),
                 floats(values if chance(rng, 0.15) else values < pick(rng, (0.5, 0.5, 0.5, 1, 0))))


def fireflies(rng: Random, side: int) -> Specks:
    """Rare paths of light in a rendering, perhaps through its pixel filter."""
    found = rng.random((side, side, 1)) < log_uniform(rng, 0.0005, 0.03)
    opacity = floats(found * 0.12 * log_uniform(rng, 5, 40) ** rng.random(found.shape))
    if chance(rng, 0.35):
        opacity = blur(opacity, rng.uniform(0.35, 0.6)) * 2
    tint = 1 - rng.random((side, side, 3)) * pick(rng, (0, 0.2, 0.6))
    return _lone(np.minimum(opacity, 1), floats(tint * np.maximum(scenes.random_colour(rng), 0.8)))


def hot_pixels(rng: Random, side: int) -> Specks:
    """Single sites of a Bayer sensor, which demosaicing spreads, and partly into other colours."""
    found = rng.random((side, side, 3)) < log_uniform(rng, 5e-5, 1.5e-3)
    sites = floats(found * rng.uniform(0.2, 1.3, found.shape))
    tent = np.outer([0.5, 1, 0.5], [0.5, 1, 0.5]) ** rng.uniform(0.5, 1.2)
    cross = np.array([[0, 1, 0], [1, 4, 1], [0, 1, 0]]) / 4
    spread = np.dstack([cv2.filter2D(sites[..., channel], -1, kernel)
                        for channel, kernel in enumerate((tent, cross, tent))])
    leak = pick(rng, (sites, spread)).sum(axis=2, keepdims=True) * rng.uniform(0, 0.7)
    return Specks(floats(np.minimum(spread + leak, 1)), np.ones_like(spread),
                  np.full((side, side, 1), 2, np.float32))
