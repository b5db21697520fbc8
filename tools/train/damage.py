# SPDX-License-Identifier: LGPL-3.0-or-later

"""Kinds of noise, and what happens to a picture afterwards."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import cv2
import numpy as np

import cameras
from pixels import (FROM_OPPONENT, TO_YCBCR, Pixels, Random, blur, chance, compress, eight_bit,
                    floats, grey, log_uniform, normal, pick, resize, sharpen, smooth_field,
                    transform)

Noise = Callable[[Random, Pixels], Pixels]


@dataclass(frozen=True)
class Pair:
    noisy: Pixels
    truth: Pixels

    def both(self, change: Callable[[Pixels], Pixels]) -> "Pair":
        return Pair(change(self.noisy), change(self.truth))


def none(rng: Random, scene: Pixels) -> Pixels:
    return scene


def white(rng: Random, scene: Pixels) -> Pixels:
    channels = 1 if chance(rng, 0.15) else 3
    return scene + normal(rng, *scene.shape[:2], channels) * log_uniform(rng, 0.006, 0.25)


def strong_white(rng: Random, scene: Pixels) -> Pixels:
    return scene + normal(rng, *scene.shape) * log_uniform(rng, 0.04, 0.2)


def raw_camera(rng: Random, scene: Pixels) -> Pixels:
    return cameras.exposure(rng, scene, log_uniform(rng, 0.002, 0.09))


def dim_camera(rng: Random, scene: Pixels) -> Pixels:
    return cameras.exposure(rng, scene, log_uniform(rng, 0.012, 0.13))


def blotchy_camera(rng: Random, scene: Pixels) -> Pixels:
    """With the wide, faint clouds that a sensor's uneven response and a raw converter add."""
    noisy, side = dim_camera(rng, scene), scene.shape[0]
    clouds = np.dstack([grain(rng, side, 1, log_uniform(rng, 1, 3)) * rng.uniform(0, 0.5),
                        grain(rng, side, 2, log_uniform(rng, 1, 6))])
    level = (noisy - scene).std() * log_uniform(rng, 0.03, 0.25)
    return floats(noisy + transform(clouds, FROM_OPPONENT) * level)


def finished_camera(rng: Random, scene: Pixels) -> Pixels:
    noisy = cameras.exposure(rng, scene, log_uniform(rng, 0.003, 0.06))
    return cameras.processed(rng, noisy, scene)


def pushed_camera(rng: Random, scene: Pixels) -> Pixels:
    noisy = cameras.exposure(rng, scene, log_uniform(rng, 0.008, 0.1))
    return cameras.developed(rng, noisy, scene)


def grain(rng: Random, side: int, channels: int, size: float) -> Pixels:
    """Clumps of unit deviation."""
    clumps = blur(normal(rng, side, side, channels), size)
    if chance(rng, 0.3):
        clumps = sharpen(clumps, 2 * size, rng.uniform(0, 2))
    clumps /= clumps.std()
    if chance(rng, 0.3):
        clumps += normal(rng, side, side, channels) * rng.uniform(0, 0.6)
    if chance(rng, 0.3):
        clumps += (clumps**2 - 1) * rng.uniform(-0.15, 0.15)
    return clumps


def film(rng: Random, scene: Pixels) -> Pixels:
    """Silver grain, or three layers of dye clouds. Either fades towards black and white."""
    side, size = scene.shape[0], log_uniform(rng, 0.35, 1.6)
    noise = grain(rng, side, 1, size)
    if chance(rng, 0.5):
        layers = floats(rng.uniform(0.5, 1.3, 3))
        noise = noise * rng.random() + grain(rng, side, 3, size * rng.uniform(1, 1.5)) * layers
    dark, light = rng.uniform(0, 0.7, 2)
    level = np.clip(scene, 0, 1)
    response = (2 * level + 0.04) ** float(dark) * (2.04 - 2 * level) ** float(light)
    return floats(scene + noise * response * log_uniform(rng, 0.008, 0.09))


def faint(rng: Random, scene: Pixels) -> Pixels:
    """The level or two of grain that a good photo has."""
    noise = pick(rng, (white, film, arbitrary))(rng, scene) - scene
    return floats(scene + noise * log_uniform(rng, 0.002, 0.01) / (noise.std() + 1e-6))


def arbitrary(rng: Random, scene: Pixels) -> Pixels:
    """No device: any mixture of spectra, in any proportion of brightness to colour."""
    side = scene.shape[0]
    luma = grain(rng, side, 1, log_uniform(rng, 0.25, 1.3))
    chroma = grain(rng, side, 2, log_uniform(rng, 0.3, 4)) * log_uniform(rng, 0.15, 2)
    noise = transform(np.dstack([luma, chroma]), FROM_OPPONENT) * log_uniform(rng, 0.004, 0.06)
    gain = (grey(scene) - 0.5) * rng.uniform(-2, 1) + smooth_field(rng, side, 3) * rng.random() ** 3
    return floats(scene + noise * np.exp(gain))


