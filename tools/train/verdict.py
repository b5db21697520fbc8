# SPDX-License-Identifier: LGPL-3.0-or-later

"""The gate's scores, and its rule."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from statistics import fmean

# In dB, of a set's mean.
TOLERANCE = 0.05
# A clean picture above this has moved by less than an 8-bit level, RMS. Scores up there swing by
# tens of dB over differences that nobody can see, so the means take them as this.
UNHARMED = 50.0


@dataclass(frozen=True)
class Score:
    """One picture's PSNR, in dB."""
    picture: str
    is_clean: bool
    input: float
    shipped: float
    candidate: float

    def counted(self, decibels: float) -> float:
        return min(decibels, UNHARMED) if self.is_clean else decibels

    @property
    def change(self) -> float:
        return self.counted(self.candidate) - self.counted(self.shipped)


# By "FILTER:SET".
Scores = dict[str, list[Score]]


def _change(scores: list[Score]) -> float:
    return fmean(score.change for score in scores)


def worse_sets(scores: Scores) -> list[str]:
    return [name for name, own in scores.items() if _change(own) < -TOLERANCE]


def _row(name: str, scores: list[Score]) -> list[str]:
    means = (fmean(score.counted(score.shipped) for score in scores),
             fmean(score.counted(score.candidate) for score in scores))
    lowest = min(scores, key=lambda score: score.candidate)
    most_lost = min(scores, key=lambda score: score.change)
    return [name, *(f"{mean:.2f}" for mean in means), f"{_change(scores):+.2f}",
            f"{lowest.picture}: {lowest.candidate:.2f}, was {lowest.shipped:.2f}",
            f"{most_lost.picture}: {most_lost.change:+.2f}" if most_lost.change < 0 else "none",
            "WORSE" if worse_sets({name: scores}) else ""]


def table(scores: Scores) -> str:
    rows = []
    for title, is_clean in (("Damaged", False), (f"Clean, up to {UNHARMED:.0f} dB", True)):
        rows += [[title, "Shipped", "New", "Change", "Worst picture", "Largest loss", ""]]
        rows += [_row(name, own) for name, own in scores.items()
                 if all(score.is_clean for score in own) == is_clean]
        rows += [[""] * len(rows[0])]
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(cell.rjust(width) if 1 <= n <= 3 else cell.ljust(width)
                               for n, (cell, width) in enumerate(zip(row, widths))).rstrip()
                     for row in rows)


def save(scores: Scores, file: Path) -> None:
    file.write_text(json.dumps({name: list(map(asdict, own)) for name, own in scores.items()}))


def load(file: Path) -> Scores:
    return {name: [Score(**fields) for fields in own]
            for name, own in json.loads(file.read_text()).items()}
