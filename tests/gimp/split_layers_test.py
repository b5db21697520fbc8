# SPDX-License-Identifier: LGPL-3.0-or-later

import numpy as np
import pytest

from gimp import PRECISIONS
from home import gimp_3_only
from pictures import LEVEL, difference, wide_gamut_profile, with_alpha
from script_fu import Code, ScriptError

# GIMP composites in 32-bit floats, and half floats have 11 bits.
ROUNDING = dict(u8=0, u16=1.001 / 65535, u32=1e-5, half=2**-10, float=1e-5, double=1e-5)


def roughness(pixels: np.ndarray) -> float:
    return float(np.abs(np.diff(pixels, axis=1)).mean())


@pytest.fixture
def harsh(photo: np.ndarray) -> np.ndarray:
    """With the ends of the range: black and white areas, each with a dot of the other."""
    pixels = photo.copy()
    pixels[:20, 60:80], pixels[:20, 80:] = 0, 1
    pixels[10, 70], pixels[10, 90] = 1, 0
    return pixels


@pytest.mark.parametrize("precision", PRECISIONS)
@pytest.mark.parametrize("kind", ["rgb", "rgb-alpha", "grey-alpha", "wide-gamut"])
def test_layers_add_up_to_the_original(gimp, harsh, precision, kind):
    pixels = harsh[..., 1:2] if "grey" in kind else harsh
    options = {"icc_profile": wide_gamut_profile()} if kind == "wide-gamut" else {}
    image, layer = gimp.open_pixels(with_alpha(pixels) if "alpha" in kind else pixels, **options)
    gimp.convert(image, precision)
    before = gimp.composite(image)
    gimp.apply("split-layers", layer)
    assert not gimp.call("gimp-item-get-visible", layer)
    rounding = ROUNDING[precision.split("-")[0]]
    visible = before[..., -1] > 0
    after = gimp.composite(image)
    assert difference(after[..., -1], before[..., -1]) <= rounding
    assert difference(after[visible], before[visible]) <= rounding


def test_noise_goes_to_the_texture_layer(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    gimp.apply("split-layers", layer)
    group, original = gimp.layers(image)
    texture, structure = gimp.children(group)
    assert difference(gimp.pixels(original), photo) == 0
    assert roughness(gimp.pixels(structure)) < roughness(photo) / 2
    assert abs(gimp.pixels(texture).mean() - 0.5) < 0.01


def test_group_takes_the_place_and_look_of_the_layer(gimp, photo):
    image, background = gimp.open_pixels(photo)
    parent = gimp.add_group(image)
    gimp.add_copy(background, parent)
    layer = gimp.add_copy(background, parent)
    gimp.call("gimp-layer-set-offsets", layer, -13, 9)
    gimp.call("gimp-layer-set-opacity", layer, 70)
    gimp.call("gimp-layer-set-mode", layer, Code("LAYER-MODE-SCREEN"))
    mask = gimp.call("gimp-layer-create-mask", layer, Code("ADD-MASK-COPY"))
    gimp.call("gimp-layer-add-mask", layer, mask)
    gimp.select(image, 5, 5, 10, 10)
    before = gimp.composite(image)

    gimp.apply("split-layers", layer)
    assert gimp.children(parent).index(layer) == 1
    assert difference(gimp.composite(image), before) <= LEVEL
    with pytest.raises(ScriptError, match="select an ordinary layer"):
        gimp.apply("split-layers", mask)


@gimp_3_only
@pytest.mark.parametrize("precision", [175, 275, 675])
def test_perceptual_precisions_of_a_profile_with_another_curve(gimp, harsh, precision):
    image, layer = gimp.open_pixels(harsh, icc_profile=wide_gamut_profile(gamma=1.8))
    gimp.call("gimp-image-convert-precision", image, precision)
    before = gimp.composite(image)
    gimp.apply("split-layers", layer)
    assert difference(gimp.composite(image), before) <= (LEVEL if precision == 175 else 1e-3)


@gimp_3_only
def test_layer_is_split_as_its_effects_show_it(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    gimp.add_effect("denoise", layer)
    before, images = gimp.composite(image), gimp.evaluate("(gimp-get-images)")
    gimp.apply("split-layers", layer)
    assert difference(gimp.composite(image), before) <= LEVEL
    assert difference(gimp.pixels(layer)[..., :3], photo) == 0
    assert len(gimp.call("gimp-drawable-get-filters", layer)) == 1
    assert gimp.evaluate("(gimp-get-images)") == images
