# SPDX-License-Identifier: LGPL-3.0-or-later

"""Damaged scenes with their true noise, cell by cell."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import cv2
import numpy as np

import damage
import patterns
import scenes
from damage import Pair
from noise_features import CELL, band_powers, cells, features
from pixels import (TO_OPPONENT, Pixels, Random, blur, chance, eight_bit, floats, log_uniform,
                    normal, pick, resize, sharpen, transform)

# An example is four tiles of this side. They are either far apart in one picture, or each a
# picture by itself.
TILE = 256
TILES = 4
BRIGHTNESSES = 6

# Each with its share of the examples, and how often it is saved as JPEG.
Kind = tuple[damage.Noise, float, float]
Scene = Callable[[Random, int], Pixels]
KINDS: list[Kind] = [
    (damage.none, 0.14, 0.4),
    (damage.faint, 0.12, 0.25),
    (damage.white, 0.12, 0.2),
    (damage.raw_camera, 0.16, 0.4),
    (damage.dim_camera, 0.06, 0.2),
    (damage.finished_camera, 0.18, 0.75),
    (damage.pushed_camera, 0.12, 0.3),
    (damage.film, 0.11, 0.3),
    (damage.arbitrary, 0.04, 0.4),
    (damage.streaks, 0.02, 0.1),
]
STUDIO: list[Kind] = [(damage.none, 0.45, 0.75), (damage.faint, 0.35, 0.75),
                      (damage.finished_camera, 0.2, 0.75)]

# The channels of a label.
POWERS = slice(0, 15)      # Of the noise, by opponent channel and band.
BANDING = slice(15, 19)    # Its power in rows, then columns, for brightness and colour.
SHARES = slice(19, 25)     # How much of the cell has each brightness.
BY_SHARE = slice(25, 31)   # The noise's power there.
PLAINNESS = slice(31, 46)  # The noise's part in all that each band holds.


@dataclass
class Example:
    picture: Pixels
    label: Pixels


@dataclass
class Damaged:
    pair: Pair
    # The banding in the noisy picture.
    lines: Pixels
    # A profile is the same in all directions, so for streaks it must state more than their mean.
    overstatement: float = 1


def label(made: Damaged) -> Pixels:
    pair, lines = made.pair, made.lines
    noise = pair.noisy - lines - pair.truth
    # Detail that compression took is an error, but not one that smoothing could remove.
    held = band_powers(pair.noisy)
    powers = np.minimum(band_powers(noise), 1.5 * held)
    grid = powers.shape[:2]

    # Every row and every column has one offset, so one of each shows them all.
    by_channel = [transform(line, TO_OPPONENT).var(axis=(0, 1))
                  for line in (lines[:, :1], lines[:1])]
    banding = [power for each in by_channel for power in (each[0], each[1:].mean())]

    def cell_means(plane: Pixels) -> Pixels:
        return resize(plane, grid[0], cv2.INTER_AREA)

    position = (transform(pair.truth, [[BRIGHTNESSES / 3] * 3]) - 0.5).clip(0, BRIGHTNESSES - 1)
    nearness = [np.maximum(1 - np.abs(position - n), 0) for n in range(BRIGHTNESSES)]
    shares = np.dstack([cell_means(each) for each in nearness])
    power = transform(transform(noise, TO_OPPONENT) ** 2, [[1, 0.3, 0.3]])
    by_share = np.dstack([cell_means(each * power) for each in nearness]) / (shares + 1e-9)
    return floats(np.dstack([powers.reshape(*grid, -1) * made.overstatement,
                             np.tile(banding, (*grid, 1)), shares, by_share,
                             np.minimum(powers / (held + 1e-9), 1).reshape(*grid, -1)]))


def damaged(rng: Random, side: int, scene: Scene, kinds: Sequence[Kind]) -> Damaged:
    shares = np.array([kind[1] for kind in kinds])
    noise, _, jpeg_chance = kinds[rng.choice(len(kinds), p=shares / shares.sum())]
    is_good = noise in (damage.none, damage.faint)
    zoom = 1.0
    if chance(rng, 0.22):
        zoom = log_uniform(rng, 1.1, 5) if chance(rng, 0.6) else log_uniform(rng, 0.55, 0.95)
    truth = floats(scene(rng, round(side / zoom)).clip(0, 1))
    pair = Pair(noise(rng, truth), truth)
    if zoom != 1:
        pair = damage.resized(rng, damage.stored(rng, pair, jpeg_chance / 3, is_good), side)
    if chance(rng, 0.15):
        pair = damage.edited(rng, pair)
    if chance(rng, 0.17):
        sigma, amount = rng.uniform(0.6, 2), rng.uniform(0.3, 1.5)
        pair = pair.both(lambda picture: sharpen(picture, sigma, amount))
    if chance(rng, 0.04):
        pair = damage.with_hot_pixels(rng, pair)

    lines = np.zeros_like(pair.truth)
    if chance(rng, 0.5 if noise is damage.film else 0.13):
        pair = damage.monochrome(rng, pair)
    if noise is not damage.none and zoom == 1 and chance(rng, 0.2):
        level = float((pair.noisy - pair.truth).std()) * log_uniform(rng, 0.15, 1.5)
        lines = damage.banding(rng, side, min(level, 0.05))
    pair = Pair(pair.noisy + lines, pair.truth)
    if chance(rng, 0.04) and not lines.any():
        pair = damage.dimmed(rng, pair)
    else:
        pair = damage.stored(rng, pair, jpeg_chance, is_good)
        if chance(rng, 0.07) and not lines.any():
            pair = damage.recurved(rng, pair)
    return Damaged(pair, lines, 3 if noise is damage.streaks else 1)


def labelled(made: Damaged) -> Example:
    return Example(made.pair.noisy, label(made))


def small_scene(rng: Random, side: int) -> Pixels:
    return pick(rng, [scenes.scene] * 12 + [scenes.photo] * 3 + [scenes.face] * 3 +
                [patterns.scene] * 2 + [scenes.thicket] * 2 + [scenes.defocused])(rng, side)


def _calm(rng: Random, side: int) -> Pixels:
    return pick(rng, (scenes.plain, scenes.plain, scenes.defocused))(rng, side)


def _rough(rng: Random, side: int) -> Pixels:
    return pick(rng, (scenes.grit, scenes.grit, scenes.material, scenes.material, scenes.face,
                      scenes.detailed_piece, patterns.scene))(rng, side)


def _rough_beside_calm(rng: Random, side: int) -> Pixels:
    calm, cover = _calm(rng, side), pick(rng, (scenes.horizon, scenes.shape))(rng, side)
    return floats(calm + (_rough(rng, side) - calm) * cover)


def large_scene(rng: Random, side: int) -> Pixels:
    """One picture, or four parts that have nothing but their noise in common."""
    if chance(rng, 0.33):
        return pick(rng, (scenes.photo, scenes.photo_piece, scenes.face, scenes.defocused,
                          scenes.thicket))(rng, side)
    makers: list[Scene] = [small_scene] * TILES
    if chance(rng, 0.55):
        makers = [pick(rng, (_calm, _rough_beside_calm)), _rough,
                  *(pick(rng, (_rough, _rough, _rough_beside_calm, small_scene, scenes.silhouette))
                    for _ in range(2))]
    parts = [makers[n](rng, (side + 1) // 2) for n in rng.permutation(TILES)]
    whole = np.vstack([np.hstack(parts[:2]), np.hstack(parts[2:])])[:side, :side]
    return floats(np.clip(whole, 0, 1))


def portrait(rng: Random, side: int) -> Pixels:
    """Skin, of any softness, before a backdrop that shows how little noise there is."""
    skin = scenes.face(rng, side)
    skin += (blur(skin, rng.uniform(1, 3)) - skin) * rng.uniform(0, 0.6)
    backdrop = pick(rng, (_calm(rng, side), np.full_like(skin, rng.uniform(0.7, 1))))
    return floats(skin + (backdrop - skin) * scenes.horizon(rng, side))


def paper(rng: Random, side: int) -> Example:
    """A margin or a backdrop, perhaps with a caption and a scanner's faint noise."""
    tone = pick(rng, (0, 1, rng.uniform(0.85, 1), rng.random()))
    truth = np.full((side, side, 3), tone, np.float32)
    if chance(rng, 0.3):
        truth = scenes.plain(rng, side)
    if chance(rng, 0.4):
        truth = truth + (rng.random() - truth) * scenes.lettering(rng, side)
    faint = normal(rng, side, side, pick(rng, (1, 3))) * pick(rng, (0, rng.uniform(0, 0.006)))
    pair = Pair(eight_bit(truth + faint), eight_bit(truth))
    return labelled(Damaged(pair, np.zeros_like(truth)))


