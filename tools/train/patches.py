# SPDX-License-Identifier: LGPL-3.0-or-later

"""Fitting a U-Net to random patches of examples, which are pictures with many channels."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

import fitting
import unet
from pixels import Random, chance, pick

Lots = list[tuple[Tensor, ...]]

BATCH = 12
SIDE = 80


@dataclass(frozen=True)
class Model:
    shape: unet.Shape
    # What the network is given, from a batch of patches.
    inputs: Callable[[Tensor], Tensor]
    # From its output, its input and the same patches.
    loss: Callable[[Tensor, Tensor, Tensor], Tensor]
    # For unet.preconditioning().
    input_floor: float
    output_scales: list[float]
    peak_rate: float
    # Patches start at multiples of this.
    alignment: int = 1


def draw(rng: Random, lots: Lots, count: int, alignment: int = 1) -> Tensor:
    """Patches × channels × rows × columns, each turned and mirrored at random."""
    patches = []
    for _ in range(count):
        examples = pick(rng, lots)[0]
        y, x = rng.integers(examples.shape[1] - SIDE + 1, size=2) // alignment * alignment
        patch = examples[rng.integers(len(examples)), y:y + SIDE, x:x + SIDE]
        patch = patch.flip([axis for axis in (0, 1) if chance(rng, 0.5)])
        patches.append(patch.transpose(0, 1) if chance(rng, 0.5) else patch)
    stack = torch.stack(patches).permute(0, 3, 1, 2).contiguous()
    return stack / 255 if stack.dtype == torch.uint8 else stack.float()


def fit(model: Model, example: Callable[[Random], Tensor],
        recipe: fitting.Recipe) -> fitting.Weights:
    lots = fitting.shards(lambda rng: (example(rng),), recipe)
    torch.manual_seed(recipe.seed)
    sample = model.inputs(draw(np.random.default_rng(recipe.seed), lots[:1], 500))
    folded = unet.preconditioning(sample, model.input_floor, model.output_scales)

    def loss(weights: fitting.Weights, rng: Random) -> Tensor:
        batch = draw(rng, lots, BATCH, model.alignment)
        seen = model.inputs(batch)
        output = unet.predict(model.shape, folded(weights), seen, torch.bfloat16)
        return model.loss(output, seen, batch)

    return folded(fitting.fit(unet.initial_weights(model.shape), loss, recipe, model.peak_rate))
