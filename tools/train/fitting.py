# SPDX-License-Identifier: LGPL-3.0-or-later

"""Making examples and fitting weights to them. Both are seeded, and carry on where they stopped."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from pixels import Random

Weights = dict[str, Tensor]

SHARD = 1000


@dataclass(frozen=True)
class Recipe:
    network: str
    seed: int
    examples: int
    steps: int
    # Where examples and checkpoints are kept.
    work: Path


def _save(contents: object, path: Path) -> None:
    """Whole or not at all."""
    partial = path.with_suffix(".partial")
    torch.save(contents, partial)
    partial.replace(path)


def shards(make: Callable[[Random], tuple[Tensor, ...]],
           recipe: Recipe) -> list[tuple[Tensor, ...]]:
    """The examples, with each of their parts stacked, in lots of SHARD."""
    folder, count, seed = recipe.work / recipe.network, recipe.examples, recipe.seed
    folder.mkdir(parents=True, exist_ok=True)
    lots = []
    for first in range(0, count, SHARD):
        path = folder / f"examples-{seed}-{first:06}.pt"
        if not path.exists():
            made = [make(np.random.default_rng([seed, first + n])) for n in range(SHARD)]
            _save(tuple(torch.stack(part) for part in zip(*made)), path)
            print(f"{first + SHARD} of {count} examples", flush=True)
        lots.append(torch.load(path))
    return lots


def _orthogonalised(matrix: Tensor) -> Tensor:
    """With its singular values brought near 1, by Newton-Schulz iterations."""
    if matrix.shape[0] > matrix.shape[1]:
        return _orthogonalised(matrix.T).T
    matrix = matrix / (matrix.square().sum().sqrt() + 1e-12)
    for _ in range(5):
        gram = matrix @ matrix.T
        factor = torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315)
        matrix = torch.addmm(matrix, factor, matrix, beta=3.4445)
    return matrix


def _fan_in(weight: Tensor) -> int:
    """A layer's weights are a matrix with a row for each output, and its biases a single row."""
    return int(weight[0].numel()) if weight.dim() > 1 else len(weight)


def _descend(weights: Weights, momenta: Weights, rate: float) -> None:
    """One step of Jordan et al.'s Muon, which moves equally far in every direction of a layer."""
    for name, weight in weights.items():
        assert weight.grad is not None
        momenta[name] = 0.9 * momenta[name] + weight.grad
        direction = (0.9 * momenta[name] + weight.grad).reshape(-1, _fan_in(weight))
        step = _orthogonalised(direction).reshape(weight.shape)
        weight.data = weight.data * (1 - 0.02 * rate) - rate * step
        weight.grad = None


def fit(weights: Weights, loss: Callable[[Weights, Random], Tensor], recipe: Recipe,
        peak_rate: float) -> Weights:
    """`loss` draws its own batch. The rate warms up, and then falls in a straight line to 0."""
    between_saves = 1000
    steps, seed = recipe.steps, recipe.seed
    checkpoint = recipe.work / f"{recipe.network}-{seed}-{recipe.examples}-{steps}.pt"
    torch.set_flush_denormal(True)
    momenta, done = {name: torch.zeros_like(value) for name, value in weights.items()}, 0
    if checkpoint.exists():
        weights, momenta, done = torch.load(checkpoint)
    weights = {name: value.detach().requires_grad_() for name, value in weights.items()}

    losses = []
    for step in range(done + 1, steps + 1):
        value = loss(weights, np.random.default_rng([seed, step]))
        torch.autograd.backward(value)
        torch.nn.utils.clip_grad_norm_(weights.values(), 2.0)
        _descend(weights, momenta, peak_rate * min(step / 100, 1) * (1 - step / steps))
        losses.append(value.item())
        if step % between_saves == 0 or step == steps:
            print(f"step {step} of {steps}: loss {np.mean(losses):.4f}", flush=True)
            losses.clear()
            _save((weights, momenta, step), checkpoint)
    return {name: value.detach() for name, value in weights.items()}
