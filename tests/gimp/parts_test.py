# SPDX-License-Identifier: LGPL-3.0-or-later

"""A report is clean only if the result has all of its file: its colours, layers, depth and HDR."""

import io
import struct
from contextlib import closing

import numpy as np
import pytest
from PIL import Image, ImageCms

from batches import read_tags, report_on, result_of
from gimp import Gimp
from home import GIMP_MAJOR, Home, require
from layouts import png_chunks, to_lab, with_png_chunks, with_xmp, write_bmp, write_psd
from pictures import LEVEL, difference, read_png, wide_gamut_profile, with_alpha, write_png
from samples import UNCHANGED, write_radiance
from script_fu import ScriptError


def in_srgb(picture, profile=None):
    """As a program that manages colours shows it."""
    profile = profile or picture.info.get("icc_profile")
    if profile:
        picture = ImageCms.profileToProfile(picture, io.BytesIO(profile),
                                            ImageCms.createProfile("sRGB"), outputMode="RGB")
    return np.asarray(picture.convert("RGB")) / 255


def shown(gimp, path):
    """Any format, by way of a JPEG file."""
    report_on(gimp, path, **UNCHANGED, format="jpg", quality=100, drop_hdr=True)
    return in_srgb(Image.open(result_of(path, "jpg")))


@pytest.mark.parametrize("format", "jpg tif webp avif jxl exr xcf".split())
def test_converting_keeps_a_profiles_colours(gimp, photo, tmp_path, format):
    source = write_png(tmp_path / "a.png", 0.25 + photo / 2, icc_profile=wide_gamut_profile(1.8))
    try:
        report = report_on(gimp, source, **UNCHANGED, format=format)
    except ScriptError as error:
        assert format == "avif" and "no encoder" in str(error)
        pytest.skip("this GIMP cannot write it")
    assert ("colour profile" in report) == (GIMP_MAJOR == 2 and format in ("avif", "jxl"))
    error = shown(gimp, result_of(source, format)) - in_srgb(Image.open(source))
    # In blocks, as some formats lose the photo's noise.
    assert np.abs(error.reshape(18, 4, 25, 4, 3).mean(axis=(1, 3))).mean() < 2 * LEVEL


def test_a_bitmaps_profile_is_heeded(gimp, photo, tmp_path):
    source = write_bmp(tmp_path / "a.bmp", photo, wide_gamut_profile())
    expected = in_srgb(Image.open(write_png(tmp_path / "b.png", photo)), wide_gamut_profile())
    assert np.abs(shown(gimp, source) - expected).mean() < 2 * LEVEL
    assert "converted to sRGB" in report_on(gimp, source, **UNCHANGED)
    assert np.abs(read_png(result_of(source)) - expected).mean() < 2 * LEVEL


@pytest.mark.parametrize("kind", ["gamma", "grey-gamma", "linear", "palette", "codes"])
def test_a_pngs_colours_by_numbers_are_kept_or_become_a_profile(gimp, photo, tmp_path, kind):
    gamma = 1 if kind == "linear" else 1.8
    chunks = dict(cICP=bytes([9, 13, 0, 1])) if kind == "codes" else dict(
        gAMA=struct.pack(">I", round(100000 / gamma)))
    source = write_png(tmp_path / "a.png", photo[..., 1] if kind == "grey-gamma" else photo)
    if kind == "palette":
        Image.open(source).quantize().save(source)
    pixels = np.asarray(Image.open(with_png_chunks(source, **chunks)).convert("RGB")) / 255
    assert report_on(gimp, source, **UNCHANGED) == ""
    assert png_chunks(result_of(source)).items() >= chunks.items()
    assert difference(np.asarray(Image.open(result_of(source)).convert("RGB")) / 255, pixels) == 0

    light = pixels**gamma
    expected = (in_srgb(Image.open(source), wide_gamut_profile()) if kind == "codes" else
                np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055))
    assert np.abs(shown(gimp, source) - expected).mean() < 2 * LEVEL


def test_a_png_in_pq_stays_so_or_is_refused(gimp, photo, tmp_path):
    chunks = dict(cICP=bytes([9, 16, 0, 1]), cLLI=bytes(8))
    source = with_png_chunks(write_png(tmp_path / "a.png", photo), **chunks)
    assert report_on(gimp, source) == ""
    assert png_chunks(result_of(source)).items() >= chunks.items()
    with pytest.raises(ScriptError, match="PQ or HLG"):
        report_on(gimp, source, format="jpg")


def test_a_chunk_that_we_do_not_know_is_copied_if_it_may_be_or_else_named(gimp, photo, tmp_path):
    source = with_png_chunks(write_png(tmp_path / "a.png", photo), prIv=b"mine", prIV=b"pixels")
    assert report_on(gimp, source).endswith("without the part “prIV”.")
    assert png_chunks(result_of(source))["prIv"] == b"mine"
    assert "“prIv”" in report_on(gimp, source, format="tif")


