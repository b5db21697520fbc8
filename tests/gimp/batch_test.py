# SPDX-License-Identifier: LGPL-3.0-or-later

"""The planish-batch command, and the procedure behind it."""

import os

import numpy as np
import pytest
from PIL import Image, ImageOps

from batches import call_batch, read_tags
from home import require
from pictures import LEVEL, difference, read_png, wide_gamut_profile, write_png
from script_fu import ScriptError

pytestmark = pytest.mark.outside

AWKWARD_NAMES = [
    "two words.png",
    "UPPER.PNG",
    "-dash.png",
    "it's \"quoted\" \\ $(touch x) %20 *.png",
    '") (gimp-quit 1) (".png',
    "line\nbreak.png",
    "照片 café.png",
]

TAGS = {
    "Artist": "Ann Example",
    "Make": "Pinhole",
    "DateTimeOriginal": "2020:01:02 03:04:05",
    "GPSLatitude": 12.5,
    "Subject": "Coffee",
}


def test_the_procedure_takes_several_files_on_a_line_each(gimp, photo, tmp_path):
    chosen = [write_png(tmp_path / f"{name}.png", photo) for name in "abc"][::2]
    call_batch(gimp, "\n".join(map(str, chosen)), tmp_path / "out")
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["a.png", "c.png"]


def test_folder_with_awkward_names_and_a_bad_file(home, gimp, photo, tmp_path):
    source, results = tmp_path / "my shoot", tmp_path / "résultats" / "1"
    source.mkdir()
    for name in AWKWARD_NAMES:
        write_png(source / name, photo, format="PNG")
    (source / "broken.png").write_text("not a picture")
    (source / "notes.txt").write_text("not a picture, and not named like one")
    command = ["planish-batch", "-s", "strength=1.5", "-o", "résultats/1", "denoise", "my shoot"]

    outcome = home.run(*command, cwd=tmp_path)
    assert outcome.returncode == 1
    assert "broken.png failed: GIMP cannot open it" in outcome.stdout
    assert "[8/8] " in outcome.stdout
    assert outcome.stdout.endswith("Written: 7. Skipped: 0. Failed: 1.\n")
    assert sorted(os.listdir(results)) == sorted(AWKWARD_NAMES)
    expected = gimp.filtered("denoise", gimp.open_pixels(photo)[0], strength=1.5)
    for name in AWKWARD_NAMES:
        assert difference(read_png(results / name), expected) == 0

    write_png(source / "broken.png", photo)
    assert home.check(*command, cwd=tmp_path).endswith("Written: 1. Skipped: 7. Failed: 0.\n")


def test_no_input_is_replaced_and_no_result_is_written_twice(home, photo, tmp_path):
    for folder in "abc":
        (tmp_path / folder).mkdir()
        write_png(tmp_path / folder / ("one.png" if folder == "a" else "two.png"), photo)
    (tmp_path / "link").symlink_to("a")
    command = ["planish-batch", "--overwrite", "-o", "link", "denoise", "a", "b", "c", "missing"]
    outcome = home.run(*command, cwd=tmp_path)
    assert outcome.returncode == 1
    assert "a/one.png failed: Its result would replace an input" in outcome.stdout
    assert "c/two.png failed: Its result would have the same name" in outcome.stdout
    assert "There is no file or folder “missing”" in outcome.stdout
    assert difference(read_png(tmp_path / "a" / "one.png"), photo) == 0


