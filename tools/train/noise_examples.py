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
                    normal, pick, sharpen, transform)

SIDE = 320
BRIGHTNESSES = 6

# Each with its share of the examples, and how often it is saved as JPEG.
Kind = tuple[damage.Noise, float, float]
KINDS: list[Kind] = [
    (damage.none, 0.12, 0.35),
    (damage.faint, 0.14, 0.25),
    (damage.white, 0.12, 0.2),
    (damage.raw_camera, 0.24, 0.4),
    (damage.finished_camera, 0.2, 0.75),
    (damage.film, 0.11, 0.35),
    (damage.arbitrary, 0.07, 0.4),
]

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


def label(pair: Pair, lines: Pixels) -> Pixels:
    """`lines` is the banding in the noisy picture."""
    noise = pair.noisy - lines - pair.truth
    # Detail that compression took is an error, but not one that smoothing could remove.
    held = band_powers(pair.noisy)
    powers = np.minimum(band_powers(noise), 1.5 * held)
    grid = powers.shape[:2]

    offsets = transform(lines, TO_OPPONENT)
    by_channel = [offsets.mean(axis=axis).var(axis=0) for axis in (1, 0)]
    banding = [power for each in by_channel for power in (each[0], each[1:].mean())]

    position = np.clip(pair.truth @ floats([BRIGHTNESSES / 3] * 3) - 0.5, 0, BRIGHTNESSES - 1)
    nearness = np.maximum(1 - np.abs(cells(position) - floats(range(BRIGHTNESSES))[:, None, None]),
                          0)
    shares = nearness.mean(axis=(3, 4))
    power = cells(transform(noise, TO_OPPONENT) ** 2 @ floats([1, 0.3, 0.3]))
    by_share = (nearness * power).mean(axis=(3, 4)) / (shares + 1e-9)
    return floats(np.dstack([powers.reshape(*grid, -1), np.tile(banding, (*grid, 1)), shares,
                             by_share, np.minimum(powers / (held + 1e-9), 1).reshape(*grid, -1)]))


def damaged_pair(rng: Random, side: int, scene: Callable[[Random, int], Pixels],
                 kinds: Sequence[Kind]) -> tuple[Pair, Pixels]:
    """With the banding that is in the noisy picture."""
    shares = np.array([kind[1] for kind in kinds])
    noise, _, jpeg_chance = kinds[rng.choice(len(kinds), p=shares / shares.sum())]
    zoom = 1.0
    if chance(rng, 0.22):
        zoom = log_uniform(rng, 1.1, 5) if chance(rng, 0.6) else log_uniform(rng, 0.55, 0.95)
    truth = scene(rng, round(side / zoom))
    pair = Pair(noise(rng, truth), truth)
    if zoom != 1:
        pair = damage.resized(rng, damage.stored(rng, pair, jpeg_chance / 3), side)
    if chance(rng, 0.1):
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
    return damage.stored(rng, Pair(pair.noisy + lines, pair.truth), jpeg_chance), lines


def damaged(rng: Random, scene: Callable[[Random, int], Pixels] = scenes.scene,
            kinds: Sequence[Kind] = KINDS) -> Example:
    pair, lines = damaged_pair(rng, SIDE, scene, kinds)
    return Example(pair.noisy, label(pair, lines))


def paper(rng: Random) -> Example:
    """A margin or a backdrop, perhaps with a caption and a scanner's faint noise."""
    tone = pick(rng, (0, 1, rng.uniform(0.85, 1), rng.random()))
    truth = np.full((SIDE, SIDE, 3), tone, np.float32)
    if chance(rng, 0.3):
        truth = scenes.plain(rng, SIDE)
    if chance(rng, 0.4):
        truth = truth + (rng.random() - truth) * scenes.lettering(rng, SIDE)
    faint = normal(rng, SIDE, SIDE, pick(rng, (1, 3))) * pick(rng, (0, rng.uniform(0, 0.006)))
    pair = Pair(eight_bit(truth + faint), eight_bit(truth))
    return Example(pair.noisy, label(pair, np.zeros_like(truth)))


def composite(rng: Random, below: Example, above: Example) -> Example:
    cover = scenes.shape(rng, SIDE)
    if chance(rng, 0.6):
        left, top, right, bottom = rng.integers(1, SIDE // 2, 4) * (rng.random(4) < 0.6)
        cover = np.ones_like(cover)
        cover[top:SIDE - bottom, left:SIDE - right] = 0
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


def example(rng: Random) -> tuple[Pixels, Pixels]:
    """The features and the label."""
    made = damaged(rng)
    if chance(rng, 0.13):
        made = composite(rng, made, paper(rng) if chance(rng, 0.75) else damaged(rng))
    return features(made.picture), made.label


def patterned_example(rng: Random) -> tuple[Pixels, Pixels]:
    """The same for a scene that is all pattern, and more often than not clean."""
    made = damaged(rng, patterns.scene, KINDS[:2] if chance(rng, 0.55) else KINDS)
    return features(made.picture), made.label
