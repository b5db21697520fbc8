# SPDX-License-Identifier: LGPL-3.0-or-later

"""Fits Planish's networks, and writes the pictures that they are scored on."""

import argparse
import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import cv2
import torch
from torch import Tensor

import descreen
import fitting
import held_out
import jpeg_repair
import noise_examples
import noise_features
import noise_network
import patches
import pictures
import refinement
import scans
import shipped
import specks
import unet
from fitting import Recipe, Weights
from pixels import Pixels, Random, floats, to_bytes

SOURCE = Path(__file__).resolve().parents[2]
LICENCE = "LGPL-3.0-or-later OR CC-BY-SA-4.0"


@dataclass(frozen=True)
class Network:
    purpose: str
    examples: int
    steps: int
    fit: Callable[[Recipe], Weights]
    # Its result for shipped.sample_picture(), as channels × rows × columns.
    sample: Callable[[Weights], Tensor]


def fit_noise(recipe: Recipe) -> Weights:
    def stored(rng: Random) -> tuple[Tensor, ...]:
        """Labels are stored as roots, which half precision can hold."""
        features, label, together = noise_examples.example(rng)
        return (torch.from_numpy(features).half(), torch.from_numpy(label).sqrt().half(),
                torch.tensor(together))

    torch.manual_seed(recipe.seed)
    data = [torch.cat(part) for part in zip(*fitting.shards(stored, recipe))]
    folded = noise_network.whitening(data[0][:fitting.SHARD // 4])

    def loss(weights: Weights, rng: Random) -> Tensor:
        chosen = torch.from_numpy(rng.integers(len(data[0]), size=5))
        features, roots = (part[chosen].flatten(0, 1).float() for part in data[:2])
        sources = noise_network.evidence_sources(rng, data[2][chosen])
        return noise_network.loss(noise_network.predict(folded(weights), features, sources),
                                  roots.square())

    return folded(fitting.fit(noise_network.initial_weights(), loss, recipe, peak_rate=0.01))


def noise_sample(weights: Weights) -> Tensor:
    picture = floats(shipped.sample_picture(128, 96, 3).permute(1, 2, 0).numpy())
    features = torch.from_numpy(noise_features.features(picture))[None]
    return noise_network.predict(weights, features, torch.eye(1))[0].permute(2, 0, 1)


def u_net(purpose: str, examples: int, steps: int, model: patches.Model,
          example: Callable[[Random], Tensor]) -> Network:
    def sample(weights: Weights) -> Tensor:
        inputs = shipped.sample_picture(24, 16, model.shape.inputs) - 0.5
        return unet.predict(model.shape, weights, inputs[None])[0]

    return Network(purpose, examples, steps, partial(patches.fit, model, example), sample)


def in_bytes(example: Callable[[Random], Pixels]) -> Callable[[Random], Tensor]:
    return lambda rng: torch.from_numpy(to_bytes(example(rng)))


def refinement_example(rng: Random) -> Tensor:
    bridge = Path(os.environ["PLANISH_TRAINING_BRIDGE"])
    return torch.from_numpy(refinement.example(bridge, rng)).half()


NETWORKS = {
    "noise": Network("the noise measurement", 12000, 40000, fit_noise, noise_sample),
    "refinement": u_net("Best Quality's network", 12000, 60000, refinement.MODEL,
                        refinement_example),
    "descreen": u_net("Descreen's network", 20000, 85000, descreen.MODEL, in_bytes(scans.example)),
    "jpeg_repair": u_net("the network for JPEG artefacts", 30000, 125000, jpeg_repair.MODEL,
                         in_bytes(jpeg_repair.example)),
    "specks": u_net("the network that finds dust", 30000, 80000, specks.MODEL,
                    in_bytes(specks.example)),
}


def fit(name: str, options: argparse.Namespace) -> None:
    pictures.use_folder(options.pictures)
    recipe = Recipe(name, options.seed, options.examples, options.steps, options.work)
    weights = shipped.rounded(NETWORKS[name].fit(recipe))
    notes = {key: str(getattr(recipe, key)) for key in ("seed", "examples", "steps")}
    shipped.save(name, weights | {"sample": NETWORKS[name].sample(weights)},
                 notes | {"licence": LICENCE})


def check() -> None:
    for name, network in NETWORKS.items():
        weights = shipped.load(name)
        if not torch.allclose(network.sample(weights), weights["sample"], rtol=2e-3, atol=2e-3):
            raise SystemExit(f"{name}: this code does not give the sample that was stored")
        count = sum(value.numel() for key, value in weights.items() if key != "sample")
        print(f"{name}: {count} weights, which give the sample that was stored")


def main() -> None:
    parser = argparse.ArgumentParser("tools/train/run", description=__doc__)
    commands = parser.add_subparsers(required=True)
    for name, network in NETWORKS.items():
        command = commands.add_parser(name.replace("_", "-"),
                                      help=f"fit {network.purpose}, and write its weights")
        command.add_argument("pictures", type=Path,
                             help="a folder with the subfolders " + ", ".join(pictures.KINDS))
        command.add_argument("--work", type=Path, default=SOURCE / "build-train",
                             help="where examples and checkpoints are kept")
        command.add_argument("--seed", type=int, default=1)
        command.add_argument("--examples", type=int, default=network.examples)
        command.add_argument("--steps", type=int, default=network.steps)
        command.set_defaults(command=partial(fit, name))
    commands.add_parser("check", help="load the weights, and run each network").set_defaults(
        command=lambda options: check())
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
