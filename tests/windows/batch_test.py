# SPDX-License-Identifier: LGPL-3.0-or-later

"""The installed planish-batch and plug-in on JPEG files, with a stand-in for GIMP between them."""

import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from user import DATA, Outcome, windows_path, wine

ARTIST = 0x013B
# What cmd would take for variables, commands and escapes.
NAME = "été 李 %OS% & echo ^!.jpg"


@pytest.fixture
def variables(installed, gimp) -> dict[str, str]:
    return {
        # So that GLib is found only through GIMP.
        "WINEPATH": "",
        "PLANISH_GIMP": windows_path(gimp / "gimp-console-3.exe"),
        "STAND_IN_PLUG_IN": windows_path(installed.plug_in / "planish.exe"),
    }


@pytest.fixture
def photos(tmp_path: Path) -> Path:
    folder = tmp_path / "Фото (1)"
    folder.mkdir()
    exif = Image.Exif()
    exif[ARTIST] = "Someone"
    Image.open(DATA / "noisy.png").save(folder / NAME, quality=98, subsampling=0, exif=exif)
    return folder


@pytest.fixture
def batch(installed, variables, photos):
    def run(*arguments: str, **others: str) -> Outcome:
        return wine(installed.commands / "planish-batch.exe", *arguments, folder=photos,
                    **variables | others)
    return run


def error_of(path: Path) -> float:
    return np.std(np.asarray(Image.open(path), float) - np.asarray(Image.open(DATA / "clean.png")))


def test_a_photo_is_denoised_and_keeps_its_name_metadata_and_date(batch, photos):
    os.utime(photos / NAME, (1e9, 1e9))
    results = photos.with_name("Résultats 100%")
    outcome = batch("denoise", "--json", "--keep-dates", "-o", windows_path(results), NAME)
    assert outcome.returncode == 0, outcome.stderr
    assert json.loads(outcome.stdout.splitlines()[0])["input"] == NAME
    assert [path.name for path in results.iterdir()] == [NAME]
    assert error_of(results / NAME) < 0.6 * error_of(photos / NAME)
    assert Image.open(results / NAME).getexif()[ARTIST] == "Someone"
    assert (results / NAME).stat().st_mtime == 1e9


def test_a_second_run_skips_or_replaces_results(batch, photos):
    (photos / "深").mkdir()
    (photos / NAME).rename(photos / "深" / NAME)
    result = photos / "out/深" / NAME
    assert batch("-ro", "out", "auto", "*.JPG").returncode == 0
    first = result.read_bytes()
    assert batch("-ro", "out", "smooth", ".").returncode == 0 and result.read_bytes() == first
    assert batch("-ro", "out", "--overwrite", "smooth", ".").returncode == 0
    assert result.read_bytes() != first


def test_no_original_is_replaced_through_another_spelling_of_its_folder(batch, photos):
    before = (photos / NAME).read_bytes()
    outcome = batch("--overwrite", "-o", windows_path(photos).upper(), "denoise", NAME)
    assert outcome.returncode == 1 and "would replace an input" in outcome.stdout
    assert (photos / NAME).read_bytes() == before


def test_results_whose_names_differ_only_in_case_are_not_taken_for_one(batch, photos):
    (photos / "b").mkdir()
    shutil.copy(photos / NAME, photos / "Été.jpg")
    shutil.copy(photos / NAME, photos / "b/été.JPG")
    outcome = batch("-o", "out", "denoise", "Été.jpg", "b\\été.JPG")
    assert outcome.returncode == 1 and "the same name" in outcome.stdout


def test_a_damaged_file_fails_alone(batch, photos):
    (photos / "cut.jpg").write_bytes((photos / NAME).read_bytes()[:3000])
    # libjpeg leaves by longjmp, which Windows does in its own way.
    whole = (photos / NAME).read_bytes()
    table = whole.index(b"\xff\xc4") + 5
    (photos / "table.jpg").write_bytes(whole[:table] + b"\xff" * 16 + whole[table + 16:])
    outcome = batch("-o", "out", "denoise", ".")
    assert outcome.returncode == 1 and "cut.jpg" in outcome.stdout and "table.jpg" in outcome.stdout
    assert [path.name for path in (photos / "out").iterdir()] == [NAME]


def test_ctrl_c_stops_it_in_good_order(installed, variables, photos):
    for number in range(200):
        os.link(photos / NAME, photos / f"{number}.jpg")
    command = ["wine", installed.commands / "planish-batch.exe",
               "-o", "out", "denoise-nonlocal", "."]
    with subprocess.Popen(command, cwd=photos, env=os.environ | variables, stdout=subprocess.PIPE,
                          encoding="utf-8") as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert "Interrupted" in process.stdout.read()
    assert process.returncode == 130 and list((photos / "out").glob(".*")) == []


def test_finds_the_gimp_that_was_installed_or_is_on_path(batch, gimp):
    assert "GIMP was not found" in batch("--version", PLANISH_GIMP="").stderr
    assert batch("--version", PLANISH_GIMP="", WINEPATH=windows_path(gimp)).returncode == 0
    key = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\GIMP-3_is1"
    wine("reg", "add", key, "/f", "/v", "InstallLocation", "/d", windows_path(gimp.parent) + "\\")
    try:
        assert batch("-o", "out", "denoise", NAME, PLANISH_GIMP="").returncode == 0
    finally:
        wine("reg", "delete", key, "/f")


def test_what_stops_the_job_is_named(batch, variables):
    def complaint(*arguments: str, **others: str) -> str:
        outcome = batch("-o", "out", "denoise", NAME, *arguments, **others)
        assert outcome.returncode == 2
        return outcome.stderr

    assert "no option --zoë" in complaint("--zoë")
    assert "no program 'Zoë'" in complaint(PLANISH_GIMP="Zoë")
    assert "could not be loaded from" in complaint(PLANISH_GIMP="notepad")
    del variables["STAND_IN_PLUG_IN"]
    assert all(words in complaint() for words in ["nothing to run", "plug-in installed"])


def test_speaks_the_users_language(batch):
    assert "Entrauschen" in batch("--help", LC_MESSAGES="de_DE").stdout
