# SPDX-License-Identifier: LGPL-3.0-or-later

"""The gate's worst cases at full size, as a score hides blocks, halos and seams."""

from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw

from damage import Pair
from pixels import Bytes, Pixels, floats, to_bytes
from verdict import Score

_SIDE = 208
_CAPTION = 28
_GAIN = 8


@dataclass(frozen=True)
class Case:
    set_name: str
    score: Score
    # The input, both results, the truth, and the candidate's error.
    crops: list[Bytes]


def case(set_name: str, score: Score, pair: Pair, shipped: Pixels, candidate: Pixels) -> Case:
    """About the place where the candidate loses most, or if it gains, where it errs most."""
    error, shipped_error = (np.square(each - pair.truth).mean(axis=2)
                            for each in (candidate, shipped))
    local = cv2.blur(floats(error - shipped_error * (score.change < 0)), (32, 32))
    top, left = (np.clip(at - _SIDE // 2, 0, max(length - _SIDE, 0))
                 for at, length in zip(np.unravel_index(local.argmax(), local.shape), local.shape))
    shown = (pair.noisy, shipped, candidate, pair.truth, 0.5 + _GAIN * (candidate - pair.truth))
    return Case(set_name, score, [to_bytes(each[top:top + _SIDE, left:left + _SIDE] * np.ones(3))
                                  for each in shown])


def _worst(cases: list[Case]) -> list[tuple[str, Case]]:
    def distinct(reason: str, ordered: list[Case], count: int) -> list[tuple[str, Case]]:
        """One from each set, so that one fault does not fill the sheet."""
        firsts: dict[str, Case] = {}
        for each in ordered:
            firsts.setdefault(each.set_name, each)
        return [(reason, each) for each in firsts.values()][:count]

    losing = [each for each in cases if each.score.change < 0]
    damaged = [each for each in cases if not each.score.is_clean]
    clean = [each for each in cases if each.score.is_clean]
    damaged.sort(key=lambda each: each.score.candidate - each.score.input)
    return (distinct("Largest loss", sorted(losing, key=lambda each: each.score.change), 5) +
            distinct("Smallest gain", damaged, 2) +
            distinct("Most harm", sorted(clean, key=lambda each: each.score.candidate), 2))


def write(cases: list[Case], file: Path) -> None:
    rows = _worst(cases)
    sheet = Image.new("RGB", (5 * (_SIDE + 4), len(rows) * (_SIDE + _CAPTION)), "white")
    draw = ImageDraw.Draw(sheet)
    for row, (reason, each) in enumerate(rows):
        top, score = row * (_SIDE + _CAPTION), each.score
        # The built-in font has only Latin-1.
        title = f"{reason}: {each.set_name}, {score.picture}".encode("latin-1", "replace")
        draw.text((0, top + 4), title.decode("latin-1"), "black")
        labels = (f"input {score.input:.2f}", f"shipped {score.shipped:.2f}",
                  f"new {score.candidate:.2f}", "truth", f"new less truth, times {_GAIN}")
        for column, (label, crop) in enumerate(zip(labels, each.crops)):
            draw.text((column * (_SIDE + 4), top + 16), label, "black")
            sheet.paste(Image.fromarray(crop), (column * (_SIDE + 4), top + _CAPTION))
    sheet.save(file)
