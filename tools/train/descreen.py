# SPDX-License-Identifier: LGPL-3.0-or-later

"""Descreen's network: a correction to each pixel, and a gate that says where there is a screen."""

from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

import patches
import scans
import unet


def inputs(examples: Tensor) -> Tensor:
    return examples[:, [0, 1, 2, 7]] - 0.5


def loss(output: Tensor, seen: Tensor, examples: Tensor) -> Tensor:
    """Above 32 dB a patch counts by its squared error, and below that by its decibels."""
    scan, truth, screened = examples[:, :7].split(3, dim=1)
    error = (scan + unet.gate(output) * output[:, :3] - truth).square().mean(dim=(1, 2, 3))
    gate_error = binary_cross_entropy_with_logits(output[:, 3:], screened)
    return (error + 6e-4).log().mean() + 0.25 * gate_error


MODEL = patches.Model(unet.Shape(inputs=4, widths=(32, 48, 64), blocks=(1, 1, 3)),
                      patches.in_bytes(scans.example), scans.SIDE, inputs, loss, input_floor=0.03,
                      output_scales=[0.12, 0.12, 0.12, 1])
