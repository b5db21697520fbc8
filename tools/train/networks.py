# SPDX-License-Identifier: LGPL-3.0-or-later

"""Every network: how it is fitted, and how it is judged."""

from dataclasses import dataclass
from pathlib import Path

import torch

import descreen
import held_out
import jpeg_repair
import noise
import refinement
import specks
import weights
from fitting import Model, Recipe


@dataclass(frozen=True)
class Network:
    purpose: str
    model: Model
    recipe: Recipe
    # The gate runs these filters on these sets.
    filters: list[str]
    sets: list[held_out.Kind]
    # The networks that the core runs to make its examples.
    builds_on: tuple[str, ...] = ()


_NOISY: list[held_out.Kind] = [
    held_out.raw, held_out.camera_jpeg, held_out.scanned_film, held_out.white_noise,
    held_out.unseen_speckle, held_out.unseen_webp, held_out.unseen_straightened,
    held_out.unseen_video,
]

# By the name of their weights' file, and of the module that has their model.
NETWORKS = {
    "noise": Network("the noise measurement", noise.MODEL, Recipe(1, 40000, 0.01, 4),
                     ["denoise", "denoise-nonlocal"], _NOISY),
    "refinement": Network("Best Quality's network", refinement.MODEL, Recipe(1, 60000, 0.0045, 3),
                          ["denoise-nonlocal"], _NOISY, builds_on=("noise",)),
    "descreen": Network("Descreen's network", descreen.MODEL, Recipe(1, 85000, 0.005, 3),
                        ["descreen"], [held_out.magazine, held_out.comic, held_out.newspaper]),
    "jpeg_repair": Network("the network for JPEG artefacts", jpeg_repair.MODEL,
                           Recipe(1, 125000, 0.005, 2), ["repair-jpeg"],
                           [held_out.jpeg_plain, held_out.jpeg_grey, held_out.jpeg,
                            held_out.jpeg_twice, held_out.jpeg_scaled]),
    "specks": Network("the network that finds dust", specks.MODEL, Recipe(1, 80000, 0.005, 3),
                      ["remove-specks"], [held_out.dusty]),
}


def by_network(files: list[Path]) -> dict[str, Path]:
    """Files of weights, by the network that each says it is for, or else is named for."""
    found: dict[str, Path] = {}
    for file in files:
        name = weights.load_with_notes(file)[1].get("network", file.stem)
        if name not in NETWORKS:
            raise SystemExit(f"{file} is for none of the networks: {', '.join(NETWORKS)}")
        if name in found:
            raise SystemExit(f"{found[name]} and {file} are both for {name}")
        found[name] = file
    return found


def with_shipped(candidates: dict[str, Path]) -> dict[str, Path]:
    return {name: weights.shipped_file(name) for name in NETWORKS} | candidates


def verify(name: str, file: Path) -> int:
    """Returns the number of weights, if this code gives the sample that is stored with them."""
    model, tensors = NETWORKS[name].model, weights.load(file)
    if "sample" not in tensors or (weights.shapes(tensors) !=
                                   weights.shapes(model.initial_weights())):
        raise SystemExit(f"{file} does not have the layers of {name}")
    stored = tensors.pop("sample")
    if not torch.allclose(model.sample(tensors), stored, rtol=2e-3, atol=2e-3):
        raise SystemExit(f"{file}: this code does not give the sample that was stored")
    return sum(value.numel() for value in tensors.values())
