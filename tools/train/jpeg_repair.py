# SPDX-License-Identifier: LGPL-3.0-or-later

"""The network of Remove JPEG Artefacts, and its examples."""

from collections.abc import Callable

import cv2
import numpy as np
import numpy.typing as npt
import torch
from torch import Tensor
from torch.nn.functional import avg_pool2d, binary_cross_entropy_with_logits, interpolate

import artwork
import damage
import patches
import patterns
import scenes
import unet
from damage import Pair
from pixels import (FROM_YCBCR, TO_YCBCR, Pixels, Random, blur, chance, compress, eight_bit,
                    floats, grey, log_uniform, pick, resize)

SIDE = 144


def _drawing(rng: Random, side: int) -> Pixels:
    """Flat or shaded colours with outlines, as in a cartoon."""
    colours, outlines = artwork.tints(rng, side, 3, 3)
    covered = resize(floats(outlines) / 255, side, cv2.INTER_AREA)[..., None]
    picture = floats((1 - colours) * (1 - covered * rng.uniform(0.7, 1)))
    for _ in range(pick(rng, (0, 1, 2))):
        picture = artwork.with_type(rng, picture)
    return blur(picture, rng.uniform(0.3, 0.8)) if chance(rng, 0.3) else picture


def _screenshot(rng: Random, side: int) -> Pixels:
    """Panels with hard edges, and text."""
    picture = np.full((side, side, 3), pick(rng, (1, 1, rng.random())), np.float32)
    for _ in range(rng.integers(6)):
        corners = rng.integers(-side // 2, side * 3 // 2, (2, 2)).tolist()
        cv2.rectangle(picture, *corners, scenes.random_colour(rng), pick(rng, (-1, -1, 1, 2)))
    for _ in range(pick(rng, (1, 2, 3))):
        picture = artwork.with_type(rng, picture)
    return picture


def _coloured_text(rng: Random, side: int) -> Pixels:
    """Strokes that are finer than a JPEG's colour, in stripes of strong inks and backgrounds."""
    def stripes(colour: Callable[[], list[float]]) -> Pixels:
        height = int(rng.integers(16, side))
        return floats([colour() for _ in range(side)])[np.arange(side) // height, None]

    ink = np.maximum(*(artwork.text(rng, 3 * side, pick(rng, (2, 2, 3))) for _ in range(2)))
    covered = resize(floats(ink) / 255, side, cv2.INTER_AREA)[..., None]
    paper = stripes(lambda: pick(rng, ([1] * 3, [rng.random()] * 3, list(rng.random(3)))))
    return floats(paper + (stripes(lambda: list(rng.beta(0.5, 0.5, 3))) - paper) * covered)


def _textured(rng: Random, side: int) -> Pixels:
    """Dense texture, which is the hardest to restore and the easiest to take for ringing."""
    return floats(scenes.photo(rng, side) * scenes.texture(rng, side))


# Each with its share of the examples, and how often it is compressed.
SOURCES: list[tuple[Callable[[Random, int], Pixels], int, float]] = [
    (scenes.photo, 26, 0.9),
    (scenes.thicket, 2, 0.85),
    (scenes.scene, 2, 0.92),
    (scenes.face, 2, 0.85),
    (scenes.drawing, 3, 0.92),
    (_drawing, 5, 0.92),
    (_screenshot, 1, 0.85),
    (_coloured_text, 2, 0.9),
    (_textured, 1, 0.8),
    (patterns.scene, 1, 0.5),
]


def _compressed(rng: Random, pair: Pair, lowest: int) -> Pair:
    if chance(rng, 0.12):
        pair = damage.jpeg(rng, pair, 30, 95)
    quality = round(log_uniform(rng, lowest, 95))
    if chance(rng, 0.5):
        return damage.jpeg(rng, pair, quality, quality)
    # As most files are: uncropped, and with their colour halved.
    return Pair(compress(pair.noisy, "JPEG", quality=quality, subsampling=2), pair.truth)


def example(rng: Random, side: int) -> Pixels:
    """The picture, the truth, and whether they differ, as seven channels."""
    source, _, compressed_share = pick(rng, [each for each in SOURCES for _ in range(each[1])])
    zoom = 1.0
    if chance(rng, 0.27):
        zoom = log_uniform(rng, 1.02, 3.2) if chance(rng, 0.6) else rng.uniform(0.55, 0.98)
    truth = floats(np.clip(source(rng, round(side / zoom)), 0, 1))
    if source in (scenes.photo, scenes.thicket, scenes.face) and chance(rng, 0.4):
        # Cameras and scanners resolve less colour than brightness, and that is no artefact.
        truth = grey(truth) + blur(truth - grey(truth), rng.uniform(0.6, 1.3))
    if chance(rng, 0.15):
        truth = damage.faint(rng, truth)
    truth = eight_bit(grey(truth) if chance(rng, 0.1) else truth)
    pair = Pair(truth, truth)
    is_compressed = chance(rng, compressed_share)
    if is_compressed:
        pair = _compressed(rng, pair, 60 if source is _coloured_text else 8 if zoom == 1 else 12)
    if zoom != 1:
        pair = damage.resized(rng, pair, side).both(eight_bit)
    if is_compressed and chance(rng, 0.07 if zoom == 1 else 0.4):
        pair = damage.jpeg(rng, pair, 70, 97)
    return floats(np.dstack([pair.noisy, pair.truth, np.full((side, side), is_compressed)]))


def _mixed(matrix: npt.ArrayLike, pictures: Tensor) -> Tensor:
    return (torch.from_numpy(floats(matrix)) @ pictures.flatten(2)).unflatten(2, pictures.shape[2:])


def colour_detail(picture: Tensor) -> Tensor:
    """The two channels of filters/restoring/colour_detail.h."""
    def enlarged(small: Tensor) -> Tensor:
        return torch.as_tensor(interpolate(small, scale_factor=2, mode="bilinear"))

    def nearby(values: Tensor) -> Tensor:
        index = torch.arange(values.shape[3])
        weights = torch.exp(-(index[:, None] - index).square() / 2)
        weights /= weights.sum(dim=1, keepdim=True)
        return weights @ values @ weights.T

    luma, colour = _mixed(TO_YCBCR, picture).split([1, 2], dim=1)
    blurred = enlarged(avg_pool2d(luma, 2))
    guide, colour = avg_pool2d(blurred, 2), avg_pool2d(colour, 2)
    mean = nearby(guide)
    slopes = ((nearby(guide * colour) - mean * nearby(colour)) /
              (nearby(guide * guide) - mean * mean + 1e-5))
    return enlarged(slopes) * (luma - blurred)


def inputs(examples: Tensor) -> Tensor:
    picture = examples[:, :3] - 0.5
    return torch.cat([picture, colour_detail(picture)], dim=1)


def repaired(seen: Tensor, output: Tensor) -> Tensor:
    """The fifth output says how much of the colour detail to add."""
    correction = output[:, :3] + output[:, 4:5] * _mixed(FROM_YCBCR[:, 1:], seen[:, 3:])
    return seen[:, :3] + 0.5 + unet.gate(output) * correction


def loss(output: Tensor, seen: Tensor, examples: Tensor) -> Tensor:
    """The mean of the patches' errors in decibels, up to about 40, or 46 if uncompressed."""
    _, truth, compressed = examples.split(3, dim=1)
    error = (repaired(seen, output) - truth).square().mean(dim=(1, 2, 3))
    gate_error = binary_cross_entropy_with_logits(output[:, 3:4], compressed)
    floor = 2.5e-5 + 7.5e-5 * compressed[:, 0, 0, 0]
    return 3 * (error + floor).log().mean() + 0.2 * gate_error


# Most JPEG files have their blocks at the corner, which the network can learn to count on.
MODEL = patches.Model(unet.Shape(inputs=5, widths=(32, 48, 64), blocks=(2, 1, 3), outputs=8),
                      patches.in_bytes(example), SIDE, inputs, loss, input_floor=0.01,
                      output_scales=[0.015, 0.015, 0.015, 1, 0.4, 0, 0, 0], alignment=8)
