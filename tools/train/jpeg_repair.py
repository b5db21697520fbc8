"""The network of Remove JPEG Artefacts, and its examples."""

import cv2
import numpy as np
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

import artwork
import damage
import patches
import patterns
import scenes
import unet
from damage import Pair
from pixels import Pixels, Random, blur, chance, eight_bit, floats, grey, log_uniform, pick, resize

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


def _damaged(rng: Random, scene: Pixels, compressed_share: float) -> Pixels:
    """The picture, the truth, and whether they differ, as seven channels."""
    truth = floats(np.clip(scene, 0, 1))
    if chance(rng, 0.2):
        truth = damage.faint(rng, truth)
    truth = eight_bit(grey(truth) if chance(rng, 0.1) else truth)
    pair = Pair(truth, truth)
    is_compressed = chance(rng, compressed_share)
    if is_compressed:
        if chance(rng, 0.15):
            pair = damage.jpeg(rng, pair, 30, 95)
        quality = round(log_uniform(rng, 8, 95))
        pair = damage.jpeg(rng, pair, quality, quality)
        if chance(rng, 0.1):
            pair = damage.jpeg(rng, pair, 70, 95)
    return floats(np.dstack([pair.noisy, pair.truth, np.full((SIDE, SIDE), is_compressed)]))


def _ordinary_example(rng: Random) -> Pixels:
    source = pick(rng, [scenes.photo] * 7 + [scenes.scene] * 2 + [_drawing] * 2 + [_screenshot])
    return _damaged(rng, source(rng, SIDE), 0.92)


def _textured_example(rng: Random) -> Pixels:
    """Dense texture, which is the hardest to restore and the easiest to take for ringing."""
    if chance(rng, 0.35):
        return _damaged(rng, patterns.scene(rng, SIDE), 0.5)
    return _damaged(rng, scenes.photo(rng, SIDE) * scenes.texture(rng, SIDE), 0.8)


def example(rng: Random) -> Pixels:
    return (_textured_example if chance(rng, 0.2) else _ordinary_example)(rng)


def loss(output: Tensor, seen: Tensor, examples: Tensor) -> Tensor:
    """The mean of the patches' errors in decibels, up to about 40."""
    picture, truth, compressed = examples.split(3, dim=1)
    error = (unet.gated(picture, output) - truth).square().mean(dim=(1, 2, 3))
    gate_error = binary_cross_entropy_with_logits(output[:, 3:], compressed)
    return 3 * (error + 1e-4).log().mean() + 0.25 * gate_error


# Most JPEG files have their blocks at the corner, which the network can learn to count on.
MODEL = patches.Model(unet.Shape(inputs=3, widths=(32, 48, 64), blocks=(2, 2, 3)),
                      lambda examples: examples[:, :3] - 0.5, loss, input_floor=0.01,
                      output_scales=[0.015, 0.015, 0.015, 1], peak_rate=0.005, alignment=8)