def composite(rng: Random, below: Example, above: Example) -> Example:
    side = len(below.picture)
    cover = scenes.shape(rng, side)
    if chance(rng, 0.6):
        left, top, right, bottom = rng.integers(1, side // 2, 4) * (rng.random(4) < 0.6)
        cover = np.ones_like(cover)
        cover[top:side - bottom, left:side - right] = 0
    if chance(rng, 0.3):
        cover = blur(cover, rng.uniform(0.5, 2))

    # A cell's value is spread over its neighbours' nearer halves, so near the seam it must be
    # that of the noisier side.
    def shows(coverage: Pixels) -> Pixels:
        near = cv2.dilate(floats(coverage), np.ones((CELL + 1, CELL + 1), np.uint8))
        return floats(cells(near).max(axis=(3, 4)))

    def weight(example: Example, coverage: Pixels) -> Pixels:
        noise = example.label[..., POWERS].sum(axis=2, keepdims=True)
        return floats((shows(coverage) > 0.5) * (noise + 1e-12))

    use_above = weight(above, cover) > weight(below, 1 - cover)
    return Example(eight_bit(below.picture + (above.picture - below.picture) * cover),
                   floats(np.where(use_above, above.label, below.label)))


def _picture(rng: Random, side: int, scene: Scene, kinds: list[Kind]) -> tuple[Pixels, Pixels]:
    made = labelled(damaged(rng, side, scene, kinds))
    if chance(rng, 0.11):
        pasted = (paper(rng, side) if chance(rng, 0.85) else
                  labelled(damaged(rng, side, scenes.photo, KINDS)))
        made = composite(rng, made, pasted)
    return features(made.picture), made.label


def example(rng: Random) -> tuple[Pixels, Pixels, bool]:
    """The features and the labels of the tiles, and whether those are of one picture."""
    if chance(rng, 0.35):
        seen, wanted = zip(*(_picture(rng, TILE, small_scene, KINDS) for _ in range(TILES)))
        return np.stack(seen), np.stack(wanted), False

    def tiles(grid: Pixels) -> Pixels:
        return np.stack([tile for half in np.vsplit(grid, 2) for tile in np.hsplit(half, 2)])

    scene, kinds = (portrait, STUDIO) if chance(rng, 0.08) else (large_scene, KINDS)
    whole, truth = _picture(rng, 2 * TILE, scene, kinds)
    return tiles(whole), tiles(truth), True
