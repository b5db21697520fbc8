# SPDX-License-Identifier: LGPL-3.0-or-later

"""Several filters at once, from scripts: planish-chain, presets, and the batch's choice."""

import json
import shutil
from contextlib import closing

import numpy as np
import pytest

from batches import call_batch
from gimp import Gimp
from home import BUILD, DATA, SOURCE, gimp_3_only
from pictures import LEVEL, difference, is_alike, read_png, sample_for, write_png
from script_fu import Code, ScriptError

STEPS = "denoise strength=0.5 enhance-detail fine=2 smoother=smooth"


@pytest.fixture
def presets(home):
    path = home.folder / ".config" / "planish" / "presets.ini"
    path.parent.mkdir(exist_ok=True)
    shutil.copy(SOURCE / "tests" / "promises" / "presets.ini", path)
    yield path
    path.unlink()


def test_pixels_are_those_of_each_step_in_turn_and_keep_to_the_selection(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    gimp.convert(image, "float-perceptual")
    whole = gimp.chained(STEPS, image)
    copy, twin = gimp.duplicate(image)
    gimp.apply("denoise", twin, strength=0.5)
    assert is_alike(whole, gimp.filtered("enhance-detail", copy, fine=2.0, smoother="smooth"))

    expected = gimp.pixels(layer).copy()
    expected[10:40, 20:60] = whole[10:40, 20:60]
    gimp.select(image, 20, 10, 40, 30)
    assert difference(gimp.chained(STEPS, image), expected) < 1e-4


@gimp_3_only
def test_effects_are_the_default_and_look_as_the_pixels_do(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    expected = gimp.chained(STEPS, image)
    assert gimp.evaluate(gimp.chain_call(layer, STEPS))[0].startswith("denoise strength=0.5 enh")
    assert gimp.effects_of(layer) == ["planish:denoise", "planish:enhance-detail"]
    assert difference(gimp.pixels(layer), photo) == 0
    assert is_alike(gimp.composite(gimp.reopened(image))[..., :3], expected)


@gimp_3_only
def test_pixels_start_from_what_the_effects_show(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    gimp.add_effect("denoise", layer)
    expected = gimp.filtered("cartoon", gimp.open_pixels(gimp.composite(image)[..., :3])[0])
    gimp.evaluate(gimp.chain_call(layer, "cartoon", editable=False))
    assert gimp.effects_of(layer) == []
    assert is_alike(gimp.pixels(layer)[..., :3], expected)


@gimp_3_only
def test_without_the_module_pixels_change_and_a_message_says_why(home, gimp, photo):
    expected = gimp.filtered("denoise", gimp.open_pixels(photo)[0])
    stock = home.check("pkg-config", "--variable=pluginsdir", "gegl-0.4").strip()
    assert str(BUILD) not in stock
    with closing(Gimp(home, GEGL_PATH=stock)) as other:
        _, layer = other.open_pixels(photo)
        other.evaluate(other.chain_call(layer, "denoise"))
        assert difference(other.pixels(layer), expected) == 0
        assert "has not loaded this version of Planish's GEGL module" in other.log()


@gimp_3_only
def test_an_effect_in_a_selection_points_where_the_step_did(gimp, photo):
    steps = "smooth-region subject-x=0.9 subject-y=0.75 show=mask"
    image, layer = gimp.open_pixels(photo)
    gimp.select(image, 50, 20, 50, 52)
    expected = gimp.chained(steps, image)
    gimp.evaluate(gimp.chain_call(layer, steps))
    assert is_alike(gimp.composite(gimp.reopened(image))[..., :3], expected)


@gimp_3_only
def test_each_layer_gets_its_own_suggestion_and_a_mask_gets_pixels(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    plain = gimp.add_copy(layer)
    gimp.call("gimp-drawable-fill", plain, Code("FILL-WHITE"))
    gimp.apply("chain", plain, layer)
    assert [gimp.effects_of(each) for each in (plain, layer)] == [[], ["planish:denoise-nonlocal"]]

    mask = gimp.call("gimp-layer-create-mask", layer, Code("ADD-MASK-COPY"))
    gimp.call("gimp-layer-add-mask", layer, mask)
    before = gimp.histogram(mask)
    gimp.apply("chain", mask, steps="cartoon")
    assert gimp.histogram(mask) != before
    assert "is not a layer, so it cannot have effects" in gimp.log()


def test_a_step_that_draws_alpha_gives_the_layer_some(gimp, photo):
    image, _ = gimp.open_pixels(photo)
    assert np.median(gimp.chained("extract-edges background=transparent", image)[..., 3]) == 0


def test_stored_presets_still_mean_the_same(gimp, photo, presets, tmp_path):
    _, layer = gimp.open_pixels(photo)
    assert gimp.evaluate(gimp.chain_call(layer, "preset:Old prints [small]", editable=False)) == [
        "remove-specks sensitivity=2 shade=light denoise strength=0.5"]

    expected = gimp.filtered("enhance-detail", gimp.open_pixels(photo)[0], preset="clarity")
    call_batch(gimp, write_png(tmp_path / "a.png", photo), tmp_path / "out", "preset:Été")
    assert difference(read_png(tmp_path / "out" / "a.png"), expected) == 0


@pytest.mark.parametrize("file, steps, cause", [
    (None, "preset:Winter", "There is no preset “Winter”. The presets are: "),
    (None, "auto strength=2", "Settings belong to a filter"),
    ("[A]\nsteps=sharpen;", "preset:A", "“A” cannot be used. Line 2: There is no filter “sharpen”"),
    ("[A]\nsteps=!denoise;", "preset:A", "Every step of “A” is switched off"),
    ("half a li", "preset:A", "presets.ini” cannot be read"),
])
def test_refusals_name_the_cause(gimp, photo, presets, file, steps, cause):
    if file:
        presets.write_text(file)
    _, layer = gimp.open_pixels(photo)
    with pytest.raises(ScriptError, match=cause):
        gimp.evaluate(gimp.chain_call(layer, steps))
    assert difference(gimp.pixels(layer), photo) == 0


def test_the_command_chooses_for_each_file_and_says_what(home, tmp_path):
    (tmp_path / "in").mkdir()
    clean = write_png(tmp_path / "in" / "a.jpg", np.full((64, 64, 3), 0.5), quality=95)
    write_png(tmp_path / "in" / "b.png", sample_for("descreen"))
    shutil.copy(DATA / "noisy.png", tmp_path / "in" / "c.png")
    lines = home.check("planish-batch", "--json", "-o", "out", "auto", "in", cwd=tmp_path)
    assert [json.loads(line)["chosen"][0]["steps"] for line in lines.splitlines()[:3]] == [
        "", "descreen", "denoise-nonlocal"]
    assert (tmp_path / "out" / "a.jpg").read_bytes() == clean.read_bytes()
    assert difference(read_png(tmp_path / "out" / "c.png"), sample_for("")) > 4 * LEVEL

    plan = home.check("planish-batch", "-n", "-o", "plan", "auto", "-t", "cartoon", "in/b.png",
                      cwd=tmp_path)
    assert "b.png (Printed dots or moiré: descreen cartoon) would become" in plan
