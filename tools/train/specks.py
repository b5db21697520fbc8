# SPDX-License-Identifier: LGPL-3.0-or-later

"""The network of Remove Dust and Specks, and its examples. It only finds them, and repairs nothing.

Its outputs are the logits of a light and of a dark speck, and the binary logarithm of the width.
"""

from collections.abc import Callable

import cv2
import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, smooth_l1_loss

import damage
import dust
import lookalikes
import patches
import patterns
import scenes
import unet
from damage import Pair
from pixels import (Pixels, Random, blur, chance, eight_bit, floats, grey, log_uniform, normal,
                    pick, resize, sharpen, to_bytes)

SIDE = 112

# The stored widths span this many octaves, from half a pixel.
_OCTAVES = 5

SOURCES: list[Callable[[Random, int], Pixels]] = [
    *[scenes.photo] * 7, *[scenes.photo_piece] * 5, *[scenes.scene] * 2, *[lookalikes.glints] * 8,
    *[lookalikes.real_eyes] * 3, *[lookalikes.drawn_eyes] * 2, *[lookalikes.page] * 3,
    *[scenes.material] * 2, scenes.thicket, scenes.face, *[scenes.defocused, scenes.plain] * 2,
    scenes.drawing, patterns.scene, lookalikes.freckles,
    lambda rng, side: pick(rng, (lookalikes.stars, lookalikes.printed))(rng, side),
]


def _covered(picture: Pixels, specks: dust.Specks) -> Pair:
    return Pair(floats(picture + (specks.colour - picture) * specks.opacity), picture)


def _enlarged(picture: Pixels, zoom: float, interpolation: int = cv2.INTER_CUBIC) -> Pixels:
    side = len(picture)
    return floats(resize(picture, round(side * zoom), interpolation)[:side, :side])


def _scanned(rng: Random, scene: Pixels, specks: dust.Specks, zoom: float) -> tuple[Pair, float]:
    """With its grain's deviation. Dust lies on the film, so it may be sharper than the scene."""
    side = len(scene)
    if chance(rng, 0.4):
        scene = blur(scene, log_uniform(rng, 0.5, 3))
    grainy = pick(rng, (damage.film, damage.film, damage.faint, damage.none))(rng, scene)
    grain = (grainy - scene) * rng.uniform(0.3, 1)
    film = floats(scene + grain)
    if chance(rng, 0.25):
        # Dust on a toned print keeps its own grey.
        film = grey(film).clip(0, 1) ** floats([1, rng.uniform(1, 1.3), rng.uniform(1.2, 2.2)])
    pair = _covered(film, specks)
    if chance(rng, 0.4):
        # Dust that was on the negative has the grain of the print.
        pair = Pair(floats(pair.noisy + grain * specks.opacity), pair.truth)
    if chance(rng, 0.75):
        sigma = log_uniform(rng, 0.35, 1.4)
        pair, grain = pair.both(lambda picture: blur(picture, sigma)), blur(grain, sigma)
    if chance(rng, 0.3):
        radius, amount = rng.uniform(0.6, 2), rng.uniform(0.3, 1.2)
        pair = pair.both(lambda picture: sharpen(picture, radius, amount))
    if zoom > 1:
        pair = pair.both(lambda picture: _enlarged(np.clip(picture, 0, 1), zoom))
    sensor = normal(rng, side, side, 3) * rng.uniform(0, 0.015) * rng.random()
    pair = pair.both(lambda picture: picture + sensor)
    if chance(rng, 0.3):
        pair = damage.monochrome(rng, pair)
    if chance(rng, 0.3):
        black, white = rng.uniform(0, 0.2), rng.uniform(0.6, 1)
        pair = pair.both(lambda picture: floats(black + (white - black) * picture))
    return pair, float((grain + sensor).std())


