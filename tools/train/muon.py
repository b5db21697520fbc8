# SPDX-License-Identifier: LGPL-3.0-or-later

"""The optimiser: Jordan et al.'s Muon, which moves equally far in every direction of a layer."""

import torch
from torch import Tensor

from weights import Weights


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


def descend(weights: Weights, momenta: Weights, rate: float) -> None:
    """One step, which uses up the gradients."""
    for name, weight in weights.items():
        assert weight.grad is not None
        momenta[name] = 0.9 * momenta[name] + weight.grad
        direction = (0.9 * momenta[name] + weight.grad).reshape(-1, _fan_in(weight))
        step = _orthogonalised(direction).reshape(weight.shape)
        weight.data = weight.data * (1 - 0.02 * rate) - rate * step
        weight.grad = None
