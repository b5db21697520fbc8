# SPDX-License-Identifier: LGPL-3.0-or-later

"""Files as other programs lay them out, made byte by byte."""

import struct
import zlib
from pathlib import Path

import numpy as np


def with_png_chunks(path: Path, **chunks: bytes) -> Path:
    added = b"".join(struct.pack(">I", len(data)) + name.encode() + data +
                     struct.pack(">I", zlib.crc32(name.encode() + data))
                     for name, data in chunks.items())
    whole = path.read_bytes()
    path.write_bytes(whole[:33] + added + whole[33:])
    return path


def png_chunks(path: Path) -> dict[str, bytes]:
    whole, at, chunks = path.read_bytes(), 8, {}
    while at < len(whole):
        length = int.from_bytes(whole[at:at + 4], "big")
        chunks[whole[at + 4:at + 8].decode()] = whole[at + 8:at + 8 + length]
        at += 12 + length
    return chunks


def write_bmp(path: Path, pixels: np.ndarray, profile: bytes) -> Path:
    """Of version 5. The width is a multiple of 4."""
    height, width, _ = pixels.shape
    rows = np.round(pixels[::-1, :, ::-1] * 255).astype(np.uint8).tobytes()
    header = struct.pack("<IiiHHII16x16x4s48xIIII", 124, width, height, 1, 24, 0, len(rows),
                         b"DEBM", 4, 124 + len(rows), len(profile), 0)
    path.write_bytes(struct.pack("<2sIII", b"BM", 138 + len(rows) + len(profile), 0, 138) + header +
                     rows + profile)
    return path


def _counted(data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + data


def _planes(pixels: np.ndarray, bits: int) -> list[bytes]:
    stored = pixels if bits == 32 else np.round(pixels * (2**bits - 1))
    kind = {8: ">u1", 16: ">u2", 32: ">f4"}[bits]
    return [plane.astype(kind).tobytes() for plane in np.moveaxis(stored, 2, 0)]


def write_psd(path: Path, merged: np.ndarray, layers=(), bits=8, mode=3, resources=None) -> Path:
    """Each layer is its name, its RGB pixels or None, and its further blocks by their keys."""
    records = data = b""
    for name, pixels, blocks in layers:
        size = (0, 0) if pixels is None else pixels.shape[:2]
        planes = [b""] * 3 if pixels is None else _planes(pixels, bits)
        label = bytes([len(name)]) + name.encode()
        rest = bytes(8) + label + bytes(-len(label) % 4) + b"".join(
            b"8BIM" + key.encode() + _counted(value) for key, value in blocks.items())
        records += struct.pack(">4iH", 0, 0, *size, 3)
        records += b"".join(struct.pack(">hI", n, 2 + len(each)) for n, each in enumerate(planes))
        records += b"8BIMnorm\xff\0\x08\0" + _counted(rest)
        data += b"".join(b"\0\0" + plane for plane in planes)
    section = _counted(struct.pack(">h", len(layers)) + records + data) + bytes(4)
    listed = b"".join(struct.pack(">4sHH", b"8BIM", number, 0) + _counted(value) +
                      bytes(len(value) % 2) for number, value in (resources or {}).items())
    height, width, channels = merged.shape
    path.write_bytes(struct.pack(">4sH6xHIIHH", b"8BPS", 1, channels, height, width, bits, mode) +
                     bytes(4) + _counted(listed) + _counted(section if layers else b"") + b"\0\0" +
                     b"".join(_planes(merged, bits)))
    return path


def with_xmp(jpeg: bytes, properties: str) -> bytes:
    packet = (
        'http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF '
        'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description '
        'xmlns:hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/" '
        'xmlns:Container="http://ns.google.com/photos/1.0/container/" '
        'xmlns:Item="http://ns.google.com/photos/1.0/container/item/" hdrgm:Version="1.0">'
        f'{properties}</rdf:Description></rdf:RDF></x:xmpmeta>').encode()
    return jpeg[:2] + struct.pack(">HH", 0xFFE1, 2 + len(packet)) + packet + jpeg[2:]


def to_lab(rgb: np.ndarray) -> np.ndarray:
    """From sRGB, under D50."""
    light = np.where(rgb < 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    matrix = np.array([[0.4361, 0.3851, 0.1431], [0.2225, 0.7169, 0.0606],
                       [0.0139, 0.0971, 0.7142]])
    ratio = light @ matrix.T / matrix.sum(axis=1)
    x, y, z = np.moveaxis(np.where(ratio > 0.008856, np.cbrt(ratio), 7.787 * ratio + 4 / 29), 2, 0)
    return np.dstack([116 * y - 16, 500 * (x - y), 200 * (y - z)])
