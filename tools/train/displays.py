# SPDX-License-Identifier: LGPL-3.0-or-later

"""Pictures that got their pattern from a computer: a GIF's dither, and a photo of a monitor."""

import cv2
import numpy as np
from PIL import Image

import artwork
import damage
import presses
import scenes
from damage import Pair
from pixels import (Pixels, Random, blur, chance, eight_bit, floats, log_uniform, normal, pick,
                    smooth_field, to_bytes)


def _shown(rng: Random, side: int, zoom: float) -> Pixels:
    picture = presses.original(rng, side, zoom)
    if chance(rng, 0.2):
        picture = floats(np.clip(scenes.any_piece(rng, side, zoom, "screens"), 0, 1))
    return artwork.with_type(rng, picture) if chance(rng, 0.15) else picture


def with_palette(rng: Random, side: int) -> Pair:
    """The palette must serve a whole picture, so few of its colours are near those of one piece."""
    truth = _shown(rng, side, pick(rng, (1, 1, rng.uniform(1, 2.5))))
    others = [scenes.any_piece(rng, 48, scale=0.25) for _ in range(5)]
    whole = np.vstack([floats(cv2.resize(truth, (48, 48))), *others])
    palette = Image.fromarray(to_bytes(whole)).quantize(round(log_uniform(rng, 16, 200)))
    dithered = Image.fromarray(to_bytes(truth)).quantize(palette=palette).convert("RGB")
    pair = Pair(floats(np.asarray(dithered)) / 255, truth)
    # A colour that the palette lacks cannot be guessed.
    return Pair(pair.noisy, truth + blur(pair.noisy - truth, 4))


def photographed(rng: Random, side: int) -> Pair:
    """Stripes of red, green and blue in rows, through a lens and a Bayer sensor, which beat."""
    period = pick(rng, (rng.uniform(1.8, 3.2), log_uniform(rng, 2.5, 9)))
    truth = blur(_shown(rng, side, max(period * rng.uniform(0.5, 1), 1)), rng.uniform(0.4, 0.9))
    angle = pick(rng, (rng.normal(0, 0.05), rng.normal(0, 0.15)))
    y, x = floats(np.mgrid[:side, :side])
    across, down = ((a * np.cos(angle) + b * np.sin(angle) +
                     smooth_field(rng, side, 2)[..., 0] * rng.uniform(0, 3)) / period + rng.random()
                    for a, b in ((x, y), (y, -x)))
    lens = rng.uniform(0.15, 0.3) * period if chance(rng, 0.5) else rng.uniform(0.35, 0.8)

    def bars(phase: Pixels, width: float) -> Pixels:
        """With a mean of 1."""
        return floats(1 + sum(2 * np.sinc(n * width) * np.exp(-2 * (np.pi * n * lens / period) ** 2)
                              * np.cos(2 * np.pi * n * phase) for n in (1, 2, 3)))

    width = rng.uniform(0.22, 0.32)
    grid = (np.dstack([bars(across - channel / 3, width) for channel in range(3)]) *
            bars(down, rng.uniform(0.7, 0.95))[..., None])
    gamma = pick(rng, (1, 2.2, 2.2))
    photo = floats(np.clip(truth**gamma * grid, 0, 1) ** (1 / gamma))
    if chance(rng, 0.8):
        sites = (y % 2 + x % 2).astype(int)[..., None]
        mosaic = to_bytes(np.take_along_axis(photo, sites, 2))
        method = pick(rng, (cv2.COLOR_BayerBG2RGB, cv2.COLOR_BayerBG2RGB_EA))
        photo = floats(cv2.cvtColor(mosaic, method)) / 255
    pair = Pair(eight_bit(photo + normal(rng, side, side, 3) * rng.uniform(0, 0.015)),
                truth + blur(photo - truth, 12))
    return damage.jpeg(rng, pair, 70, 96) if chance(rng, 0.6) else pair
