# SPDX-License-Identifier: LGPL-3.0-or-later

"""The installed GEGL module under Wine. `tools/cross/test windows` runs the tests here."""

import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from user import DATA, HELPERS

LINUX_MODULE = Path(os.environ["PLANISH_BUILD"], "plugin/gegl/planish.so")


def test_finds_its_translations(installed):
    assert "Entrauschen" in installed.gegl("--info planish:denoise", LC_MESSAGES="de_DE").stdout


@pytest.mark.parametrize("on_avx2", [False, True])
def test_a_photo_comes_out_as_on_linux(user, on_avx2, tmp_path):
    user.double_click("install.cmd")
    if on_avx2:
        shutil.copy(HELPERS / "planish-avx2.dll", user.module / "planish.dll")
    shutil.copy(LINUX_MODULE, user.module)
    # gegl.exe itself cannot open a picture whose path is outside the system's code page.
    shutil.copy(DATA / "noisy.png", tmp_path)

    def pixels(name: str) -> np.ndarray:
        return np.asarray(Image.open(tmp_path / name).convert("RGB"), int)

    for name in "denoise", "denoise-nonlocal", "remove-texture", "smooth", "enhance-detail":
        assert user.gegl(f"noisy.png -o windows.png -- planish:{name}", tmp_path).returncode == 0
        subprocess.run(["gegl", "noisy.png", "-o", "linux.png", "--", f"planish:{name}"],
                       cwd=tmp_path, check=True,
                       env=os.environ | {"XDG_DATA_HOME": str(user.local)})
        assert np.abs(pixels("windows.png") - pixels("noisy.png")).mean() > 1, name
        assert np.abs(pixels("windows.png") - pixels("linux.png")).max() <= 1, name
