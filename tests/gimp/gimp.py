# SPDX-License-Identifier: LGPL-3.0-or-later

"""What the tests do in GIMP, in the same words for both versions."""

from pathlib import Path
from typing import Any

import numpy as np

from home import GIMP_MAJOR, Home
from pictures import read_png, write_png
from script_fu import Code, ScriptFu, form
from xcf import Contents, read_xcf

INTERACTIVE = Code("RUN-INTERACTIVE")
NONINTERACTIVE = Code("RUN-NONINTERACTIVE")
WITH_LAST_VALUES = Code("RUN-WITH-LAST-VALS")

PRECISIONS = {
    f"{depth}-{curve}": number + offset
    for depth, number in dict(u8=100, u16=200, u32=300, half=500, float=600, double=700).items()
    for curve, offset in dict(linear=0, perceptual=50).items()
}


def named(arguments: dict[str, Any]) -> list[Any]:
    """GIMP 3's keyword arguments; an underscore stands for a hyphen."""
    pairs = ((Code("#:" + name.replace("_", "-")), value) for name, value in arguments.items())
    return [item for pair in pairs for item in pair]


def settings_text(settings: dict[str, Any]) -> str:
    return " ".join(f"{name.replace('_', '-')}={value}" for name, value in settings.items())


class Gimp(ScriptFu):
    def __init__(self, home: Home, with_window: bool = False, **variables: str) -> None:
        super().__init__(home, with_window, **variables)
        self._opened: dict[bytes, int] = {}

    def open(self, path: Path) -> tuple[int, int]:
        """The image and its top layer."""
        names = [path] * (2 if GIMP_MAJOR == 2 else 1)
        image = self.call("gimp-file-load", NONINTERACTIVE, *names)
        return image, self.layers(image)[0]

    def open_pixels(self, pixels: np.ndarray, **png_options: Any) -> tuple[int, int]:
        """A new 8-bit image. Copying one is much quicker than starting the PNG plug-in again."""
        path = write_png(self.folder / "input.png", pixels, **png_options)
        if path.read_bytes() not in self._opened:
            self._opened[path.read_bytes()] = self.open(path)[0]
        return self.duplicate(self._opened[path.read_bytes()])

    def duplicate(self, image: int) -> tuple[int, int]:
        copy = self.call("gimp-image-duplicate", image)
        return copy, self.layers(copy)[0]

    def layers(self, image: int) -> list[int]:
        return self.evaluate(form("gimp-image-get-layers", image))[-1]

    def children(self, group: int) -> list[int]:
        return self.evaluate(form("gimp-item-get-children", group))[-1]

    def image_of(self, drawable: int) -> int:
        return self.call("gimp-item-get-image", drawable)

    def add_copy(self, layer: int, parent: int = 0) -> int:
        copy = self.call("gimp-layer-new-from-drawable", layer, self.image_of(layer))
        self.call("gimp-image-insert-layer", self.image_of(layer), copy, parent, 0)
        return copy

    def add_group(self, image: int) -> int:
        if GIMP_MAJOR == 2:
            group = self.call("gimp-layer-group-new", image)
        else:
            group = self.call("gimp-group-layer-new", image, "Group")
        self.call("gimp-image-insert-layer", image, group, 0, 0)
        return group

    def convert(self, image: int, precision: str) -> None:
        if self.call("gimp-image-get-precision", image) != PRECISIONS[precision]:
            self.call("gimp-image-convert-precision", image, PRECISIONS[precision])

    def select(self, image: int, x: int, y: int, width: int, height: int) -> None:
        replace = Code("CHANNEL-OP-REPLACE")
        self.call("gimp-image-select-rectangle", image, replace, x, y, width, height)

    def save_xcf(self, image: int, path: Path) -> Path:
        if GIMP_MAJOR == 2:
            self.call("gimp-xcf-save", 0, image, self.layers(image)[0], path, path)
        else:
            self.call("gimp-xcf-save", NONINTERACTIVE, image, path)
        return path

    def exported(self, image: int) -> np.ndarray:
        """As a PNG file. GIMP 3 only."""
        self.call("gimp-file-save", NONINTERACTIVE, image, self.folder / "exported.png")
        return read_png(self.folder / "exported.png")

    def reopened(self, image: int) -> int:
        return self.open(self.save_xcf(image, self.folder / "reopened.xcf"))[0]

    def add_text(self, image: int, text: str) -> int:
        font = self.call("gimp-context-get-font")
        unit = 0 if GIMP_MAJOR == 2 else Code("UNIT-PIXEL")
        layer = self.call("gimp-text-layer-new", image, text, font, 30.0, unit)
        self.call("gimp-image-insert-layer", image, layer, 0, 0)
        return layer

    def contents(self, image: int) -> Contents:
        return read_xcf(self.save_xcf(image, self.folder / "contents.xcf"))

    def pixels(self, drawable: int) -> np.ndarray:
        """As stored, without any effects."""
        tattoo = self.call("gimp-item-get-tattoo", drawable)
        return self.contents(self.image_of(drawable)).by_tattoo[tattoo]

    def composite(self, image: int) -> np.ndarray:
        """What the canvas shows, with alpha."""
        layer = self.call("gimp-layer-new-from-visible", image, image, "Visible")
        self.call("gimp-image-undo-freeze", image)
        self.call("gimp-image-insert-layer", image, layer, 0, 0)
        pixels = self.pixels(layer)
        self.call("gimp-image-remove-layer", image, layer)
        self.call("gimp-image-undo-thaw", image)
        return pixels

    def histogram(self, drawable: int) -> list[float]:
        """A fingerprint for drawables too large to read."""
        return self.evaluate(form("gimp-drawable-histogram", drawable, 0, 0.0, 1.0))

    def procedure_call(
        self, name: str, *drawables: int, mode: Code = NONINTERACTIVE, **settings: Any
    ) -> Code:
        image = self.image_of(drawables[0])
        if GIMP_MAJOR == 2:
            return form("planish-" + name, mode, image, *drawables, settings_text(settings))
        standard = dict(run_mode=mode, image=image, drawables=list(drawables))
        return form("planish-" + name, *named(standard | settings))

    def apply(self, name: str, *drawables: int, **settings: Any) -> None:
        self.evaluate(self.procedure_call(name, *drawables, **settings))

    def filtered(self, name: str, image: int, **settings: Any) -> np.ndarray:
        """The top layer's pixels after the procedure has run on a copy of the image."""
        copy, layer = self.duplicate(image)
        self.apply(name, layer, **settings)
        pixels = self.pixels(layer)
        self.call("gimp-image-delete", copy)
        return pixels

    def measure(self, name: str, drawable: int) -> str:
        if GIMP_MAJOR == 2:
            image = self.image_of(drawable)
            return self.call("planish-measure", NONINTERACTIVE, image, drawable, name)
        return self.evaluate(self.procedure_call("measure", drawable, filter=name))[0]

    def chain_call(self, layer: int, steps: str, mode: Code = NONINTERACTIVE, **more: Any) -> Code:
        """GIMP 2.10 has no use for `more`."""
        if GIMP_MAJOR == 2:
            return form("planish-chain", mode, self.image_of(layer), layer, steps)
        return self.procedure_call("chain", layer, mode=mode, steps=steps, **more)

    def chained(self, steps: str, image: int) -> np.ndarray:
        """As filtered()."""
        copy, layer = self.duplicate(image)
        self.evaluate(self.chain_call(layer, steps, editable=False))
        pixels = self.pixels(layer)
        self.call("gimp-image-delete", copy)
        return pixels

    def effects_of(self, layer: int) -> list[str]:
        """Their operations, from the first to run."""
        effects = self.call("gimp-drawable-get-filters", layer) if GIMP_MAJOR >= 3 else []
        return [self.call("gimp-drawable-filter-get-operation-name", n) for n in reversed(effects)]

    def add_effect(self, name: str, layer: int, **settings: Any) -> None:
        """GIMP 3 only."""
        head = (layer, "planish:" + name, name, Code("LAYER-MODE-REPLACE"), 1.0)
        self.call("gimp-drawable-append-new-filter", *head, *named(settings))


class WindowedGimp(Gimp):
    def __init__(self, home: Home, display: str, **variables: str) -> None:
        preferences = ["(check-updates no)", f'(config-version "{home.gimp_version}")']
        if GIMP_MAJOR >= 3:
            preferences.append("(show-welcome-dialog no)")
        (home.profile / "gimprc").write_text("\n".join(preferences))
        (home.profile / "sessionrc").write_text("(single-window-mode yes) (hide-docks yes)")
        super().__init__(home, with_window=True, DISPLAY=display, **variables)
