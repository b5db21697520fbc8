# SPDX-License-Identifier: LGPL-3.0-or-later

"""A private X server with a window manager, without which dialogs get no keys."""

import os
import subprocess
import time

import numpy as np
from PIL import ImageGrab

from home import Home, require
from script_fu import wait_for

# A small laptop's.
WIDTH, HEIGHT = 1366, 768


class Desktop:
    def __init__(self, home: Home) -> None:
        require("Xvfb", "openbox", "xdotool", "pgrep")
        self._home = home
        ours, theirs = os.pipe()
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(theirs), "-screen", "0", f"{WIDTH}x{HEIGHT}x24",
             "-noreset"],
            pass_fds=[theirs],
            stderr=subprocess.DEVNULL,
        )
        os.close(theirs)
        with os.fdopen(ours) as announcement:
            self.display = ":" + announcement.readline().strip()
        environment = home.environment | {"DISPLAY": self.display}
        manager = subprocess.Popen(["openbox"], env=environment, stdout=subprocess.DEVNULL)
        self._processes = [manager, server]
        wait_for(lambda: self.xdotool("get_num_desktops"), "the window manager")
        self.park_pointer()

    def park_pointer(self) -> None:
        """Away from where it would raise tooltips or draw a brush over the pixels."""
        self.xdotool("mousemove", str(WIDTH - 1), str(HEIGHT - 1))

    def close(self) -> None:
        for process in self._processes:
            process.terminate()
            process.wait()

    def xdotool(self, *arguments: str) -> str:
        return self._home.run("xdotool", *arguments, DISPLAY=self.display).stdout.strip()

    def find(self, pattern: str, by: str = "--name") -> list[str]:
        """The windows whose titles match a regular expression."""
        return self.xdotool("search", "--onlyvisible", by, pattern).split()

    def focus(self, pattern: str, by: str = "--name") -> None:
        def try_once() -> bool:
            for window in self.find(pattern, by):
                self.xdotool("windowactivate", window)
                if self.xdotool("getwindowfocus") == window:
                    return True
            return False

        wait_for(try_once, f"the window {pattern}")

    def settle(self) -> None:
        """Waits for the screen to stand still."""
        def is_still() -> bool:
            before = self.screenshot()
            time.sleep(0.3)
            return np.array_equal(self.screenshot(), before)

        wait_for(is_still, "the screen to stand still")

    def wait_until_closed(self, title: str) -> None:
        wait_for(lambda: not self.find(title), f"the window {title} to close")

    def press(self, *keys: str) -> None:
        self.xdotool("key", *keys)

    def size_of(self, title: str) -> tuple[int, int]:
        geometry = self.xdotool("getwindowgeometry", "--shell", self.find(title)[0])
        size = dict(line.split("=") for line in geometry.split())
        return int(size["WIDTH"]), int(size["HEIGHT"])

    def has_room_for(self, title: str) -> bool:
        """With its title bar, and a taskbar."""
        self.settle()
        width, height = self.size_of(title)
        return width <= WIDTH and height + 80 <= HEIGHT

    def shrunk(self, title: str) -> tuple[int, int]:
        """Makes the window as small as it will be."""
        self.xdotool("windowsize", self.find(title)[0], "100", "100")
        self.settle()
        return self.size_of(title)

    def click_bottom_right(self, title: str) -> None:
        """Where the status bar has Cancel."""
        width, height = self.size_of(title)
        x, y = str(width - 40), str(height - 14)
        self.xdotool("mousemove", "--window", self.find(title)[0], x, y, "click", "1")

    def scroll_down_in(self, title: str, x: int, y: int) -> None:
        self.xdotool("mousemove", "--window", self.find(title)[0], str(x), str(y), "click", "5")
        self.settle()

    def type(self, text: str) -> None:
        self.xdotool("type", "--", text)

    def screenshot(self) -> np.ndarray:
        return np.asarray(ImageGrab.grab(xdisplay=self.display).convert("RGB"))

    def drag(self, x: int, y: int, to_x: int, to_y: int) -> None:
        self.xdotool(*map(str, ["mousemove", x, y, "mousedown", 1, "mousemove", to_x, to_y,
                                "sleep", 0.1, "mouseup", 1]))

    def click(self, x: int, y: int, button: int = 1) -> None:
        self.xdotool(*map(str, ["mousemove", x, y, "click", button]))

    def shows(self, picture: np.ndarray) -> tuple[int, int] | None:
        """The x and y of these RGB pixels on the screen, if they are there to one 8-bit level."""
        wanted = np.round(picture * 255).astype(np.int16)
        screen = self.screenshot().astype(np.int16)
        height, width, _ = wanted.shape

        # Narrowing the corners down pixel by pixel is quick, as few survive the first.
        rows, columns = np.nonzero(np.abs(screen[:-height, :-width, 0] - wanted[0, 0, 0]) <= 1)
        for y, x in np.random.default_rng(0).integers((height, width), size=(60, 2)):
            alike = np.abs(screen[rows + y, columns + x] - wanted[y, x]).max(axis=-1) <= 1
            rows, columns = rows[alike], columns[alike]
        for y, x in zip(rows, columns):
            if np.abs(screen[y:y + height, x:x + width] - wanted).max() <= 1:
                return x, y
        return None
