# SPDX-License-Identifier: LGPL-3.0-or-later

"""Reads the pixels in an XCF file: exactly what GIMP holds, with no exporter's conversions."""

import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np

TILE = 64
PROP_TATTOO = 20
PROP_SELECTION = 4
PROP_LINK_LAYER = 48
# By the hundreds of the precision's number.
SAMPLE_TYPES = {1: ">u1", 2: ">u2", 3: ">u4", 5: ">f2", 6: ">f4", 7: ">f8"}


@dataclass
class Contents:
    """Arrays are rows × columns × channels, with integers scaled to 0..1."""

    by_tattoo: dict[int, np.ndarray]
    selection: np.ndarray | None


def _expand_runs(data: bytes, at: int, length: int) -> bytearray:
    plain = bytearray()
    while len(plain) < length:
        code = data[at]
        count = code + 1 if code < 128 else 256 - code
        at += 1
        if count == 128:
            count = int.from_bytes(data[at:at + 2], "big")
            at += 2
        plain += data[at:at + 1] * count if code < 128 else data[at:at + count]
        at += 1 if code < 128 else count
    return plain


class _Reader:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.at = 14
        self.version = 0 if data[9:13] == b"file" else int(data[10:13])
        self.take("3I")
        precision = self.take("I")[0] if self.version >= 4 else 150
        self.sample = np.dtype(SAMPLE_TYPES[precision // 100])
        self.contents = Contents({}, None)

    def take(self, layout: str) -> tuple[int, ...]:
        values = struct.unpack_from(">" + layout, self.data, self.at)
        self.at += struct.calcsize(">" + layout)
        return values

    def pointer(self) -> int:
        return self.take("Q" if self.version >= 11 else "I")[0]

    def sized(self) -> bytes:
        (size,) = self.take("I")
        self.at += size
        return self.data[self.at - size:self.at]

    def properties(self) -> dict[int, bytes]:
        found: dict[int, bytes] = {}
        while 0 not in found:
            (kind,) = self.take("I")
            found[kind] = self.sized()
        return found

    def drawable(self, at: int, is_layer: bool) -> None:
        self.at = at
        self.take("3I" if is_layer else "2I")
        self.sized()
        properties = self.properties()
        # Its pixels are in another file.
        if PROP_LINK_LAYER in properties:
            return
        hierarchy = self.pointer()
        mask = self.pointer() if is_layer else 0
        if PROP_SELECTION in properties:
            self.contents.selection = self.pixels(hierarchy)
        else:
            tattoo = int.from_bytes(properties[PROP_TATTOO], "big")
            self.contents.by_tattoo[tattoo] = self.pixels(hierarchy)
        if mask:
            self.drawable(mask, False)

    def pixels(self, at: int) -> np.ndarray:
        self.at = at
        width, height, depth = self.take("3I")
        self.at = self.pointer()
        self.take("2I")
        stored = np.empty((height, width, depth), np.uint8)
        for y in range(0, height, TILE):
            for x in range(0, width, TILE):
                planes = stored[y:y + TILE, x:x + TILE].transpose(2, 0, 1)
                plain = _expand_runs(self.data, self.pointer(), planes.size)
                planes[:] = np.frombuffer(plain, np.uint8).reshape(planes.shape)
        samples = stored.view(self.sample).astype(np.float64)
        return samples / np.iinfo(self.sample).max if self.sample.kind == "u" else samples


def read_xcf(path: Path) -> Contents:
    reader = _Reader(path.read_bytes())
    reader.properties()
    layers = list(iter(reader.pointer, 0))
    channels = list(iter(reader.pointer, 0))
    for at in layers + channels:
        reader.drawable(at, at in layers)
    return reader.contents
