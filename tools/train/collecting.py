# SPDX-License-Identifier: LGPL-3.0-or-later

"""Making the folder of training pictures from the manifest."""

import io
import json
import shutil
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageCms, ImageDraw

import clones
from manifest import File, Source

# A tile is plain if neighbouring pixels differ by less than this many levels, on average.
_PLAIN = 1


def _drawn_outlines(contents: bytes) -> Image.Image:
    polygons = [[(point["x"], point["y"]) for point in figure["points"]]
                for figure in json.loads(contents).values()]
    width, height = np.max([point for polygon in polygons for point in polygon], axis=0) + 1
    sheet = Image.new("L", (int(width), int(height)))
    for polygon in polygons:
        if len(polygon) > 1:
            ImageDraw.Draw(sheet).polygon(polygon, fill=255, outline=255)
    return sheet.reduce(2)


def _opaque(picture: Image.Image) -> Image.Image:
    white = Image.new("RGBA", picture.size, "white")
    return Image.alpha_composite(white, picture.convert("RGBA")).convert("RGB")


def _prepared(file: File, contents: bytes) -> Image.Image:
    if file.outlines:
        return _drawn_outlines(contents)
    original = Image.open(io.BytesIO(contents))
    picture = _opaque(original)
    if file.crop:
        left, top, side = file.crop
        if left + side > picture.width or top + side > picture.height:
            raise SystemExit(f"The crop for {file.name} reaches outside {file.path}")
        picture = picture.crop((left, top, left + side, top + side))
    if file.size:
        scale = file.size / max(picture.size)
        picture = picture.resize((round(picture.width * scale), round(picture.height * scale)),
                                 Image.LANCZOS)
    if file.to_srgb:
        picture = ImageCms.profileToProfile(picture, io.BytesIO(original.info["icc_profile"]),
                                            ImageCms.createProfile("sRGB"))
    return picture


def _tiles(picture: Image.Image, side: int) -> Iterator[tuple[str, Image.Image]]:
    """Each with an ending for its name. Examples are drawn from all files equally often, so a large
    photo should be several."""
    pixels = np.asarray(picture)
    for row, band in enumerate(np.array_split(pixels, max(picture.height // side, 1))):
        for column, tile in enumerate(np.array_split(band, max(picture.width // side, 1), axis=1)):
            if np.abs(np.diff(tile[..., 1].astype(int))).mean() >= _PLAIN:
                yield f"-{row}-{column}", Image.fromarray(tile)


def _outputs(file: File, clone: clones.Clone) -> Iterator[tuple[str, bytes]]:
    if file.is_pattern:
        yield from ((f"{file.name}/{name}", data) for name, data in clone.matching(file.path))
        return
    whole = _prepared(file, clone.read(file.path))
    for ending, picture in _tiles(whole, file.tiles) if file.tiles else [("", whole)]:
        png = io.BytesIO()
        picture.save(png, "PNG", compress_level=1, icc_profile=None)
        yield f"{file.name}{ending}.png", png.getvalue()


def make_folder(sources: list[Source], folder: Path, existing_clones: list[Path],
                new_clones: Path) -> None:
    """`folder` appears once it is whole, so that nothing is trained on a part of it."""
    if folder.exists() and any(folder.iterdir()):
        raise SystemExit(f"{folder} is not empty. Remove it, or name another folder.")
    git_folders = [found for place in existing_clones for found in clones.git_folders(place)]
    commits = {source.commit: source.repository for source in sources}
    found = {commit: clones.find_or_fetch(repository, commit, git_folders, new_clones)
             for commit, repository in commits.items()}

    partial = folder.resolve().with_name(folder.resolve().name + ".partial")
    shutil.rmtree(partial, ignore_errors=True)
    for source in sources:
        for file in source.files:
            for name, contents in _outputs(file, found[source.commit]):
                (partial / name).parent.mkdir(parents=True, exist_ok=True)
                with (partial / name).open("xb") as output:
                    output.write(contents)
    partial.replace(folder.resolve())
    for kind in sorted({path.parent for path in folder.rglob("*.*")}):
        print(f"{kind}: {len(list(kind.iterdir()))} pictures")
