# SPDX-License-Identifier: LGPL-3.0-or-later

"""A file that the batch has written is whole and right, in every format that it takes."""

import io
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageOps, TiffImagePlugin

from batches import call_batch, read_tags
from gimp import Gimp
from home import GIMP_MAJOR, require
from pictures import LEVEL, difference, read_png, wide_gamut_profile, write_png
from samples import UNCHANGED, write_radiance, write_sample
from script_fu import ScriptError

# How far a picture may move on average, for the formats that lose something.
LOSS = dict.fromkeys(["jpg", "jpeg", "jpe", "jfif", "avif", "heic", "heif", "jxl"], 3 * LEVEL)
SIGNATURES = dict(pfm=b"PF", pgm=b"P5", pnm=b"P6", ppm=b"P6", hdr=b"#?")


def shown(gimp: Gimp, path: Path) -> np.ndarray:
    image, layer = gimp.open(path)
    gimp.convert(image, "float-perceptual")
    return gimp.pixels(layer)[..., :3]


@pytest.mark.parametrize(
    "extension",
    "avif bmp exr hdr heic heif jfif jpe jpeg jpg jxl ora pfm pgm png pnm ppm psd qoi tga tif tiff "
    "webp xcf".split(),
)
def test_round_trip(gimp, photo, tmp_path, extension):
    source = tmp_path / f"photo.{extension}"
    try:
        write_sample(gimp, source, photo)
    except ScriptError as error:
        assert extension in ("avif", "heic", "heif", "ora", "qoi"), error
        assert "no encoder" in str(error) or extension in ("ora", "qoi")
        pytest.skip("this GIMP cannot write it")

    # Not the identity, so that the result is known to be no copy.
    call_batch(gimp, source, tmp_path / "out", settings="radius=1 range-sigma=0.001")
    result = tmp_path / "out" / source.name
    assert result.read_bytes().startswith(SIGNATURES.get(extension, b""))
    if extension == "hdr":
        call_batch(gimp, result, tmp_path, **UNCHANGED, format="exr")
        result = source.with_suffix(".exr")
    if extension in ("hdr", "exr"):
        assert np.abs(shown(gimp, result) - photo).mean() < 3 * LEVEL
        return
    expected = gimp.open(source)
    gimp.apply("denoise", expected[1], radius=1, range_sigma=0.001)
    gimp.convert(expected[0], "float-perceptual")
    error = np.abs(shown(gimp, result) - gimp.pixels(expected[1])[..., :3]).mean()
    assert error <= LOSS.get(extension, 1e-6)


