# SPDX-License-Identifier: LGPL-3.0-or-later

"""Planish's window and the batch's, worked by keys as a person would."""

import numpy as np
import pytest

from desktop import Desktop
from gimp import INTERACTIVE, Gimp
from home import GIMP_MAJOR, gimp_3_only
from person import accept, choose_from_menus, press_in_gimp, undo_once, wait_for_pixels
from pictures import difference, is_alike, read_png, write_png
from script_fu import wait_for

pytestmark = pytest.mark.outside

WINDOW = "^Planish$"


@pytest.fixture
def gimp(windowed_gimp: Gimp) -> Gimp:
    return windowed_gimp


def open_window(gimp: Gimp, desktop: Desktop, layer: int, editable: bool = False) -> None:
    gimp.send(gimp.chain_call(layer, "auto", INTERACTIVE, editable=editable))
    desktop.focus(WINDOW)


def add_step(desktop: Desktop, words: str) -> None:
    desktop.press("alt+s", "ctrl+a")
    desktop.type(words)
    desktop.press("Return")


def wait_for_steps(desktop: Desktop, expected: np.ndarray) -> None:
    wait_for(lambda: desktop.shows(expected), "the preview")


def test_the_suggestion_is_ready_and_one_undo_takes_it_back(gimp, desktop, shown, photo):
    image, layer = shown
    suggested = gimp.filtered("denoise-nonlocal", image)
    both = gimp.chained("denoise-nonlocal enhance-detail", image)
    choose_from_menus(desktop, "Planish...", WINDOW)
    wait_for_steps(desktop, suggested)
    assert desktop.has_room_for(WINDOW)
    add_step(desktop, "enhance")
    wait_for_steps(desktop, both)
    desktop.press("alt+t", "Return")
    desktop.wait_until_closed(WINDOW)
    wait_for(lambda: not gimp.is_running_planish(), "the plug-in to end")
    assert is_alike(gimp.composite(image)[..., :3], both)

    undo_once(gimp, desktop, image)
    wait_for_pixels(gimp, layer, photo)
    assert gimp.effects_of(layer) == []
    press_in_gimp(desktop, "ctrl+f")
    wait_for(lambda: is_alike(gimp.composite(image)[..., :3], both), "the repeated steps")
    wait_for(lambda: not gimp.is_running_planish(), "the plug-in to end")


def test_steps_are_reordered_switched_off_and_kept_as_a_preset(home, gimp, desktop, shown):
    image, layer = shown
    reordered = gimp.chained("cartoon denoise-nonlocal", image)
    suggested = gimp.filtered("denoise-nonlocal", image)
    cartoon = gimp.filtered("cartoon", image)
    open_window(gimp, desktop, layer)
    add_step(desktop, "ink")
    desktop.press("alt+u")
    wait_for_steps(desktop, reordered)
    desktop.press("alt+t", "Down", "space")
    wait_for_steps(desktop, cartoon)

    desktop.press("alt+e")
    desktop.focus("^Save these steps as$")
    desktop.type("Ink; [a] (b)")
    desktop.press("Return")
    presets = home.folder / ".config" / "planish" / "presets.ini"
    wait_for(presets.exists, "the preset")
    desktop.focus(WINDOW)
    desktop.press("alt+r")
    wait_for_steps(desktop, suggested)
    desktop.press("alt+p", "End")
    wait_for_steps(desktop, cartoon)
    desktop.press("Escape")
    gimp.receive()
    assert "steps=cartoon;!denoise-nonlocal;" in presets.read_text()
    assert difference(gimp.chained("preset:Ink; [a] (b)", image), cartoon) == 0
    presets.unlink()


@gimp_3_only
def test_the_preview_starts_from_the_layers_effects(gimp, desktop, photo):
    image, layer = gimp.open_pixels(photo)
    gimp.add_effect("denoise-nonlocal", layer, strength=2.0)
    denoised = gimp.composite(image)[..., :3]
    expected = gimp.chained("cartoon", image)[..., :3]
    open_window(gimp, desktop, layer)
    wait_for_steps(desktop, denoised)
    add_step(desktop, "cartoon")
    wait_for_steps(desktop, expected)
    desktop.press("Escape")
    gimp.receive()
    assert gimp.effects_of(layer) == ["planish:denoise-nonlocal"]


@gimp_3_only
def test_one_undo_brings_merged_effects_back(gimp, desktop, shown, photo):
    image, layer = shown
    gimp.add_effect("denoise", layer)
    gimp.evaluate(gimp.chain_call(layer, "cartoon", editable=False))
    undo_once(gimp, desktop, image)
    wait_for_pixels(gimp, layer, photo)
    assert gimp.effects_of(layer) == ["planish:denoise"]


def test_batch_previews_any_file_and_lists_failures(home, gimp, desktop, shown, photo, tmp_path):
    folder = tmp_path / "in"
    folder.mkdir()
    expected = []
    for name, pixels in (("a.png", photo), ("b.png", photo[::-1])):
        write_png(folder / name, pixels)
        expected.append(gimp.filtered("denoise", gimp.open_pixels(pixels)[0]))
    (folder / "c.png").write_text("no picture")
    choose_from_menus(desktop, "Batch...", "^Batch$")
    desktop.type(f"{folder}\t\t\t{tmp_path}/clean\t\t")
    wait_for_steps(desktop, expected[0])
    desktop.press("Down")
    wait_for_steps(desktop, expected[1])

    desktop.press("alt+f")
    add_step(desktop, "pencil")
    wait_for(lambda: not desktop.shows(expected[1]), "the drawing")
    assert desktop.has_room_for("^Batch$")
    desktop.press("alt+v")
    wait_for_steps(desktop, expected[1])
    accept(desktop, "^Batch$")
    desktop.focus("^Batch Results$")
    desktop.press("alt+f")
    opened = home.folder / "opened"
    wait_for(lambda: opened.exists() and opened.read_text() == f"{tmp_path}/clean\n", "the folder")
    opened.unlink()
    accept(desktop, "^Batch Results$")
    assert difference(read_png(tmp_path / "clean" / "b.png"), expected[1]) == 0


@pytest.mark.skipif(GIMP_MAJOR < 3, reason="one GIMP is enough, and the words are the same")
@pytest.mark.parametrize("words", ["jpeg artifacts", "moire", "halftone"])
def test_gimps_search_finds_us_by_the_trouble(desktop, shown, words):
    choose_from_menus(desktop, words, "planish:|^Planish$")
    desktop.press("Escape")
    desktop.wait_until_closed("planish:|^Planish$")
