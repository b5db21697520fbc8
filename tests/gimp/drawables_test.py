# SPDX-License-Identifier: LGPL-3.0-or-later

"""Every filter's procedure on every kind of drawable."""

from itertools import product

import numpy as np
import pytest

from gimp import PRECISIONS, Gimp
from home import FILTERS, GIMP_MAJOR, every_filter, gimp_3_only
from pictures import (
    LEVEL,
    difference,
    is_alike,
    photo_for,
    read_png,
    wide_gamut_profile,
    with_alpha,
    write_png,
)
from script_fu import Code, ScriptError

# For smooth-region the selection is an input, and not a limit on where it applies.
within_selection = pytest.mark.parametrize("name", sorted(set(FILTERS) - {"smooth-region"}))


@pytest.fixture(scope="module")
def results(gimp: Gimp) -> dict[str, np.ndarray]:
    """The plain case, 8-bit RGB, that the others are held to."""
    return {name: gimp.filtered(name, gimp.open_pixels(photo_for(name))[0]) for name in FILTERS}


@every_filter
def test_procedure_agrees_with_gegl(home, photo, results, name, tmp_path):
    source = write_png(tmp_path / "in.png", photo)
    # GEGL's PNG writer would make 16 bits of floats.
    save = ["gegl:png-save", f"path={tmp_path / 'out.png'}", "bitdepth=8"]
    home.check("gegl", source, "-o", tmp_path / "unused.png", "--", "planish:" + name, *save)
    assert difference(results[name], photo) > 2 * LEVEL
    assert difference(results[name], read_png(tmp_path / "out.png")[..., :3]) <= LEVEL


OTHER_PRECISIONS = [each for each in PRECISIONS if each != "u8-perceptual"]


# One piece of code converts for all filters, so they share the precisions out: every fourth pair.
@pytest.mark.parametrize("name, precision", list(product(FILTERS, OTHER_PRECISIONS))[::4])
def test_every_precision_gives_the_same_picture(gimp, photo, results, name, precision):
    image, layer = gimp.open_pixels(photo)
    gimp.convert(image, precision)
    expected = results[name]
    if precision in ("u8-linear", "half-linear", "half-perceptual", "u16-linear"):
        # These cannot hold the photo exactly, so the comparison starts from what they do hold.
        twin, twin_layer = gimp.duplicate(image)
        gimp.convert(twin, "float-perceptual")
        gimp.apply(name, twin_layer)
        gimp.convert(twin, precision)
        gimp.convert(twin, "u8-perceptual")
        expected = gimp.pixels(twin_layer)
    gimp.apply(name, layer)
    gimp.convert(image, "u8-perceptual")
    assert is_alike(gimp.pixels(layer), expected)


@every_filter
@pytest.mark.parametrize("grey", [False, True], ids=["rgb", "grey"])
def test_alpha_is_kept_and_hidden_colour_never_shows(gimp, photo, name, grey):
    pixels = with_alpha(photo[..., 1:2] if grey else photo)
    hidden = pixels[..., -1] == 0
    repainted = pixels.copy()
    repainted[hidden, :-1] = 1

    result = gimp.filtered(name, gimp.open_pixels(pixels)[0])
    assert difference(result[..., -1], pixels[..., -1]) == 0
    assert difference(result[~hidden], pixels[~hidden]) > LEVEL
    other = gimp.filtered(name, gimp.open_pixels(repainted)[0])
    assert difference(other[~hidden], result[~hidden]) == 0


@every_filter
def test_wide_gamut_image_is_filtered_in_its_own_space(gimp, photo, results, name):
    image, _ = gimp.open_pixels(photo, icc_profile=wide_gamut_profile())
    assert "icc-profile" in gimp.evaluate(f"(gimp-image-get-parasite-list {image})")[-1]
    assert is_alike(gimp.filtered(name, image), results[name])


@every_filter
def test_offset_layer_larger_than_the_canvas(gimp, photo, results, name):
    image, layer = gimp.open_pixels(photo)
    gimp.call("gimp-image-resize", image, 40, 30, -37, -19)
    gimp.apply(name, layer)
    assert difference(gimp.pixels(layer), results[name]) == 0


