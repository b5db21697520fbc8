# SPDX-License-Identifier: LGPL-3.0-or-later

"""Pixels as arrays of rows × columns × channels, from 0 to 1."""

import io
import struct
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageCms

# One 8-bit level, and room for rounding.
LEVEL = 1.001 / 255


def read_png(path: Path) -> np.ndarray:
    return np.atleast_3d(np.asarray(Image.open(path))) / 255


def write_png(path: Path, pixels: np.ndarray, **options: Any) -> Path:
    Image.fromarray(np.round(pixels * 255).astype(np.uint8).squeeze()).save(path, **options)
    return path


def difference(one: np.ndarray, other: np.ndarray) -> float:
    assert one.shape == other.shape
    return float(np.abs(one - other).max())


def with_alpha(photo: np.ndarray) -> np.ndarray:
    """Transparent on the left, opaque on the right, and a ramp between."""
    alpha = np.clip(np.linspace(-0.5, 2, photo.shape[1]), 0, 1)
    alpha = np.broadcast_to(np.round(alpha * 255)[:, None] / 255, photo.shape[:2] + (1,))
    return np.concatenate([photo, alpha], axis=2)


def wide_gamut_profile(gamma: float | None = None) -> bytes:
    """sRGB's curve, or a plain power, with the primaries of Rec. 2020, adapted to D50."""
    profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    primaries = {
        b"rXYZ": (0.6734, 0.2790, -0.0019),
        b"gXYZ": (0.1656, 0.6753, 0.0300),
        b"bXYZ": (0.1251, 0.0456, 0.7973),
    }
    for tag, values in primaries.items():
        (offset,) = struct.unpack_from(">I", profile, profile.index(tag) + 4)
        struct.pack_into(">3i", profile, offset + 8, *(round(value * 65536) for value in values))
    if gamma is not None:
        # The three channels share one parametric curve, whose first form has only this number.
        (offset,) = struct.unpack_from(">I", profile, profile.index(b"rTRC") + 4)
        struct.pack_into(">HHi", profile, offset + 8, 0, 0, round(gamma * 65536))
    # Otherwise babl and GIMP would know it as sRGB by its name.
    name = "sRGB".encode("utf-16-be")
    return bytes(profile).replace(name, "Wide".encode("utf-16-be"))


def is_alike(one: np.ndarray, other: np.ndarray) -> bool:
    """For inputs that differ by rounding, which may move a line or a cell's border."""
    return bool(np.abs(one - other).mean() <= LEVEL)


@cache
def sample_for(name: str) -> np.ndarray:
    """The sample photo, with what the filter of that name is there to remove."""
    data = Path(__file__).resolve().parents[1] / "data"
    if name == "repair-jpeg":
        file = io.BytesIO()
        Image.open(data / "clean.png").save(file, "JPEG", quality=20)
        return np.asarray(Image.open(file)) / 255
    if name == "smooth-skin":
        return np.round(255 * (0.8 + 0.4 * read_png(data / "noisy.png")) * [0.8, 0.67, 0.54]) / 255
    if name == "remove-specks":
        dusty = read_png(data / "clean.png").copy()
        for y, x, size in np.random.default_rng(1).integers(1, (*dusty.shape[:2], 4), (300, 3)):
            dusty[y:y + size, x:x + size] = 1
        return dusty
    if name != "descreen":
        return read_png(data / "noisy.png")
    clean = read_png(data / "clean.png")
    y, x = np.mgrid[:clean.shape[0], :clean.shape[1]]
    phases = 1.4 * (x + 1j * y)[..., None] * np.exp(1j * np.radians([15, 75, 45]))
    screens = np.cos(phases.real) + np.cos(phases.imag)
    return np.round(np.clip(0.5 + 2 * (clean - 0.5) + screens * 0.4, 0.06, 0.94) * 255) / 255


def photo_for(name: str) -> np.ndarray:
    """Small, as each test runs for every filter: the cup's rim, its handle and the table."""
    return sample_for(name)[100:172, 90:190].copy()
