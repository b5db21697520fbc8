# SPDX-License-Identifier: LGPL-3.0-or-later

"""A picture in each format that the batch takes."""

from pathlib import Path

import numpy as np

from batches import call_batch
from gimp import NONINTERACTIVE, Gimp
from home import GIMP_MAJOR
from pictures import write_png

UNCHANGED = dict(settings="strength=0")


def write_radiance(path: Path, light: np.ndarray) -> Path:
    """Run-length coded, in runs of one, under a header like those of real files."""
    exponent = np.floor(np.log2(np.maximum(light.max(axis=2, keepdims=True), 1e-9))) + 1
    rgbe = np.concatenate([light / 2**exponent * 256, exponent + 128], axis=2).astype(np.uint8)
    height, width, _ = light.shape
    header = f"VIEW= -vtv\n#?RADIANCE\nFORMAT=32-bit_rle_rgbe\npflip -v\n\n-Y {height} +X {width}\n"
    runs = np.stack([np.full_like(rgbe, 129), rgbe], axis=3).transpose(0, 2, 1, 3)
    rows = [bytes([2, 2, width // 256, width % 256]) + row.tobytes() for row in runs]
    path.write_bytes(header.encode() + b"".join(rows))
    return path


def write_sample(gimp: Gimp, path: Path, photo: np.ndarray) -> None:
    extension = path.suffix[1:]
    if extension == "hdr":
        write_radiance(path, ((photo + 0.055) / 1.055) ** 2.4)
    elif extension == "pfm":
        header = f"PF\n{photo.shape[1]} {photo.shape[0]}\n-1.0\n".encode()
        path.write_bytes(header + photo[::-1].astype("<f4").tobytes())
    elif extension in ("avif", "heic", "heif", "jxl", "exr", "xcf"):
        source = write_png(path.parent / "source.png", photo)
        kind = extension.replace("heif", "heic")
        call_batch(gimp, source, path.parent, **UNCHANGED, format=kind)
        source.with_suffix("." + kind).rename(path)
    elif extension in ("psd", "ora", "qoi"):
        image, layer = gimp.open_pixels(photo)
        place = (layer, path, path) if GIMP_MAJOR == 2 else (path,)
        gimp.call("gimp-file-save", NONINTERACTIVE, image, *place)
    else:
        pixels = photo[..., 1] if extension == "pgm" else photo
        write_png(path, pixels, quality=95, subsampling=0, lossless=True)
