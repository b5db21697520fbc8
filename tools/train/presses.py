# SPDX-License-Identifier: LGPL-3.0-or-later

"""Pictures as presses and printers put them on paper, at the size of the scan."""

from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
import numpy.typing as npt
from PIL import Image

import artwork
import scenes
from pixels import (Bytes, Pixels, Random, blur, chance, floats, grey, log_uniform, normal, pick,
                    resize, to_bytes)

TILE = 64


@dataclass
class Print:
    dots: Pixels
    # The same in continuous tone.
    tone: Pixels
    # One channel: 1 where there is a pattern to remove, 0 where the scan is to stay as it is.
    screened: Pixels


@cache
def _thresholds(spot: str) -> Bytes:
    """One period of a screen: the coverage at which each point takes ink."""
    u, v = (np.mgrid[:TILE, :TILE] + [[[0.31]], [[0.43]]]) / TILE * 2 - 1
    height = {"cosine": -np.cos(np.pi * u) - np.cos(np.pi * v),
              "chain": -np.cos(np.pi * u) - 0.7 * np.cos(np.pi * v),
              "round": u**2 + v**2,
              "holes": -u**2 - v**2,
              "square": np.maximum(np.abs(u), np.abs(v)),
              "line": np.abs(u)}[spot]
    ordered = np.sort(height, axis=None)
    ranks = (np.searchsorted(ordered, height) + np.searchsorted(ordered, height, "right")) / 2
    return np.asarray(ranks / height.size * 255).astype(np.uint8)


@cache
def _fibres() -> Pixels:
    field = blur(normal(np.random.default_rng(0), 1024, 1024), 2)
    return floats(field / field.std())


