# SPDX-License-Identifier: LGPL-3.0-or-later

"""A network's weights, and their files: safetensors in half precision."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

Weights = dict[str, Tensor]

SHIPPED = Path(__file__).resolve().parents[2] / "filters/networks"


@dataclass(frozen=True)
class Preconditioning:
    """Between the weights that run, and a form of them that is easier to fit."""
    to_running: Callable[[Weights], Weights]
    to_fitted: Callable[[Weights], Weights]


def sample_picture(width: int, height: int, channels: int) -> Tensor:
    """Waves under noise, from a formula that tests/support/pictures.cc has too. Channels first."""
    channel, y, x = np.mgrid[:channels, :height, :width]
    noise = (x * 7919 + y * 104729 + channel * 1299709) ** 2 % 65521 / 65521 - 0.5
    waves = 0.5 + 0.5 * np.sin((x + channel * y) / 40)
    return torch.from_numpy(np.clip(waves + noise * (x + y) / (4 * (width + height)), 0, 1)).float()


def rounded(weights: Weights) -> Weights:
    """As they are after save() and load()."""
    return {name: value.detach().half().float() for name, value in weights.items()}


def shapes(weights: Weights) -> dict[str, list[int]]:
    """Of the layers alone."""
    return {name: list(value.shape) for name, value in weights.items() if name != "sample"}


def grown(small: Weights, large: Weights) -> Weights:
    """`small` in the shape of `large`, whose further channels, inputs and residual blocks change
    nothing yet: what leads into them is as in `large`, and what leads from them into `small` is 0.
    """
    result = {}
    for name, value in large.items():
        result[name] = value.clone()
        if name in small:
            result[name][:len(small[name])] = 0
            result[name][tuple(map(slice, small[name].shape))] = small[name]
        elif name.removesuffix(".bias").endswith(".1"):
            result[name].zero_()
    return result


def fits_into(small: Weights, large: Weights) -> bool:
    return all(name in large and len(shape) == large[name].dim() and
               all(np.less_equal(shape, large[name].shape))
               for name, shape in shapes(small).items())


def shipped_file(network: str) -> Path:
    return SHIPPED / f"{network}.safetensors"


def save(path: Path, weights: Weights, notes: dict[str, str]) -> None:
    """Whole or not at all."""
    header: dict[str, object] = {"__metadata__": notes}
    data = b""
    for name, value in weights.items():
        halves = value.numpy().astype("<f2").tobytes()
        header[name] = {"dtype": "F16", "shape": list(value.shape),
                        "data_offsets": [len(data), len(data) + len(halves)]}
        data += halves
    text = json.dumps(header, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 8)
    partial = path.with_suffix(".partial")
    partial.write_bytes(len(text).to_bytes(8, "little") + text + data)
    partial.replace(path)


def load_with_notes(path: Path) -> tuple[Weights, dict[str, str]]:
    try:
        contents = path.read_bytes()
        end_of_header = 8 + int.from_bytes(contents[:8], "little")
        header, data = json.loads(contents[8:end_of_header]), contents[end_of_header:]
        notes = header.pop("__metadata__", {})
        weights = {name: torch.from_numpy(np.frombuffer(data[slice(*entry["data_offsets"])], "<f2")
                                          .astype(np.float32).reshape(entry["shape"]))
                   for name, entry in header.items()}
    except (OSError, ValueError, KeyError) as error:
        raise SystemExit(f"{path} cannot be read as weights in half precision: {error}") from error
    for name, value in weights.items():
        if not value.isfinite().all():
            raise SystemExit(f"{path}: the tensor {name} is not finite")
    return weights, notes


def load(path: Path) -> Weights:
    return load_with_notes(path)[0]
