# SPDX-License-Identifier: LGPL-3.0-or-later

"""What the noise network sees of each 16×16 cell: filters/kernels/cell_statistics.cc in NumPy."""

import cv2
import numpy as np

from pixels import TO_OPPONENT, Pixels, floats, transform

CELL = 16
BANDS = 5
COUNT = 53
# The features that are a cell's mean opponent colour.
MEANS = slice(48, 51)

_INDEX = np.arange(CELL)
_DCT = floats(np.cos(np.pi * np.outer(_INDEX, _INDEX + 0.5) / CELL) *
              np.sqrt(np.where(_INDEX == 0, 1, 2) / CELL)[:, None])
_DCT_2D = floats(np.kron(_DCT, _DCT).T)
_V, _U = np.mgrid[:CELL, :CELL]
_RING = np.digitize(np.hypot(_U, _V), [2.5, 4.3, 7.1, 11.1, 15.2])
_OFF_AXIS = (_U > 0) & (_V > 0)
_LEAST_POWER = 4e-8


def _averaging(masks: list[Pixels]) -> Pixels:
    return floats(np.stack([mask.ravel() / mask.sum() for mask in masks], axis=1))


_REGIONS = _averaging(
    [_OFF_AXIS & (_RING == ring) for ring in range(6)] +
    [(zero == 0) & (low <= other) & (other <= high)
     for zero, other in ((_U, _V), (_V, _U)) for low, high in ((1, 3), (4, 15))])
_FINE = _averaging([_OFF_AXIS & (_RING >= 2)])
_PROFILE_BANDS = _averaging([(_U + _V > 0) & (np.minimum(_RING, 4) == b) for b in range(BANDS)])


def cells(picture: Pixels) -> Pixels:
    """Rows × columns × channels × 16 × 16."""
    rows, columns = picture.shape[0] // CELL, picture.shape[1] // CELL
    planes = np.stack(cv2.split(picture)).reshape(-1, rows, CELL, columns, CELL)
    return floats(planes.transpose(1, 3, 0, 2, 4))


def spectra(blocks: Pixels) -> Pixels:
    """The orthonormal DCT of each, with its 256 coefficients in a row."""
    return floats(blocks.reshape(-1, CELL * CELL) @ _DCT_2D).reshape(*blocks.shape[:-2], -1)


def _mean(values: Pixels, averaging: Pixels) -> Pixels:
    return floats(values.reshape(-1, CELL * CELL) @ averaging).reshape(*values.shape[:-1], -1)


def band_powers(picture: Pixels) -> Pixels:
    """Rows × columns × opponent channels × a noise profile's bands."""
    return _mean(spectra(cells(transform(picture, TO_OPPONENT))) ** 2, _PROFILE_BANDS)


def _level(power: Pixels) -> Pixels:
    """A logarithm that is near 0 for typical pictures."""
    return floats(np.log2(power + _LEAST_POWER) / 8 + 1.75)


def features(picture: Pixels) -> Pixels:
    """Rows × columns × COUNT."""
    blocks = cells(transform(picture, TO_OPPONENT))
    spectrum = spectra(blocks)
    grid = blocks.shape[:2]

    fine = _mean(spectrum**2, _FINE) + _LEAST_POWER
    correlations = [
        _mean(spectrum[:, :, a] * spectrum[:, :, b], _FINE) / np.sqrt(fine[:, :, a] * fine[:, :, b])
        for a, b in ((0, 1), (0, 2), (1, 2))
    ]

    # Differences within each 2×2 square of brightness, by the cell's quadrant.
    luma = blocks[:, :, 0]
    steps = ((luma[..., ::2, ::2] - luma[..., 1::2, 1::2]) ** 2 +
             (luma[..., ::2, 1::2] - luma[..., 1::2, ::2]) ** 2) / 4
    quadrants = steps.reshape(*grid, 2, 4, 2, 4).mean(axis=(3, 5)).reshape(*grid, 4)
    typical_step = np.sqrt(steps).mean(axis=(2, 3))[..., None]

    at_ends = [cv2.resize(floats(np.abs(picture - end) < 1e-5), grid[::-1],
                          interpolation=cv2.INTER_AREA).mean(axis=2) for end in (0, 1)]
    return floats(np.dstack([
        _level(_mean(spectrum**2, _REGIONS)).reshape(*grid, -1),
        _level(_mean(np.abs(spectrum[:, :, 0]), _REGIONS) ** 2),
        *correlations,
        _level(quadrants),
        _level(typical_step**2),
        np.clip(spectrum[..., 0] / CELL, -1, 2),
        *np.sqrt(at_ends),
    ]))
