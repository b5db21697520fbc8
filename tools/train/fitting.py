"""Making examples and fitting weights to them. Both are seeded, and carry on where they stopped."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from pixels import Pixels, Random

Weights = dict[str, Tensor]

SHARD = 1000


def _save(contents: object, path: Path) -> None:
    """Whole or not at all."""
    partial = path.with_suffix(".partial")
    torch.save(contents, partial)
    partial.replace(path)


def examples(make: Callable[[Random], tuple[Pixels, Pixels]], count: int, seed: int,
             folder: Path) -> tuple[Tensor, Tensor]:
    """Inputs and labels. Labels are stored as roots, which half precision can hold."""
    shards = []
    for first in range(0, count, SHARD):
        path = folder / f"examples-{seed}-{first:06}.pt"
        if not path.exists():
            made = [make(np.random.default_rng([seed, first + n])) for n in range(SHARD)]
            inputs, labels = (torch.from_numpy(np.stack(each)) for each in zip(*made))
            _save((inputs.half(), labels.sqrt().half()), path)
            print(f"{first + SHARD} of {count} examples", flush=True)
        shards.append(torch.load(path))
    return torch.cat([shard[0] for shard in shards]), torch.cat([shard[1] for shard in shards])


def _orthogonalised(matrix: Tensor) -> Tensor:
    """With its singular values brought near 1, by Newton-Schulz iterations."""
    matrix = matrix / (matrix.square().sum().sqrt() + 1e-12)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return matrix


def _descend(weights: Weights, momenta: Weights, rate: float) -> None:
    """One step of Jordan et al.'s Muon, which moves equally far in every direction of a layer."""
    for name, weight in weights.items():
        assert weight.grad is not None
        momenta[name] = 0.9 * momenta[name] + weight.grad
        direction = (0.9 * momenta[name] + weight.grad).reshape(-1, weight.shape[-1])
        step = _orthogonalised(direction).reshape(weight.shape)
        weight.data = weight.data * (1 - 0.02 * rate) - rate * step
        weight.grad = None


def fit(weights: Weights, loss: Callable[[Weights, Tensor, Tensor], Tensor],
        data: tuple[Tensor, Tensor], steps: int, seed: int, checkpoint: Path,
        peak_rate: float = 0.012) -> Weights:
    """The rate warms up briefly, and then falls in a straight line to nothing."""
    batch, between_saves = 12, 1000
    torch.set_flush_denormal(True)
    momenta, done = {name: torch.zeros_like(value) for name, value in weights.items()}, 0
    if checkpoint.exists():
        weights, momenta, done = torch.load(checkpoint)
    weights = {name: value.detach().requires_grad_() for name, value in weights.items()}

    losses = []
    for step in range(done + 1, steps + 1):
        chosen = np.random.default_rng([seed, step]).integers(len(data[0]), size=batch)
        inputs, roots = (each[torch.from_numpy(chosen)].float() for each in data)
        value = loss(weights, inputs, roots.square())
        torch.autograd.backward(value)
        torch.nn.utils.clip_grad_norm_(weights.values(), 2.0)
        _descend(weights, momenta, peak_rate * min(step / 100, 1) * (1 - step / steps))
        losses.append(value.item())
        if step % between_saves == 0 or step == steps:
            print(f"step {step} of {steps}: loss {np.mean(losses):.4f}", flush=True)
            losses.clear()
            _save((weights, momenta, step), checkpoint)
    return {name: value.detach() for name, value in weights.items()}
