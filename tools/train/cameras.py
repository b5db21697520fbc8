# SPDX-License-Identifier: LGPL-3.0-or-later

"""Random digital cameras: a Bayer sensor, its development, and in-camera processing.

The scene is taken to be what the camera would give without noise. Only the noise is demosaiced and
smoothed, so the difference between the two pictures holds no lost detail.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from pixels import (FROM_YCBCR, TO_YCBCR, Pixels, Random, blur, chance, floats, log_uniform, normal,
                    pick, sharpen, smooth_field, transform)


@dataclass
class ToneCurve:
    """A power law with a straight toe and a shoulder."""

    gamma: float
    toe: float
    shoulder: float

    def _ends(self) -> tuple[float, float]:
        black = self.toe ** (1 / self.gamma)
        return black, (1 + self.toe) ** (1 / self.gamma) - black

    def encode(self, light: Pixels) -> Pixels:
        black, span = self._ends()
        value = (cv2.pow(np.maximum(light, 0) + self.toe, 1 / self.gamma) - black) / span
        return floats(value * (1 + self.shoulder) / (1 + self.shoulder * value))

    def decode(self, encoded: Pixels) -> Pixels:
        black, span = self._ends()
        value = encoded / (1 + self.shoulder - self.shoulder * encoded)
        return floats(cv2.pow(value * span + black, self.gamma) - self.toe)


def colour_matrix(rng: Random) -> Pixels:
    """From the sensor's colours to the picture's. Rows sum to 1, which keeps white."""
    crosstalk = np.array([[0, 0.6, 0.1], [0.2, 0, 0.35], [0.05, 0.6, 0]])
    crosstalk *= rng.uniform(0.4, 1.6, (3, 3)) * rng.uniform(0, 1.3)
    return floats(np.diag(1 + crosstalk.sum(axis=1)) - crosstalk)


def demosaic(rng: Random, mosaic: Pixels, sites: Pixels) -> Pixels:
    """`sites` is 1 in the channel that each pixel records."""
    def spread(values: Pixels, channel: int) -> Pixels:
        side, corner = (1, 0) if channel == 1 else (2, 1)
        kernel = [[corner, side, corner], [side, 4, side], [corner, side, corner]]
        return floats(cv2.filter2D(values * sites[..., channel], -1, floats(kernel) / 4))

    method = pick(rng, ("bilinear", "corrected", "directional", "directional", "none"))
    if method == "bilinear":
        return np.dstack([spread(mosaic, channel) for channel in range(3)])
    if method == "none":
        # Binned or shifted sensors, and scanners, record every colour at every pixel.
        return floats(normal(rng, *sites.shape) * np.sqrt(blur(mosaic**2, 2) / 2)[..., None])

    # Green follows the curvature of the colour that was recorded; red and blue follow green.
    taps = floats([[-0.25, 0.5, 0.5, 0.5, -0.25]])
    along, down = (cv2.filter2D(mosaic, -1, kernel) for kernel in (taps, taps.T))
    green = (along + down) / 2
    if method == "directional":
        step = floats([[1, 0, -1]])
        reach = rng.uniform(0.4, 1.5)
        rough = [blur(np.abs(cv2.filter2D(mosaic, -1, k)), reach) for k in (step, step.T)]
        green = np.where(rough[0] < rough[1], along, down)
    green = np.where(sites[..., 1] > 0, mosaic, green)
    differences = [spread(mosaic - green, channel) for channel in (0, 2)]
    if chance(rng, 0.3):
        differences = [cv2.medianBlur(difference, 3) for difference in differences]
    return np.dstack([green + differences[0], green, green + differences[1]])


def exposure(rng: Random, scene: Pixels, level: float) -> Pixels:
    """The scene as a raw developer gives it. `level` is the noise of a sensor's mid grey."""
    side = scene.shape[0]
    curve = ToneCurve(rng.uniform(1.9, 2.8), log_uniform(rng, 0.002, 0.05), rng.uniform(0, 1) ** 2)
    matrix = colour_matrix(rng)
    light = curve.decode(scene)

    pattern = np.roll(floats(np.eye(3)[[[0, 1], [1, 2]]]), rng.integers(2, size=2), (0, 1))
    sites = np.tile(pattern, (side // 2 + 1, side // 2 + 1, 1))[:side, :side]
    warmth = rng.uniform(-0.45, 0.45)
    balance = floats(np.exp([warmth, 0, -warmth]) * [rng.uniform(1.3, 2.3), 1, rng.uniform(1.3, 2)])
    gain = transform(sites, [balance])
    if chance(rng, 0.2):
        # Vignetting corrected, or a graduated filter.
        gain = gain * np.exp(smooth_field(rng, side, pick(rng, (2, 3)))[..., 0] * rng.uniform(0, 1))
    raw = np.maximum(transform(transform(light, np.linalg.inv(matrix)) * sites, [[1, 1, 1]]), 0)

    read_share = log_uniform(rng, 0.002, 0.9)
    variance = (1 - read_share) * gain * raw / 0.18 + read_share * gain**2
    noise = normal(rng, side, side) * np.sqrt(variance) * level
    if chance(rng, 0.2):
        noise *= np.exp(normal(rng, side, side) * rng.uniform(0, 0.4))
    if chance(rng, 0.4):
        noise = np.maximum(noise, -raw)
    noisy = curve.encode(light + transform(demosaic(rng, floats(noise), sites), matrix))
    return floats(np.minimum(noisy, 1))


def processed(rng: Random, noisy: Pixels, scene: Pixels) -> Pixels:
    """After a camera's own noise reduction and sharpening, which leave grain and blotches."""
    noise = transform(noisy - scene, TO_YCBCR)
    luma, chroma = floats(noise[..., :1]), floats(noise[..., 1:])
    kept = rng.uniform(0, 0.6) ** 2
    chroma = kept * chroma + (1 - kept) * blur(chroma, log_uniform(rng, 0.7, 5))
    chroma *= rng.uniform(0.4, 1)

    coarse = blur(luma, log_uniform(rng, 0.5, 2))
    fine = luma - coarse
    if chance(rng, 0.4):
        # Coring leaves the strongest specks alone.
        fine = fine * fine**2 / (fine**2 + float(fine.var()) * rng.uniform(0.3, 4) + 1e-12)
    share: Pixels | float = rng.uniform(0.1, 1)
    if chance(rng, 0.5):
        # Less is removed near detail.
        green = floats(scene[..., 1:2])
        detail = blur(np.abs(green - blur(green, 1.5)), 1.5)
        share = share + (1 - share) * detail / (detail + float(luma.std()) + 1e-6)
    luma = (coarse + share * fine) * rng.uniform(0.6, 1)
    if chance(rng, 0.5):
        luma = blur(luma, rng.uniform(0.4, 0.9))
    if chance(rng, 0.7):
        luma = sharpen(luma, rng.uniform(0.6, 2), rng.uniform(0.2, 2))
    return scene + transform(np.dstack([luma, chroma]), FROM_YCBCR)


def developed(rng: Random, noisy: Pixels, scene: Pixels) -> Pixels:
    """From a raw converter that tames the colour noise, leaves the grain, and adds local contrast.
    That makes the grain coarse, and stronger than the colour noise would suggest.
    """
    noise = transform(noisy - scene, TO_YCBCR)
    luma, chroma = floats(noise[..., :1]), floats(noise[..., 1:])
    chroma += (blur(chroma, log_uniform(rng, 0.8, 3)) - chroma) * rng.uniform(0.2, 0.9)
    luma += (blur(luma, rng.uniform(0.5, 1.2)) - luma) * rng.uniform(0, 0.8)
    luma = sharpen(luma, log_uniform(rng, 1, 8), rng.uniform(0, 1.5))
    return scene + transform(np.dstack([luma, chroma * rng.uniform(0.6, 1.3)]), FROM_YCBCR)