@every_filter
def test_mask_and_channel_are_filtered_like_a_grey_layer(gimp, photo, name):
    image, layer = gimp.open_pixels(photo[..., 1:2])
    gimp.convert(image, "float-linear")
    mask = gimp.call("gimp-layer-create-mask", layer, Code("ADD-MASK-COPY"))
    gimp.call("gimp-layer-add-mask", layer, mask)
    gimp.call("gimp-image-select-item", image, Code("CHANNEL-OP-REPLACE"), mask)
    channel = gimp.call("gimp-selection-save", image)
    gimp.call("gimp-selection-none", image)
    before = gimp.pixels(layer)

    gimp.apply(name, mask)
    gimp.apply(name, channel)
    assert difference(gimp.pixels(layer), before) == 0
    gimp.apply(name, layer)
    expected = np.clip(gimp.pixels(layer), 0, 1)
    assert difference(expected, before) > LEVEL
    assert is_alike(np.clip(gimp.pixels(mask), 0, 1), expected)
    assert is_alike(np.clip(gimp.pixels(channel), 0, 1), expected)


@within_selection
def test_feathered_selection_on_an_offset_layer(gimp, photo, results, name):
    image, layer = gimp.open_pixels(photo)
    gimp.call("gimp-image-resize", image, 120, 90, 11, 7)
    gimp.select(image, 0, 20, 70, 40)
    gimp.call("gimp-selection-feather", image, 8)
    coverage = gimp.contents(image).selection[7:79, 11:111, 0]

    gimp.apply(name, layer)
    result = gimp.pixels(layer)
    assert difference(result, photo) > LEVEL
    assert difference(result[coverage == 0], photo[coverage == 0]) == 0
    assert difference(result[coverage == 1], results[name][coverage == 1]) == 0
    assert np.all(result <= np.maximum(photo, results[name]) + LEVEL)
    assert np.all(result >= np.minimum(photo, results[name]) - LEVEL)


@within_selection
def test_selection_off_the_layer_changes_nothing(gimp, photo, name):
    image, layer = gimp.open_pixels(photo)
    gimp.call("gimp-image-resize", image, 200, 90, 0, 0)
    gimp.select(image, 150, 10, 20, 20)
    gimp.apply(name, layer)
    assert difference(gimp.pixels(layer), photo) == 0


@pytest.mark.parametrize("name", ["smooth-region", "smooth-masked"])
def test_selection_marks_the_subject_and_is_kept(gimp, photo, name):
    image, layer = gimp.open_pixels(photo)
    gimp.call("gimp-image-resize", image, 120, 90, 11, 7)
    gimp.select(image, 0, 0, 61, 90)
    gimp.call("gimp-selection-feather", image, 4)
    selection = gimp.contents(image).selection

    gimp.apply(name, layer, region="background")
    change = np.abs(gimp.pixels(layer) - photo)
    assert change[:, :20].max() <= LEVEL < change[:, 70:].mean() / 4
    assert difference(gimp.contents(image).selection, selection) == 0
    assert len(gimp.contents(image).by_tattoo) == 1


def test_lines_on_transparency_give_the_layer_alpha(gimp, photo):
    result = gimp.filtered("extract-edges", gimp.open_pixels(photo)[0], background="transparent")
    assert result.shape[2] == 4
    assert np.median(result[..., 3]) == 0 and result[..., 3].max() > 0.5


@every_filter
def test_one_pixel_layer(gimp, photo, name):
    image, layer = gimp.open_pixels(photo)
    gimp.call("gimp-image-crop", image, 1, 1, 5, 5)
    gimp.convert(image, "float-linear")
    gimp.apply(name, layer)
    assert np.isfinite(gimp.pixels(layer)).all()


@gimp_3_only
@every_filter
def test_several_drawables_are_each_filtered(gimp, photo, results, name):
    _, layer = gimp.open_pixels(photo)
    copy = gimp.add_copy(layer)
    gimp.apply(name, layer, copy)
    assert difference(gimp.pixels(layer), results[name]) == 0
    assert difference(gimp.pixels(copy), results[name]) == 0


def test_what_cannot_be_filtered_is_refused_with_the_reason(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    group = gimp.add_group(image)
    inner = gimp.add_copy(layer, group)
    with pytest.raises(ScriptError, match="is a layer group"):
        gimp.apply("denoise", group)

    gimp.call("gimp-item-set-lock-content", group, True)
    with pytest.raises(ScriptError, match="are locked"):
        gimp.apply("denoise", *([inner] if GIMP_MAJOR == 2 else [layer, inner]))
    assert difference(gimp.pixels(layer), photo) == 0

    image, layer = gimp.open_pixels(photo)
    gimp.call("gimp-image-convert-indexed", image, 0, 0, 16, False, False, "")
    with pytest.raises(ScriptError, match="indexed colours"):
        gimp.apply("denoise", layer)
