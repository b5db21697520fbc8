# SPDX-License-Identifier: LGPL-3.0-or-later

"""Every page, channel and tag of a TIFF is carried over, or named."""

import numpy as np
import pytest
import tifffile
from PIL import Image, ImageOps

from batches import read_tags, report_on, result_of
from home import require
from layouts import to_lab
from pictures import LEVEL, difference, read_png, wide_gamut_profile, write_png
from samples import UNCHANGED
from script_fu import ScriptError

# It changes next to nothing, but the pixels are written anew.
GENTLE = dict(settings="strength=0.001 hot-pixels=false")


def deep(pixels):
    return np.round(pixels * 65535).astype(np.uint16)


def pages_of(path):
    with tifffile.TiffFile(path) as file:
        return [page.asarray() for page in file.pages]


@pytest.fixture
def infrared(photo):
    return np.random.default_rng(1).integers(65536, size=photo.shape[:2], dtype=np.uint16)


def lab(photo, kind):
    largest = np.iinfo(kind).max
    scale = [largest / 100, (largest + 1) / 256, (largest + 1) / 256]
    return np.round(to_lab(photo) * scale).astype(np.int32).astype(kind)


def palette(photo):
    indexed = Image.fromarray(np.round(photo * 255).astype(np.uint8)).quantize()
    colours = np.array(indexed.getpalette(), np.uint16).reshape(-1, 3)
    return (np.asarray(indexed), dict(photometric="palette", colormap=colours.T * 257),
            colours[np.asarray(indexed)] / 255)


