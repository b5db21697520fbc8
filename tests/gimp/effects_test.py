# SPDX-License-Identifier: LGPL-3.0-or-later

"""The operations as GIMP 3's layer effects."""

import numpy as np
import pytest

from home import DATA, every_filter, gimp_3_only
from pictures import LEVEL, difference, is_alike, read_png, with_alpha
from stored_effects import FILES, FOLDER, HEIGHT, WIDTH, tiles

pytestmark = gimp_3_only

CORRECTED = {"denoise-nonlocal", "remove-texture", "smooth"}
# Their networks were fitted to more kinds of picture. On this one they need only be about as good.
REFITTED = {"descreen", "repair-jpeg"}


@pytest.mark.parametrize("file", FILES)
def test_stored_xcf_still_renders_as_its_stored_picture(gimp, file):
    image, _ = gimp.open(FOLDER / f"{file}.xcf")
    layers = gimp.layers(image)
    assert all(gimp.call("gimp-drawable-get-filters", layer) for layer in layers)
    rendered, stored = gimp.composite(image), read_png(FOLDER / f"{file}.png")
    truth = read_png(DATA / "clean.png")[100:, 90:][:HEIGHT, :WIDTH]

    def is_kept(name, now, then):
        if is_alike(now, then):
            return True
        # An automatic result may be corrected, if that brings it nearer the truth.
        errors = [np.square(pixels[..., :3] - truth).mean() for pixels in (now, then)]
        moved = np.abs(now - then).mean()
        if name.removesuffix(" by hand") in REFITTED:
            return moved <= 3 * LEVEL and errors[0] < 1.03 * errors[1]
        return name in CORRECTED and moved <= 2 * LEVEL and errors[0] < errors[1]

    names = [gimp.call("gimp-item-get-name", layer) for layer in layers]
    changed = [
        name
        for name, tile in zip(names, tiles(len(layers)))
        if not is_kept(name, rendered[tile], stored[tile])
    ]
    assert changed == []


def test_stored_smooth_skin_is_held_to_a_tenth_of_what_it_changes(gimp):
    image, layer = gimp.open(FOLDER / "smooth-skin-spots.xcf")
    stored = read_png(FOLDER / "smooth-skin-spots.png")[..., :3]
    before, first = gimp.pixels(layer)[..., :3], tiles(2)[0]

    def error(pixels, tile):
        return np.abs(pixels[..., :3] - stored[tile]).mean() / np.abs(before - stored[tile]).mean()

    rendered = gimp.composite(image)
    assert all(error(rendered[tile], tile) < 0.1 for tile in tiles(2))
    weaker = FILES["smooth-skin-spots"][0][1] | dict(strength=0.7)
    assert error(gimp.filtered("smooth-skin", gimp.open_pixels(before)[0], **weaker), first) > 0.1


@every_filter
def test_effect_agrees_with_the_procedure_and_survives_saving(gimp, photo, name, tmp_path):
    image, layer = gimp.open_pixels(photo)
    expected = gimp.filtered(name, image)
    gimp.add_effect(name, layer)
    assert difference(gimp.composite(image)[..., :3], expected) <= LEVEL

    image, layer = gimp.open(gimp.save_xcf(image, tmp_path / "saved.xcf"))
    assert difference(gimp.composite(image)[..., :3], expected) <= LEVEL
    assert difference(gimp.pixels(layer)[..., :3], photo) == 0


@every_filter
def test_stacked_twice_on_an_offset_layer_with_alpha(gimp, photo, name):
    image, layer = gimp.open_pixels(with_alpha(photo))
    gimp.convert(image, "float-perceptual")
    gimp.call("gimp-image-resize", image, 80, 60, -11, 7)
    twin, twin_layer = gimp.duplicate(image)
    for _ in range(2):
        gimp.add_effect(name, layer)
        gimp.apply(name, twin_layer)
    rendered, expected = gimp.composite(image), gimp.composite(twin)
    visible = expected[..., -1] > 0
    assert difference(rendered[..., -1], expected[..., -1]) <= 1e-6
    assert is_alike(rendered[visible], expected[visible])


@every_filter
def test_on_a_group(gimp, photo, name):
    image, layer = gimp.open_pixels(photo)
    expected = gimp.filtered(name, image)
    group = gimp.add_group(image)
    gimp.add_copy(layer, group)
    gimp.add_effect(name, group)
    assert is_alike(gimp.composite(image)[..., :3], expected)


@every_filter
def test_on_a_grey_layer_after_painting_under_it(gimp, photo, name):
    image, layer = gimp.open_pixels(photo[..., 1:2])
    twin, twin_layer = gimp.duplicate(image)
    gimp.add_effect(name, layer)
    gimp.composite(image)
    for drawable in (layer, twin_layer):
        gimp.call("gimp-drawable-invert", drawable, False)
    assert is_alike(gimp.composite(image)[..., :1], gimp.filtered(name, twin))


@every_filter
def test_stays_within_the_selection(gimp, photo, name):
    image, layer = gimp.open_pixels(photo)
    gimp.select(image, 30, 20, 50, 40)
    gimp.add_effect(name, layer)
    changed = np.abs(gimp.composite(image)[..., :3] - photo).max(axis=2) > 0
    assert changed[20:60, 30:80].sum() == changed.sum() > 0


def test_denoising_a_selection_exports_as_the_canvas_shows_it(gimp):
    image, layer = gimp.open_pixels(read_png(DATA / "noisy.png"))
    gimp.select(image, 70, 40, 220, 170)
    gimp.add_effect("denoise", layer)
    on_canvas, exported = gimp.composite(image), gimp.composite(gimp.duplicate(image)[0])
    assert is_alike(on_canvas[40:210, 70:290], exported[40:210, 70:290])


def test_transparent_edges_on_a_layer_without_alpha_are_lines_on_white(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    gimp.add_effect("extract-edges", layer, background="transparent")
    flat = gimp.pixels(gimp.call("gimp-image-flatten", gimp.duplicate(image)[0]))
    assert np.median(flat) == 1
    assert flat.min() < 0.2


@pytest.mark.parametrize("name, pointer", [("smooth-skin", "sample"), ("smooth-region", "subject")])
def test_a_pointer_is_within_the_selection_on_canvas_exported_and_reopened(
    gimp, name, pointer, tmp_path
):
    # The same shares of the whole layer would point at the blue square.
    pixels = np.full((160, 240, 3), 0.5)
    pixels[90:130, 160:200], pixels[30:70, 100:140] = (0.8, 0.6, 0.5), (0.2, 0.3, 0.8)
    image, layer = gimp.open_pixels(pixels)
    gimp.call("gimp-image-resize", image, 260, 170, 13, 7)
    gimp.select(image, 13 + 130, 7 + 85, 100, 70)
    settings = {f"{pointer}_x": 0.5, f"{pointer}_y": 0.3, "show": "mask"}
    gimp.add_effect(name, layer, **settings, **({"region": "subject"} if "region" in name else {}))
    gimp.call("gimp-selection-none", image)

    reopened = gimp.open(gimp.save_xcf(image, tmp_path / "pointed.xcf"))[0]
    for each in (image, gimp.duplicate(image)[0], reopened):
        mask = gimp.composite(each)[7:, 13:, 0]
        assert mask[110, 180] > 0.9 and mask[145, 220] < 0.3
