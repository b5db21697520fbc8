"""The network that corrects Best Quality's non-local result; see filters/denoising/refinement.h."""

import ctypes
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor

import artwork
import damage
import noise_examples
import patches
import patterns
import scenes
import unet
from pixels import (TO_OPPONENT, Pixels, Random, blur, chance, floats, grey, log_uniform, normal,
                    pick, resize, sharpen, transform)

SIDE = 208
INPUTS = 8

# Noise that was added to a finished picture, and a camera's own.
ADDED: list[noise_examples.Kind] = [
    (damage.none, 0.08, 0.3),
    (damage.faint, 0.08, 0.25),
    (damage.white, 0.14, 0.05),
    (damage.strong_white, 0.42, 0),
    (damage.raw_camera, 0.18, 0.4),
    (damage.film, 0.1, 0.3),
]
OWN: list[noise_examples.Kind] = [
    (damage.raw_camera, 0.2, 0.2),
    (damage.dim_camera, 0.3, 0.05),
    (damage.finished_camera, 0.42, 0.5),
    (damage.arbitrary, 0.08, 0.3),
]
BLOTCHY: list[noise_examples.Kind] = [(damage.blotchy_camera, 1, 0.1)]


def _sharp_scene(rng: Random, side: int) -> Pixels:
    picture = pick(rng, [scenes.photo] * 9 + [scenes.scene] * 4 + [patterns.scene])(rng, side)
    return artwork.with_type(rng, picture) if chance(rng, 0.12) else picture


def _camera_scene(rng: Random, side: int) -> Pixels:
    """At full size, a lens and a sensor resolve much less than one pixel."""
    small = round(side / log_uniform(rng, 1.2, 4))
    picture = pick(rng, (scenes.photo, scenes.photo_piece, scenes.scene))(rng, small)
    picture = resize(picture, side)
    if chance(rng, 0.2):
        picture = artwork.with_type(rng, picture)
    luma = grey(picture)
    picture = luma + blur(picture - luma, rng.uniform(0.6, 2)) * rng.uniform(0.5, 1)
    picture = blur(picture, rng.uniform(0.5, 1.2))
    if chance(rng, 0.5):
        picture = sharpen(picture, rng.uniform(0.8, 2), rng.uniform(0.3, 1.5))
    return floats(np.clip(picture * pick(rng, (1, log_uniform(rng, 0.2, 1))), 0, 1))


def _textured_camera_scene(rng: Random, side: int) -> Pixels:
    """Plush, paper and plaster, which the measurement takes in part for noise."""
    scene = _camera_scene(rng, side)
    cover = scenes.shape(rng, side) if chance(rng, 0.4) else np.ones_like(scene)
    relief = blur(scenes.texture(rng, side) - 1, rng.uniform(0.5, 1.1)) * cover
    return floats(np.clip(scene * (1 + relief), 0, 1))


def _seen_by_core(bridge: Path, pair: damage.Pair) -> Pixels:
    """The inputs, and then the correction that would give the truth."""
    noisy = floats(np.moveaxis(pair.noisy, 2, 0))
    planes = np.empty((INPUTS + 4, SIDE, SIDE), np.float32)
    ctypes.CDLL(str(bridge)).refinement_example(noisy.ctypes, SIDE, planes.ctypes)
    inputs, unit, clean = np.split(np.moveaxis(planes, 0, 2), [INPUTS, INPUTS + 1], axis=2)
    error = transform(pair.truth - clean, TO_OPPONENT)
    # Clipping shifts the level and colour of a wide area, but differently in each camera. A guess
    # would add casts.
    error -= resize(blur(resize(error, SIDE // 8, cv2.INTER_AREA), 2), SIDE)
    return floats(np.dstack([inputs, error / unit]))


def example(bridge: Path, rng: Random) -> Pixels:
    scene, kinds = (_camera_scene, OWN) if chance(rng, 0.58) else (_sharp_scene, ADDED)
    pair = noise_examples.damaged_pair(rng, SIDE, scene, kinds)[0]
    return _seen_by_core(bridge, pair.both(grey) if kinds is ADDED and chance(rng, 0.15) else pair)


def hard_example(bridge: Path, rng: Random) -> Pixels:
    """Fine detail under strong noise, texture that looks like noise, or noise in wide clouds."""
    if chance(rng, 0.4):
        scene, kinds = pick(rng, ((_textured_camera_scene, OWN), (_camera_scene, BLOTCHY)))
        return _seen_by_core(bridge, noise_examples.damaged_pair(rng, SIDE, scene, kinds)[0])
    truth = scenes.photo(rng, SIDE)
    if chance(rng, 0.25):
        truth = patterns.pinstripes(rng, truth)
    pair = damage.Pair(truth + normal(rng, SIDE, SIDE, 3) * log_uniform(rng, 0.03, 0.18), truth)
    if chance(rng, 0.45):
        pair = damage.Pair(grey(truth) + (pair.noisy - truth)[..., :1], grey(truth))
    return _seen_by_core(bridge, damage.stored(rng, pair, 0))


def loss(output: Tensor, examples: Tensor) -> Tensor:
    """The mean of the patches' errors in decibels, up to about 44."""
    unit = torch.exp2(2 * (examples[:, 6:7] - 3))
    error = ((output[:, :3] - examples[:, INPUTS:]) * unit).square().sum(dim=1).mean(dim=(1, 2))
    return 4 * (error + 4e-5).log().mean()


MODEL = patches.Model(unet.Shape(INPUTS, widths=(32, 48, 64), blocks=(1, 1, 2)),
                      lambda examples: examples[:, :INPUTS], loss, input_floor=0.15,
                      output_scales=[0.15, 0.08, 0.08, 0], peak_rate=0.003)
