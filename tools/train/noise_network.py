# SPDX-License-Identifier: LGPL-3.0-or-later

"""The network that measures noise, as filters/measure/noise_network.cc runs it, and its loss.

Each cell's features become a state. Three times, every cell then takes a weighted mean of what its
neighbours report, in which the cells that show the noise best count most, and updates its state.
After the first time it does the same with the evidence: the reports of cells anywhere in the
picture, pooled by their colours.
"""

import math

import torch
from torch import Tensor
from torch.nn.functional import linear, relu

import noise_features
from noise_examples import BANDING, BY_SHARE, PLAINNESS, POWERS, SHARES, TILES
from pixels import Random, chance
from weights import Preconditioning, Weights

WIDTH = 48
HEADS = 4
REPORTS = 32
RADII = (1, 2, 5)
# The evidence has a head for the whole picture, one for each brightness and one for each colour.
EVIDENCE_HEADS = 3
EVIDENCE_REPORTS = 12
# Base-2 logarithms of 15 band amplitudes, 6 brightness gains and 4 banding amplitudes.
OUTPUTS = 25
# What an amplitude's output of 0 stands for.
USUAL_AMPLITUDE = 1 / 128


def _bins() -> Tensor:
    """For each: its head, its opponent colour, and how it falls off with brightness and colour."""
    hues = [(0.0, 0.0)] + [(0.11 * math.cos(n * math.pi / 3), 0.11 * math.sin(n * math.pi / 3))
                           for n in range(6)]
    return torch.tensor([(0, 0, 0, 0, 0, 0)] + [(1, n / 7, 0, 0, 200, 0) for n in range(8)] +
                        [(2, luma, *hue, 40, 300) for luma in (0.15, 0.45, 0.75) for hue in hues])


BINS = _bins()


def layer_shapes() -> dict[str, tuple[int, int]]:
    """Outputs and inputs."""
    shapes = {"embed": (WIDTH, noise_features.COUNT), "state": (WIDTH, WIDTH)}
    evidence = EVIDENCE_HEADS * (EVIDENCE_REPORTS + 1)
    for name, reports, news in [*((radius, REPORTS + HEADS, REPORTS) for radius in RADII),
                                ("evidence", evidence, evidence)]:
        shapes[f"report.{name}"] = (reports, WIDTH)
        shapes[f"compare.{name}"] = (WIDTH, WIDTH + news)
        shapes[f"update.{name}"] = (WIDTH, WIDTH)
    return shapes | {"decide": (WIDTH, WIDTH), "output": (OUTPUTS, WIDTH)}


def initial_weights() -> Weights:
    weights = {}
    for name, (outputs, inputs) in layer_shapes().items():
        scale = 0.3 if name.startswith(("update", "output")) else 1.2
        weights[name] = torch.randn(outputs, inputs) * scale / math.sqrt(inputs)
        weights[name + ".bias"] = torch.zeros(outputs)
    return weights


def whitening(features: Tensor) -> Preconditioning:
    """The features vary mostly together, and what tells is how they differ. So the first layer is
    fitted to decorrelated ones.
    """
    samples = features.reshape(-1, noise_features.COUNT).double()
    variances, axes = torch.linalg.eigh(torch.cov(samples.T))
    matrix = (axes / (variances + 0.04**2).sqrt() @ axes.T).float()
    mean = samples.mean(dim=0).float()

    def to_running(weights: Weights) -> Weights:
        embed = weights["embed"] @ matrix
        return weights | {"embed": embed, "embed.bias": weights["embed.bias"] - embed @ mean}

    def to_fitted(weights: Weights) -> Weights:
        embed = weights["embed"]
        return weights | {"embed": embed @ matrix.double().inverse().float(),
                          "embed.bias": weights["embed.bias"] + embed @ mean}

    return Preconditioning(to_running, to_fitted)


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


def memberships(features: Tensor) -> Tensor:
    """Tiles × cells × bins."""
    colours = features[..., noise_features.MEANS].flatten(1, 2)
    centres, falls = BINS[:, 1:4], BINS[:, [4, 5, 5]]
    distances = (colours.square() @ falls.T - colours @ (2 * centres * falls).T +
                 (centres.square() * falls).sum(dim=1))
    return torch.exp2(-distances.clamp(max=30))


def evidence_for(reports: Tensor, members: Tensor, sources: Tensor) -> Tensor:
    """For each head, the mean report of the cells that are like each cell, and their weight."""
    tiles, cells, _ = members.shape
    reports, exponent = reports.reshape(tiles, cells, EVIDENCE_HEADS, -1).split(EVIDENCE_REPORTS, 3)
    weight = torch.exp2(exponent.clamp(-12, 12))
    weighted = torch.cat([reports * weight, weight], dim=3).flatten(2)
    own_head = BINS[:, :1] == torch.arange(EVIDENCE_HEADS).repeat_interleave(EVIDENCE_REPORTS + 1)
    by_tile = members.transpose(1, 2) @ weighted * own_head / cells
    table = (sources @ by_tile.flatten(1)).reshape(by_tile.shape)
    sums, total = (members @ table).reshape(tiles, cells, EVIDENCE_HEADS, -1).split(
        EVIDENCE_REPORTS, 3)
    total = total + 2**-14
    return torch.cat([sums / total, torch.log2(total) / 8], dim=3).flatten(2)


def predict(weights: Weights, features: Tensor, sources: Tensor) -> Tensor:
    """From and to tiles × rows × columns × channels. Each row of `sources` has the shares of all
    tiles in one tile's evidence.
    """
    def layer(name: str, values: Tensor) -> Tensor:
        return linear(values, weights[name], weights[name + ".bias"])

    def updated(name: int | str, state: Tensor, news: Tensor) -> Tensor:
        compared = relu(layer(f"compare.{name}", torch.cat([state, news], dim=3)))
        return state + layer(f"update.{name}", compared)

    state = layer("state", relu(layer("embed", features)))
    for radius in RADII:
        state = updated(radius, state, neighbourhood_mean(layer(f"report.{radius}", state), radius))
        if radius == RADII[0]:
            news = evidence_for(layer("report.evidence", state), memberships(features), sources)
            state = updated("evidence", state, news.reshape(*state.shape[:3], -1))
    return layer("output", relu(layer("decide", state)))


def evidence_sources(rng: Random, together: Tensor) -> Tensor:
    """For predict(), from whether each example's tiles are of one picture. The samples of a large
    picture miss parts of it, so now and then one tile gives no evidence.
    """
    blocks = []
    for is_one_picture in together:
        sampled = torch.ones(TILES)
        sampled[rng.integers(TILES)] = float(chance(rng, 0.7))
        blocks.append(sampled.expand(TILES, TILES) / sampled.sum() if is_one_picture else
                      torch.eye(TILES))
    return torch.block_diag(*blocks)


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
    bands = ((_quantile_loss(excess, quantile) + blunder / 3) * by_channel).mean()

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
