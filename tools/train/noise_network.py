"""The network that measures noise, as filters/measure/noise_network.cc runs it, and its loss.

Each cell's features become a state. Three times, every cell then takes a weighted mean of what its
neighbours report, in which the cells that show the noise best count most, and updates its state.
"""

import math
from collections.abc import Callable

import torch
from torch import Tensor
from torch.nn.functional import linear, relu

import noise_features
from noise_examples import BANDING, BY_SHARE, PLAINNESS, POWERS, SHARES

Weights = dict[str, Tensor]

WIDTH = 48
HEADS = 4
REPORTS = 32
RADII = (1, 2, 5)
# Base-2 logarithms of 15 band amplitudes, 6 brightness gains and 4 banding amplitudes.
OUTPUTS = 25
# What an amplitude's output of 0 stands for.
USUAL_AMPLITUDE = 1 / 128


def layer_shapes() -> dict[str, tuple[int, int]]:
    """Outputs and inputs, in the order in which the layers run."""
    shapes = {"embed": (WIDTH, noise_features.COUNT), "state": (WIDTH, WIDTH)}
    for radius in RADII:
        shapes[f"report{radius}"] = (REPORTS + HEADS, WIDTH)
        shapes[f"compare{radius}"] = (WIDTH, WIDTH + REPORTS)
        shapes[f"update{radius}"] = (WIDTH, WIDTH)
    return shapes | {"decide": (WIDTH, WIDTH), "output": (OUTPUTS, WIDTH)}


def initial_weights() -> Weights:
    weights = {}
    for name, (outputs, inputs) in layer_shapes().items():
        scale = 0.3 if name.startswith(("update", "output")) else 1.2
        weights[name] = torch.randn(outputs, inputs) * scale / math.sqrt(inputs)
        weights[name + ".bias"] = torch.zeros(outputs)
    return weights


def whitening(features: Tensor) -> Callable[[Weights], Weights]:
    """The features vary mostly together, and what tells is how they differ. So the first layer is
    fitted to decorrelated ones; this returns the step from such weights to those for `features`.
    """
    samples = features.reshape(-1, noise_features.COUNT).double()
    variances, axes = torch.linalg.eigh(torch.cov(samples.T))
    matrix = (axes / (variances + 0.04**2).sqrt() @ axes.T).float()
    mean = samples.mean(dim=0).float()

    def folded(weights: Weights) -> Weights:
        embed = weights["embed"] @ matrix
        return weights | {"embed": embed, "embed.bias": weights["embed.bias"] - embed @ mean}

    return folded


def box_sum(values: Tensor, radius: int) -> Tensor:
    """Over the cells within `radius` that exist."""
    def band(length: int) -> Tensor:
        index = torch.arange(length)
        return ((index[:, None] - index).abs() <= radius).float()

    count, rows, columns, channels = values.shape
    turned = values.permute(1, 0, 3, 2).reshape(-1, columns) @ band(columns)
    summed = band(rows) @ turned.reshape(rows, -1)
    return summed.reshape(rows, count, channels, columns).permute(1, 0, 3, 2)


def neighbourhood_mean(reports: Tensor, radius: int) -> Tensor:
    grid = reports.shape[:3]
    weight = torch.exp2(reports[..., REPORTS:].clamp(-12, 12))
    weighted = reports[..., :REPORTS].reshape(*grid, HEADS, -1) * weight[..., None]
    sums = box_sum(weighted.reshape(*grid, REPORTS), radius).reshape(*grid, HEADS, -1)
    return (sums / box_sum(weight, radius)[..., None]).reshape(*grid, REPORTS)


def predict(weights: Weights, features: Tensor) -> Tensor:
    """Both are pictures × rows × columns × channels."""
    def layer(name: str, values: Tensor) -> Tensor:
        return linear(values, weights[name], weights[name + ".bias"])

    state = layer("state", relu(layer("embed", features)))
    for radius in RADII:
        around = neighbourhood_mean(layer(f"report{radius}", state), radius)
        compared = relu(layer(f"compare{radius}", torch.cat([state, around], dim=3)))
        state = state + layer(f"update{radius}", compared)
    return layer("output", relu(layer("decide", state)))


def _octaves(power: Tensor, least_amplitude: float) -> Tensor:
    return torch.log2(power + least_amplitude**2) / 2


def _quantile_loss(excess: Tensor, quantile: Tensor) -> Tensor:
    return excess.abs() + (1 - 2 * quantile) * excess


def loss(output: Tensor, label: Tensor) -> Tensor:
    """In octaves of amplitude. Errors below a fraction of an 8-bit level hardly count."""
    # Doubt leans upwards in plain cells, where noise that is left shows and no detail can be lost,
    # and downwards in busy ones. Colour has less detail to lose.
    quantile = torch.tensor([0.42] * 5 + [0.55] * 10) + 0.38 * label[..., PLAINNESS]
    least = 0.7 / 255
    powers = torch.exp2(2 * output.clamp(-12, 8))
    shares, gains = label[..., SHARES], powers[..., 15:21]
    mean_gain = (shares * gains).sum(dim=3, keepdim=True)

    excess = (_octaves(powers[..., :15] * mean_gain * USUAL_AMPLITUDE**2, least) -
              _octaves(label[..., POWERS], least))
    by_channel = torch.tensor([1.8] * 5 + [0.6] * 10)
    # Texture that is taken for noise is rare, and the worst mistake.
    blunder = relu(excess - 0.5).square()
    bands = ((_quantile_loss(excess, quantile) + blunder / 4) * by_channel).mean()

    by_share = label[..., BY_SHARE]
    mean_power = (shares * by_share).sum(dim=3, keepdim=True)
    gain_error = _octaves(gains / mean_gain * mean_power, least) - _octaves(by_share, least)
    brightness = (shares * gain_error.abs()).sum(dim=3).mean()
    # The gains and the bands share a factor, and brightnesses that are absent are free.
    anchor = output[..., 15:21].mean(dim=3).square().mean() + output[..., 15:21].square().mean() / 8

    lines = _octaves(label[..., BANDING], 0.2 / 255) - math.log2(USUAL_AMPLITUDE)
    # Few pictures have banding, so those count for more.
    banding = ((output[..., 21:] - lines).square() * (1 + 2 * (label[..., BANDING] > 0))).mean()
    return bands + brightness + 0.02 * anchor + 0.15 * banding
