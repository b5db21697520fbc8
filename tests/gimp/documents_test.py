# SPDX-License-Identifier: LGPL-3.0-or-later

"""Every procedure on a document as people have them, which changes only what it was meant to."""

import numpy as np
import pytest

from batches import call_batch
from gimp import Gimp
from home import GIMP_MAJOR, every_filter, gimp_3_only
from pictures import LEVEL, difference, write_png
from script_fu import Code, ScriptError

TARGETS = ["bottom", "nested", "masked", "hidden"]


def make_document(gimp: Gimp, photo: np.ndarray) -> int:
    """Every layer differs, and lies elsewhere in the stack than where it was made."""
    image, bottom = gimp.open_pixels(photo)
    gimp.call("gimp-item-set-name", bottom, "bottom")
    gimp.call("gimp-image-resize", image, 150, 110, 5, 3)
    gimp.call("gimp-image-remove-layer", image, gimp.add_copy(bottom))
    outer, inner = gimp.add_group(image), gimp.add_group(image)
    gimp.call("gimp-image-reorder-item", image, inner, outer, 0)

    def add(name: str, pixels: np.ndarray, parent: int, x: int, y: int) -> int:
        layer = gimp.call("gimp-layer-new-from-drawable", gimp.open_pixels(pixels)[1], image)
        gimp.call("gimp-image-insert-layer", image, layer, parent, 0)
        gimp.call("gimp-item-set-name", layer, name)
        gimp.call("gimp-layer-set-offsets", layer, x, y)
        return layer

    hidden = add("hidden", photo[::-1, ::-1], 0, 0, 0)
    gimp.call("gimp-item-set-visible", hidden, False)
    add("nested", photo[:50, ::-1], inner, -20, 70)
    add("beside", photo[:30, :40], inner, 90, 80)
    masked = add("masked", photo[::-1, :70], outer, 95, -9)
    mask = gimp.call("gimp-layer-create-mask", masked, Code("ADD-MASK-COPY"))
    gimp.call("gimp-layer-add-mask", masked, mask)
    gimp.call("gimp-image-reorder-item", image, masked, outer, 1)
    gimp.call("gimp-image-lower-item", image, hidden)
    gimp.call("gimp-image-raise-item-to-top", image, hidden)
    return image


def layer_named(gimp: Gimp, image: int, name: str) -> int:
    return gimp.call("gimp-image-get-layer-by-name", image, name)


@every_filter
def test_a_filter_changes_the_layer_that_it_is_given_and_nothing_else(gimp, photo, name):
    image = gimp.reopened(make_document(gimp, photo))
    before = gimp.contents(image).by_tattoo
    for target in TARGETS:
        layer = layer_named(gimp, image, target)
        tattoo = gimp.call("gimp-item-get-tattoo", layer)
        expected = gimp.filtered(name, gimp.open_pixels(before[tattoo])[0])
        gimp.apply(name, layer)
        after = gimp.contents(image).by_tattoo
        assert difference(after[tattoo], expected) == 0
        # A group shows what is in it.
        groups = [gimp.call("gimp-item-get-tattoo", each) for each in ancestors(gimp, layer)]
        others = before.keys() - {tattoo, *groups}
        assert all(np.array_equal(after[each], before[each]) for each in others)
        before = after


def ancestors(gimp: Gimp, item: int) -> list[int]:
    parent = gimp.call("gimp-item-get-parent", item)
    return [parent, *ancestors(gimp, parent)] if parent > 0 else []


def test_measuring_reads_the_layer_that_it_is_given(gimp, photo):
    image = gimp.reopened(make_document(gimp, photo))
    for target in TARGETS:
        layer = layer_named(gimp, image, target)
        alone = gimp.open_pixels(gimp.pixels(layer))[1]
        assert gimp.measure("tone-map", layer) == gimp.measure("tone-map", alone)


