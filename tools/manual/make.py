#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-3.0-or-later

"""Remakes the manual's pictures, and the parameter tables in docs/filters.

Usage: make.py DESCRIBE MODULE    both; `meson compile manual` runs this
       make.py DESCRIBE           only checks that the tables are up to date

The pictures need the gegl command and Debian's python3-skimage, whose samples they are made from.
"""

import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

# Checking the tables must work without Pillow.
if TYPE_CHECKING:
    from PIL import Image

DOCS = Path(__file__).resolve().parents[2] / "docs"
SAMPLES = Path("/usr/lib/python3/dist-packages/skimage/data")
TABLE = re.compile(r"(<!-- table of (\S+) -->\n).*?(<!-- end of table -->)", re.S)

NOISE = "noise-rgb linear=false correlated=false red=0.17 green=0.17 blue=0.17 seed=1"
CLOSE_UP = "crop x=120 y=40 width=400 height=300"
FACE = "crop x=250 y=30 width=400 height=400"
MOSAIC = (
    "mosaic tile-size=7 tile-height=1 tile-spacing=0.5 color-variation=0.1 tile-type=squares "
    "joints-color=#605040"
)
GRAIN = (
    f"multiply aux=[ load path={SAMPLES}/grass.png multiply value=1.6 add value=0.65 ] "
    "crop width=512 height=400"
)
SCREEN = "newsprint color-model=cmyk pattern=pssquare " + " ".join(
    f"pattern{ink}=pssquare period{ink}=4.5" for ink in (2, 3, 4)
) + " period=4.5 gaussian-blur std-dev-x=0.6 std-dev-y=0.6"
# Much brighter on the left than on the right.
UNEVEN_LIGHT = (
    "multiply aux=[ linear-gradient start-x=0 start-y=0 end-x=600 end-y=0 start-color=white "
    "end-color=black gamma value=4 add value=0.02 multiply value=5 ] crop width=600 height=400"
)

# Each picture's sample, the chain that makes its "before", and the settings for its "after".
PICTURES = {
    "denoise": ("coffee", f"{NOISE} {CLOSE_UP}", ""),
    "denoise-nonlocal": ("chelsea", NOISE, ""),
    "remove-texture": ("coffee", MOSAIC, ""),
    "smooth": ("astronaut", GRAIN, ""),
    "smooth-skin": ("astronaut", "", ""),
    "descreen": ("astronaut", f"scale-ratio x=2 y=2 {SCREEN} {FACE}", ""),
    "repair-jpeg": ("coffee", CLOSE_UP, ""),
    "remove-specks": ("astronaut", "crop width=400 height=300", ""),
    "enhance-detail": ("chelsea", "", ""),
    "tone-map": ("coffee", UNEVEN_LIGHT, ""),
    "extract-edges": ("astronaut", "", ""),
    "cartoon": ("astronaut", "", ""),
    "pencil": ("astronaut", "", ""),
    "superpixels": ("coffee", "", "show=both"),
    "smooth-region": ("coffee", "", ""),
}
# The README shows a detail of these pictures, with this top left corner.
DETAILS = {
    "denoise-nonlocal": (130, 70),
    "descreen": (88, 135),
    "repair-jpeg": (110, 130),
    "remove-specks": (115, 50),
}
# The width of the border round the tutorial's print.
BORDER = 16


def with_current_tables(text: str, describe: str) -> str:
    def table(match: re.Match[str]) -> str:
        rows = subprocess.check_output([describe, "table", match[2]], encoding="utf-8")
        return match[1] + rows + match[3]

    return TABLE.sub(table, text)


def check_tables(describe: str) -> None:
    pages = {page: page.read_text("utf-8") for page in (DOCS / "filters").glob("*.md")}
    stale = [p.name for p, text in pages.items() if with_current_tables(text, describe) != text]
    interface = subprocess.check_output([describe, "interface"], encoding="utf-8")
    # A variant that takes a mask is described on the page of the filter it belongs to.
    names = re.findall(r"^filter (\S+)$", interface, re.M)
    stale += [f"{name}.md" for name in names if DOCS / "filters" / f"{name}.md" not in pages]
    if stale:
        sys.exit("Missing or out of date, see docs/architecture.md: " + ", ".join(stale))


def with_freckles(portrait: Path, result: Path) -> Path:
    from PIL import Image, ImageChops, ImageDraw, ImageFilter

    face = Image.open(portrait).crop((160, 40, 293, 190)).resize((400, 450), Image.BICUBIC)
    marks = Image.new("RGB", face.size, "white")
    chance = random.Random(1)
    for _ in range(130):
        x, y = chance.gauss(chance.choice((130, 262)), 15), chance.gauss(240, 11)
        radius = chance.uniform(0.5, 1.6)
        ImageDraw.Draw(marks).ellipse((x - radius, y - radius, x + radius, y + radius), "#e0cdc0")
    ImageChops.multiply(face, marks.filter(ImageFilter.GaussianBlur(1))).save(result)
    return result


