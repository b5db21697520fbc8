#!/usr/bin/python3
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

DOCS = Path(__file__).resolve().parents[2] / "docs"
SAMPLES = Path("/usr/lib/python3/dist-packages/skimage/data")
TABLE = re.compile(r"(<!-- table of (\S+) -->\n).*?(<!-- end of table -->)", re.S)

NOISE = "noise-rgb linear=false correlated=false red=0.17 green=0.17 blue=0.17 seed=1"
CLOSE_UP = "crop x=120 y=40 width=400 height=300"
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
    "descreen": ("astronaut", SCREEN, ""),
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


def make_picture(name: str, scratch: Path, environment: dict[str, str]) -> None:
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
    halves = []
    for chain in (before or "nop", f"{before} planish:{name} {settings}"):
        result = scratch / "half.png"
        command = ["gegl", str(source), "-o", str(result), "--", *chain.split()]
        subprocess.run(command, env=environment, check=True, capture_output=True)
        halves.append(Image.open(result).convert("RGB"))

    gap = 6
    pair = Image.new("RGB", (2 * halves[0].width + gap, halves[0].height), "white")
    pair.paste(halves[0], (0, 0))
    pair.paste(halves[1], (halves[0].width + gap, 0))
    pair.save(DOCS / "pictures" / f"{name}.jpg", quality=88, subsampling=0, optimize=True)


def make_all(describe: str, module: str) -> None:
    for page in (DOCS / "filters").glob("*.md"):
        page.write_text(with_current_tables(page.read_text("utf-8"), describe), "utf-8")

    query = ["pkg-config", "--variable=pluginsdir", "gegl-0.4"]
    stock = subprocess.check_output(query, text=True).strip()
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(module, scratch)
        environment = {**os.environ, "GEGL_PATH": scratch + os.pathsep + stock}
        for name in PICTURES:
            make_picture(name, Path(scratch), environment)


if __name__ == "__main__":
    if len(sys.argv) == 2:
        check_tables(sys.argv[1])
    elif len(sys.argv) == 3:
        make_all(sys.argv[1], sys.argv[2])
    else:
        sys.exit(__doc__)
