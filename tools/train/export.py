"""Weights and samples, in the forms that the C++ code reads."""

import textwrap
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import numpy.typing as npt

import unet
from fitting import Weights


def write_array(path: Path, heading: str, parts: Iterable[tuple[str, npt.ArrayLike]]) -> None:
    """Each part stands under its name, with four significant digits."""
    lines = [f"// {heading}", "// Written by tools/train/run; see docs/training.md."]
    for name, values in parts:
        numbers = " ".join(f"{value:.4g}," for value in np.ravel(values))
        lines += [f"// {name}", *textwrap.wrap(numbers, 100, break_on_hyphens=False)]
    path.write_text("\n".join(lines) + "\n", "utf-8")


def write_unet(path: Path, shape: unet.Shape, weights: Weights) -> None:
    """In the format that filters/networks/unet.h describes."""
    header = [shape.inputs, len(shape.widths), *shape.widths, *shape.blocks]
    parts = [np.array(header, "<u2").tobytes()]
    for name in shape.layers():
        kernel, bias = weights[name].permute(2, 3, 1, 0).numpy(), weights[name + ".bias"].numpy()
        for values in (kernel, bias):
            if name == "head" or name.startswith("up"):
                # PyTorch has a channel's four pixels side by side, and the core a pixel's channels.
                values = values.reshape(*values.shape[:-1], -1, 4).swapaxes(-1, -2)
            parts.append(values.astype("<f2").tobytes())
    path.write_bytes(b"".join(parts))
