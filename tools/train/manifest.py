# SPDX-License-Identifier: LGPL-3.0-or-later

"""pictures.toml, which lists the training pictures, and the page of credits that is made of it."""

import posixpath
import tomllib
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

PATH = Path(__file__).with_name("pictures.toml")
CREDITS = Path(__file__).resolve().parents[2] / "docs/training-pictures.md"


@dataclass(frozen=True)
class File:
    """The manifest's first lines explain the fields."""
    path: str
    name: str
    crop: list[int] | None = None
    size: int | None = None
    to_srgb: bool = False
    tiles: int | None = None
    outlines: bool = False

    @property
    def is_pattern(self) -> bool:
        return "*" in self.path


@dataclass(frozen=True)
class Source:
    repository: str
    commit: str
    credit: str
    licence: str
    files: list[File]


def read(path: Path = PATH) -> list[Source]:
    contents = tomllib.loads(path.read_text("utf-8"))
    return [Source(source["repository"], contents["commits"][source["repository"]],
                   source["credit"], source["licence"],
                   [File(posixpath.join(source.get("folder", ""), file.pop("path")),
                         file.pop("as"), **file) for file in source["files"]])
            for source in contents["source"]]


_INTRODUCTION = """\
# The training pictures

<!-- Made from tools/train/pictures.toml by `tools/train/run credits`. -->

The [networks](training.md) are fitted to pictures from these repositories on GitHub. None is
shipped. Most are cropped or reduced; `tools/train/pictures.toml` names every file and says how. A
model looked the photos over for noise of their own, and some keep a little. Of FairFace, only the
pictures are taken, and none of the labels.

Weights whose file records no commit were also fitted to four of MyPaint's backgrounds, by Ramón
Miranda (CC0).
"""


def credits(sources: list[Source]) -> str:
    def files(source: Source) -> str:
        singles = {file.path for file in source.files if not file.is_pattern}
        patterns = [f"`{file.path}`" for file in source.files if file.is_pattern]
        return ", and ".join([str(len(singles))] * bool(singles) + patterns)

    lines = [_INTRODUCTION, "| Repository and commit | By | Licence | Files |",
             "| --- | --- | --- | --- |"]
    for repository, group in groupby(sources, lambda source: source.repository):
        for n, source in enumerate(group):
            place = f"{repository}, `{source.commit[:8]}`" if n == 0 else ""
            lines.append(f"| {place} | {source.credit} | {source.licence} | {files(source)} |")
    return "\n".join(lines).replace("&", "&amp;") + "\n"
