# SPDX-License-Identifier: LGPL-3.0-or-later

"""Pages, and random scanners that turn them into examples for Descreen."""

from collections.abc import Callable

import cv2
import numpy as np

import artwork
import damage
import displays
import patterns
import presses
import scenes
from damage import Pair
from pixels import (Pixels, Random, blur, chance, eight_bit, floats, grey, log_uniform, normal,
                    pick, resize, sharpen, smooth_field)
from presses import Print

SIDE = 160


def _untouched(picture: Pixels) -> Print:
    return Print(picture, picture, np.zeros_like(picture[..., :1]))


def _paper_with_type(rng: Random, side: int) -> Print:
    solid = artwork.solid_ink(rng, side, 3, pick(rng, (0, 1, 1, 2, 3)))
    covered = resize(floats(solid) / 255, side, cv2.INTER_AREA)[..., None]
    paper, ink = (scenes.plain(rng, side) if chance(rng, 0.15) else floats(value)
                  for value in (1, 0))
    if chance(rng, 0.1):
        paper, ink = ink, paper
    return _untouched(floats(paper + (ink - paper) * covered * np.ones(3)))


def _photo(rng: Random, side: int) -> Print:
    picture = scenes.scene(rng, side)
    if chance(rng, 0.3):
        picture = pick(rng, (damage.raw_camera, damage.film, damage.white))(rng, picture)
    return _untouched(floats(np.clip(picture, 0, 1)))


def _cloth(rng: Random, side: int) -> Print:
    """As regular as a screen, but part of a photo."""
    sources: list[Callable[[Random, int], Pixels]] = [
        scenes.material, scenes.material, scenes.thicket, scenes.face,
        lambda *place: patterns.cloth(rng, scenes.photo(*place)),
        lambda *place: patterns.pinstripes(rng, scenes.photo(*place))]
    return _untouched(floats(np.clip(pick(rng, sources)(rng, side), 0, 1)))