def _digital(rng: Random, scene: Pixels, specks: dust.Specks) -> tuple[Pair, float]:
    def rendered(rng: Random, scene: Pixels) -> Pixels:
        paths = normal(rng, *scene.shape[:2], pick(rng, (1, 3))) * log_uniform(rng, 0.03, 0.25)
        return floats(scene * np.exp(paths))

    noise = pick(rng, (damage.none, damage.none, damage.faint, damage.raw_camera, rendered,
                       rendered, damage.white))(rng, scene) - scene
    noise *= min(1, 0.07 / (float(noise.std()) + 1e-6))
    pair = _covered(floats(scene + noise), specks)
    return pair.both(grey) if chance(rng, 0.25) else pair, float(noise.std())


def example(rng: Random, side: int) -> Pixels:
    """The picture; where it has light specks, and dark; their widths; and the cost of a mistake."""
    scene = floats(np.clip(pick(rng, SOURCES)(rng, side), 0, 1))
    is_dirt, is_clean = chance(rng, 0.78), chance(rng, 0.33)
    is_scan = chance(rng, 0.3) if is_clean else is_dirt and chance(rng, 0.85)
    zoom = log_uniform(rng, 1.2, 2.6) if is_scan and chance(rng, 0.25) else 1
    impulses = [dust.salt_and_pepper, dust.fireflies] * 2 + [dust.hot_pixels]
    specks = dust.dirt(rng, side, dust.WIDEST / zoom) if is_dirt else pick(rng, impulses)(rng, side)
    if is_clean:
        specks.opacity *= 0
    pair, grain = _scanned(rng, scene, specks, zoom) if is_scan else _digital(rng, scene, specks)
    pair = pair.both(eight_bit)

    change = pair.noisy - pair.truth
    contrast = (np.abs(change).max(axis=2) + np.abs(change).mean(axis=2)) / 2
    # A faint change counts as the rim of a speck that can be seen, and not by itself.
    nearby = cv2.dilate(contrast, np.ones((5, 5), np.uint8))
    is_speck = (contrast > max(0.02, 0.8 * grain)) & (nearby > max(0.05, 2.5 * grain))
    # The halo that sharpening gives a light speck is part of that speck.
    lighter, around = change.sum(axis=2), np.ones((7, 7) if is_scan else (1, 1), np.uint8)
    is_light = cv2.dilate(lighter, around) > -cv2.erode(lighter, around)

    seen = damage.jpeg(rng, pair, 60, 97).noisy if chance(rng, 0.35) else pair.noisy
    truth = to_bytes(pair.truth)
    detail = cv2.absdiff(truth, cv2.medianBlur(truth, 7)).mean(axis=2) / 255
    excess = np.maximum(detail - grain, 0)
    # Among busy detail a speck hardly shows, and much looks like one.
    plainness = 1 / (1 + blur(floats(np.minimum(excess, 0.05)), 8) / 0.005)
    cost = np.where(is_speck, (0.12 + contrast) * (0.6 + 1.6 * plainness),
                    0.03 + excess * (2.2 - 1.2 * plainness)) / 2
    widths = _enlarged(specks.width, zoom, cv2.INTER_NEAREST).reshape(side, side) * zoom
    octaves = np.log2(np.maximum(2 * widths, 1)) / _OCTAVES
    return floats(np.dstack([seen, is_speck & is_light, is_speck & ~is_light, octaves, cost]))


def loss(output: Tensor, seen: Tensor, examples: Tensor) -> Tensor:
    """A missed speck costs its contrast, and a false one more than the detail it would remove."""
    labels, octaves, cost = examples[:, 3:].split([2, 1, 1], dim=1)
    wrong = binary_cross_entropy_with_logits(output[:, :2], labels, reduction="none") * cost
    width_error = smooth_l1_loss(output[:, 2:3], octaves * _OCTAVES - 1, reduction="none", beta=0.3)
    errors = (wrong + 0.01 * width_error * labels).mean(dim=(1, 2, 3))
    # Under a root, so that a few pictures full of specks do not outweigh the clean ones.
    return 40 * torch.sqrt(errors + 4e-4).mean()


MODEL = patches.Model(unet.Shape(inputs=3, widths=(32, 32, 64), blocks=(1, 1, 3)),
                      patches.in_bytes(example), SIDE, lambda examples: examples[:, :3] - 0.5, loss,
                      input_floor=0.02, output_scales=[3, 3, 1, 0])
