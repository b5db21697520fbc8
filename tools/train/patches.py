# SPDX-License-Identifier: LGPL-3.0-or-later

"""Fitting a U-Net to random patches of examples, which are pictures with many channels."""

from collections.abc import Callable
from dataclasses import dataclass

import torch
from torch import Tensor

import unet
from examples import Draw
from fitting import Phase
from pixels import Pixels, Random, chance, to_bytes
from weights import Preconditioning, Weights, sample_picture

BATCH = 12
SIDE = 80
LATE_BATCH = 3


def in_bytes(example: Callable[[Random, int], Pixels]) -> Callable[[Random, int], Tensor]:
    return lambda rng, side: torch.from_numpy(to_bytes(example(rng, side)))


@dataclass(frozen=True)
class Model:
    shape: unet.Shape
    # Rows × columns × channels, with the given side.
    example: Callable[[Random, int], Tensor]
    example_side: int
    # What the network is given, from a batch of patches.
    inputs: Callable[[Tensor], Tensor]
    # From its output, its input and the same patches.
    loss: Callable[[Tensor, Tensor, Tensor], Tensor]
    # For unet.preconditioning().
    input_floor: float
    output_scales: list[float]
    # Patches start at multiples of this.
    alignment: int = 1

    def late_side(self) -> int:
        """Small patches teach most for their cost, but all their pixels see the zeros around them.
        In these the middle sees none, as in a real picture."""
        return (2 * self.shape.reach() // 16 + 1) * 16

    def batch(self, rng: Random, draw: Draw, count: int, side: int) -> Tensor:
        """Patches × channels × rows × columns, each turned and mirrored at random."""
        patches = []
        for _ in range(count):
            example, = draw(rng)
            y, x = rng.integers(len(example) - side + 1, size=2) // self.alignment * self.alignment
            patch = example[y:y + side, x:x + side]
            patch = patch.flip([axis for axis in (0, 1) if chance(rng, 0.5)])
            patches.append(patch.transpose(0, 1) if chance(rng, 0.5) else patch)
        stack = torch.stack(patches).permute(0, 3, 1, 2).contiguous()
        return stack / 255 if stack.dtype == torch.uint8 else stack.float()

    def initial_weights(self) -> Weights:
        return unet.initial_weights(self.shape)

    def preconditioning(self, rng: Random) -> Preconditioning:
        patches = self.batch(rng, self.phase(is_late=False).example, 150, SIDE)
        return unet.preconditioning(self.inputs(patches), self.input_floor, self.output_scales)

    def phase(self, is_late: bool) -> Phase:
        count, side = (LATE_BATCH, self.late_side()) if is_late else (BATCH, SIDE)
        example_side = max(self.example_side, side + 16)

        def loss(weights: Weights, rng: Random, draw: Draw, precision: torch.dtype) -> Tensor:
            batch = self.batch(rng, draw, count, side)
            seen = self.inputs(batch)
            return self.loss(unet.predict(self.shape, weights, seen, precision), seen, batch)

        return Phase(lambda rng: (self.example(rng, example_side),), loss,
                     count * (side / example_side) ** 2)

    def sample(self, weights: Weights) -> Tensor:
        inputs = sample_picture(24, 16, self.shape.inputs) - 0.5
        return unet.predict(self.shape, weights, inputs[None])[0]
