# SPDX-License-Identifier: LGPL-3.0-or-later

"""A run: a folder with a checkpoint and a candidate, named for everything that goes into them."""

import fcntl
import json
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path

import cv2
import numpy as np
import PIL
import torch

import core
import fitting
import networks
import pictures
import provenance
import weights
from networks import NETWORKS

LICENCE = "LGPL-3.0-or-later OR CC-BY-SA-4.0"


def _configuration(name: str, recipe: fitting.Recipe, picture_files: list[Path],
                   given: dict[str, Path]) -> dict[str, str]:
    facts = {"network": name} | {key: str(value) for key, value in asdict(recipe).items()}
    facts["start"] = provenance.of_files([given[name]]) if name in given else "random"
    facts["pictures"] = provenance.of_files(picture_files)
    facts["code"] = provenance.of_module(name)
    facts["libraries"] = ", ".join(f"{library.__name__} {library.__version__}"
                                   for library in (torch, np, cv2, PIL))
    for other in NETWORKS[name].builds_on:
        facts["core"] = provenance.of_core()
        facts[other] = provenance.of_files([networks.with_shipped(given)[other]])
    return facts


def _folder_for(facts: dict[str, str], work: Path) -> Path:
    folder = work / f"{facts['network']}-{provenance.of_facts(facts)[:8]}"
    if (folder / "checkpoint.pt").exists():
        print(f"Carrying on in {folder}")
        return folder
    print(f"Starting in {folder}")
    for file in sorted(work.glob(f"{facts['network']}-*/configuration.json")):
        other = json.loads(file.read_text())
        if differing := [key for key in facts if facts[key] != other.get(key)]:
            print(f"  {file.parent.name} differs in: {', '.join(differing)}")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "configuration.json").write_text(json.dumps(facts, indent=1) + "\n")
    return folder


def _start(name: str, given: dict[str, Path]) -> weights.Weights | None:
    for other, file in given.items():
        if other not in (name, *NETWORKS[name].builds_on):
            raise SystemExit(f"{file} is for {other}, which plays no part in fitting {name}")
    if name not in given:
        return None
    start = weights.load(given[name])
    if not weights.fits_into(start, NETWORKS[name].model.initial_weights()):
        raise SystemExit(f"{given[name]} has layers that do not fit into those of {name}")
    return start


def _print_score_to_beat(name: str, validate: Callable[[weights.Weights], float]) -> None:
    if not weights.shipped_file(name).exists():
        return
    shipped = weights.load(weights.shipped_file(name))
    initial = NETWORKS[name].model.initial_weights()
    if weights.fits_into(shipped, initial):
        score = validate(weights.grown(shipped, initial))
        print(f"The shipped weights: validation {score:.4f}", flush=True)


def _added(earlier: str, word: str) -> str:
    """A run that is carried on may span several commits and machines."""
    return " ".join(dict.fromkeys([*earlier.split(), word]))


def train(name: str, recipe: fitting.Recipe, picture_folder: Path, work: Path,
          given: dict[str, Path], between_saves: int) -> Path:
    """Returns the candidate. `given` has weights to start from, and for the core to run."""
    model, start = NETWORKS[name].model, _start(name, given)
    facts = _configuration(name, recipe, pictures.use_folder(picture_folder), given)
    if NETWORKS[name].builds_on:
        core.load(networks.with_shipped(given))
    folder = _folder_for(facts, work)
    candidate = folder / f"{name}.safetensors"

    with (folder / "configuration.json").open() as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SystemExit(f"Another process is training in {folder}") from None
        precision = fitting.quickest_precision()
        earlier = weights.load_with_notes(candidate)[1] if candidate.exists() else {}
        notes = facts | {"licence": LICENCE,
                         "commit": _added(earlier.get("commit", ""), provenance.commit()),
                         "precision": _added(earlier.get("precision", ""), str(precision))}

        validate = fitting.validation(model)
        _print_score_to_beat(name, validate)
        for progress in fitting.fit(model, recipe, start, folder / "checkpoint.pt", precision,
                                    between_saves):
            tensors = weights.rounded(progress.weights)
            score = f"{validate(tensors):.4f}"
            weights.save(candidate, tensors | {"sample": model.sample(tensors)},
                         notes | {"steps done": str(progress.step), "validation": score})
            minutes = progress.seconds_per_step * (recipe.steps - progress.step) / 60
            print(f"step {progress.step} of {recipe.steps}: loss {progress.loss:.4f}, validation "
                  f"{score}; {progress.seconds_per_step:.3f} s a step, {minutes:.0f} minutes left",
                  flush=True)
    return candidate