@pytest.mark.parametrize(
    "words, cause",
    [
        ("denoise . -s radius=99", "“radius” must be a whole number from 1 to 32"),
        ("-s step=1 -s patch=7 smooth . --settings=iterations=30", "147 times as much work"),
        ("smooth-masked .", "needs a mask"),
        ("denoise strength=2 .", "settings go after --settings"),
        ("denoise . --then sharpen", "There is no filter “sharpen”"),
        ("denoise . --format=doc", "“format” must be one of same, jpg"),
        ("denoise . -s", "-s needs a value"),
    ],
)
def test_wrong_command_stops_the_job_before_it_starts(home, tmp_path, words, cause):
    outcome = home.run("planish-batch", "-o", "o", *words.split(), cwd=tmp_path)
    assert outcome.returncode == 2
    assert cause in outcome.stderr
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("extension", ["png", "jpg"])
def test_file_cut_short_fails_and_one_with_a_tail_does_not(gimp, photo, tmp_path, extension):
    whole = write_png(tmp_path / f"tail.{extension}", photo).read_bytes()
    (tmp_path / f"tail.{extension}").write_bytes(whole + b"a phone's video clip")
    (tmp_path / f"half.{extension}").write_bytes(whole[: len(whole) // 2])
    job = dict(filter="denoise", settings="", input=tmp_path, output=tmp_path / "out")
    with pytest.raises(ScriptError, match=r"(?s)Written: 1.*half.*end of the file is missing"):
        call_batch(gimp, **job, overwrite=False)


def test_procedure_takes_a_pattern_and_overwrites_only_if_told(gimp, photo, tmp_path):
    for name in ["a1.png", "A2.PNG", "b.png"]:
        write_png(tmp_path / name, photo)
    job = dict(filter="denoise", settings="", input=tmp_path / "a?.png", output=tmp_path / "out")
    assert call_batch(gimp, **job, overwrite=False) == "Written: 2. Skipped: 0. Failed: 0."
    assert call_batch(gimp, **job, overwrite=False) == "Written: 0. Skipped: 2. Failed: 0."

    (tmp_path / "a1.png").write_text("damaged since")
    finished = (tmp_path / "out" / "a1.png").read_bytes()
    with pytest.raises(ScriptError, match=r"(?s)Written: 1. Skipped: 0. Failed: 1.*a1.png"):
        call_batch(gimp, **job, overwrite=True)
    assert (tmp_path / "out" / "a1.png").read_bytes() == finished
    assert sorted(os.listdir(tmp_path / "out")) == ["A2.PNG", "a1.png"]


def test_subfolders_steps_format_and_dates_after_a_dry_run(home, gimp, photo, tmp_path):
    source = tmp_path / "shoot"
    (source / "day 2").mkdir(parents=True)
    (source / "day 2" / "up").symlink_to("..")
    for name in ["a.png", "day 2/a.png"]:
        os.utime(write_png(source / name, photo), (1e9, 1e9))
    command = ["planish-batch", "-r", "-f", "TIFF", "--keep-dates", "-o", "shoot/out", "denoise"]
    command += ["-s", "\ufeffColor_Amount = 2", "--then", "enhance-detail fine=0.5", "shoot"]

    planned = home.check(*command, "--dry-run", cwd=tmp_path)
    assert f"shoot/day 2/a.png would become {source}/out/day 2/a.tif" in planned
    assert planned.endswith("To write: 2. To skip: 0. Would fail: 0.\n")
    assert not (source / "out").exists()

    assert home.check(*command, cwd=tmp_path).endswith("Written: 2. Skipped: 0. Failed: 0.\n")
    image, layer = gimp.open_pixels(photo)
    gimp.convert(image, "float-perceptual")
    gimp.apply("denoise", layer, colour_amount=2.0)
    gimp.apply("enhance-detail", layer, fine=0.5)
    gimp.convert(image, "u8-perceptual")
    for name in ["a.tif", "day 2/a.tif"]:
        # Rounding between the steps would move a quarter of the values.
        assert np.mean(read_png(source / "out" / name) != gimp.pixels(layer)) < 0.01
        assert (source / "out" / name).stat().st_mtime == 1e9

    again = call_batch(gimp, source, source / "out", subfolders=True, format="tif")
    assert again == "Written: 0. Skipped: 2. Failed: 0."


def test_nothing_is_left_out_in_silence(gimp, photo, tmp_path):
    (tmp_path / "more").mkdir()
    (tmp_path / "notes.txt").touch()
    for name in ["saved.jfif", "still.gif"]:
        write_png(tmp_path / name, photo)
    lines = call_batch(gimp, tmp_path, tmp_path / "out").splitlines()
    assert lines[0] == "Written: 1. Skipped: 2. Failed: 0."
    assert "still.gif skipped: The result cannot be saved" in lines[1]
    assert "more skipped: Subfolders are not included" in lines[2]
    assert lines[3].endswith("not pictures: 1.")

    call_batch(gimp, tmp_path, tmp_path / "out", format="png")
    assert sorted(os.listdir(tmp_path / "out")) == ["saved.jfif", "saved.png", "still.png"]


@pytest.mark.parametrize("source, extension", [("jpg", "jpg"), ("png", "jpg"), ("webp", "webp")])
def test_a_lower_quality_makes_smaller_files(gimp, photo, tmp_path, source, extension):
    original = write_png(tmp_path / f"a.{source}", photo, quality=75)
    sizes = []
    for quality in (0, 70):
        call_batch(gimp, original, tmp_path / str(quality), format=extension, quality=quality)
        result = tmp_path / str(quality) / f"a.{extension}"
        assert np.abs(read_png(result) - photo).mean() < 0.06
        sizes.append(result.stat().st_size)
    assert sizes[1] < 0.75 * sizes[0]


def test_files_that_overlap_are_reported_in_order(home, photo, tmp_path):
    names = ["0.jpg", "1.jpg", "2.jpg", "3.png", "4.jpg", "5.jpg"]
    for name, size in zip(names, (8, 1, 2, 1, 6, 1)):
        write_png(tmp_path / name, np.tile(photo, (size, size, 1)))
    lines = home.check("planish-batch", "-o", "out", "denoise", *names, cwd=tmp_path).splitlines()
    assert lines[:-1] == [f"[{n + 1}/6] {name}" for n, name in enumerate(names)]
    for name in names:
        assert Image.open(tmp_path / "out" / name).size == Image.open(tmp_path / name).size


@pytest.mark.parametrize("extension", ["png", "jpg", "tif", "webp"])
def test_profile_orientation_and_metadata_are_kept(home, gimp, photo, tmp_path, extension):
    require("exiftool")
    source = tmp_path / f"photo.{extension}"
    options = dict(jpg=dict(quality=98, subsampling=0), webp=dict(lossless=True))
    profile = wide_gamut_profile()
    write_png(source, photo, icc_profile=profile, **options.get(extension, {}))
    tags = [f"-{name}={value}" for name, value in (TAGS | {"Orientation": 6}).items()]
    home.check("exiftool", "-overwrite_original", "-n", *tags, source)

    job = dict(filter="denoise", settings="strength=0", input=source, output=tmp_path / "out")
    call_batch(gimp, **job, overwrite=False)
    result = tmp_path / "out" / source.name
    assert TAGS.items() <= read_tags(home, result).items()
    with Image.open(result) as picture:
        assert picture.info["icc_profile"][128:] == profile[128:]
        upright = np.asarray(ImageOps.exif_transpose(picture).convert("RGB")) / 255
        if extension == "jpg":
            assert picture.quantization == Image.open(source).quantization
    error = np.abs(upright - np.rot90(photo, -1)).mean()
    assert error <= (3 * LEVEL if extension == "jpg" else 0)


@pytest.mark.parametrize(
    "name, depth, dtype", [("a.png", 16, "u2"), ("a.tif", 16, "u2"), ("a.tif", 32, "f4")]
)
def test_bit_depth_is_kept(gimp, tmp_path, name, depth, dtype):
    ramp = np.arange(100 * 72).reshape(72, 100) * (7 if depth == 16 else 1e-4)
    Image.fromarray(ramp.astype(dtype)).save(tmp_path / name)
    job = dict(filter="denoise", settings="strength=0", input=tmp_path, output=tmp_path / "out")
    call_batch(gimp, **job, overwrite=False)
    before, after = (gimp.open(folder / name) for folder in (tmp_path, tmp_path / "out"))
    precisions = [gimp.call("gimp-image-get-precision", image) for image, _ in (before, after)]
    assert precisions[0] == precisions[1] >= 200
    assert difference(gimp.pixels(after[1]), gimp.pixels(before[1])) < 1e-6


def test_transparent_result_is_white_in_a_jpeg(gimp, photo, tmp_path):
    source = write_png(tmp_path / "a.jpg", photo)
    job = dict(filter="extract-edges", settings="background=transparent", input=source)
    call_batch(gimp, **job, output=tmp_path / "out", overwrite=False)
    assert np.median(read_png(tmp_path / "out" / "a.jpg")) == 1


def test_every_layer_of_an_xcf_is_filtered(gimp, photo, tmp_path):
    image, layer = gimp.open_pixels(photo)
    expected = gimp.filtered("denoise", image)
    gimp.add_copy(layer, gimp.add_group(image))
    source = gimp.save_xcf(image, tmp_path / "layers.xcf")
    job = dict(filter="denoise", settings="", input=source, output=tmp_path / "out")
    call_batch(gimp, **job, overwrite=False)
    group, background = gimp.layers(gimp.open(tmp_path / "out" / source.name)[0])
    for filtered in [background, *gimp.children(group)]:
        assert difference(gimp.pixels(filtered), expected) == 0

    call_batch(gimp, **job, format="png")
    assert difference(read_png(tmp_path / "out" / "layers.png")[..., :3], expected) == 0
