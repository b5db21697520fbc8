# SPDX-License-Identifier: LGPL-3.0-or-later

"""GIMP with its windows, worked by keys as a person would."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from desktop import Desktop
from gimp import INTERACTIVE, PRECISIONS, WITH_LAST_VALUES, Gimp
from home import FILTERS, GIMP_MAJOR, gimp_3_only
from person import (MAIN_WINDOW, accept, choose_from_menus, dialog_of, press_in_gimp,
                    type_first_number, undo_once, wait_for_pixels)
from pictures import LEVEL, difference, write_png
from script_fu import Code, wait_for

pytestmark = pytest.mark.outside

WHEEL_UP = 4


@pytest.fixture
def gimp(windowed_gimp: Gimp) -> Gimp:
    return windowed_gimp


@pytest.mark.parametrize("name", FILTERS)
def test_preview_equals_result_and_one_undo_restores(gimp, desktop, shown, photo, name):
    image, layer = shown
    expected = gimp.filtered(name, image)
    gimp.send(gimp.procedure_call(name, layer, mode=INTERACTIVE))
    wait_for(lambda: desktop.shows(expected), "the preview")
    desktop.focus("^planish$", by="--classname")
    desktop.press("alt+o")
    gimp.receive()
    assert difference(gimp.pixels(layer), expected) == 0

    undo_once(gimp, desktop, image)
    wait_for_pixels(gimp, layer, photo)


def as_displayed(gimp: Gimp, image: int) -> np.ndarray:
    """In 8-bit RGB. The image goes."""
    gimp.convert(image, "float-perceptual")
    pixels = gimp.pixels(gimp.layers(image)[0])
    gimp.call("gimp-image-delete", image)
    return np.broadcast_to(pixels, pixels.shape[:2] + (3,))


def assert_previewed(gimp: Gimp, desktop: Desktop, name: str, image: int, part: Any) -> None:
    copy, layer = gimp.duplicate(image)
    gimp.apply(name, layer)
    expected = as_displayed(gimp, copy)[part]
    gimp.send(gimp.procedure_call(name, gimp.layers(image)[0], mode=INTERACTIVE))
    wait_for(lambda: desktop.shows(expected), "the preview")
    desktop.focus("^planish$", by="--classname")
    desktop.press("Escape")
    gimp.receive()


# Each precision once, and each kind of number with and without colour and a selection.
@pytest.mark.parametrize("number, precision", list(enumerate(PRECISIONS)))
def test_preview_equals_result_at_every_precision(gimp, desktop, photo, number, precision):
    is_grey, has_selection = (number + number // 4) % 2, number // 2 % 2
    image, _ = gimp.open_pixels(photo[..., 1:2] if is_grey else photo)
    gimp.convert(image, precision)
    if has_selection:
        gimp.call("gimp-image-select-ellipse", image, Code("CHANNEL-OP-REPLACE"), 10, 6, 80, 60)
    assert_previewed(gimp, desktop, "tone-map", image, np.s_[8:64, 12:88])


def test_preview_shows_what_changes_outside_the_subject(gimp, desktop, photo):
    image, _ = gimp.open_pixels(photo)
    gimp.select(image, 10, 10, 30, 30)
    assert_previewed(gimp, desktop, "smooth-region", image, np.s_[:, :])


@pytest.mark.skipif(GIMP_MAJOR > 2, reason="GIMP 3 has its own dialog in the menu")
def test_values_are_repeated_remembered_and_reset(gimp, desktop, shown, photo):
    image, layer = shown
    by_default = gimp.filtered("denoise", image)
    by_hand = gimp.filtered("denoise", image, strength=0.25)
    assert difference(by_default, by_hand) > 2 * LEVEL

    choose_from_menus(desktop, "Denoise...", "^Denoise$")
    wait_for(lambda: desktop.shows(by_default), "the preview")
    type_first_number(desktop, "0.25")
    wait_for(lambda: desktop.shows(by_hand), "the weaker preview")
    accept(desktop, "^Denoise$")
    wait_for_pixels(gimp, layer, by_hand)

    for keys, expected in [("ctrl+z", photo), ("ctrl+f", by_hand), ("ctrl+z", photo)]:
        press_in_gimp(desktop, keys)
        wait_for_pixels(gimp, layer, expected)
    wait_for(lambda: not desktop.shows(by_hand), "the canvas")

    press_in_gimp(desktop, "ctrl+shift+f")
    desktop.focus("^Denoise$")
    wait_for(lambda: desktop.shows(by_hand), "the remembered values")
    desktop.press("alt+r")
    wait_for(lambda: desktop.shows(by_default), "the default values")
    accept(desktop, "^Denoise$")
    wait_for_pixels(gimp, layer, by_default)


@gimp_3_only
def test_a_procedure_remembers_its_values_until_they_are_reset(gimp, desktop, shown):
    image, layer = shown
    by_default = gimp.filtered("denoise", image)
    by_hand = gimp.filtered("denoise", image, strength=0.25)
    with dialog_of(gimp, desktop, "denoise", gimp.duplicate(image)[1]):
        type_first_number(desktop, "0.25")
    with dialog_of(gimp, desktop, "denoise", layer):
        wait_for(lambda: desktop.shows(by_hand), "the remembered values")
        desktop.press("alt+r")
        desktop.settle()
        desktop.press("alt+f")
        wait_for(lambda: desktop.shows(by_default), "the default values")
    assert difference(gimp.pixels(layer), by_default) == 0


def test_cancel_in_the_dialog_changes_nothing(gimp, desktop, shown, photo):
    _, layer = shown
    gimp.send(gimp.procedure_call("denoise", layer, mode=INTERACTIVE))
    desktop.focus("^Denoise$")
    desktop.press("Escape")
    gimp.receive()
    assert difference(gimp.pixels(layer), photo) == 0


def test_cancel_while_running_changes_nothing(gimp, desktop, photo):
    image, layer = gimp.open_pixels(np.tile(photo, (42, 30, 1)))
    display = gimp.call("gimp-display-new", image)
    before = gimp.histogram(layer)
    gimp.call("gimp-image-clean-all", image)

    choose_from_menus(desktop, "Planish...", "^Planish$")
    if GIMP_MAJOR >= 3:
        desktop.press("alt+k")
    accept(desktop, "^Planish$")
    assert gimp.is_running_planish()

    def cancelled() -> bool:
        desktop.click_bottom_right(MAIN_WINDOW)
        return not gimp.is_running_planish()

    wait_for(cancelled, "the plug-in to end")
    assert gimp.histogram(layer) == before
    assert not gimp.call("gimp-image-is-dirty", image)
    gimp.call("gimp-display-delete", display)


def test_split_into_layers_is_one_undo_step(gimp, desktop, shown, photo):
    image, layer = shown
    choose_from_menus(desktop, "Split into Layers...", "^Split into Layers$")
    accept(desktop, "^Split into Layers$")
    wait_for(lambda: not gimp.is_running_planish(), "the plug-in to end")
    assert len(gimp.layers(image)) == 2

    undo_once(gimp, desktop, image)
    wait_for(lambda: gimp.layers(image) == [layer], "the group to go")
    assert difference(gimp.composite(image)[..., :3], photo) == 0


def test_one_undo_restores_pixels_and_a_selection_that_was_the_mask(gimp, desktop, shown, photo):
    image, layer = shown
    gimp.select(image, 10, 10, 40, 40)
    selection = gimp.contents(image).selection
    gimp.apply("smooth-region", layer)
    assert difference(gimp.pixels(layer), photo) > LEVEL
    undo_once(gimp, desktop, image)
    wait_for_pixels(gimp, layer, photo)
    assert difference(gimp.contents(image).selection, selection) == 0


@gimp_3_only
def test_several_drawables_are_one_undo_step(gimp, desktop, shown, photo):
    image, layer = shown
    copy = gimp.add_copy(layer)
    gimp.apply("denoise", layer, copy)
    undo_once(gimp, desktop, image)
    wait_for_pixels(gimp, copy, photo)
    assert difference(gimp.pixels(layer), photo) == 0


@gimp_3_only
def test_operation_previews_on_the_canvas_and_stays_an_effect(gimp, desktop, shown, photo):
    image, layer = shown
    expected = gimp.filtered("enhance-detail", image)
    # The filter's plain name finds the editable entry first.
    choose_from_menus(desktop, "Enhance Detail", "planish:enhance-detail")
    accept(desktop, "planish:enhance-detail")
    # Not its rim, on which GIMP draws the layer's boundary.
    wait_for(lambda: desktop.shows(expected[2:-2, 2:-2]), "the canvas")
    assert len(gimp.call("gimp-drawable-get-filters", layer)) == 1
    assert difference(gimp.pixels(layer)[..., :3], photo) == 0


@gimp_3_only
def test_transparent_edges_export_alike_after_reopening(gimp, desktop, shown):
    image, _ = shown
    choose_from_menus(desktop, "Extract Edges", "planish:extract-edges")
    desktop.settle()
    for _ in range(2):
        desktop.scroll_down_in("planish:extract-edges", 200, 145)
    accept(desktop, "planish:extract-edges")
    desktop.park_pointer()
    assert np.median(gimp.composite(image)[..., 3]) == 0
    assert difference(gimp.exported(gimp.reopened(image)), gimp.exported(image)) <= LEVEL


def test_repeating_a_filter_on_text_asks_first(gimp, desktop, shown, tmp_path):
    text = gimp.add_text(shown[0], "Title")
    gimp.send(gimp.procedure_call("tone-map", text, mode=WITH_LAST_VALUES))
    desktop.focus("^Tone Map$")
    desktop.settle()
    write_png(tmp_path / "warning.png", desktop.screenshot() / 255, compress_level=1)
    desktop.press("Escape")
    gimp.receive()
    assert gimp.call("gimp-item-id-is-text-layer" if GIMP_MAJOR >= 3 else "gimp-item-is-text-layer",
                     text)


def test_a_style_fills_the_sliders_in(gimp, desktop, shown):
    image, layer = shown
    styled = gimp.filtered("enhance-detail", image, preset="texture")
    adjusted = gimp.filtered("enhance-detail", image, preset="texture", fine=3.0)
    with dialog_of(gimp, desktop, "enhance-detail", layer):
        desktop.press("Down")
        wait_for(lambda: desktop.shows(styled), "the style")
        desktop.press("Tab")
        type_first_number(desktop, "3")
        wait_for(lambda: desktop.shows(adjusted), "the adjusted style")
    assert difference(gimp.pixels(layer), adjusted) == 0


def test_the_preview_splits_zooms_and_drags(gimp, desktop, photo):
    # No two parts are alike, so that each can be found on the screen.
    large = np.round(np.tile(photo, (4, 4, 1)) * np.linspace(120, 255, 288)[:, None, None]) / 255
    image, layer = gimp.open_pixels(large)
    result = gimp.filtered("cartoon", image)
    with dialog_of(gimp, desktop, "cartoon", layer):
        x, y = wait_for(lambda: desktop.shows(result), "the preview")
        desktop.press("alt+b")
        wait_for(lambda: desktop.shows(large[:, :190]) and desktop.shows(result[:, 210:]),
                 "a split")
        desktop.press("alt+b")

        desktop.click(x + 200, y + 144, WHEEL_UP)
        doubled = result.repeat(2, axis=0).repeat(2, axis=1)[200:380, 300:500]
        left, top = wait_for(lambda: desktop.shows(doubled), "200%")
        desktop.drag(x + 100, y + 100, x + 130, y + 120)
        wait_for(lambda: desktop.shows(doubled) == (left + 30, top + 20), "the moved picture")


def test_a_view_of_the_whole_is_the_true_result_reduced(gimp, desktop, photo):
    # Twice the view's least size, with flat squares to find again.
    squares = photo[:12, :16].repeat(80, axis=0).repeat(80, axis=1)[:, :1240]
    image, layer = gimp.open_pixels(np.round(squares * 255) / 255)
    result = gimp.filtered("tone-map", image)
    colours = [np.round(255 * result[y, x]) for y in (40, 440, 920) for x in (40, 600, 1160)]

    def shows_all() -> bool:
        screen = desktop.screenshot().astype(int)
        return all((np.abs(screen - each).max(axis=2) <= 1).sum() > 100 for each in colours)

    with dialog_of(gimp, desktop, "tone-map", layer):
        wait_for(shows_all, "every corner")


def test_a_click_points_at_the_subject(gimp, desktop, shown):
    image, layer = shown
    found = gimp.filtered("smooth-region", image)
    pointed = gimp.filtered("smooth-region", image, subject_x=0.9, subject_y=0.75)
    assert difference(found, pointed) > 2 * LEVEL
    with dialog_of(gimp, desktop, "smooth-region", layer):
        x, y = wait_for(lambda: desktop.shows(found), "the preview")
        desktop.click(x + 90, y + 54)
        wait_for(lambda: desktop.shows(pointed[:, :78]), "the new subject")
    assert difference(gimp.pixels(layer), pointed) == 0


def test_measuring_in_the_selection(gimp, desktop, shown):
    image, layer = shown
    cropped, part = gimp.duplicate(image)
    gimp.call("gimp-image-crop", cropped, 48, 40, 50, 30)
    measurement = gimp.measure("tone-map", part)
    gimp.select(image, 50, 30, 48, 40)
    expected = gimp.filtered("tone-map", image, measurement=measurement)
    assert difference(expected, gimp.filtered("tone-map", image)) > 2 * LEVEL
    with dialog_of(gimp, desktop, "tone-map", layer):
        desktop.press("alt+m")
        wait_for(lambda: desktop.shows(expected), "the preview")
    assert difference(gimp.pixels(layer), expected) == 0


def test_help_opens_the_filters_page_with_its_picture(home, gimp, desktop, shown):
    opened = home.folder / "opened"
    with dialog_of(gimp, desktop, "descreen", shown[1]):
        desktop.press("F1")
        page = Path(wait_for(lambda: opened.exists() and opened.read_text().strip(), "the browser"))
    assert "<h1 id=\"descreen\">" in page.read_text("utf-8")
    links = re.findall(r'(?:src|href)="([^"#:]+)[#"]', page.read_text("utf-8"))
    assert "../pictures/descreen.jpg" in links
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_keys_move_the_preview_show_the_original_and_accept(gimp, desktop, photo):
    large = np.tile(photo, (8, 8, 1))
    large[250:330, 350:450] = photo[::-1, ::-1][np.arange(80) % 72]
    image, layer = gimp.open_pixels(large)
    result = gimp.filtered("denoise", image, strength=2.0)
    middle = np.s_[250:330, 350:450]
    gimp.send(gimp.procedure_call("denoise", layer, mode=INTERACTIVE))
    desktop.focus("^Denoise$")
    type_first_number(desktop, "2")
    x, y = wait_for(lambda: desktop.shows(result[middle]), "the preview")
    desktop.xdotool("keydown", "F2")
    wait_for(lambda: desktop.shows(large[middle]), "the original")
    desktop.xdotool("keyup", "F2")
    desktop.press("F6", "Right")
    wait_for(lambda: desktop.shows(result[middle]) == (x - 64, y), "the moved picture")
    desktop.press("Return")
    gimp.receive()
    assert difference(gimp.pixels(layer), result) == 0
    with dialog_of(gimp, desktop, "denoise", layer):
        type_first_number(desktop, "1")


@pytest.mark.parametrize("name", ["smooth-skin"])
@pytest.mark.parametrize("is_applied", [True, False])
def test_a_mask_is_tinted_and_applied_only_on_request(gimp, desktop, photo, name, is_applied):
    image, layer = gimp.open_pixels(photo)
    result, mask = gimp.filtered(name, image), gimp.filtered(name, image, show="mask")
    tinted = photo + 0.5 * mask * (np.array([0, 1, 0.3]) - photo)
    with dialog_of(gimp, desktop, name, layer):
        # The view that was applied last time is forgotten.
        wait_for(lambda: desktop.shows(result), "the result")
        desktop.press("alt+w", "Down")
        wait_for(lambda: desktop.shows(tinted), "the tinted mask")
        if is_applied:
            desktop.press("alt+y")
            wait_for(lambda: desktop.shows(mask), "the mask")
    assert difference(gimp.pixels(layer), mask if is_applied else result) == 0


@pytest.mark.parametrize("name", ["pencil"])
def test_the_tallest_dialog_fits_the_screen_and_shrinks(gimp, desktop, shown, name):
    with dialog_of(gimp, desktop, name, shown[1]):
        assert desktop.has_room_for("^Pencil Drawing$")
        assert desktop.shrunk("^Pencil Drawing$")[1] < 450
