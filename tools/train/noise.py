# SPDX-License-Identifier: LGPL-3.0-or-later

"""Fitting the network that measures noise to whole examples."""

import torch
from torch import Tensor

import noise_examples
import noise_features
import noise_network
from examples import Draw, Example
from fitting import Phase
from pixels import Random, floats
from weights import Preconditioning, Weights, sample_picture

BATCH = 5


def _example(rng: Random) -> Example:
    """Labels are kept as roots, which half precision can hold."""
    features, label, together = noise_examples.example(rng)
    return (torch.from_numpy(features).half(), torch.from_numpy(label).sqrt().half(),
            torch.tensor(together))


def _loss(weights: Weights, rng: Random, draw: Draw, precision: torch.dtype) -> Tensor:
    """Always in floats, as its layers are too small to gain from less."""
    features, roots, together = zip(*(draw(rng) for _ in range(BATCH)))
    sources = noise_network.evidence_sources(rng, torch.stack(together))
    output = noise_network.predict(weights, torch.cat(features).float(), sources)
    return noise_network.loss(output, torch.cat(roots).float().square())


class Model:
    def initial_weights(self) -> Weights:
        return noise_network.initial_weights()

    def preconditioning(self, rng: Random) -> Preconditioning:
        return noise_network.whitening(torch.stack([_example(rng)[0] for _ in range(100)]))

    def phase(self, is_late: bool) -> Phase:
        """Its examples are wider than its reach from the start."""
        return Phase(_example, _loss, BATCH)

    def sample(self, weights: Weights) -> Tensor:
        picture = floats(sample_picture(128, 96, 3).permute(1, 2, 0).numpy())
        features = torch.from_numpy(noise_features.features(picture))[None]
        return noise_network.predict(weights, features, torch.eye(1))[0].permute(2, 0, 1)


MODEL = Model()
