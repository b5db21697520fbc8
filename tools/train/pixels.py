# SPDX-License-Identifier: LGPL-3.0-or-later

"""Pictures as rows × columns × RGB, from 0 to 1, and small operations on them."""

import io
from collections.abc import Sequence
from typing import Any, TypeVar

import cv2
import numpy as np
import numpy.typing as npt
from PIL import Image

Pixels = npt.NDArray[np.floating[Any]]
Bytes = npt.NDArray[np.uint8]
Random = np.random.Generator
Item = TypeVar("Item")

# As in filters/image/colour.h.
TO_OPPONENT = np.array([[1, 1, 1], [1, 0, -1], [-1, 2, -1]]) / np.sqrt([[9], [6], [18]])
FROM_OPPONENT = np.linalg.inv(TO_OPPONENT)
TO_YCBCR = np.array([[0.299, 0.587, 0.114], [-0.1687, -0.3313, 0.5], [0.5, -0.4187, -0.0813]])
FROM_YCBCR = np.linalg.inv(TO_YCBCR)


def floats(values: npt.ArrayLike) -> Pixels:
    return np.ascontiguousarray(values, dtype=np.float32)


def chance(rng: Random, probability: float) -> bool:
    return rng.random() < probability


def log_uniform(rng: Random, low: float, high: float) -> float:
    return float(low * (high / low) ** rng.random())


def pick(rng: Random, items: Sequence[Item]) -> Item:
    return items[int(rng.integers(len(items)))]


def normal(rng: Random, *shape: int) -> Pixels:
    return rng.standard_normal(shape, dtype=np.float32)


def transform(picture: Pixels, matrix: npt.ArrayLike) -> Pixels:
    return floats(cv2.transform(floats(picture), floats(matrix)))


def grey(picture: Pixels) -> Pixels:
    return transform(picture, TO_YCBCR[[0, 0, 0]])


def blur(picture: Pixels, sigma: float) -> Pixels:
    return floats(cv2.GaussianBlur(floats(picture), (0, 0), sigma)).reshape(picture.shape)


def sharpen(picture: Pixels, sigma: float, amount: float) -> Pixels:
    return picture + amount * (picture - blur(picture, sigma))


def resize(picture: Pixels, side: int, method: int = cv2.INTER_CUBIC) -> Pixels:
    return floats(cv2.resize(floats(picture), (side, side), interpolation=method))


def smooth_field(rng: Random, side: int, knots: int) -> Pixels:
    """One channel of slow, random variation, mostly within ±1."""
    return resize(normal(rng, knots, knots) * 0.6, side)[..., None]


def to_bytes(picture: Pixels) -> Bytes:
    return np.asarray(np.clip(picture, 0, 1) * 255 + 0.5).astype(np.uint8)


def eight_bit(picture: Pixels) -> Pixels:
    return floats(to_bytes(picture)) / 255


def compress(picture: Pixels, file_format: str, **options: int) -> Pixels:
    file = io.BytesIO()
    Image.fromarray(to_bytes(picture)).save(file, file_format, **options)
    return floats(np.asarray(Image.open(file).convert("RGB"))) / 255
