# SPDX-License-Identifier: LGPL-3.0-or-later

"""Scenes with small things that look like dust, and must stay."""

import cv2
import numpy as np

import artwork
import pictures
import presses
import scenes
from pixels import (Pixels, Random, blur, chance, floats, log_uniform, normal, pick, resize,
                    smooth_field)


def _about_a_point(rng: Random, side: int, kind: str, scale: float) -> Pixels:
    """A piece with one of the picture's most speck-like points near its middle."""
    source = pictures.draw(rng, kind, scale)
    green = np.ascontiguousarray(source[..., 1])
    excess = green.astype(int) - cv2.medianBlur(green, pick(rng, (3, 5, 9)))
    excess = excess if chance(rng, 0.75) else -excess
    point = pick(rng, list(np.argpartition(excess, -30, axis=None)[-30:]))
    zoom = pick(rng, (1, 1, log_uniform(rng, 1, 2.2)))
    size = round(side / zoom)
    y, x = (np.clip(at - size // 2 + rng.integers(-12, 13), 0, max(length - size, 0))
            for at, length in zip(np.unravel_index(point, green.shape), green.shape))
    piece = source[y:y + size, x:x + size]
    piece = cv2.copyMakeBorder(piece, 0, size - piece.shape[0], 0, size - piece.shape[1],
                               cv2.BORDER_REFLECT)
    return resize((floats(piece) / 255) ** log_uniform(rng, 0.75, 1.4), side)


def glints(rng: Random, side: int) -> Pixels:
    return _about_a_point(rng, side, "photos", pick(rng, (1, 1, 0.7, 0.5)))


def real_eyes(rng: Random, side: int) -> Pixels:
    return _about_a_point(rng, side, "faces", pick(rng, (1, 0.7, 0.5, 0.35, 0.25)))


def _skin(rng: Random, side: int) -> Pixels:
    tone = np.array([0.93, 0.76, 0.66]) ** log_uniform(rng, 0.8, 4.5) * rng.uniform(0.6, 1)
    shading = 1 + smooth_field(rng, side, 4) * 0.2 + blur(normal(rng, side, side, 1), 0.7) * 0.04
    return floats(tone * shading)


def _eye(rng: Random, face: Pixels, centre: Pixels, radius: float) -> Pixels:
    """`radius` is the iris's. Lamps and windows shine in it, and on the wet rim of the lid."""
    y, x = (floats(np.mgrid[:len(face), :len(face)]) - centre[:, None, None])[..., None] / radius

    def within(distance: Pixels, softness: float = 0) -> Pixels:
        return floats(np.clip(0.5 - distance / (1 / radius + softness), 0, 1))

    gaze = rng.normal(0, (0.35, 0.12))
    apart = np.hypot(x - gaze[0], y - gaze[1])
    lid = np.abs(y) - rng.uniform(0.6, 1) * (1 - (x / rng.uniform(1.9, 2.5)) ** 2)
    iris = floats(pick(rng, ((0.3, 0.18, 0.1), (0.12, 0.08, 0.06), (0.35, 0.45, 0.5),
                             (0.35, 0.35, 0.2)))) * rng.uniform(0.4, 1.2) * (1.25 - apart**4 * 0.7)
    white = face.mean() ** 0.5 * rng.uniform(0.6, 1) * (1 - 0.08 * x**2)
    ball = white + (iris - white) * within(apart - 1, 0.1)
    ball = ball + (0.04 - ball) * within(apart - rng.uniform(0.25, 0.6), 0.1)
    ball = ball * (1 - rng.uniform(0.2, 0.7) * np.clip(-y, 0, 1))
    for _ in range(pick(rng, (1, 1, 1, 2, 2, 3))):
        across, down = (np.abs(axis - middle - rng.uniform(-0.5, 0.5)) / log_uniform(rng, 0.7, 1.4)
                        for axis, middle in zip((x, y), gaze))
        shape = pick(rng, [np.hypot(across, down)] * 2 + [np.maximum(across, down)])
        ball = ball + (rng.uniform(0.6, 1.2) - ball) * within(shape - log_uniform(rng, 0.07, 0.3))
    face = face * (1 - rng.uniform(0.1, 0.45) * within(lid - 0.7, 1.2))
    face = face * (1 - rng.uniform(0.4, 0.9) * within(lid - 0.2, 0.25) * np.clip(0.6 - y, 0.3, 1))
    return floats(face + (ball - face) * within(lid))


def drawn_eyes(rng: Random, side: int) -> Pixels:
    face = _skin(rng, side) if chance(rng, 0.7) else blur(scenes.face(rng, side), 2)
    radius = log_uniform(rng, 2.5, 26)
    middle = floats(rng.normal(side / 2, 10, 2))
    for offset in (0,) if radius > 8 else (-5, 5):
        face = _eye(rng, face, middle + floats([0, offset * radius]), radius)
    return face


def freckles(rng: Random, side: int) -> Pixels:
    """Brown, where dust is grey."""
    skin = pick(rng, (_skin, scenes.face))(rng, side)
    spots = sum(blur(scenes.points(rng, side), log_uniform(rng, 0.4, 2)) for _ in range(3))
    depth = np.minimum(spots / (np.max(spots) + 1e-6) * rng.uniform(1, 3), 1)
    return floats(skin * (1 - depth * floats([0.6, 0.85, 1]) * rng.uniform(0.15, 0.6)))


def page(rng: Random, side: int) -> Pixels:
    """With full stops, and the dots of letters."""
    ink = artwork.text(rng, 3 * side, pick(rng, (2, 3, 3, 5, 8)))
    covered = resize(floats(ink) / 255, side, cv2.INTER_AREA)[..., None]
    paper, colour = floats(rng.uniform(0.8, 1) - rng.random(3) * 0.05), floats([rng.random() / 4])
    if chance(rng, 0.2):
        paper, colour = colour, paper
    if chance(rng, 0.3):
        paper, colour = scenes.photo_piece(rng, side), floats([pick(rng, (0, 1))])
    return floats(paper + (colour - paper) * covered * np.ones(3))


def printed(rng: Random, side: int) -> Pixels:
    return presses.halftone(rng, side, log_uniform(rng, 3, 11), pick(rng, (1, 4))).dots


def stars(rng: Random, side: int) -> Pixels:
    sky = scenes.defocused(rng, side) * rng.uniform(0.03, 0.3)
    tints = 1 + smooth_field(rng, side, 20) * floats([0.2, 0, -0.2])
    return floats(sky + scenes.points(rng, side) * tints)
