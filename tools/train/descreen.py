"""Descreen's network: a correction to each pixel, and a gate that says where there is a screen."""

import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

import patches
import unet


def inputs(examples: Tensor) -> Tensor:
    return examples[:, :3] - 0.5


def result(scan: Tensor, output: Tensor) -> Tensor:
    """As filters/algorithms/descreening.cc has it. The gate can close completely."""
    gate = (1.1 * torch.sigmoid(output[:, 3:]) - 0.05).clamp(0, 1)
    return scan + gate * output[:, :3]


def loss(output: Tensor, examples: Tensor) -> Tensor:
    """The mean of the patches' errors in decibels, near enough, so that easy ones count too."""
    scan, truth, screened = examples.split(3, dim=1)
    error = (result(scan, output) - truth).square().mean(dim=(1, 2, 3))
    gate_error = binary_cross_entropy_with_logits(output[:, 3:], screened)
    return (error + 1e-4).log().mean() + 0.5 * gate_error


MODEL = patches.Model(unet.Shape(inputs=3, widths=(32, 48, 64), blocks=(1, 1, 3)), inputs, loss,
                      input_floor=0.03, output_scales=[0.07, 0.07, 0.07, 0.7], peak_rate=0.004)
