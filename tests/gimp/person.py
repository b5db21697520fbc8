# SPDX-License-Identifier: LGPL-3.0-or-later

"""What a person does in GIMP's windows."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from desktop import Desktop
from gimp import INTERACTIVE, Gimp
from home import GIMP_MAJOR
from script_fu import wait_for

MAIN_WINDOW = r"[0-9]+x[0-9]+ .* GIMP$"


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


def choose_from_menus(desktop: Desktop, label: str, dialog_title: str) -> None:
    press_in_gimp(desktop, "slash")
    desktop.focus("Search Actions")
    desktop.type(label)
    # The list fills in idle time.
    desktop.settle()
    desktop.press("Return")
    desktop.focus(dialog_title)


def type_first_number(desktop: Desktop, number: str) -> None:
    """Into the slider that has the focus. In GIMP 2.10 its entry comes after it."""
    desktop.press(*["Tab"] * (GIMP_MAJOR == 2), "ctrl+a")
    desktop.type(number + "\t")


def accept(desktop: Desktop, dialog_title: str) -> None:
    desktop.focus(dialog_title)
    desktop.press("alt+o")
    desktop.wait_until_closed(dialog_title)


def wait_for_pixels(gimp: Gimp, layer: int, expected: np.ndarray) -> None:
    wait_for(lambda: np.array_equal(gimp.pixels(layer), expected), "the layer's pixels")
    wait_for(lambda: not gimp.is_running_planish(), "the plug-in to end")


@contextmanager
def dialog_of(gimp: Gimp, desktop: Desktop, name: str, layer: int) -> Iterator[None]:
    """It is accepted at the end."""
    gimp.send(gimp.procedure_call(name, layer, mode=INTERACTIVE))
    desktop.focus("^planish$", by="--classname")
    try:
        yield
    finally:
        desktop.focus("^planish$", by="--classname")
        desktop.press("alt+o")
        gimp.receive()