def _screen(rng: Random, spot: str, side: int, period: float, degrees: float) -> Bytes:
    def phase(angle: float) -> npt.NDArray[np.uint16]:
        """In 16 bits, which wrap round at the end of each period."""
        across, down = ((np.arange(side) * step / period + rng.random()) % 1 * 65535
                        for step in (np.cos(angle), np.sin(angle)))
        return np.asarray(across.astype(np.uint16) + down.astype(np.uint16)[:, None], np.uint16)

    u, v = (phase(np.radians(degrees + turn)) // (65536 // TILE) for turn in (0, 90))
    return np.asarray(_thresholds(spot).take(u * TILE + v), np.uint8)


def _ragged(rng: Random, thresholds: Bytes, period: float, amount: float) -> Bytes:
    """Ink spreads unevenly. Moving the screen about keeps its mean coverage."""
    side = len(thresholds)
    knots = min(round(side / period * rng.uniform(4, 14)), 1000)
    y, x = rng.integers(1024 - knots, size=2)
    piece = _fibres()[y:y + knots, x:x + knots] * amount * period
    across, down = (resize(each, side, cv2.INTER_LINEAR) for each in (piece, piece[::-1, ::-1]))
    index = np.arange(side, dtype=np.float32)
    return np.asarray(cv2.remap(thresholds, across + index, down + index[:, None],
                                cv2.INTER_NEAREST, borderMode=cv2.BORDER_REFLECT), np.uint8)


def _transmittances(rng: Random, inks: int) -> Pixels:
    """Of cyan, magenta, yellow and black, from ideal to muddy; or of one ink."""
    if inks == 1:
        return floats([scenes.random_colour(rng) if chance(rng, 0.08) else [0, 0, 0]]) * 0.7
    real = floats([[0.03, 0.6, 0.88], [0.88, 0.08, 0.5], [1, 0.92, 0.08], [0.1, 0.1, 0.1]])
    ideal = floats([[0, 1, 1], [1, 0, 1], [1, 1, 0], [0, 0, 0]])
    return floats(ideal + (real - ideal) * pick(rng, (0, rng.random(), rng.uniform(0.6, 1.2))))


def _separated(rng: Random, picture: Pixels, inks: int) -> Pixels:
    if inks == 1:
        return 1 - grey(picture)[..., :1]
    darkness = 1 - np.maximum(np.maximum(picture[..., :1], picture[..., 1:2]), picture[..., 2:])
    black = darkness ** pick(rng, (1, 1, 2)) * rng.uniform(0.2, 0.95)
    return floats(np.dstack([np.clip(1 - picture / (1 - black), 0, 1), black]))


def original(rng: Random, side: int, zoom: float) -> Pixels:
    """A scan has more pixels than the picture on the page has detail."""
    small = round(side / zoom)
    source = pick(rng, (scenes.scene, scenes.photo_piece, *[scenes.detailed_piece] * 3))
    picture = np.clip(source(rng, small), 0, 1)
    if chance(rng, 0.4):
        picture = picture[..., rng.permutation(3)]
    if chance(rng, 0.6):
        picture = picture + (grey(picture) - picture) * rng.random()
    if chance(rng, 0.8):
        # Printed pictures are seldom as dark as wallpapers.
        usual = np.log(np.clip(picture.mean(), 0.05, 0.9))
        picture = picture ** float(np.log(rng.uniform(0.3, 0.75)) / usual)
    return floats(np.clip(resize(picture, side), 0, 1))


def _shrunk(coverage: Bytes, side: int) -> Pixels:
    small = floats(cv2.resize(coverage, (side, side), interpolation=cv2.INTER_AREA)) / 255
    return small.reshape(side, side, -1)


def halftone(rng: Random, side: int, period: float, inks: int,
             picture: Pixels | None = None, is_precise: bool = False) -> Print:
    """Of `picture`, or else of a random photo or drawing."""
    fine = 5 if period < 2.5 else pick(rng, (3, 4))
    solid = artwork.solid_ink(rng, side, fine, pick(rng, (0, 1, 1, 2, 2)))
    if picture is not None:
        cover = _separated(rng, picture, inks)
    elif chance(rng, 0.8 if inks == 4 else 0.7):
        zoom = log_uniform(rng, 1.3, max(period / 3, 2.6)) if period > 3 else rng.uniform(1, 1.5)
        cover = _separated(rng, original(rng, side, zoom), inks)
    else:
        cover, outlines = artwork.tints(rng, side, fine, inks)
        solid = np.maximum(solid, outlines)
    # Dot gain.
    cover = cover + cover * (1 - cover) * rng.uniform(-0.2, 0.6)

    spot = pick(rng, ("cosine",) * 7 + ("round", "round", "chain", "square", "holes", "line"))
    skew = pick(rng, (0, rng.normal(0, 1), rng.uniform(-3, 3), rng.uniform(0, 180)))
    angles = np.array([15, 75, 0, 45])[-inks:] + skew + pick(rng, (0, 90))
    if chance(rng, 0.25):
        angles = rng.permutation(angles) if inks > 1 else angles - 45
    raggedness = rng.uniform(0.02, 0.11) * chance(rng, 0.35)
    misregistration = period * rng.uniform(0, 0.6) * chance(rng, 0.2 * (inks > 1))
    if is_precise:
        raggedness = misregistration = 0

    transmittances = _transmittances(rng, inks)
    overprint = np.zeros_like(solid)
    tone = np.ones((side, side, 3), np.float32)
    palette = np.ones((256, 3), np.float32)
    partial = np.zeros((side, side), np.float32)
    for ink in range(inks):
        shift = np.round(rng.normal(0, misregistration, 2)).astype(int)
        plate = floats(np.roll(cover[..., ink], shift, (0, 1)))
        pitch = period * fine * (rng.uniform(0.92, 1.08) if chance(rng, 0.2) else 1)
        screen = _screen(rng, spot, side * fine, pitch, angles[ink])
        if raggedness:
            screen = _ragged(rng, screen, pitch, raggedness)
        large = cv2.resize(to_bytes(plate), solid.shape, interpolation=cv2.INTER_CUBIC)
        overprint |= cv2.compare(large, screen, cv2.CMP_GT) & (1 << ink)
        palette[np.arange(256) & (1 << ink) > 0] *= transmittances[ink]
        tone *= 1 - plate[..., None] * (1 - transmittances[ink])
        partial = np.maximum(partial, np.minimum(plate, 1 - plate))

    lettering = floats(pick(rng, (transmittances[-1],) * 5 + ([1, 1, 1],)))
    palette[128:] = lettering
    overprint |= solid & np.uint8(128)
    colours = cv2.LUT(cv2.merge([overprint] * 3), to_bytes(palette)[None])
    covered = _shrunk(cv2.compare(solid, 127, cv2.CMP_GT), side)
    return Print(_shrunk(colours, side), tone + (lettering - tone) * covered,
                 floats((partial[..., None] > 0.004) & (covered < 0.98)))


def _bayer(size: int) -> Pixels:
    if size == 1:
        return floats([[0.5]])
    half = _bayer(size // 2)
    return floats(np.block([[half - 1.5 / size**2, half + 0.5 / size**2],
                            [half + 1.5 / size**2, half - 0.5 / size**2]]))


def dithered(rng: Random, side: int, inks: int) -> Print:
    """Error diffusion or an ordered dither: in a file, or from an inkjet."""
    zoom = pick(rng, (1, 1, 2, rng.uniform(1, 2.5), rng.uniform(0.6, 1.5)))
    small = round(side / zoom)
    picture = original(rng, small, rng.uniform(1, 2.5))
    if inks == 1:
        picture = grey(picture)
    steps = pick(rng, (1, 1, 1, 2, 3, 5))
    scaled = picture[..., :min(inks, 3)] * steps
    below = np.floor(scaled)
    if chance(rng, 0.65):
        planes = np.moveaxis(to_bytes(scaled - below), 2, 0)
        raised = np.dstack([np.asarray(Image.fromarray(plane).convert("1")) for plane in planes])
    else:
        matrix = _bayer(pick(rng, (4, 8, 16)))
        raised = scaled - below > np.tile(matrix, (small // 4 + 1,) * 2)[:small, :small, None]
    dots = floats(np.broadcast_to((below + raised) / steps, picture.shape))
    method = cv2.INTER_AREA if zoom < 1 else cv2.INTER_NEAREST if zoom == 2 else cv2.INTER_LINEAR
    tone = resize(picture, side, cv2.INTER_LINEAR)
    screened = floats(np.abs(grey(tone)[..., :1] - 0.5) < 0.495)
    return Print(resize(dots, side, method), tone, screened)


def grained(rng: Random, side: int) -> Print:
    """Irregular specks of ink: a mezzotint, an aquatint, a stochastic screen or sand-grain tone."""
    tone = grey(original(rng, side, rng.uniform(1.3, 3)))
    specks = blur(normal(rng, 2 * side, 2 * side), log_uniform(rng, 0.8, 3))
    if chance(rng, 0.7):
        specks -= blur(specks, log_uniform(rng, 1.5, 5))
    # Nearly the normal distribution's cumulative share.
    thresholds = 0.5 + 0.5 * np.tanh(0.85 * specks / specks.std())
    paper = resize(floats(resize(tone[..., 0], 2 * side) > thresholds), side, cv2.INTER_AREA)
    dots = tone + (paper[..., None] - tone) * pick(rng, (1, rng.uniform(0.35, 1)))
    return Print(floats(dots), tone, floats(np.abs(tone[..., :1] - 0.5) < 0.495))
