# SPDX-License-Identifier: LGPL-3.0-or-later

"""The U-Net that filters/networks/unet.cc runs.

Level 0 is at half the picture's size, and each further level at half of that. Every level but the
last has residual blocks on the way down and as many on the way up.
"""

import math
from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn.functional import conv2d, pixel_shuffle, relu, unfold

from weights import Preconditioning, Weights


@dataclass(frozen=True)
class Shape:
    inputs: int
    widths: tuple[int, ...]
    blocks: tuple[int, ...]
    # Three corrections, and others that each model uses in its own way. The core's vectors need a
    # multiple of 4.
    outputs: int = 4

    def layers(self) -> dict[str, tuple[int, int, int]]:
        """Outputs, inputs and kernel size, in the order in which the layers run."""
        def blocks(way: str, level: int) -> dict[str, tuple[int, int, int]]:
            width = self.widths[level]
            return {f"{way}{level}.{block}.{half}": (width, width, 3)
                    for block in range(self.blocks[level]) for half in range(2)}

        def from_level(level: int) -> dict[str, tuple[int, int, int]]:
            if level + 1 == len(self.widths):
                return blocks("encode", level)
            width, below = self.widths[level:level + 2]
            return (blocks("encode", level) | {f"down{level}": (below, width, 2)} |
                    from_level(level + 1) | {f"up{level}": (4 * width, below, 1)} |
                    blocks("decode", level))

        return ({"stem": (self.widths[0], self.inputs, 4)} | from_level(0) |
                {"head": (4 * self.outputs, self.widths[0], 3)})

    def reach(self) -> int:
        """How far from a pixel its result looks, as UNet::reach() has it."""
        def first_read(level: int, x: int) -> int:
            margin = 2 * self.blocks[level]
            if level + 1 < len(self.widths):
                x = 2 * first_read(level + 1, (x - margin) // 2)
            return x - margin

        return max(x - (2 * first_read(0, x // 2 - 1) - 1) for x in range(2 ** len(self.widths)))


def initial_weights(shape: Shape) -> Weights:
    weights = {}
    for name, (outputs, inputs, size) in shape.layers().items():
        # Branches start small, so that the whole starts near a linear filter.
        scale = 0.02 if name == "head" else 0.3 if name.endswith(".1") or "up" in name else 1
        weights[name] = torch.randn(outputs, inputs, size, size) * scale / math.sqrt(inputs) / size
        weights[name + ".bias"] = torch.zeros(outputs)
    return weights


def preconditioning(inputs: Tensor, floor: float, output_scales: list[float]) -> Preconditioning:
    """Neighbouring pixels vary mostly together, and what tells is how they differ. So the stem is
    fitted to decorrelated inputs, leaving out variations under `floor`; and the head to outputs of
    about unit size.
    """
    windows = unfold(inputs, 4, stride=4).transpose(1, 2).flatten(0, 1).double()
    powers, axes = torch.linalg.eigh(windows.T @ windows / len(windows))
    whiten = (axes / (powers + floor**2).sqrt() @ axes.T).float()
    scales = torch.tensor(output_scales).repeat_interleave(4)

    def changed(weights: Weights, matrix: Tensor, factors: Tensor) -> Weights:
        stem = weights["stem"]
        return weights | {"stem": (stem.flatten(1) @ matrix).reshape(stem.shape),
                          "head": weights["head"] * factors[:, None, None, None],
                          "head.bias": weights["head.bias"] * factors}

    inverse_scales = torch.where(scales > 0, 1 / scales, scales)
    return Preconditioning(
        to_running=lambda weights: changed(weights, whiten, scales),
        to_fitted=lambda weights: changed(weights, whiten.double().inverse().float(),
                                          inverse_scales))


def predict(shape: Shape, weights: Weights, inputs: Tensor,
            precision: torch.dtype = torch.float32) -> Tensor:
    """Both are pictures × channels × rows × columns. Beyond the picture, every layer sees zeros."""
    def layer(name: str, values: Tensor, stride: int = 1) -> Tensor:
        kernel = weights[name].to(values.dtype, memory_format=torch.channels_last)
        return conv2d(values, kernel, weights[name + ".bias"].to(values.dtype), stride,
                      (kernel.shape[2] - stride) // 2)

    def blocks(way: str, level: int, values: Tensor) -> Tensor:
        for block in range(shape.blocks[level]):
            name = f"{way}{level}.{block}"
            values = values + layer(name + ".1", relu(layer(name + ".0", values), inplace=True))
        return values

    def from_level(level: int, values: Tensor) -> Tensor:
        values = blocks("encode", level, values)
        if level + 1 == len(shape.widths):
            return values
        below = from_level(level + 1, layer(f"down{level}", values, 2))
        return blocks("decode", level, values + pixel_shuffle(layer(f"up{level}", below), 2))

    # The stem takes small differences of large values, which needs full precision.
    stem = layer("stem", inputs.contiguous(memory_format=torch.channels_last), 2)
    return pixel_shuffle(layer("head", from_level(0, stem.to(precision))), 2).float()


def gate(output: Tensor) -> Tensor:
    """From the fourth output, as filters/networks/gated.cc has it."""
    return (1.1 * torch.sigmoid(output[:, 3:4]) - 0.05).clamp(0, 1)
