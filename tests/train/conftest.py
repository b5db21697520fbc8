# SPDX-License-Identifier: LGPL-3.0-or-later

"""Run by `tools/train/run test`."""

import shutil

import cv2
import numpy as np
import pytest
import torch
from PIL import Image

import pictures
import weights
from pixels import smooth_field, to_bytes


def drawn(seed, side=256):
    """Shaded shapes with sharp edges."""
    rng = np.random.default_rng(seed)
    fields = np.dstack([smooth_field(rng, side, 9) for _ in range(3)])
    return to_bytes(0.5 + 0.15 * fields + 0.2 * np.tanh(30 * smooth_field(rng, side, 12)))


@pytest.fixture(autouse=True, scope="session")
def one_thread():
    cv2.setNumThreads(1)
    torch.set_num_threads(1)


@pytest.fixture(scope="session")
def picture_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pictures")
    for n, kind in enumerate([*pictures.KINDS, "validation/photos"]):
        (folder / kind).mkdir(parents=True)
        Image.fromarray(drawn(n, 1000 if kind == "dust-masks" else 256)).save(
            folder / kind / "a.png", compress_level=1)
    return folder


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    """A copy of the shipped weights, which stands in for them."""
    folder = tmp_path / "shipped"
    shutil.copytree(weights.SHIPPED, folder)
    monkeypatch.setattr(weights, "SHIPPED", folder)
    return folder