# From a photo: what is stored, how, and what it shows.
KINDS = {
    "white-is-zero": lambda p: (~deep(p[..., 1]), dict(photometric="miniswhite"), p[..., 1:2]),
    "bilevel": lambda p: (p[..., 1] < 0.4, dict(photometric="miniswhite"), p[..., 1:2] >= 0.4),
    "signed": lambda p: ((deep(p[..., 1]) ^ 0x8000).view(np.int16), {}, p[..., 1:2]),
    "lab-8": lambda p: (lab(p, np.uint8), dict(photometric="cielab"), p),
    "lab-16": lambda p: (lab(p, np.uint16), dict(photometric="cielab", byteorder=">"), p),
    "planes-in-tiles": lambda p: (np.moveaxis(deep(p), 2, 0), dict(
        photometric="rgb", planarconfig="separate", tile=(32, 48), compression="zlib"), p),
    "float-bigtiff": lambda p: (p.astype(np.float32), dict(
        photometric="rgb", bigtiff=True, byteorder=">", compression="zlib"), p),
    "half": lambda p: (p.astype(np.float16), dict(photometric="rgb"), p),
    "palette": palette,
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_of_page_keeps_its_colours_as_tiff_and_as_png(gimp, photo, tmp_path, kind):
    stored, options, shown = KINDS[kind](photo)
    source = tmp_path / "a.tif"
    tifffile.imwrite(source, stored, metadata=None, **options)
    assert report_on(gimp, source, **GENTLE) == ""
    (page,) = pages_of(result_of(source))
    assert page.dtype == (np.uint8 if kind == "bilevel" else stored.dtype)
    assert result_of(source).read_bytes() != source.read_bytes()

    for file in (source, result_of(source)):
        report_on(gimp, file, **UNCHANGED, format="png")
        picture = np.asarray(Image.open(result_of(file, "png")))
        largest = 255 if picture.dtype == np.uint8 else 65535
        assert np.abs(np.atleast_3d(picture) / largest - shown).mean() < 1.5 * LEVEL


@pytest.mark.parametrize("mode, compression", [("YCbCr", "jpeg"), ("RGB", "tiff_lzw"),
                                               ("CMYK", "packbits")])
def test_other_codings_are_read(gimp, photo, tmp_path, mode, compression):
    source = tmp_path / "a.tif"
    Image.open(write_png(tmp_path / "a.png", photo)).convert(mode).save(source,
                                                                        compression=compression)
    assert ("its inks" in report_on(gimp, source, **GENTLE)) == (mode == "CMYK")
    expected = np.asarray(Image.open(source).convert("RGB")) / 255
    assert np.abs(read_png(result_of(source)) - expected).mean() < 2 * LEVEL


@pytest.mark.parametrize("label", [dict(extrasamples=[0, 0]),
                                   dict(extrasamples=[2, 0], software="VueScan 9")])
def test_infrared_channels_come_through_and_play_no_part(gimp, photo, infrared, tmp_path, label):
    plain, scan = tmp_path / "plain.tif", tmp_path / "scan.tif"
    tifffile.imwrite(plain, deep(photo))
    tifffile.imwrite(scan, np.dstack([deep(photo), infrared, ~infrared]), photometric="rgb",
                     planarconfig="contig", metadata=None, **label)
    assert report_on(gimp, plain) == report_on(gimp, scan) == ""
    (filtered,) = pages_of(result_of(plain))
    assert (filtered != deep(photo)).any()
    assert (pages_of(result_of(scan))[0] == np.dstack([filtered, infrared, ~infrared])).all()

    assert "the extra channels" in report_on(gimp, scan, format="jpg")
    assert np.abs(read_png(result_of(scan, "jpg")) - filtered / 65535).mean() < 3 * LEVEL


@pytest.mark.parametrize("kind", ["assocalpha", "unassalpha"])
def test_alpha_keeps_its_place_and_its_kind(gimp, photo, infrared, tmp_path, kind):
    alpha = np.full(photo.shape[:2], 0.5)
    stored = np.dstack([deep(photo * (0.5 if kind == "assocalpha" else 1)), infrared, deep(alpha)])
    source = tmp_path / "a.tif"
    tifffile.imwrite(source, stored, photometric="rgb", planarconfig="contig",
                     extrasamples=["unspecified", kind], metadata=None)
    report_on(gimp, source, **GENTLE)
    assert difference(pages_of(result_of(source))[0] / 65535, stored / 65535) < LEVEL
    report_on(gimp, source, **UNCHANGED, format="png")
    assert difference(read_png(result_of(source, "png")), np.dstack([photo, alpha])) < 2 * LEVEL


def test_an_infrared_page_comes_through_beside_a_new_thumbnail(gimp, photo, infrared, tmp_path):
    source = tmp_path / "a.tif"
    with tifffile.TiffWriter(source) as file:
        file.write(deep(photo), metadata=None)
        file.write(np.zeros((18, 25, 3), np.uint8), subfiletype=1, metadata=None)
        file.write(infrared, metadata=None)
    assert report_on(gimp, source) == ""
    picture, thumbnail, last = pages_of(result_of(source))
    assert (picture != deep(photo)).any() and (last == infrared).all()
    assert abs(thumbnail.mean() / 255 - photo.mean()) < 0.03
    assert "the infrared page" in report_on(gimp, source, format="png")


def test_each_page_of_a_document_is_filtered_in_its_own_mode(gimp, photo, tmp_path):
    source = tmp_path / "a.tif"
    before = [np.round(each * 255).astype(np.uint8) for each in (photo, *photo.T[:2])]
    with tifffile.TiffWriter(source) as file:
        for page in before:
            file.write(page, metadata=None)
    assert report_on(gimp, source, settings="noise-level=20") == ""
    for old, new in zip(before, pages_of(result_of(source)), strict=True):
        assert 0 < np.abs(new.astype(int) - old).mean() < 20
    with pytest.raises(ScriptError, match="several pages"):
        report_on(gimp, source, format="jpg")


def test_a_page_that_may_be_infrared_is_left_and_told_of(gimp, photo, tmp_path):
    source = write_png(tmp_path / "a.tif", photo, save_all=True,
                       append_images=[Image.new("L", (100, 72), 9)])
    assert "taken for infrared" in report_on(gimp, source)


def test_a_picture_below_its_thumbnail_is_the_one_that_counts(gimp, photo, tmp_path):
    source = tmp_path / "a.tif"
    with tifffile.TiffWriter(source) as file:
        file.write(np.zeros((18, 25, 3), np.uint8), subfiletype=1, subifds=1, metadata=None)
        file.write(deep(photo), metadata=None)
    assert report_on(gimp, source, **GENTLE) == ""
    with tifffile.TiffFile(result_of(source)) as file:
        assert difference(file.pages[0].pages[0].asarray() / 65535, photo) < LEVEL
    report_on(gimp, source, **UNCHANGED, format="png")
    assert difference(read_png(result_of(source, "png")), photo) < LEVEL


def test_every_tag_stays_and_what_cannot_is_named(home, gimp, photo, tmp_path):
    require("exiftool")
    source = tmp_path / "a.tif"
    layers = b"Adobe Photoshop Document Data Block\0"
    tifffile.imwrite(source, deep(photo), resolution=(600, 300), metadata=None, extratags=[
        (65000, "s", 0, "a scanner's own"), (34675, "B", None, wide_gamut_profile()),
        (37724, "B", len(layers), layers)])
    home.check("exiftool", "-overwrite_original", "-FocalLength=50", "-GPSLatitude=12.5",
               "-XMP:Title=Title", "-IPTC:Keywords=cup", source)
    source.write_bytes(source.read_bytes() + b"stray" * 1000)
    assert report_on(gimp, source).endswith(
        "without the 5000 bytes that no tag describes; the separate layers.")
    before, after = ({name: value for name, value in read_tags(home, file).items() if not
                      name.startswith(("File", "Source", "Directory", "Strip", "Rows", "Warn"))}
                     for file in (source, result_of(source)))
    assert before.items() <= after.items()
    assert b"a scanner's own" in result_of(source).read_bytes()

    assert "the separate layers" in report_on(gimp, source, format="jpg")
    converted = read_tags(home, result_of(source, "jpg"))
    assert converted.items() >= dict(FocalLength=50, Title="Title", XResolution=600).items()
    assert converted["RedMatrixColumn"] == before["RedMatrixColumn"]


def test_a_lost_focal_length_is_named(gimp, photo, tmp_path):
    for name, tags in (("a.tif", []), ("b.tif", [(37386, "2I", 1, (50, 1))])):
        tifffile.imwrite(tmp_path / name, deep(photo), metadata=None, extratags=tags)
        assert ("its metadata" in report_on(gimp, tmp_path / name, format="exr")) == bool(tags)


@pytest.mark.parametrize("orientation", range(2, 9))
def test_a_turned_scan_stays_as_stored_or_is_converted_upright(gimp, photo, tmp_path, orientation):
    source, scan = tmp_path / "a.tif", np.dstack([photo, photo[..., 0]])
    tifffile.imwrite(source, deep(scan), photometric="rgb", extrasamples=[0], metadata=None,
                     extratags=[(274, "H", 1, orientation)])
    report_on(gimp, source, **GENTLE)
    assert difference(pages_of(result_of(source))[0] / 65535, scan) < LEVEL

    report_on(gimp, source, **UNCHANGED, format="png")
    exif = Image.Exif()
    exif[274] = orientation
    upright = ImageOps.exif_transpose(Image.open(write_png(tmp_path / "b.png", photo, exif=exif)))
    result = ImageOps.exif_transpose(Image.open(result_of(source, "png")))
    assert difference(np.asarray(result) / 255, np.asarray(upright) / 255) < LEVEL


def test_a_kind_that_cannot_be_read_is_refused_with_its_cause(gimp, photo, tmp_path):
    tifffile.imwrite(tmp_path / "a.tif", deep(photo[..., 1]), photometric="cfa", metadata=None)
    with pytest.raises(ScriptError, match="its PhotometricInterpretation is 32803"):
        report_on(gimp, tmp_path / "a.tif")
