# SPDX-License-Identifier: LGPL-3.0-or-later

"""Planish's own filters, through bridge.cc, with weights from any files."""

import ctypes
import os
from functools import cache
from pathlib import Path

import numpy as np

import weights
from pixels import Pixels, floats


@cache
def _bridge() -> ctypes.CDLL:
    return ctypes.CDLL(os.environ["PLANISH_TRAINING_BRIDGE"])


def _call(name: str, *arguments: object) -> None:
    function = getattr(_bridge(), name)
    function.restype = ctypes.c_char_p
    if error := function(*arguments):
        raise SystemExit(f"The core failed: {error.decode()}")


def load(files: dict[str, Path]) -> None:
    """Once in a process, as the core keeps each network that it has built."""
    for network, file in files.items():
        for name, value in weights.load(file).items():
            shape = np.array([*value.shape, 0, 0, 0][:4], np.intc)
            halves = value.numpy().astype(np.float16)
            _call("add_tensor", network.encode(), name.encode(), shape.ctypes, halves.ctypes,
                  halves.size)


def filtered(filter_name: str, picture: Pixels) -> Pixels:
    """With the filter's defaults. The picture has one channel or three."""
    planes = floats(np.moveaxis(picture, 2, 0))
    result = np.empty_like(planes)
    _call("run_filter", filter_name.encode(), planes.ctypes, *planes.shape, result.ctypes)
    return floats(np.moveaxis(result, 0, 2))


def refinement_example(noisy: Pixels, errors: Pixels, channels: int) -> Pixels:
    planes = floats(np.moveaxis(noisy, 2, 0))
    result = np.empty((channels, *planes.shape[1:]), np.float32)
    _call("refinement_example", planes.ctypes, len(noisy), errors.ctypes, result.ctypes)
    return floats(np.moveaxis(result, 0, 2))