def streaks(rng: Random, scene: Pixels) -> Pixels:
    """A sensor's fixed pattern, drawn out by stacking frames that drift."""
    side, length = scene.shape[0], 2 * round(log_uniform(rng, 3, 20)) + 1
    trail = np.zeros((length, length), np.uint8)
    angle = rng.uniform(0, np.pi)
    end = np.array([np.cos(angle), np.sin(angle)]) * length / 2
    cv2.line(trail, *(np.round(length // 2 + sign * end).astype(int).tolist() for sign in (-1, 1)),
             255, 1, cv2.LINE_AA)
    drawn = floats(cv2.filter2D(normal(rng, side, side, 3), -1, floats(trail)))
    drawn = drawn + (grey(drawn) - drawn) * rng.random() ** 2
    noise = drawn / drawn.std() + normal(rng, side, side, 3) * rng.uniform(0, 0.8)
    return floats(scene + noise * log_uniform(rng, 0.005, 0.05))


def banding(rng: Random, side: int, level: float) -> Pixels:
    """An offset for each row or for each column."""
    lines = normal(rng, side, 1, 1) * rng.uniform(0.3, 1)
    if chance(rng, 0.6):
        lines = lines * rng.random() + normal(rng, side, 1, 3) * rng.uniform(0.2, 1)
    if chance(rng, 0.3):
        lines = blur(lines, rng.uniform(0.4, 0.9))
    rows = floats(np.broadcast_to(lines * level, (side, side, 3)))
    return rows if chance(rng, 0.65) else floats(rows.swapaxes(0, 1))


def with_hot_pixels(rng: Random, pair: Pair) -> Pair:
    """They are put in the truth too, as they are no part of the noise that is measured."""
    side = pair.noisy.shape[0]
    hot = rng.random((side, side, pick(rng, (1, 3)))) < log_uniform(rng, 5e-5, 2e-3)
    return pair.both(lambda picture: floats(np.where(hot, 1, picture)))


def monochrome(rng: Random, pair: Pair) -> Pair:
    """Black and white, or toned."""
    tone = normal(rng, 3) * 0.04 + floats([0.1, 0, -0.14]) * rng.uniform(-0.5, 1.5)
    tone *= chance(rng, 0.45)
    fading = rng.random()

    def toned(picture: Pixels) -> Pixels:
        value = grey(picture)
        return value + tone * value * (1 - fading * value) * (1 + 2 * fading)

    return pair.both(toned)


def edited(rng: Random, pair: Pair) -> Pair:
    """With more colour and contrast, and perhaps crushed blacks."""
    saturation, contrast = rng.uniform(1, 2), rng.uniform(0, 0.9)
    black = rng.uniform(0, 0.15) * chance(rng, 0.5)
    mixing = np.eye(3) * saturation + TO_YCBCR[[0, 0, 0]] * (1 - saturation)

    def edit(picture: Pixels) -> Pixels:
        value = np.clip((transform(picture, mixing) - black) / (1 - black), 0, 1)
        return floats(value + contrast * value * (1 - value) * (2 * value - 1))

    return pair.both(edit)


def recurved(rng: Random, pair: Pair) -> Pair:
    """Stored with another curve, such as Adobe RGB's, and then converted to sRGB's."""
    gamma = pick(rng, (2.2, 2.2, 1.8, rng.uniform(1.4, 2.6)))

    def convert(picture: Pixels) -> Pixels:
        light = cv2.pow(floats(np.maximum(picture, 0)), gamma)
        return floats(np.where(light < 0.0031308, 12.92 * light,
                               1.055 * cv2.pow(light, 1 / 2.4) - 0.055))

    return pair.both(convert)


def dimmed(rng: Random, pair: Pair) -> Pair:
    """Deep data that has not been stretched yet, such as an astronomer's."""
    gain, pedestal = log_uniform(rng, 0.03, 0.4), rng.uniform(0, 0.15)
    return pair.both(lambda picture: floats(picture * gain + pedestal))


def resized(rng: Random, pair: Pair, side: int) -> Pair:
    methods = [cv2.INTER_CUBIC, cv2.INTER_LANCZOS4, cv2.INTER_LINEAR]
    if side < pair.noisy.shape[0]:
        methods += [cv2.INTER_AREA] * 3
    method = pick(rng, methods)
    return pair.both(lambda picture: resize(picture, side, method))


def jpeg(rng: Random, pair: Pair, lowest: int, highest: int) -> Pair:
    quality = int(rng.integers(lowest, highest + 1))
    # Off the grid, as in a picture that was cropped after it was saved.
    y, x = rng.integers(16, size=2) * chance(rng, 0.35)
    padded = np.pad(pair.noisy, ((y, 0), (x, 0), (0, 0)), "reflect")
    saved = compress(padded, "JPEG", quality=quality, subsampling=pick(rng, (0, 1, 2, 2)))
    return replace(pair, noisy=floats(saved[y:, x:]))


def stored(rng: Random, pair: Pair, jpeg_chance: float, is_good: bool = False) -> Pair:
    """In a picture that `is_good`, most of a fine JPEG's error is taken into the truth. It lies in
    skin and cloth and is as strong as their finest detail, which would be smoothed away with it.
    """
    if not chance(rng, jpeg_chance):
        if chance(rng, 0.1):
            return pair if chance(rng, 0.5) else pair.both(lambda p: floats(np.clip(p, 0, 1)))
        return Pair(eight_bit(pair.noisy), floats(np.clip(pair.truth, 0, 1)))
    pair = replace(pair, truth=floats(np.clip(pair.truth, 0, 1)))
    saved = jpeg(rng, pair, 85, 98) if chance(rng, 0.25) else pair
    lowest, highest = pick(rng, ((88, 98), (88, 98), (70, 90), (70, 90), (45, 75), (15, 50)))
    saved = jpeg(rng, saved, lowest, highest)
    if not is_good or lowest < 70:
        return saved
    return replace(saved, truth=floats(pair.truth + 0.7 * (saved.noisy - pair.noisy.clip(0, 1))))
