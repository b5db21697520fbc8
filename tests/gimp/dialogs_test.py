"""GIMP with its windows, worked by keys as a person would."""

import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from desktop import Desktop
from gimp import INTERACTIVE, PRECISIONS, Gimp, WindowedGimp
from home import FILTERS, GIMP_MAJOR, Home, gimp_3_only
from pictures import LEVEL, difference, read_png, write_png
from script_fu import Code, wait_for

pytestmark = pytest.mark.outside

MAIN_WINDOW = r"[0-9]+x[0-9]+ .* GIMP$"


@pytest.fixture(scope="module")
def desktop(home: Home) -> Iterator[Desktop]:
    with closing(Desktop(home)) as running:
        yield running


@pytest.fixture(scope="module")
def gimp(home: Home, desktop: Desktop) -> Iterator[Gimp]:
    with closing(WindowedGimp(home, desktop.display)) as running:
        yield running


@pytest.fixture
def shown(
    gimp: Gimp, desktop: Desktop, photo: np.ndarray, tmp_path: Path
) -> Iterator[tuple[int, int]]:
    """The photo in a window: its image and its layer. The last screen is kept, for failures."""
    image, layer = gimp.open_pixels(photo)
    display = gimp.call("gimp-display-new", image)
    yield image, layer
    write_png(tmp_path / "screen.png", desktop.screenshot() / 255, compress_level=1)
    gimp.call("gimp-display-delete", display)


def press_in_gimp(desktop: Desktop, keys: str) -> None:
    desktop.focus(MAIN_WINDOW)
    desktop.press(keys)


def undo_once(gimp: Gimp, desktop: Desktop, image: int) -> None:
    """A busy GIMP drops the key if it has not yet enabled Undo; only then is it pressed again."""
    gimp.call("gimp-image-clean-all", image)
    gimp.call("gimp-displays-flush")

    def took_effect() -> bool:
        press_in_gimp(desktop, "ctrl+z")
        for _ in range(200):
            if gimp.call("gimp-image-is-dirty", image):
                return True
            time.sleep(0.1)
        return False

    wait_for(took_effect, "Undo")


def choose_from_menus(desktop: Desktop, label: str, dialog_title: str, skip: int = 0) -> None:
    press_in_gimp(desktop, "slash")
    desktop.focus("Search Actions")
    desktop.type(label)
    # The list fills in idle time.
    desktop.settle()
    desktop.press(*["Down"] * (2 * skip), "Return")
    desktop.focus(dialog_title)


def accept(desktop: Desktop, dialog_title: str) -> None:
    desktop.focus(dialog_title)
    desktop.press("alt+o")
    desktop.wait_until_closed(dialog_title)


def wait_for_pixels(gimp: Gimp, layer: int, expected: np.ndarray) -> None:
    wait_for(lambda: np.array_equal(gimp.pixels(layer), expected), "the layer's pixels")
    wait_for(lambda: not gimp.is_running_planish(), "the plug-in to end")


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


def test_values_are_repeated_remembered_and_reset(gimp, desktop, shown, photo):
    image, layer = shown
    by_default = gimp.filtered("denoise", image)
    by_hand = gimp.filtered("denoise", image, auto=False)
    assert difference(by_default, by_hand) > 2 * LEVEL

    choose_from_menus(desktop, "Denoise...", "^Denoise$")
    wait_for(lambda: desktop.shows(by_default), "the preview")
    desktop.press("space")
    wait_for(lambda: desktop.shows(by_hand), "the preview without Automatic")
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
    if GIMP_MAJOR >= 3:
        desktop.settle()
        desktop.press("alt+f")
    wait_for(lambda: desktop.shows(by_default), "the default values")
    accept(desktop, "^Denoise$")
    wait_for_pixels(gimp, layer, by_default)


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

    # GIMP 3 lists the operation first.
    title = "^Denoise, Best Quality$"
    choose_from_menus(desktop, "Denoise, Best Quality...", title, skip=GIMP_MAJOR - 2)
    accept(desktop, title)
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
    choose_from_menus(desktop, "planish:enhance-detail", "planish:enhance-detail")
    accept(desktop, "planish:enhance-detail")
    # Not its rim, on which GIMP draws the layer's boundary.
    wait_for(lambda: desktop.shows(expected[2:-2, 2:-2]), "the canvas")
    assert len(gimp.call("gimp-drawable-get-filters", layer)) == 1
    assert difference(gimp.pixels(layer)[..., :3], photo) == 0


def test_batch_dialog(gimp, desktop, shown, photo, tmp_path: Path):
    expected = gimp.filtered("denoise", shown[0])
    write_png(tmp_path / "a.png", photo)
    choose_from_menus(desktop, "Batch...", "^Batch$")
    desktop.type(f"{tmp_path}\t\t{tmp_path}/clean")
    accept(desktop, "^Batch$")
    wait_for(lambda: "Written: 1. Skipped: 0. Failed: 0." in gimp.log(), "the summary")
    assert difference(read_png(tmp_path / "clean" / "a.png"), expected) == 0
