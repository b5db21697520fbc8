# SPDX-License-Identifier: LGPL-3.0-or-later

"""The loop that fits any network. It is seeded, and carries on where it stopped."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import numpy as np
import torch
from torch import Tensor

import muon
import pictures
from examples import Draw, Example, Stream
from pixels import Random
from weights import Preconditioning, Weights, grown

# The share of a run that is its last phase.
LATE = 0.15

# In examples. The narrower it is, the more alike consecutive batches are.
_WINDOW = 1000
_VALIDATION_BATCHES = 40

# What each generator is for, so that no two share a seed.
_EXAMPLES, _BATCHES, _PRECONDITIONING, _VALIDATION = range(4)


@dataclass(frozen=True)
class Phase:
    example: Callable[[Random], Example]
    # Of a batch that it draws, with the running weights in the given precision.
    loss: Callable[[Weights, Random, Draw, torch.dtype], Tensor]
    # How many examples' worth of pixels that batch has.
    examples_per_batch: float


class Model(Protocol):
    def initial_weights(self) -> Weights:
        """In the form that is fitted."""

    def preconditioning(self, rng: Random) -> Preconditioning:
        """From examples of its own making."""

    def phase(self, is_late: bool) -> Phase:
        """Validation is as in the late phase."""

    def sample(self, weights: Weights) -> Tensor:
        """Its result for weights.sample_picture(), as channels × rows × columns."""


@dataclass(frozen=True)
class Recipe:
    seed: int
    steps: int
    # The learning rate warms up to this, and then falls in a straight line to 0.
    rate: float
    # How often each pixel of an example is seen, on average.
    reuse: float


@dataclass(frozen=True)
class Progress:
    step: int
    # Those that run.
    weights: Weights
    loss: float
    seconds_per_step: float


def quickest_precision() -> torch.dtype:
    """Where the processor lacks bfloat16, PyTorch's emulation is far slower than floats."""
    flags = Path("/proc/cpuinfo")
    is_native = flags.exists() and "avx512_bf16" in flags.read_text()
    return torch.bfloat16 if is_native else torch.float32


def _flush_denormals() -> None:
    """They are slow. NumPy warns if it first looks at a type's limits afterwards."""
    np.finfo(np.float32)
    np.finfo(np.float64)
    torch.set_flush_denormal(True)


def validation(model: Model, batches: int = _VALIDATION_BATCHES) -> Callable[[Weights], float]:
    """The loss on examples from the pictures that are set aside. They are the same in every run."""
    phase = model.phase(is_late=True)
    stream = Stream(phase.example, [0, _VALIDATION], _WINDOW)

    def score(weights: Weights) -> float:
        rng = np.random.default_rng([0, _VALIDATION])
        with torch.no_grad(), pictures.for_validation():
            return float(np.mean([phase.loss(weights, rng, stream.draw, torch.float32).item()
                                  for _ in range(batches)]))

    return score


def _losses(model: Model, recipe: Recipe, first_step: int, precision: torch.dtype,
            weights: Callable[[], Weights]) -> Iterator[tuple[int, Tensor]]:
    first_late = round(recipe.steps * (1 - LATE)) + 1
    for is_late, start, end in ((False, 1, first_late), (True, first_late, recipe.steps + 1)):
        phase = model.phase(is_late)
        per_step = phase.examples_per_batch / recipe.reuse
        # A short run would make most of a wide window, and draw each example once.
        window = int(np.clip(per_step * (end - start) / 4, 8, _WINDOW))
        stream = Stream(phase.example, [recipe.seed, _EXAMPLES, is_late], window)
        for step in range(max(start, first_step), end):
            stream.slide_to(int((step - start) * per_step))
            rng = np.random.default_rng([recipe.seed, _BATCHES, step])
            yield step, phase.loss(weights(), rng, stream.draw, precision)


def fit(model: Model, recipe: Recipe, start: Weights | None, checkpoint: Path,
        precision: torch.dtype, between_saves: int) -> Iterator[Progress]:
    """Begins with the running weights `start`, or else at random. Yields before each save."""
    torch.manual_seed(recipe.seed)
    _flush_denormals()
    change = model.preconditioning(np.random.default_rng([recipe.seed, _PRECONDITIONING]))
    weights = model.initial_weights()
    if start:
        weights = change.to_fitted(grown(start, change.to_running(weights)))
    momenta, done = {name: torch.zeros_like(value) for name, value in weights.items()}, 0
    if checkpoint.exists():
        weights, momenta, done = torch.load(checkpoint)
    weights = {name: value.detach().clone().requires_grad_() for name, value in weights.items()}

    losses, since = [], time.monotonic()
    for step, loss in _losses(model, recipe, done + 1, precision,
                              lambda: change.to_running(weights)):
        if not loss.isfinite():
            raise SystemExit(f"The loss is {loss.item()} at step {step}")
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(weights.values(), 2.0)
        muon.descend(weights, momenta, recipe.rate * min(step / 100, 1) * (1 - step / recipe.steps))
        losses.append(loss.item())
        if step % between_saves == 0 or step == recipe.steps:
            running = {name: value.detach() for name, value in change.to_running(weights).items()}
            yield Progress(step, running, float(np.mean(losses)),
                           (time.monotonic() - since) / len(losses))
            torch.save((weights, momenta, step), checkpoint.with_suffix(".partial"))
            checkpoint.with_suffix(".partial").replace(checkpoint)
            losses, since = [], time.monotonic()
