"""Numbers as the body of a C++ array."""

import textwrap
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import numpy.typing as npt


def write_array(path: Path, heading: str, parts: Iterable[tuple[str, npt.ArrayLike]]) -> None:
    """Each part stands under its name, with four significant digits."""
    lines = [f"// {heading}", "// Written by tools/train/run; see docs/training.md."]
    for name, values in parts:
        numbers = " ".join(f"{value:.4g}," for value in np.ravel(values))
        lines += [f"// {name}", *textwrap.wrap(numbers, 100, break_on_hyphens=False)]
    path.write_text("\n".join(lines) + "\n", "utf-8")
