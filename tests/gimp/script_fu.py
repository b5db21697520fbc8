# SPDX-License-Identifier: LGPL-3.0-or-later

"""A running GIMP that evaluates Script-Fu for the tests."""

import ast
import contextlib
import errno
import os
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from home import PATIENCE, Home, find_gimp

Result = TypeVar("Result")


class Code(str):
    """Scheme to pass on as it stands. Any other string is quoted."""


class ScriptError(Exception):
    pass


def scheme(value: Any) -> str:
    if isinstance(value, Code):
        return value
    if isinstance(value, (str, Path)):
        return '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"'
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, list):
        return "(vector " + " ".join(map(scheme, value)) + ")"
    return str(value)


def form(procedure: str, *arguments: Any) -> Code:
    return Code("(" + " ".join([procedure, *map(scheme, arguments)]) + ")")


def wait_for(condition: Callable[[], Result], what: str) -> Result:
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return result


class ScriptFu:
    def __init__(self, home: Home, with_window: bool = False, **variables: str) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="gimp-", dir=home.folder))
        self._requests = self.folder / "requests"
        self._replies = self.folder / "replies"
        self._log = self.folder / "log"
        os.mkfifo(self._requests)
        os.mkfifo(self._replies)

        load = form("load", Path(__file__).with_name("serve.scm"))
        command = [str(find_gimp("gimp" if with_window else "gimp-console"))]
        command += ["--new-instance", "--no-data", "--no-splash"]
        command += ["--console-messages", "--batch-interpreter", "plug-in-script-fu-eval"]
        command += ["--batch", form("begin", load, form("serve", self._requests, self._replies))]
        with self._log.open("w") as log:
            self._process = subprocess.Popen(
                command,
                cwd=self.folder,
                env=home.environment | variables,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def close(self) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()

    def log(self) -> str:
        return self._log.read_text(errors="replace")

    def is_running_planish(self) -> bool:
        children = ["pgrep", "--parent", str(self._process.pid), "--runstates", "D,R,S", "planish"]
        return subprocess.run(children, stdout=subprocess.DEVNULL).returncode == 0

    def call(self, procedure: str, *arguments: Any) -> Any:
        """The first value that a procedure of the PDB returns. Raises ScriptError."""
        values = self.evaluate(form(procedure, *arguments))
        return values[0] if isinstance(values, list) and values else values

    def evaluate(self, code: str) -> Any:
        self.send(code)
        return self.receive()

    def send(self, code: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                pipe = os.open(self._requests, os.O_WRONLY | os.O_NONBLOCK)
                break
            except OSError as error:
                if error.errno != errno.ENXIO:
                    raise
                self._check_alive(deadline)
                time.sleep(0.001)
        os.set_blocking(pipe, True)
        with os.fdopen(pipe, "w", encoding="utf-8") as requests:
            requests.write(f"(begin {code}\n)")

    def receive(self) -> Any:
        deadline = time.monotonic() + PATIENCE
        pipe = os.open(self._replies, os.O_RDONLY | os.O_NONBLOCK)
        with os.fdopen(pipe, encoding="utf-8") as replies:
            while not select.select([pipe], [], [], 0.2)[0]:
                self._check_alive(deadline)
            os.set_blocking(pipe, True)
            succeeded, value = ast.literal_eval(replies.read())
        if not succeeded:
            raise ScriptError(" ".join(map(str, value)))
        return value

    def _check_alive(self, deadline: float) -> None:
        assert self._process.poll() is None, "GIMP has ended:\n" + self.log()
        assert time.monotonic() < deadline, "GIMP does not answer:\n" + self.log()