@pytest.mark.parametrize("is_reopened", [False, True], ids=["as-made", "reopened"])
@pytest.mark.parametrize("target", TARGETS)
def test_the_layer_that_is_split_is_the_one_given(gimp, photo, target, is_reopened):
    image = make_document(gimp, photo)
    if GIMP_MAJOR >= 3:
        for name in TARGETS:
            gimp.add_effect("tone-map", layer_named(gimp, image, name))
    image = gimp.reopened(image) if is_reopened else image
    layer = layer_named(gimp, image, target)
    shown = gimp.pixels(layer)[..., :3]
    if GIMP_MAJOR >= 3:
        shown = gimp.filtered("tone-map", gimp.open_pixels(shown)[0])
    before = gimp.composite(image)

    gimp.apply("split-layers", layer)
    group = layer_named(gimp, image, target + ", split")
    texture, structure = (gimp.pixels(each)[..., :3] for each in gimp.children(group))
    assert difference(structure + 2 * texture - 1, shown) <= LEVEL
    assert ancestors(gimp, group) == ancestors(gimp, layer)
    after = gimp.composite(image)
    assert difference(after * after[..., 3:], before * before[..., 3:]) <= 2 * LEVEL


@gimp_3_only
def test_splitting_under_a_floating_selection(gimp, photo):
    image = make_document(gimp, photo)
    layer = layer_named(gimp, image, "bottom")
    gimp.add_effect("tone-map", layer)
    floating = gimp.call("gimp-layer-new-from-drawable", gimp.open_pixels(photo[:9, :9])[1], image)
    gimp.call("gimp-floating-sel-attach", floating, layer_named(gimp, image, "hidden"))
    gimp.apply("split-layers", layer)
    structure = gimp.children(layer_named(gimp, image, "bottom, split"))[1]
    assert gimp.pixels(structure).shape[:2] == photo.shape[:2]


def test_the_batch_filters_each_layer_by_itself(gimp, photo, tmp_path):
    image = make_document(gimp, photo)
    call_batch(gimp, gimp.save_xcf(image, tmp_path / "work.xcf"), tmp_path / "out", "tone-map")
    result = gimp.open(tmp_path / "out" / "work.xcf")[0]
    for target in TARGETS:
        gimp.apply("tone-map", layer_named(gimp, image, target))
        expected, written = (gimp.pixels(layer_named(gimp, each, target))
                             for each in (image, result))
        assert difference(written, expected) == 0


def test_the_mask_of_a_locked_layer_or_group_is_refused_first(gimp, photo):
    image = make_document(gimp, photo)
    layer = layer_named(gimp, image, "masked")
    for locked in (layer, *ancestors(gimp, layer)):
        gimp.call("gimp-item-set-lock-content", locked, True)
        with pytest.raises(ScriptError, match="The pixels of .* are locked"):
            gimp.apply("denoise", gimp.call("gimp-layer-get-mask", layer))
        gimp.call("gimp-item-set-lock-content", locked, False)


@pytest.mark.parametrize("kind", ["text", "link", "vector"])
def test_scripts_filter_and_split_layers_that_are_not_pixels(home, gimp, photo, kind, tmp_path):
    image, _ = gimp.open_pixels(photo)
    if kind == "text":
        layer = gimp.add_text(image, "Title")
    elif home.gimp_version.startswith(("2.", "3.0.")):
        pytest.skip("these came with GIMP 3.2")
    else:
        if kind == "link":
            layer = gimp.call("gimp-link-layer-new", image, write_png(tmp_path / "a.png", photo))
        else:
            path = gimp.call("gimp-path-new", image, "Disc")
            gimp.call("gimp-image-insert-path", image, path, 0, 0)
            gimp.call("gimp-path-bezier-stroke-new-ellipse", path, 50.0, 36.0, 30.0, 20.0, 0.0)
            layer = gimp.call("gimp-vector-layer-new", image, path)
        gimp.call("gimp-image-insert-layer", image, layer, 0, 0)

    copy, twin = gimp.duplicate(image)
    if GIMP_MAJOR >= 3:
        gimp.add_effect("pencil", twin)
    before = gimp.composite(copy)
    gimp.apply("split-layers", twin)
    assert difference(gimp.composite(copy), before) <= 2 * LEVEL

    source = gimp.save_xcf(image, tmp_path / "work.xcf")
    assert "now plain pixels" in call_batch(gimp, source, tmp_path / "out", "pencil")
    before = gimp.composite(image)
    gimp.apply("pencil", layer)
    assert difference(gimp.composite(image), before) > 10 * LEVEL
