# SPDX-License-Identifier: LGPL-3.0-or-later

import json
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import collecting
import manifest
import pictures
from conftest import drawn


@pytest.fixture
def sources(tmp_path, monkeypatch):
    """From a manifest for one repository, in a folder that stands in for GitHub."""
    repository = tmp_path / "host/someone/album.git"
    (repository / "all/small").mkdir(parents=True)
    photo = drawn(1, 128)
    photo[64:, 64:] = 200
    Image.fromarray(photo).save(repository / "all/a photo.png")
    for n in range(3):
        (repository / f"all/small/{n}.jpg").write_text("\n" * n)
    corners = [{"x": x, "y": y} for x, y in ((20, 20), (39, 20), (39, 39), (20, 39))]
    (repository / "all/dust.json").write_text(json.dumps({"0": {"points": corners}}))

    def git(*arguments):
        return subprocess.run(["git", "-c", "user.name=Test", "-c", "user.email=test@localhost",
                               *arguments], cwd=repository, check=True, capture_output=True,
                              text=True).stdout.strip()

    git("init")
    git("add", ".")
    git("commit", "-m", "The pictures")
    commit = git("rev-parse", "HEAD")
    git("rm", "-r", "all")
    git("commit", "-m", "Without them")
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")
    monkeypatch.setenv("GIT_CONFIG_COUNT", "1")
    monkeypatch.setenv("GIT_CONFIG_KEY_0", f"url.file://{tmp_path}/host/.insteadOf")
    monkeypatch.setenv("GIT_CONFIG_VALUE_0", "https://github.com/")
    (tmp_path / "pictures.toml").write_text(f"""
        commits = {{ "someone/album" = "{commit}" }}
        [[source]]
        repository = "someone/album"
        credit = "The tests"
        licence = "CC0 1.0"
        folder = "all"
        files = [
          {{ path = "a photo.png", as = "faces/crop", crop = [8, 4, 32] }},
          {{ path = "a photo.png", as = "faces/half", size = 64 }},
          {{ path = "a photo.png", as = "photos/tile", tiles = 60 }},
          {{ path = "dust.json", as = "dust-masks/film", outlines = true }},
          {{ path = "small/*.jpg", as = "copies" }},
        ]""")
    return manifest.read(tmp_path / "pictures.toml")


@pytest.mark.parametrize("has_clone", [False, True])
def test_the_pictures_are_made_from_the_named_commit(sources, has_clone, tmp_path):
    made = tmp_path / "made"
    collecting.make_folder(sources, made, [tmp_path / "host"] * has_clone, tmp_path / "clones")
    assert (tmp_path / "clones").exists() != has_clone
    assert (np.asarray(Image.open(made / "faces/crop.png")) == drawn(1, 128)[4:36, 8:40]).all()
    assert Image.open(made / "faces/half.png").size == (64, 64)
    assert sorted(path.stem for path in made.glob("photos/*")) == ["tile-0-0", "tile-0-1",
                                                                   "tile-1-0"]
    assert Image.open(made / "dust-masks/film.png").getbbox() == (10, 10, 20, 20)
    assert [(made / f"copies/{n}.jpg").read_text() for n in range(3)] == ["", "\n", "\n\n"]


def test_a_missing_file_is_named_and_leaves_no_folder_to_train_on(sources, tmp_path):
    sources[0].files.append(replace(sources[0].files[0], path="absent.png"))
    with pytest.raises(SystemExit, match="absent.png"):
        collecting.make_folder(sources, tmp_path / "made", [], tmp_path / "clones")
    assert not (tmp_path / "made").exists()


def test_a_folder_with_other_files_is_left_alone(sources, tmp_path):
    with pytest.raises(SystemExit, match="not empty"):
        collecting.make_folder(sources, tmp_path / "host", [], tmp_path / "clones")


def test_the_manifest_has_every_kind_and_sets_whole_files_aside():
    files = [(source.repository, file) for source in manifest.read() for file in source.files]
    names = [file.name for _, file in files if not file.tiles]
    assert len(names) == len(set(names))
    assert {name.split("/")[0] for name in names} >= set(pictures.KINDS)
    aside, others = ({(repository, file.path) for repository, file in files
                      if file.name.startswith("validation/") == side} for side in (True, False))
    assert aside and not aside & others