def with_dust(photo: Path, result: Path) -> Path:
    from PIL import Image, ImageDraw

    picture = Image.open(photo).convert("RGB")
    cover = Image.new("L", (4 * picture.width, 4 * picture.height))
    pen, chance = ImageDraw.Draw(cover), random.Random(1)
    for number in range(260):
        x, y = (chance.uniform(0, length) for length in cover.size)
        radius, start = chance.uniform(3, 9), chance.uniform(0, 360)
        if number % 15 == 0:
            pen.arc((x, y, x + 30 * radius, y + 20 * radius), start, start + 110, 220, 5)
        else:
            pen.ellipse((x, y, x + 2 * radius, y + 1.6 * radius), 235)
    picture.paste("white", mask=cover.reduce(4))
    picture.save(result)
    return result


def as_old_print(photo: Path, result: Path) -> Path:
    """Faded, grainy and dusty, with a white border."""
    import numpy
    from PIL import Image, ImageFilter, ImageOps

    soft = Image.open(photo).convert("RGB").filter(ImageFilter.GaussianBlur(0.5))
    faded = numpy.asarray(soft.crop((0, 0, 512, 400))) * (0.64, 0.62, 0.52) + (66, 50, 44)
    chance = numpy.random.RandomState(1)
    grain = chance.normal(0, 6, (*faded.shape[:2], 1)) + chance.normal(0, 3, faded.shape)
    grainy = Image.fromarray((faded + grain).round().clip(0, 255).astype("uint8"))
    ImageOps.expand(grainy, BORDER, "#ece6d8").save(result)
    return with_dust(result, result)


def rendered(source: Path, chain: str, scratch: Path) -> "Image.Image":
    from PIL import Image

    result = scratch / "rendered.png"
    command = ["gegl", str(source), "-o", str(result), "--", *(chain or "nop").split()]
    subprocess.run(command, check=True, capture_output=True)
    return Image.open(result).convert("RGB")


def before_and_after(name: str, scratch: Path) -> list["Image.Image"]:
    from PIL import Image

    sample, before, settings = PICTURES[name]
    source = SAMPLES / f"{sample}.png"
    if name == "repair-jpeg":
        Image.open(source).save(scratch / "damaged.jpg", quality=12)
        source = scratch / "damaged.jpg"
    if name == "smooth-skin":
        source = with_freckles(source, scratch / "freckled.png")
    if name == "remove-specks":
        source = with_dust(source, scratch / "dusty.png")
    after = f"{before} planish:{name} {settings}"
    return [rendered(source, chain, scratch) for chain in (before, after)]


def save_pair(name: str, halves: list["Image.Image"], stacked: bool = False) -> None:
    from PIL import Image

    gap = 6
    first, second = halves
    x, y = (0, first.height + gap) if stacked else (first.width + gap, 0)
    pair = Image.new("RGB", (x + second.width, y + second.height), "white")
    pair.paste(first, (0, 0))
    pair.paste(second, (x, y))
    pair.save(DOCS / "pictures" / f"{name}.jpg", quality=88, subsampling=0, optimize=True)


def make_pictures(name: str, scratch: Path) -> None:
    halves = before_and_after(name, scratch)
    save_pair(name, halves)
    if name in DETAILS:
        x, y = DETAILS[name]
        details = [half.crop((x, y, x + 220, y + 150)) for half in halves]
        save_pair(f"{name}-detail", details, stacked=True)


def make_tutorial(scratch: Path) -> None:
    from PIL import Image, ImageOps

    scan = DOCS / "pictures" / "old-print.jpg"
    damaged = as_old_print(SAMPLES / "astronaut.png", scratch / "old.png")
    Image.open(damaged).save(scan, quality=95, subsampling=0, optimize=True)
    before, after = (
        ImageOps.crop(rendered(scan, chain, scratch), BORDER)
        for chain in ("", "planish:remove-specks planish:denoise-nonlocal")
    )
    # Like Auto Input Levels in GIMP.
    save_pair("tutorial", [before, ImageOps.autocontrast(after, cutoff=0.6)])


def make_all(describe: str, module: str) -> None:
    for page in (DOCS / "filters").glob("*.md"):
        page.write_text(with_current_tables(page.read_text("utf-8"), describe), "utf-8")

    query = ["pkg-config", "--variable=pluginsdir", "gegl-0.4"]
    stock = subprocess.check_output(query, text=True).strip()
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(module, scratch)
        os.environ["GEGL_PATH"] = scratch + os.pathsep + stock
        for name in PICTURES:
            make_pictures(name, Path(scratch))
        make_tutorial(Path(scratch))


if __name__ == "__main__":
    if len(sys.argv) == 2:
        check_tables(sys.argv[1])
    elif len(sys.argv) == 3:
        make_all(sys.argv[1], sys.argv[2])
    else:
        sys.exit(__doc__)
