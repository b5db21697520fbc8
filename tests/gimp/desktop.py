"""A private X server with a window manager, without which dialogs get no keys."""

import os
import subprocess

import numpy as np
from PIL import ImageGrab

from home import Home, require
from script_fu import wait_for


class Desktop:
    def __init__(self, home: Home) -> None:
        require("Xvfb", "openbox", "xdotool")
        self._home = home
        ours, theirs = os.pipe()
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(theirs), "-screen", "0", "1280x900x24", "-noreset"],
            pass_fds=[theirs],
            stderr=subprocess.DEVNULL,
        )
        os.close(theirs)
        with os.fdopen(ours) as announcement:
            self.display = ":" + announcement.readline().strip()
        environment = home.environment | {"DISPLAY": self.display}
        manager = subprocess.Popen(["openbox"], env=environment, stderr=subprocess.DEVNULL)
        self._processes = [manager, server]
        wait_for(lambda: self.xdotool("get_num_desktops"), "the window manager")

    def close(self) -> None:
        for process in self._processes:
            process.terminate()
            process.wait()

    def xdotool(self, *arguments: str) -> str:
        return self._home.run("xdotool", *arguments, DISPLAY=self.display).stdout.strip()

    def find(self, title: str) -> list[str]:
        """The windows whose titles match a regular expression."""
        return self.xdotool("search", "--onlyvisible", "--name", title).split()

    def focus(self, title: str) -> str:
        def try_once() -> str:
            for window in self.find(title):
                self.xdotool("windowactivate", window)
                if self.xdotool("getwindowfocus") == window:
                    return window
            return ""

        return wait_for(try_once, f"the window {title}")

    def wait_until_closed(self, title: str) -> None:
        wait_for(lambda: not self.find(title), f"the window {title} to close")

    def press(self, *keys: str) -> None:
        self.xdotool("key", *keys)

    def type(self, text: str) -> None:
        self.xdotool("type", "--", text)

    def screenshot(self) -> np.ndarray:
        return np.asarray(ImageGrab.grab(xdisplay=self.display).convert("RGB"))

    def shows(self, picture: np.ndarray) -> bool:
        """Whether these RGB pixels are somewhere on the screen, within one 8-bit level."""
        wanted = np.round(picture * 255).astype(np.int16)
        screen = self.screenshot().astype(np.int16)
        height, width, _ = wanted.shape

        # Narrowing the corners down pixel by pixel is quick, as few survive the first.
        rows, columns = np.indices((screen.shape[0] - height, screen.shape[1] - width))
        for y, x in np.random.default_rng(0).integers((height, width), size=(60, 2)):
            alike = np.abs(screen[rows + y, columns + x] - wanted[y, x]).max(axis=-1) <= 1
            rows, columns = rows[alike], columns[alike]
        return any(
            np.abs(screen[y:y + height, x:x + width] - wanted).max() <= 1
            for y, x in zip(rows, columns)
        )
