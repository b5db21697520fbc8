# SPDX-License-Identifier: LGPL-3.0-or-later

"""Artwork with corners and thin lines, on coarse surfaces: Remove Texture's scored sets."""

from collections.abc import Callable

import cv2
import numpy as np
import numpy.typing as npt

import damage
import patterns
from damage import Pair
from pixels import Pixels, Random, blur, chance, floats, log_uniform, normal, pick, resize

SIDE = 960


def _artwork(rng: Random, period: float) -> Pixels:
    """Panels, stars, thin lines and eyes. The finest are narrower than the surface's `period`."""
    fine = 2
    side, unit = SIDE * fine, period * fine

    def colour() -> list[float]:
        level = rng.uniform(0.12, 0.85)
        return [float(value) for value in np.clip(level + normal(rng, 3) * 0.13, 0.05, 0.9)]

    def star(radius: float, points: int, dent: float) -> list[npt.NDArray[np.int32]]:
        angles = np.arange(2 * points) * np.pi / points + rng.uniform(0, np.pi)
        radii = radius * np.resize([1, dent], 2 * points)
        corners = np.column_stack([np.cos(angles), np.sin(angles)]) * radii[:, None]
        return [np.round(corners + rng.uniform(0, side, 2)).astype(np.int32)]

    picture = np.full((side, side, 3), colour(), np.float32)
    for _ in range(10):
        cv2.fillPoly(picture, star(rng.uniform(0.15, 0.4) * side, 2, rng.uniform(0.5, 1)), colour())
    for _ in range(14):
        points = pick(rng, (3, 4, 5))
        cv2.fillPoly(picture, star(rng.uniform(2, 7) * unit, points, 0.45), colour())
    for _ in range(6):
        cv2.polylines(picture, star(rng.uniform(0.1, 0.4) * side, 2, rng.uniform(0.4, 1)), True,
                      colour(), round(rng.uniform(0.35, 1.1) * unit))
    for _ in range(8):
        centre, radius = rng.integers(side, size=2).tolist(), rng.uniform(1, 2) * unit
        cv2.circle(picture, centre, round(radius), (0.85, 0.85, 0.8), -1)
        cv2.circle(picture, centre, round(radius / 2), (0.1, 0.1, 0.12), -1)
    return blur(resize(picture, SIDE, cv2.INTER_AREA), 0.6)


def tiles(rng: Random, period: float) -> Pixels:
    u, v = patterns.lattice(rng, SIDE, period, rng.uniform(0.1, 0.4))
    rows = np.floor(v).astype(int) % 211
    u = u + rng.random(211)[rows] * chance(rng, 0.7)
    shades = normal(rng, 211, 211, 1) * rng.uniform(0.03, 0.08) + normal(rng, 211, 211, 3) * 0.015
    from_joint = 0.5 - np.maximum(np.abs(u % 1 - 0.5), np.abs(v % 1 - 0.5))
    grout = np.clip((rng.uniform(0.05, 0.1) - from_joint) * period + 0.5, 0, 1)[..., None]
    stones = 1 + shades[rows, np.floor(u).astype(int) % 211]
    return floats(stones * (1 - grout * rng.uniform(0.3, 0.6)))


def stitches(rng: Random, period: float) -> Pixels:
    u, v = (part % 1 - 0.5 for part in patterns.lattice(rng, SIDE, period, 0.12))
    threads = np.maximum(np.exp(-((u - v) / 0.3)**2), 0.8 * np.exp(-((u + v) / 0.3)**2))
    return floats(1 + threads * (1 - 2 * (u * u + v * v)) * rng.uniform(0.5, 1.1))[..., None]


def weave(rng: Random, period: float) -> Pixels:
    u, v = patterns.lattice(rng, SIDE, period / 2, 0.3)
    is_warp = (np.floor(u) + np.floor(v)) % 2 == 0
    threads = np.abs(np.sin(np.pi * np.where(is_warp, u, v))) * np.where(is_warp, 1, 0.6)
    return floats(1 + threads * rng.uniform(0.4, 1))[..., None]


SURFACES: list[Callable[[Random, float], Pixels]] = [tiles, stitches, weave]


def example(rng: Random, surface: Callable[[Random, float], Pixels]) -> Pair:
    period = log_uniform(rng, 9, 26)
    truth = _artwork(rng, period)
    relief = blur(surface(rng, period), 0.7) * (1 + blur(normal(rng, SIDE, SIDE, 1), 0.8) * 0.08)
    return damage.jpeg(rng, Pair(floats(truth * relief / relief.mean()), truth), 88, 95)