def test_transparency_is_named_only_if_there_was_some(gimp, photo, tmp_path):
    opaque = write_png(tmp_path / "a.png", np.dstack([photo, np.ones(photo.shape[:2])]))
    clear = write_png(tmp_path / "b.png", with_alpha(photo))
    assert report_on(gimp, opaque, format="jpg") == ""
    for format in ("png", "tif", "webp", "jxl", "exr"):
        assert report_on(gimp, clear, format=format) == "", format
    assert "its transparency" in report_on(gimp, clear, format="jpg")


def test_highlights_are_kept_or_refused_unless_the_person_drops_them(gimp, tmp_path):
    source = write_radiance(tmp_path / "a.hdr", np.geomspace(0.01, 9, 2880).reshape(24, 40, 3))
    assert "white" not in report_on(gimp, source, format="tif")
    assert "white" not in report_on(gimp, source, "tone-map", format="webp")
    with pytest.raises(ScriptError, match="brighter than white"):
        report_on(gimp, source, format="png")
    report = report_on(gimp, source, format="png", drop_hdr=True)
    assert "what was brighter than white; its full bit depth, now 16 bits" in report


def test_a_gain_map_is_kept_or_refused_unless_the_person_drops_it(home, gimp, photo, tmp_path):
    require("exiftool")
    exif = Image.Exif()
    exif[274] = 6
    gain_map = with_xmp(write_png(tmp_path / "map.jpg", photo[::4, ::4, 0]).read_bytes(), "")
    items = "".join(f'<rdf:li rdf:parseType="Resource"><Container:Item Item:Semantic="{name}"/>'
                    "</rdf:li>" for name in ("Primary", "GainMap", "MotionPhoto"))
    source = write_png(tmp_path / "a.jpg", photo, exif=exif, quality=95)
    source.write_bytes(with_xmp(source.read_bytes(), "<Container:Directory><rdf:Seq>" + items +
                                "</rdf:Seq></Container:Directory>") + gain_map + b"ftypmp42")
    assert report_on(gimp, source).endswith("without the video.")
    result = result_of(source)
    home.check("exiftool", "-b", "-MPImage2", "-w", "%d%f.map", result)
    assert result.with_suffix(".map").read_bytes() == gain_map
    assert b'"GainMap"' in result.read_bytes() and b"MotionPhoto" not in result.read_bytes()
    tags = read_tags(home, result)
    assert (tags["Orientation"], tags["ImageWidth"]) == (6, 100)
    assert "show through" in report_on(gimp, source, "cartoon", overwrite=True)

    with pytest.raises(ScriptError, match="would lose the HDR gain map"):
        report_on(gimp, source, format="png")
    for format in ("png", "jpg"):
        assert "the HDR gain map" in report_on(gimp, source, format=format, drop_hdr=True,
                                               overwrite=True)
    assert b"hdrgm:Version" not in result.read_bytes()


def test_plain_layers_stay_and_are_named_when_the_format_has_none(gimp, photo, tmp_path):
    merged = photo.copy()
    merged[:20, :30] = 0.2
    source = write_psd(tmp_path / "a.psd", merged,
                       [("Photo", photo, {}), ("Patch", merged[:20, :30], {})])
    assert report_on(gimp, source) == report_on(gimp, source, format="xcf") == ""
    assert len(gimp.layers(gimp.open(result_of(source))[0])) == 2
    assert report_on(gimp, source, **UNCHANGED, format="png").endswith("the separate layers.")
    assert difference(read_png(result_of(source, "png"))[..., :3], merged) <= LEVEL


def test_plain_layers_count_for_more_than_another_programs_merged_picture(gimp, photo, tmp_path):
    source = write_psd(tmp_path / "a.psd", photo, [("Photo", photo, {}), ("Top", 1 - photo, {})])
    source.write_bytes(source.read_bytes().replace(b"8BIMnorm", b"8BIMmron"))
    assert report_on(gimp, source) == ""
    assert len(gimp.layers(gimp.open(result_of(source))[0])) == 2


def test_an_adjustment_layer_still_shows_and_is_named(gimp, photo, tmp_path):
    layers = [("Photo", photo, {}), ("Invert 1", None, {"nvrt": b""})]
    source = write_psd(tmp_path / "a.psd", 1 - photo, layers)
    report = report_on(gimp, source, **UNCHANGED)
    assert "“Invert 1”" in report and "the separate layers" in report
    assert np.abs(shown(gimp, result_of(source)) - (1 - photo)).mean() < 2 * LEVEL

    without_merged = write_psd(tmp_path / "b.psd", photo * 0 + 1, layers,
                               resources={1057: b"\0\0\0\1\0" + bytes(12)})
    with pytest.raises(ScriptError, match="Maximize Compatibility"):
        report_on(gimp, without_merged)


