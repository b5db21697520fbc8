"""Fits Planish's models, and writes the pictures that they are scored on."""

import argparse
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor

import export
import fitting
import held_out
import noise_examples
import noise_features
import noise_network
from pixels import Pixels, floats

SOURCE = Path(__file__).resolve().parents[2]


def sample_picture() -> Pixels:
    """Waves under noise, from a formula that tests/core/noise_test.cc has too."""
    y, x, channel = np.mgrid[:160, :320, :3]
    noise = (x * 7919 + y * 104729 + channel * 1299709) ** 2 % 65521 / 65521 - 0.5
    waves = 0.5 + 0.5 * np.sin((x + channel * y) / 40)
    return floats(np.clip(waves + noise * (x + y) / 2000, 0, 1))


def fit_noise(options: argparse.Namespace) -> None:
    options.work.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(options.seed)
    data = fitting.examples(noise_examples.example, options.examples, options.seed, options.work)
    folded = noise_network.whitening(data[0][:fitting.SHARD])

    def loss(weights: fitting.Weights, features: Tensor, label: Tensor) -> Tensor:
        return noise_network.loss(noise_network.predict(folded(weights), features), label)

    name = f"noise-{options.seed}-{options.examples}-{options.steps}"
    weights = fitting.fit(noise_network.initial_weights(), loss, data, options.steps, options.seed,
                          options.work / f"{name}.pt")

    # Patterns are rare, and the hardest thing to tell from noise: they get a shorter second round.
    patterned = fitting.examples(noise_examples.patterned_example, options.examples * 3 // 20,
                                 options.seed + 1, options.work)
    inputs, labels = (torch.cat([usual[:options.examples * 3 // 5], more])
                      for usual, more in zip(data, patterned))
    weights = folded(fitting.fit(weights, loss, (inputs, labels), options.steps // 6,
                                 options.seed + 1, options.work / f"{name}-patterns.pt", 0.003))
    export.write_array(SOURCE / "filters/measure/noise_weights.inc",
                       "Each layer's weights, input by input, and then its biases.",
                       ((name, value.numpy().T) for name, value in weights.items()))

    # The tests hold the C++ version to this one.
    sample = noise_features.features(sample_picture())
    output = noise_network.predict(weights, torch.from_numpy(sample)[None])[0].numpy()
    export.write_array(SOURCE / "tests/core/noise_sample.inc",
                       "The noise network's outputs for the sample picture.",
                       ((f"cell {2 * n}, {n}", output[n, 2 * n]) for n in range(0, len(output), 3)))


def main() -> None:
    parser = argparse.ArgumentParser("tools/train/run", description=__doc__)
    commands = parser.add_subparsers(required=True)
    noise = commands.add_parser("noise", help="fit the noise measurement, and write its weights")
    noise.add_argument("--work", type=Path, default=SOURCE / "build-train",
                       help="where examples and checkpoints are kept")
    noise.add_argument("--seed", type=int, default=1)
    noise.add_argument("--examples", type=int, default=40000)
    noise.add_argument("--steps", type=int, default=36000)
    noise.set_defaults(command=fit_noise)
    sets = commands.add_parser("sets", help="write scored sets from pictures that were held out")
    sets.add_argument("folder", type=Path)
    sets.set_defaults(command=lambda options: held_out.write_sets(options.folder))
    options = parser.parse_args()

    # One thread makes the sums, and so the weights, repeatable.
    cv2.setNumThreads(1)
    torch.set_num_threads(1)
    options.command(options)


if __name__ == "__main__":
    main()
