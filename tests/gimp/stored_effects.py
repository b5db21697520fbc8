"""The XCF that every later version must render alike, and, when run, the making of it.

It has a layer for each effect. Remaking it forgives any change in how saved work looks, so do that
only to add an effect, and only while its test passes:

    tools/in-debian-13 ninja -C build-debian-13 stored-effects
"""

import tempfile
from contextlib import closing
from pathlib import Path

from gimp import Gimp
from home import DATA, FILTERS, SOURCE, Home
from pictures import read_png, write_png

XCF = SOURCE / "tests" / "promises" / "effects.xcf"
PICTURE = XCF.with_suffix(".png")
WIDTH, HEIGHT = 96, 72

# Besides the defaults: a value of each kind that XCF stores.
OTHER_SETTINGS = [
    ("denoise", dict(auto=False, radius=3, range_sigma=0.15)),
    ("enhance-detail", dict(preset="dramatic", smoother="remove-texture")),
]


def tiles(count: int) -> list[tuple[slice, slice]]:
    """Where each layer lies on the canvas, from the top of the stack down."""
    return [(slice(0, HEIGHT), slice(i * WIDTH, (i + 1) * WIDTH)) for i in range(count)]


def make(gimp: Gimp) -> None:
    cases = [(name, {}) for name in FILTERS] + OTHER_SETTINGS
    image, source = gimp.open_pixels(read_png(DATA / "noisy.png")[100:, 90:][:HEIGHT, :WIDTH])
    gimp.call("gimp-image-resize", image, WIDTH * len(cases), HEIGHT, 0, 0)
    for (name, settings), (_, columns) in reversed(list(zip(cases, tiles(len(cases))))):
        layer = gimp.add_copy(source)
        gimp.call("gimp-item-set-name", layer, name + (" by hand" if settings else ""))
        gimp.call("gimp-layer-set-offsets", layer, columns.start, 0)
        gimp.add_effect(name, layer, **settings)
    gimp.call("gimp-image-remove-layer", image, source)
    gimp.save_xcf(image, XCF)
    write_png(PICTURE, gimp.composite(image), optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        home = Home(Path(folder))
        home.install().check_returncode()
        with closing(Gimp(home)) as running:
            make(running)
    print(f"Wrote {XCF} and {PICTURE}")