def test_what_gimp_does_not_keep_of_a_layer_or_a_file_is_named(gimp, photo, tmp_path):
    source = write_psd(tmp_path / "a.psd", photo, resources={1065: bytes(4)}, layers=[
        ("Photo", photo, {"newK": bytes(4)}), ("Linked", photo[:8, :8], {"SoLd": bytes(4)})])
    report = report_on(gimp, source)
    for words in ("“newK” of the layer “Photo”", "“Linked”, now plain pixels", "resource 1065"):
        assert words in report
    assert "the separate layers" not in report


@pytest.mark.parametrize("kind, words", [("float", "bit depth"), ("lab", "Lab"), ("cmyk", "inks")])
def test_another_mode_of_psd_keeps_its_look_and_is_named(gimp, photo, tmp_path, kind, words):
    stored, options = {
        "float": (np.where(photo < 0.04045, photo / 12.92, ((photo + 0.055) / 1.055) ** 2.4),
                  dict(bits=32)),
        "lab": (to_lab(photo) / [100, 256, 256] + [0, 0.5, 0.5], dict(bits=16, mode=9)),
        "cmyk": (np.dstack([photo, np.ones(photo.shape[:2])]), dict(mode=4)),
    }[kind]
    source = write_psd(tmp_path / "a.psd", stored, **options)
    assert words in report_on(gimp, source, **UNCHANGED)
    assert np.abs(shown(gimp, result_of(source)) - photo).mean() < 2 * LEVEL


def test_a_psds_highlights_reach_a_format_that_holds_them(gimp, photo, tmp_path):
    source = write_psd(tmp_path / "a.psd", 4 * photo, bits=32)
    assert report_on(gimp, source, **UNCHANGED, format="xcf") == ""
    light = gimp.pixels(gimp.open(result_of(source, "xcf"))[1])[..., :3]
    assert difference(light, 4 * photo) < LEVEL
    with pytest.raises(ScriptError, match="brighter than white"):
        report_on(gimp, source)


def test_a_documents_channels_are_named_in_a_format_without_them(gimp, photo, tmp_path):
    image, layer = gimp.open_pixels(photo)
    gimp.select(image, 5, 5, 20, 20)
    gimp.call("gimp-selection-save", image)
    source = gimp.save_xcf(image, tmp_path / "a.xcf")
    assert report_on(gimp, source) == ""
    assert "the extra channels" in report_on(gimp, source, format="png")


def test_a_format_whose_parts_are_not_checked_is_never_clean(gimp, photo, tmp_path):
    source = write_png(tmp_path / "a.sgi", photo)
    assert "not checked in this format" in report_on(gimp, source, format="png")


def test_preferences_neither_turn_a_picture_wrongly_nor_lose_its_colours(photo, tmp_path):
    home = Home(tmp_path / "home")
    home.install()
    home.profile.mkdir(parents=True, exist_ok=True)
    (home.profile / "gimprc").write_text(
        "(export-color-profile no) (color-profile-policy convert)" +
        " (metadata-rotation-policy keep)" * (GIMP_MAJOR >= 3))
    (home.profile / "parasiterc").write_text(
        '(parasite "gimp-metadata-exif-rotate(image/jpeg)" 1 3 "no\\0")')
    exif = Image.Exif()
    exif[274] = 6
    source = write_png(tmp_path / "a.jpg", photo, exif=exif, icc_profile=wide_gamut_profile())
    with closing(Gimp(home)) as gimp:
        report_on(gimp, source, **UNCHANGED, format="png")
    error = in_srgb(Image.open(result_of(source, "png"))) - np.rot90(in_srgb(Image.open(source)), 3)
    assert np.abs(error).mean() < 2 * LEVEL


@pytest.mark.parametrize("format, quality", [("jpg", 85), ("jpg", 1), ("webp", 50), ("bmp", 0)])
def test_noise_and_tiny_pictures_are_not_taken_for_wrong_results(gimp, tmp_path, format, quality):
    options = dict(format=format, quality=quality) if quality else {}
    for side in (1, 3, 64):
        noise = np.random.default_rng(side).random((side, side, 3))
        source = write_png(tmp_path / f"{side}.bmp", noise)
        assert report_on(gimp, source, **UNCHANGED, **options) == ""


def test_a_polygon_in_pixels_turns_with_a_converted_picture(home, gimp, photo, tmp_path):
    require("exiftool")
    source = write_png(tmp_path / "a.jpg", photo)
    home.check("exiftool", "-overwrite_original", "-n", "-Orientation=6",
               "-ImageRegion={RegionBoundary={RbShape=polygon,RbUnit=pixel,"
               "RbVertices=[{RbX=30,RbY=10}]}}", source)
    for format in ("jpg", "png"):
        report = report_on(gimp, source, format=format)
        tags = read_tags(home, result_of(source, format))
        place = [tags.get("ImageRegionBoundaryVertices" + axis) for axis in "XY"]
        assert place == [62, 30] or (place == [None, None] and "ImageRegion" in report), tags
