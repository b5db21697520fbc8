# SPDX-License-Identifier: LGPL-3.0-or-later

"""The XCF files that every later version must render alike, and, when run, the making of new ones.

Each has a layer for each of its effects. A file that exists is never made again, as that would
forgive any change in how saved work looks. For new filters, add a line to FILES and run:

    tools/in-debian 13 ninja -C build-debian-13 stored-effects
"""

import tempfile
from contextlib import closing
from pathlib import Path

import numpy as np

from gimp import Gimp
from home import SOURCE, Home
from pictures import sample_for, write_png

FOLDER = SOURCE / "tests" / "promises"
WIDTH, HEIGHT = 96, 72

# Each file's effects, with their settings. Release 1's file has every filter of that release.
FILES = {
    "effects": [],
    "descreen": [
        ("descreen", {}),
        ("descreen", dict(pattern="print", period=4.5, sharpness=1.0, strength=0.8)),
    ],
    "repair-jpeg": [("repair-jpeg", {}), ("repair-jpeg", dict(strength=1.5))],
    "remove-specks": [
        ("remove-specks", {}),
        ("remove-specks", dict(sensitivity=2.0, size=6.0, shade="light")),
    ],
    "smooth-skin": [
        ("smooth-skin", {}),
        ("smooth-skin", dict(pores=0.3, strength=2.0, sample_x=0.4, sample_y=0.6)),
    ],
    # With its own picture, and a measurement, so that no later estimator can move it.
    "smooth-skin-spots": [
        ("smooth-skin", dict(measurement="skin,240,-0.55,0.19,0.02,0.012")),
        ("smooth-skin", dict(measurement="skin,240,-0.55,0.19,0.02,0.012", pores=0.3, size=1.5)),
    ],
    "styles-and-sizes": [
        ("enhance-detail", dict(preset="clarity", adjust_style=True, coarse=0.25)),
        ("enhance-detail", dict(preset="clarity", coarse=0.25)),
        ("cartoon", dict(size_unit="pixels", size_pixels=9.0)),
        ("denoise", dict(show="removed")),
        ("smooth-region", dict(subject_x=0.8, subject_y=0.3)),
    ],
}


def tiles(count: int) -> list[tuple[slice, slice]]:
    """Where each layer lies on the canvas, from the top of the stack down."""
    return [(slice(0, HEIGHT), slice(i * WIDTH, (i + 1) * WIDTH)) for i in range(count)]


def spotted_skin() -> np.ndarray:
    rng = np.random.default_rng(1)
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    spots = sum(np.exp(-((x - left) ** 2 + (y - top) ** 2) / 3)
                for left, top in rng.uniform(0, 1, (40, 2)) * (WIDTH, HEIGHT))
    shade = (1 - 0.25 * np.minimum(spots, 1)) * rng.normal(1, 0.01, spots.shape)
    return shade[..., None] * (0.8, 0.66, 0.55)


def make(gimp: Gimp, xcf: Path) -> None:
    cases = FILES[xcf.stem]
    photo = sample_for(cases[0][0])[100:, 90:][:HEIGHT, :WIDTH]
    image, source = gimp.open_pixels(spotted_skin() if xcf.stem.endswith("spots") else photo)
    gimp.call("gimp-image-resize", image, WIDTH * len(cases), HEIGHT, 0, 0)
    for (name, settings), (_, columns) in reversed(list(zip(cases, tiles(len(cases))))):
        layer = gimp.add_copy(source)
        gimp.call("gimp-item-set-name", layer, name + (" by hand" if settings else ""))
        gimp.call("gimp-layer-set-offsets", layer, columns.start, 0)
        gimp.add_effect(name, layer, **settings)
    gimp.call("gimp-image-remove-layer", image, source)
    gimp.save_xcf(image, xcf)
    write_png(xcf.with_suffix(".png"), gimp.composite(image), optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        home = Home(Path(folder))
        home.install().check_returncode()
        with closing(Gimp(home)) as running:
            for xcf in (FOLDER / f"{name}.xcf" for name in FILES):
                if not xcf.exists():
                    make(running, xcf)
                    print(f"Wrote {xcf} and its picture")
