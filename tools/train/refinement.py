# SPDX-License-Identifier: LGPL-3.0-or-later

"""The network that corrects Best Quality's non-local result; see filters/denoising/refinement.h."""

import cv2
import numpy as np
import torch
from torch import Tensor

import artwork
import core
import damage
import noise_examples
import patches
import patterns
import scenes
import unet
from noise_features import CELL
from pixels import (TO_OPPONENT, Pixels, Random, blur, chance, floats, grey, log_uniform, normal,
                    pick, resize, sharpen, smooth_field, transform)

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
    (damage.raw_camera, 0.15, 0.2),
    (damage.dim_camera, 0.27, 0.05),
    (damage.finished_camera, 0.37, 0.6),
    (damage.pushed_camera, 0.14, 0.2),
    (damage.arbitrary, 0.04, 0.3),
    (damage.streaks, 0.03, 0.1),
]
SLIGHT: list[noise_examples.Kind] = [
    (damage.none, 0.35, 0.6),
    (damage.faint, 0.4, 0.6),
    (damage.finished_camera, 0.25, 0.6),
]
BLOTCHY: list[noise_examples.Kind] = [(damage.blotchy_camera, 1, 0.1)]


def _sharp_scene(rng: Random, side: int) -> Pixels:
    picture = pick(rng, [scenes.photo] * 9 + [scenes.scene] * 4 + [scenes.face] * 3 +
                   [scenes.material, patterns.scene])(rng, side).clip(0, 1)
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


def _seen_by_core(pair: damage.Pair, misjudgement: Pixels | float = 0) -> Pixels:
    """The inputs, and then the correction that would give the truth. `misjudgement` is added to
    the measured noise of each cell, in octaves.
    """
    side = len(pair.noisy)
    errors = floats(np.exp2(np.broadcast_to(misjudgement, (side // CELL, side // CELL, 1))))
    channels = core.refinement_example(pair.noisy, errors, INPUTS + 4)
    inputs, unit, clean = np.split(channels, [INPUTS, INPUTS + 1], axis=2)
    error = transform(pair.truth - clean, TO_OPPONENT)
    # Clipping shifts the level and colour of a wide area, but differently in each camera. A guess
    # would add casts.
    error -= resize(blur(resize(error, side // 8, cv2.INTER_AREA), 2), side)
    return floats(np.dstack([inputs, error / unit]))


def _white_on_detail(rng: Random, side: int) -> damage.Pair:
    """Fine detail under strong noise, where there is most to gain."""
    truth = scenes.photo(rng, side)
    if chance(rng, 0.2):
        truth = patterns.pinstripes(rng, truth)
    pair = damage.Pair(truth + normal(rng, side, side, 3) * log_uniform(rng, 0.03, 0.18), truth)
    if chance(rng, 0.45):
        pair = damage.Pair(grey(truth) + (pair.noisy - truth)[..., :1], grey(truth))
    return damage.stored(rng, pair, 0)


def _grain_on_detail(rng: Random, side: int) -> damage.Pair:
    """Grain that is as coarse as the detail, most of which the non-local filter takes with it."""
    truth = pick(rng, (scenes.thicket, scenes.thicket, scenes.photo))(rng, side)
    pair = damage.Pair(damage.film(rng, truth), truth)
    return damage.stored(rng, pair.both(grey) if chance(rng, 0.7) else pair, 0.15)


def example(rng: Random, side: int) -> Pixels:
    if chance(rng, 0.36):
        on_detail = _grain_on_detail if chance(rng, 0.22) else _white_on_detail
        return _seen_by_core(on_detail(rng, side))
    scene, kinds = pick(rng, [(_camera_scene, OWN)] * 8 + [(_sharp_scene, ADDED)] * 5 +
                        [(_sharp_scene, OWN)] * 3 + [(_textured_camera_scene, OWN)] * 2 +
                        [(_camera_scene, BLOTCHY)] * 2 + [(scenes.face, SLIGHT)] * 2 +
                        [(scenes.silhouette, OWN), (scenes.defocused, OWN)])
    pair = noise_examples.damaged(rng, side, scene, kinds).pair
    if kinds is ADDED:
        return _seen_by_core(pair.both(grey) if chance(rng, 0.15) else pair)
    # Real noise is measured less well than simulated noise, and the network should see through
    # that. Skin is mostly taken for more noise than it has.
    octaves = smooth_field(rng, side // CELL, pick(rng, (2, 4, 6))) * 0.4 + rng.normal(-0.2, 0.25)
    if kinds is SLIGHT:
        return _seen_by_core(pair, (octaves + 0.5) * chance(rng, 0.5))
    return _seen_by_core(pair, octaves * chance(rng, 0.4))


def correction(seen: Tensor, output: Tensor) -> Tensor:
    """Three outputs are added as they are. Four more say how much to add of what was removed and of
    the detail that was kept, in brightness and in colour.
    """
    return output[:, :3] + output[:, [3, 4, 4]] * seen[:, :3] + output[:, [5, 6, 6]] * seen[:, 3:6]


def loss(output: Tensor, seen: Tensor, examples: Tensor) -> Tensor:
    """The mean of the patches' errors in decibels, down to a floor. That rises with the noise, or
    plain patches, which lose nearly all of theirs, would count for far more than detailed ones.
    """
    unit = torch.exp2(2 * (seen[:, 6:7] - 3))
    error = ((correction(seen, output) - examples[:, INPUTS:]) * unit).square().sum(dim=1)
    floor = 3e-5 + 0.08 * unit.square().mean(dim=(1, 2, 3))
    return 4 * (error.mean(dim=(1, 2)) + floor).log().mean()


MODEL = patches.Model(unet.Shape(INPUTS, widths=(32, 48, 64), blocks=(1, 1, 2), outputs=8),
                      lambda rng, side: torch.from_numpy(example(rng, side)).half(), SIDE,
                      lambda examples: examples[:, :INPUTS], loss, input_floor=0.15,
                      output_scales=[0.15, 0.08, 0.08, 0.15, 0.1, 0.04, 0.1, 0])
