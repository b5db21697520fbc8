# SPDX-License-Identifier: LGPL-3.0-or-later

"""The weights in filters/networks/: safetensors files in half precision, written and read again."""

import json
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from fitting import Weights

FOLDER = Path(__file__).resolve().parents[2] / "filters/networks"


def sample_picture(width: int, height: int, channels: int) -> Tensor:
    """Waves under noise, from a formula that tests/support/pictures.cc has too. Channels first."""
    channel, y, x = np.mgrid[:channels, :height, :width]
    noise = (x * 7919 + y * 104729 + channel * 1299709) ** 2 % 65521 / 65521 - 0.5
    waves = 0.5 + 0.5 * np.sin((x + channel * y) / 40)
    return torch.from_numpy(np.clip(waves + noise * (x + y) / (4 * (width + height)), 0, 1)).float()


def rounded(weights: Weights) -> Weights:
    """As they are after save() and load()."""
    return {name: value.half().float() for name, value in weights.items()}


def save(network: str, weights: Weights, notes: dict[str, str]) -> None:
    header: dict[str, object] = {"__metadata__": notes}
    data = b""
    for name, value in weights.items():
        halves = value.numpy().astype("<f2").tobytes()
        header[name] = {"dtype": "F16", "shape": list(value.shape),
                        "data_offsets": [len(data), len(data) + len(halves)]}
        data += halves
    text = json.dumps(header, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 8)
    (FOLDER / f"{network}.safetensors").write_bytes(len(text).to_bytes(8, "little") + text + data)


def load(network: str) -> Weights:
    contents = (FOLDER / f"{network}.safetensors").read_bytes()
    end_of_header = 8 + int.from_bytes(contents[:8], "little")
    header, data = json.loads(contents[8:end_of_header]), contents[end_of_header:]
    del header["__metadata__"]
    return {name: torch.from_numpy(np.frombuffer(data[slice(*entry["data_offsets"])], "<f2")
                                   .astype(np.float32).reshape(entry["shape"]))
            for name, entry in header.items()}
