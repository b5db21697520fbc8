# SPDX-License-Identifier: LGPL-3.0-or-later

"""Denoises a photo with an installed Planish, as an effect, as a procedure and in a batch.

It is for trying a package, on any system, and needs Pillow.
"""

import argparse
import math
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageStat

DATA = Path(__file__).resolve().parents[1] / "data"

# Denoise gains about 7 dB on this photo.
LEAST_GAIN = 4

SCRIPT = """
(define (filter-photo action result)
  (let ((image (car (gimp-file-load RUN-NONINTERACTIVE "noisy.png"))))
    (action image (car (gimp-image-get-layers image)))
    (gimp-file-save RUN-NONINTERACTIVE image result)))

(filter-photo
  (lambda (image layers)
    (gimp-drawable-append-new-filter (vector-ref layers 0) "planish:denoise" "Denoise"
                                     LAYER-MODE-REPLACE 1.0))
  "effect.png")

(filter-photo
  (lambda (image layers)
    (planish-denoise #:run-mode RUN-NONINTERACTIVE #:image image #:drawables layers))
  "procedure.png")
"""

SCRIPT_FOR_2_10 = """
(let* ((image (car (gimp-file-load RUN-NONINTERACTIVE "noisy.png" "noisy.png")))
       (layer (car (gimp-image-get-active-layer image))))
  (planish-denoise RUN-NONINTERACTIVE image layer "")
  (file-png-save-defaults RUN-NONINTERACTIVE image layer "procedure.png" "procedure.png"))
"""


def psnr(path: Path) -> float:
    with Image.open(path) as picture, Image.open(DATA / "clean.png") as truth:
        difference = ImageChops.difference(picture.convert("RGB"), truth.convert("RGB"))
    return 10 * math.log10(3 * 255**2 / sum(rms**2 for rms in ImageStat.Stat(difference).rms))


def run(folder: Path, *command: str) -> bool:
    status = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, timeout=900).returncode
    if status != 0:
        print(f"{command[0]} ended with status {status}")
    return status == 0


def is_denoised(what: str, result: Path) -> bool:
    if not result.exists():
        print(f"{what}: there is no result")
        return False
    gain = psnr(result) - psnr(DATA / "noisy.png")
    print(f"{what}: {gain:+.1f} dB")
    return gain >= LEAST_GAIN


def run_script(folder: Path, gimp: str, is_2_10: bool) -> bool:
    (folder / "job.scm").write_text(SCRIPT_FOR_2_10 if is_2_10 else SCRIPT)
    command = [gimp, "--new-instance", "--no-interface", "--no-data", "--no-fonts",
               "--batch-interpreter=plug-in-script-fu-eval", "--batch", '(load "job.scm")']
    if not is_2_10:
        return run(folder, *command, "--quit")
    # Its scripts cannot apply an operation.
    return (run(folder, *command, "--batch", "(gimp-quit 0)")
            and run(folder, "gegl", "noisy.png", "-o", "effect.png", "--", "planish:denoise"))


def main(gimp: str, batch: str, is_2_10: bool, folder: Path) -> int:
    shutil.copy(DATA / "noisy.png", folder)
    photos, results = folder / "Zoë & 李", folder / "100% schön"
    photos.mkdir()
    shutil.copy(DATA / "noisy.png", photos / "été.png")
    with Image.open(DATA / "noisy.png") as photo:
        photo.convert("RGB").save(photos / "été.jpg", quality=98, subsampling=0)

    checks = [
        run_script(folder, gimp, is_2_10),
        is_denoised("The effect", folder / "effect.png"),
        is_denoised("The procedure", folder / "procedure.png"),
        run(folder, batch, "--output", str(results), "denoise", str(photos)),
        is_denoised("A PNG file in a batch", results / "été.png"),
        is_denoised("A JPEG file in a batch", results / "été.jpg"),
    ]
    print(f"{sum(checks)} passed, {checks.count(False)} failed")
    return 0 if all(checks) else 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gimp", help="GIMP's console program")
    parser.add_argument("batch", help="the installed planish-batch")
    parser.add_argument("--gimp-2.10", dest="is_2_10", action="store_true",
                        help="the GIMP is 2.10, and the gegl command is on PATH")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        sys.exit(main(given.gimp, given.batch, given.is_2_10, Path(temporary)))