def _design(rng: Random, side: int) -> Print:
    """Artwork, with rows of dots that are too large for a screen."""
    ink = np.zeros((side, side), np.uint8)
    gap, share = int(rng.integers(15, 40)), rng.uniform(0.15, 0.45)
    stagger = pick(rng, (0, gap // 2))
    for row, y in enumerate(range(0, side, gap)):
        for x in range(row % 2 * stagger, side, gap):
            cv2.circle(ink, (x, y), round(gap * share), 255, -1, cv2.LINE_AA)
    below = pick(rng, (scenes.plain, scenes.drawing))(rng, side)
    covered = floats(ink)[..., None] / 255 * chance(rng, 0.6)
    return _untouched(floats(np.clip(below + (scenes.plain(rng, side) - below) * covered, 0, 1)))


def _period(rng: Random) -> float:
    """Below 2 pixels, the scan shows only beats. Above 11, Descreen reduces the picture first."""
    return log_uniform(rng, 1.25, 3) if chance(rng, 0.15) else log_uniform(rng, 2.8, 11.5)


def _pasted(below: Print, above: Print, cover: Pixels) -> Print:
    return Print(*(floats(a + (b - a) * cover)
                   for a, b in zip(vars(below).values(), vars(above).values())))


def page(rng: Random, side: int) -> Print:
    inks = pick(rng, (1, 1, 4, 4, 4))
    if chance(rng, 0.17):
        return pick(rng, [_photo, _cloth] * 3 + [_paper_with_type, _design])(rng, side)
    made = presses.halftone(rng, side, _period(rng), inks)
    if not chance(rng, 0.25):
        return made

    def second_screen(rng: Random, side: int) -> Print:
        return presses.halftone(rng, side, _period(rng), inks)

    other = pick(rng, (_paper_with_type, _paper_with_type, _photo, second_screen))(rng, side)
    return _pasted(made, other, scenes.shape(rng, side))


def _with_mean_of(tone: Pixels, dots: Pixels, screened: Pixels) -> Pixels:
    """A curve that is not straight moves the mean of dots more than it moves a flat tone. This
    finds the tone curve that makes up for it, so that removing the dots keeps the brightness."""
    weight = np.maximum(blur(screened, 3)[::3, ::3].ravel() * 5 - 4, 0)
    result = tone.copy()
    for channel in range(3):
        plane = floats(tone[..., channel])
        basis = [plane**power for power in range(4)]
        terms = np.stack([blur(each, 3)[::3, ::3].ravel() * weight for each in basis], 1)
        error = blur(dots[..., channel] - plane, 3)[::3, ::3].ravel() * weight
        fitted = np.linalg.solve(terms.T @ terms + 0.02 * np.eye(4), terms.T @ error)
        result[..., channel] += sum(each * np.float32(c) for each, c in zip(basis, fitted))
    return floats(np.clip(result, 0, 1))


def scanned(rng: Random, printed: Print) -> tuple[Pair, Pixels]:
    """The scan with what it should become, and where the two differ."""
    side = len(printed.dots)
    pair = Pair(printed.dots, printed.tone)
    screened = floats(cv2.dilate(printed.screened, np.ones((3, 3), np.uint8)))[..., None]
    if chance(rng, 0.85):
        sigma = pick(rng, (rng.uniform(0.3, 0.9), rng.uniform(0.45, 0.85), rng.uniform(0.5, 1.5)))
        pair = pair.both(lambda picture: blur(picture, sigma))
    if chance(rng, 0.2):
        radius, amount = rng.uniform(0.6, 2), rng.uniform(0.3, 1.5)
        pair = pair.both(lambda picture: sharpen(picture, radius, amount))

    black = rng.uniform(0, 0.2) * rng.random()
    white = np.ones(3) - rng.uniform(0, 0.25) * rng.random()
    if chance(rng, 0.3):
        # Old paper is yellow, and unevenly so.
        yellowing = np.array([0.1, 0.5, 1]) * rng.uniform(0, 0.35) + rng.normal(0, 0.02, 3)
        white = white * (1 - yellowing * (1 + smooth_field(rng, side, 3) * 0.3))
    if chance(rng, 0.12):
        black, white = black - rng.uniform(0, 0.2), white + rng.uniform(0, 0.2)
    pair = pair.both(lambda picture: floats(black + (white - black) * picture))

    dots = pair.noisy
    if chance(rng, 0.3):
        fibres = damage.grain(rng, side, 1, log_uniform(rng, 0.4, 1.3))
        dots = dots + fibres * (dots * rng.uniform(-0.6, 1) + 0.7) * log_uniform(rng, 0.005, 0.05)
    sensor = normal(rng, side, side, pick(rng, (1, 3, 3)))
    dots = dots + sensor * rng.uniform(0, 0.02) * rng.random()
    pair = Pair(floats(dots), pair.truth)

    is_grey = chance(rng, 0.12) or (np.ptp(printed.dots[::8, ::8], axis=2).max() < 0.01 and
                                    chance(rng, 0.6))
    if is_grey:
        pair = pair.both(grey)
    pair = pair.both(lambda picture: floats(np.clip(picture, 0, 1)))
    is_bilevel = is_grey and chance(rng, 0.14)
    if is_bilevel:
        pair = Pair(floats(pair.noisy > np.mean(black + white) * rng.uniform(0.4, 0.6)), pair.truth)
    elif chance(rng, 0.25):
        gamma = log_uniform(rng, 0.5, 1.4)
        pair = pair.both(lambda picture: floats(picture**gamma))
    pair = Pair(eight_bit(pair.noisy), _with_mean_of(pair.truth, pair.noisy, screened))
    if not is_bilevel and chance(rng, 0.3):
        pair = damage.jpeg(rng, pair, *pick(rng, ((80, 96), (80, 96), (45, 80))))
    return Pair(pair.noisy, pair.noisy + (pair.truth - pair.noisy) * screened), screened


def _channels(pair: Pair, screened: Pixels) -> Pixels:
    return floats(np.dstack([pair.noisy, pair.truth, screened]))


def _bilevel_advert(rng: Random, side: int) -> Pixels:
    """Ragged type, whose stops and serifs are as large as a coarse screen's dots."""
    ink = resize(floats(artwork.text(rng, 2 * side, 2, is_advert=True)) / 255, side, cv2.INTER_AREA)
    made = _untouched(floats(np.dstack([1 - ink] * 3)))
    if chance(rng, 0.45):
        picture = presses.original(rng, side, rng.uniform(1.5, 3))
        photo = presses.halftone(rng, side, log_uniform(rng, 1.9, 10), 1, picture)
        made = _pasted(made, photo, scenes.shape(rng, side))
    sigma = rng.uniform(0.5, 1.2)
    scan = grey(blur(made.dots, sigma)) + damage.grain(rng, side, 1, 0.8) * rng.uniform(0, 0.07)
    scan = floats(scan > rng.uniform(0.4, 0.72))
    truth = _with_mean_of(grey(blur(made.tone, sigma)), scan, made.screened)
    return _channels(Pair(scan, scan + (truth - scan) * made.screened), made.screened)


def _newsprint(rng: Random, side: int) -> Pixels:
    """Ink that takes unevenly, so that the dots drown in mottling where the picture is dark."""
    picture = presses.original(rng, side, rng.uniform(1.5, 4)) ** rng.uniform(1, 3.5)
    made = presses.halftone(rng, side, log_uniform(rng, 3, 10), pick(rng, (1, 1, 4)), picture)
    bare = np.maximum(damage.grain(rng, side, 1, log_uniform(rng, 0.5, 1.3)) + rng.random(), 0)
    dots = made.dots + (1 - made.dots) * np.minimum(bare * rng.uniform(0.05, 0.25), 1)
    return _channels(*scanned(rng, Print(floats(dots), made.tone, np.ones_like(made.screened))))


def _fine_print(rng: Random, side: int) -> Pixels:
    """A precise press and a good scanner, where most detail can be recovered."""
    picture = presses.original(rng, side, log_uniform(rng, 1.4, 3))
    inks = pick(rng, (1, 1, 4, 4, 4))
    made = presses.halftone(rng, side, log_uniform(rng, 3.2, 10), inks, picture, is_precise=True)
    sigma, black, white = rng.uniform(0.4, 0.9), rng.uniform(0, 0.12), rng.uniform(0.88, 1)
    scan, tone = (black + (white - black) * blur(each, sigma) for each in (made.dots, made.tone))
    scan = eight_bit(scan + normal(rng, side, side, 3) * rng.uniform(0, 0.012))
    screened = floats(cv2.dilate(made.screened, np.ones((3, 3), np.uint8)))[..., None]
    return _channels(Pair(scan, scan + (tone - scan) * screened), screened)


def _reduced_print(rng: Random, side: int) -> Pixels:
    """A scan that was made smaller for the web, which leaves faint beats of its screen."""
    large = round(side * rng.uniform(1.3, 2.2))
    made = presses.halftone(rng, large, rng.uniform(1.5, 3.2) * large / side, pick(rng, (1, 4, 4)))
    pair, screened = scanned(rng, made)
    pair = damage.resized(rng, pair, side).both(eight_bit)
    return _channels(pair, resize(screened, side, cv2.INTER_AREA))


def _monitor(rng: Random, side: int) -> Pixels:
    return _channels(displays.photographed(rng, side), np.ones((side, side), np.float32))


def _gif(rng: Random, side: int) -> Pixels:
    return _channels(displays.with_palette(rng, side), np.ones((side, side), np.float32))


def _irregular_print(rng: Random, side: int) -> Pixels:
    """Perhaps beside type or a clean photo, but never a grainy one."""
    def clean_photo(rng: Random, side: int) -> Print:
        return _untouched(pick(rng, (scenes.photo, scenes.photo_piece))(rng, side).clip(0, 1))

    made = (presses.grained(rng, side) if chance(rng, 0.55) else
            presses.dithered(rng, side, pick(rng, (1, 4))))
    if chance(rng, 0.3):
        other = pick(rng, (_paper_with_type, _paper_with_type, clean_photo))(rng, side)
        made = _pasted(made, other, np.maximum(scenes.shape(rng, side), chance(rng, 0.3)))
    return _channels(*scanned(rng, made))


def _ordinary(rng: Random, side: int) -> Pixels:
    return _channels(*scanned(rng, page(rng, side)))


# Each with its share of the examples, and how often the measurement would find no period in it.
KINDS: list[tuple[Callable[[Random, int], Pixels], int, float]] = [
    (_ordinary, 49, 0.03),
    (_fine_print, 20, 0),
    (_bilevel_advert, 5, 0.25),
    (_newsprint, 3, 0.2),
    (_reduced_print, 4, 0.05),
    (_monitor, 6, 0),
    (_irregular_print, 8, 0.85),
    (_gif, 5, 0.95),
]


def example(rng: Random, side: int) -> Pixels:
    """The scan, the truth, where there is a screen, and whether the network is told that the
    pattern is irregular, as eight channels. Only that tells a mezzotint from a grainy photo.
    """
    make, _, irregular_share = pick(rng, [each for each in KINDS for _ in range(each[1])])
    channels = make(rng, side)
    return floats(np.dstack([channels, np.full((side, side), chance(rng, irregular_share))]))
