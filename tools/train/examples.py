# SPDX-License-Identifier: LGPL-3.0-or-later

"""An endless, seeded stream of examples. None is stored, so none outlives its simulation."""

from collections.abc import Callable

import numpy as np
from torch import Tensor

from pixels import Random

Example = tuple[Tensor, ...]
# Gives one example, of its own choice.
Draw = Callable[[Random], Example]


class Stream:
    """Batches are drawn from a window that slides along the stream. An example depends only on its
    number, and is made when it is first drawn, so a run can start at once from any step.
    """

    def __init__(self, make: Callable[[Random], Example], seed: list[int], window: int) -> None:
        self._make, self._seed, self._window = make, seed, window
        self._first = 0
        self._made: dict[int, Example] = {}

    def slide_to(self, first: int) -> None:
        for number in range(self._first, first):
            self._made.pop(number, None)
        self._first = first

    def draw(self, rng: Random) -> Example:
        number = self._first + int(rng.integers(self._window))
        if number not in self._made:
            self._made[number] = self._make(np.random.default_rng([*self._seed, number]))
        return self._made[number]