def test_radiance_keeps_its_range_and_fails_if_cut_short(gimp, tmp_path):
    light = np.geomspace(0.01, 500, 24 * 40 * 3).reshape(24, 40, 3)
    whole = write_radiance(tmp_path / "whole.hdr", light).read_bytes()
    (tmp_path / "half.hdr").write_bytes(whole[:len(whole) // 2])
    with pytest.raises(ScriptError, match=r"(?s)Written: 1.*half.*end of the file is missing"):
        call_batch(gimp, tmp_path, tmp_path / "out", **UNCHANGED, format="xcf")
    written = gimp.pixels(gimp.open(tmp_path / "out" / "whole.xcf")[1])
    assert np.abs(written / light - 1).max() < 0.01


@pytest.mark.parametrize("extension", ["gif", "png", "webp", "tif"])
def test_file_of_several_frames_is_refused(gimp, photo, tmp_path, extension):
    film = tmp_path / f"film.{extension}"
    write_png(film, photo, save_all=True, append_images=[Image.new("RGB", (100, 72))])
    options = dict(format="png") if extension == "tif" else {}
    with pytest.raises(ScriptError, match="several pages or frames"):
        call_batch(gimp, film, tmp_path / "out", **options)


def test_a_tiffs_thumbnail_is_no_second_page(gimp, photo, tmp_path):
    source = tmp_path / "a.tif"
    stream = io.BytesIO()
    pages = TiffImagePlugin.AppendingTiffWriter(stream)
    for kind, pixels in enumerate([photo, photo[::4, ::4]]):
        write_png(pages, pixels, format="TIFF", tiffinfo={254: kind})
        pages.newFrame()
    source.write_bytes(stream.getvalue())
    call_batch(gimp, source, tmp_path / "out", **UNCHANGED)
    assert difference(read_png(tmp_path / "out" / "a.tif")[..., :3], photo) == 0


@pytest.mark.parametrize("extension", ["heic", "avif"])
def test_a_phones_file_keeps_its_metadata_or_is_refused(home, gimp, photo, tmp_path, extension):
    require("exiftool")
    source = tmp_path / f"phone.{extension}"
    try:
        write_sample(gimp, source, photo)
        home.check("exiftool", "-overwrite_original", "-Artist=Someone", source)
        call_batch(gimp, source, tmp_path / "out")
    except ScriptError as error:
        assert ("the image's metadata" if GIMP_MAJOR == 2 else "no encoder") in str(error)
    else:
        assert read_tags(home, tmp_path / "out" / source.name)["Artist"] == "Someone"


@pytest.mark.parametrize("options", [{}, dict(format="png")], ids=["direct", "through-gimp"])
def test_a_motion_photo_loses_its_tags_with_its_video(home, gimp, photo, tmp_path, options):
    require("exiftool")
    source = write_png(tmp_path / "motion.jpg", photo)
    tags = ["-XMP-GCamera:MicroVideo=1", "-XMP-GCamera:MicroVideoOffset=12", "-Subject=Coffee"]
    home.check("exiftool", "-overwrite_original", *tags, source)
    source.write_bytes(source.read_bytes() + b"\0\0\0\x0cftypmp42")
    assert "the video" in call_batch(gimp, source, tmp_path / "out", **options)
    (result,) = (tmp_path / "out").iterdir()
    kept = read_tags(home, result)
    assert kept["Subject"] == "Coffee"
    assert not [name for name in kept if "MicroVideo" in name]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_jpeg_is_turned_upright(gimp, photo, tmp_path, orientation):
    exif = Image.Exif()
    exif[274] = orientation
    source = write_png(tmp_path / "a.jpg", photo, exif=exif, quality=100, subsampling=0)
    call_batch(gimp, source, tmp_path / "out", **UNCHANGED)
    with Image.open(tmp_path / "out" / "a.jpg") as result:
        assert result.getexif()[274] == 1
        expected = np.asarray(ImageOps.exif_transpose(Image.open(source))) / 255
        assert difference(np.asarray(result) / 255, expected) <= 4 * LEVEL


@pytest.mark.parametrize("kind", ["rgb", "grey", "wide-gamut"])
def test_a_jpeg_gets_the_pixels_that_the_procedures_give(gimp, photo, tmp_path, kind):
    options = {"icc_profile": wide_gamut_profile()} if kind == "wide-gamut" else {}
    source = write_png(tmp_path / "a.jpg", photo[..., 1] if kind == "grey" else photo, **options)
    call_batch(gimp, source, tmp_path / "out", filter="denoise tone-map", quality=100)
    image, layer = gimp.open(source)
    gimp.convert(image, "float-perceptual")
    for name in ("denoise", "tone-map"):
        gimp.apply(name, layer)
    gimp.convert(image, "u8-perceptual")
    assert np.abs(read_png(tmp_path / "out" / "a.jpg") - gimp.pixels(layer)).mean() < 0.6 * LEVEL


def test_a_cmyk_jpeg_is_left_to_gimp_and_a_corrupt_one_fails(gimp, photo, tmp_path):
    whole = write_png(tmp_path / "holed.jpg", photo).read_bytes()
    Image.open(tmp_path / "holed.jpg").convert("CMYK").save(tmp_path / "cmyk.jpg")
    (tmp_path / "holed.jpg").write_bytes(whole[:len(whole) // 2] + whole[-2:])
    with pytest.raises(ScriptError, match=r"(?s)Written: 1.*holed.*It is damaged"):
        call_batch(gimp, tmp_path, tmp_path / "out")
    assert Image.open(tmp_path / "out" / "cmyk.jpg").mode == "RGB"
    assert abs(read_png(tmp_path / "out" / "cmyk.jpg").mean() - photo.mean()) < 2 * LEVEL


@pytest.mark.parametrize("options", [{}, dict(format="png")], ids=["direct", "through-gimp"])
def test_a_damaged_jpeg_never_gets_its_neighbours_pixels(gimp, photo, tmp_path, options):
    whole = write_png(tmp_path / "a.jpg", photo).read_bytes()
    stray = whole.replace(b"\xff\xc4", b"stray\xff\xc4", 1)
    scan = stray.index(b"\xff\xda")
    (tmp_path / "b-fatal.jpg").write_bytes(stray[:scan + 3] + b"\x05" + stray[scan + 4:])
    (tmp_path / "c-rows.jpg").write_bytes(stray[:-600] + stray[-2:])
    (tmp_path / "d-stray.jpg").write_bytes(stray)
    with pytest.raises(ScriptError, match=r"(?s)Written: 2.*fatal.*is damaged.*rows.*is damaged"):
        call_batch(gimp, tmp_path, tmp_path / "out", **options)
    assert sorted(path.stem for path in (tmp_path / "out").iterdir()) == ["a", "d-stray"]


@pytest.mark.parametrize("extension", "bmp exr pfm png ppm psd tga tif webp".split())
def test_a_cut_file_is_neither_read_nor_taken_for_a_result(gimp, photo, tmp_path, extension):
    source = tmp_path / f"photo.{extension}"
    write_sample(gimp, source, photo)
    cut = tmp_path / "out" / source.name
    cut.parent.mkdir()
    cut.write_bytes(source.read_bytes()[:-200])
    with pytest.raises(ScriptError, match="already exists, but is incomplete"):
        call_batch(gimp, source, cut.parent)
    with pytest.raises(ScriptError, match="end of the file is missing"):
        call_batch(gimp, cut, tmp_path / "more")


def test_a_png_with_a_wrong_checksum_fails(gimp, photo, tmp_path):
    whole = write_png(tmp_path / "a.png", photo).read_bytes()
    (tmp_path / "a.png").write_bytes(whole[:-900] + bytes(99) + whole[-801:])
    with pytest.raises(ScriptError, match="checksum"):
        call_batch(gimp, tmp_path / "a.png", tmp_path / "out")


def test_raw_and_stray_files_leave_a_jpeg_its_name(gimp, photo, tmp_path):
    write_png(tmp_path / "IMG_1.CR2", photo, format="TIFF")
    write_png(tmp_path / "IMG_1.jpg", photo)
    (tmp_path / "IMG_1.AAE").write_text("edits")
    with pytest.raises(ScriptError, match=r"(?s)Written: 1. Skipped: 1.*AAE.*CR2.*raw file"):
        call_batch(gimp, tmp_path / "IMG_*", tmp_path / "out", format="jpg")


def test_an_mpo_file_needs_a_format_and_loses_its_second_view(gimp, photo, tmp_path):
    source = write_png(tmp_path / "a.mpo", photo, save_all=True,
                       append_images=[Image.new("RGB", (100, 72))])
    with pytest.raises(ScriptError, match="MPO file of several pictures"):
        call_batch(gimp, source, tmp_path / "out")
    assert "stereo view" in call_batch(gimp, source, tmp_path / "out", format="jpg")
    assert Image.open(tmp_path / "out" / "a.jpg").format == "JPEG"
