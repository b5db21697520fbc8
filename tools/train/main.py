"""Fits Planish's models, and writes the pictures that they are scored on."""

import argparse
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor

import descreen
import export
import fitting
import held_out
import jpeg_repair
import noise_examples
import noise_features
import noise_network
import patches
import refinement
import scans
from pixels import Pixels, Random, floats, to_bytes

SOURCE = Path(__file__).resolve().parents[2]


def sample_picture() -> Pixels:
    """Waves under noise, from a formula that tests/core/noise_test.cc has too."""
    y, x, channel = np.mgrid[:160, :320, :3]
    noise = (x * 7919 + y * 104729 + channel * 1299709) ** 2 % 65521 / 65521 - 0.5
    waves = 0.5 + 0.5 * np.sin((x + channel * y) / 40)
    return floats(np.clip(waves + noise * (x + y) / 2000, 0, 1))


def fit_noise(options: argparse.Namespace) -> None:
    def examples(make: Callable[[Random], tuple[Pixels, Pixels]], count: int,
                 seed: int) -> list[Tensor]:
        def stored(rng: Random) -> tuple[Tensor, Tensor]:
            """Labels are stored as roots, which half precision can hold."""
            features, label = (torch.from_numpy(part) for part in make(rng))
            return features.half(), label.sqrt().half()

        lots = fitting.shards(stored, count, seed, options.work / "noise")
        return [torch.cat(part) for part in zip(*lots)]

    torch.manual_seed(options.seed)
    data = examples(noise_examples.example, options.examples, options.seed)
    folded = noise_network.whitening(data[0][:fitting.SHARD])

    def loss(weights: fitting.Weights, rng: Random) -> Tensor:
        chosen = torch.from_numpy(rng.integers(len(data[0]), size=12))
        features, roots = (part[chosen].float() for part in data)
        return noise_network.loss(noise_network.predict(folded(weights), features), roots.square())

    name = f"noise-{options.seed}-{options.examples}-{options.steps}"
    weights = fitting.fit(noise_network.initial_weights(), loss, options.steps, options.seed,
                          options.work / f"{name}.pt", 0.012)

    # Patterns are rare, and the hardest thing to tell from noise: they get a shorter second round.
    patterned = examples(noise_examples.patterned_example, options.examples * 3 // 20,
                         options.seed + 1)
    data = [torch.cat([usual[:options.examples * 3 // 5], more])
            for usual, more in zip(data, patterned)]
    weights = folded(fitting.fit(weights, loss, options.steps // 6, options.seed + 1,
                                 options.work / f"{name}-patterns.pt", 0.003))
    export.write_array(SOURCE / "filters/measure/noise_weights.inc",
                       "Each layer's weights, input by input, and then its biases.",
                       ((name, value.numpy().T) for name, value in weights.items()))

    # The tests hold the C++ version to this one.
    sample = noise_features.features(sample_picture())
    output = noise_network.predict(weights, torch.from_numpy(sample)[None])[0].numpy()
    export.write_array(SOURCE / "tests/core/noise_sample.inc",
                       "The noise network's outputs for the sample picture.",
                       ((f"cell {2 * n}, {n}", output[n, 2 * n]) for n in range(0, len(output), 3)))


def first_round(name: str, model: patches.Model, example: Callable[[Random], Tensor],
                options: argparse.Namespace) -> patches.Round:
    lots = fitting.shards(lambda rng: (example(rng),), options.examples, options.seed,
                          options.work / name)
    checkpoint = options.work / f"{name}-{options.seed}-{options.examples}-{options.steps}.pt"
    return patches.Round(model.shape, lots, options.steps, model.peak_rate, checkpoint)


def fit_unet(name: str, model: patches.Model, rounds: list[patches.Round], seed: int) -> None:
    weights = patches.fit(model, rounds, seed)
    export.write_unet(SOURCE / f"filters/networks/{name}.weights", rounds[-1].shape, weights)


def in_bytes(example: Callable[[Random], Pixels]) -> Callable[[Random], Tensor]:
    return lambda rng: torch.from_numpy(to_bytes(example(rng)))


def fit_descreen(options: argparse.Namespace) -> None:
    first = first_round("descreen", descreen.MODEL, in_bytes(scans.example), options)
    extremes = fitting.shards(lambda rng: (in_bytes(scans.extreme_example)(rng),),
                              options.examples * 5 // 16, options.seed + 1,
                              options.work / "descreen")
    second = patches.Round(first.shape, first.lots[:len(extremes)] + extremes,
                           first.steps * 2 // 7, first.peak_rate * 0.4,
                           first.checkpoint.with_suffix(".extremes.pt"))
    fit_unet("descreen", descreen.MODEL, [first, second], options.seed)


def fit_jpeg_repair(options: argparse.Namespace) -> None:
    first = first_round("jpeg_repair", jpeg_repair.MODEL, in_bytes(jpeg_repair.example), options)
    textured = fitting.shards(lambda rng: (in_bytes(jpeg_repair.textured_example)(rng),),
                              options.examples // 4, options.seed + 1, options.work / "jpeg_repair")
    second = patches.Round(jpeg_repair.DEEPER, first.lots + textured, first.steps,
                           first.peak_rate * 0.5, first.checkpoint.with_suffix(".deeper.pt"))
    third = replace(second, peak_rate=first.peak_rate * 0.3,
                    checkpoint=first.checkpoint.with_suffix(".longer.pt"))
    fit_unet("jpeg_repair", jpeg_repair.MODEL, [first, second, third], options.seed)


def fit_refinement(options: argparse.Namespace) -> None:
    bridge = Path(os.environ["PLANISH_TRAINING_BRIDGE"])

    def in_halves(example: Callable[[Path, Random], Pixels]) -> Callable[[Random], Tensor]:
        return lambda rng: torch.from_numpy(example(bridge, rng)).half()

    first = first_round("refinement", refinement.MODEL, in_halves(refinement.example), options)
    hard = fitting.shards(lambda rng: (in_halves(refinement.hard_example)(rng),),
                          options.examples * 5 // 7, options.seed + 1, options.work / "refinement")
    second = patches.Round(first.shape, first.lots + hard, first.steps, first.peak_rate * 0.7,
                           first.checkpoint.with_suffix(".hard.pt"))
    fit_unet("refinement", refinement.MODEL, [first, second], options.seed)


def main() -> None:
    parser = argparse.ArgumentParser("tools/train/run", description=__doc__)
    commands = parser.add_subparsers(required=True)

    def add_model(name: str, what: str, fit: Callable[[argparse.Namespace], None], examples: int,
                  steps: int) -> None:
        model = commands.add_parser(name, help=f"fit {what}, and write its weights")
        model.add_argument("--work", type=Path, default=SOURCE / "build-train",
                           help="where examples and checkpoints are kept")
        model.add_argument("--seed", type=int, default=1)
        model.add_argument("--examples", type=int, default=examples)
        model.add_argument("--steps", type=int, default=steps)
        model.set_defaults(command=fit)

    add_model("noise", "the noise measurement", fit_noise, 40000, 36000)
    add_model("descreen", "Descreen's network", fit_descreen, 16000, 70000)
    add_model("refinement", "Best Quality's network", fit_refinement, 7000, 45000)
    add_model("jpeg-repair", "the network for JPEG artefacts", fit_jpeg_repair, 20000, 30000)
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
