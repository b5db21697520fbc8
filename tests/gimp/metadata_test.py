# SPDX-License-Identifier: LGPL-3.0-or-later

"""What ExifTool lists before and after a batch."""

import io
import json

import numpy as np
import pytest
from PIL import Image, PngImagePlugin

from batches import call_batch, read_tags
from home import require
from pictures import write_png

FACE = ("-RegionInfo={AppliedToDimensions={W=100,H=72,Unit=pixel},RegionList=[{Name=Ann,Type=Face,"
        "Area={X=0.2,Y=0.3,W=0.1,H=0.25,Unit=normalized}}]}")


@pytest.fixture(autouse=True)
def exiftool():
    require("exiftool")


def listing(home, path):
    tags = json.loads(home.check("exiftool", "-json", "-a", "-G1", "-n", path))[0]
    return {name: value for name, value in tags.items()
            if name.split(":")[0] not in ("SourceFile", "System", "File", "Composite")}


def tagged(home, path, *tags):
    home.check("exiftool", "-overwrite_original", "-n", *tags, path)
    return path


@pytest.mark.parametrize("filter", ["denoise", "extract-edges background=transparent"],
                         ids=["direct", "through-gimp"])
def test_from_jpeg_to_jpeg_only_the_thumbnail_changes(home, gimp, photo, tmp_path, filter):
    thumbnail = write_png(tmp_path / "small.jpg", photo[::2, ::2] * 0.1)
    source = tagged(home, write_png(tmp_path / "a.jpg", photo), f"-ThumbnailImage<={thumbnail}",
                    FACE, "-XPTitle=Window", "-Title-de=Titel", "-Keywords=cup", "-Subject=AXB")
    # Not XML, which other programs' parsers give up on.
    source.write_bytes(source.read_bytes().replace(b"AXB", b"A&\xe4"))
    assert call_batch(gimp, source, tmp_path / "out", filter).endswith("Failed: 0.")
    result = tmp_path / "out" / "a.jpg"
    assert listing(home, source).items() <= listing(home, result).items()
    home.check("exiftool", "-b", "-ThumbnailImage", "-w", "%d%f.small", result)
    renewed = Image.open(io.BytesIO(result.with_suffix(".small").read_bytes()))
    assert abs(np.mean(renewed) - np.mean(Image.open(result))) < 8


@pytest.mark.parametrize("extension", ["jpg", "png"])
def test_faces_and_resolution_turn_with_the_picture(home, gimp, photo, tmp_path, extension):
    source = tagged(home, write_png(tmp_path / "a.jpg", photo, dpi=(300, 150)), FACE,
                    "-Orientation=6", "-XResolution=300", "-YResolution=150")
    report = call_batch(gimp, source, tmp_path / "out", format=extension)
    result = tmp_path / "out" / f"a.{extension}"
    assert Image.open(result).info["dpi"] == pytest.approx((150, 300), abs=0.1)
    tags = read_tags(home, result)
    if "RegionAreaX" not in tags:
        assert extension == "png" and "Xmp.mwg-rs.Regions" in report
        return
    assert [tags["RegionArea" + part] for part in "XYWH"] == [0.7, 0.2, 0.25, 0.1]
    assert tags["RegionAppliedToDimensionsW"] == 72


def test_a_tag_is_either_kept_through_gimp_or_named(home, gimp, photo, tmp_path):
    texts = PngImagePlugin.PngInfo()
    texts.add_text("Comment", "kept")
    texts.add_text("Disclaimer", "Mine")
    source = tagged(home, write_png(tmp_path / "a.png", photo, pnginfo=texts), "-XPTitle=Window",
                    "-XMP:Title=Title", "-XMP:Title-de=Titel", "-EXIF:Artist=Ann", "-Rating=4")
    report = call_batch(gimp, source, tmp_path / "out")
    kept = read_tags(home, tmp_path / "out" / "a.png")
    for tag, name in {"XPTitle": "Exif.Image.XPTitle", "Title-de": "Xmp.dc.title",
                      "Disclaimer": "PNG.Disclaimer", "Artist": "Exif.Image.Artist",
                      "Rating": "Xmp.xmp.Rating", "Comment": "PNG.Comment"}.items():
        assert (tag in kept) != (name in report), (tag, report)
    assert "without its metadata" in call_batch(gimp, source, tmp_path / "out", format="exr")
