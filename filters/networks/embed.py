# SPDX-License-Identifier: LGPL-3.0-or-later

"""Writes a C++ source that holds networks' weights.

Usage: embed.py OUTPUT NAME.safetensors...    each file gives the function NAME_weights()
"""

import json
import struct
import sys
from collections.abc import Iterator
from pathlib import Path


def tensors_in(file: Path) -> Iterator[str]:
    contents = file.read_bytes()
    end_of_header = 8 + int.from_bytes(contents[:8], "little")
    header, data = json.loads(contents[8:end_of_header]), contents[end_of_header:]
    header.pop("__metadata__", None)
    for name, entry in header.items():
        if entry["dtype"] != "F16":
            sys.exit(f"{file}: {name} is not in half precision")
        halves = struct.iter_unpack("<H", data[slice(*entry["data_offsets"])])
        # As a UTF-16 literal, which compiles many times sooner than a list of numbers.
        words = [f"\\x{word:x}" for word, in halves]
        shape = ", ".join(map(str, entry["shape"]))
        yield f'{{"{name}", {{{shape}}}, {{u"{"".join(words)}", {len(words)}}}}},\n'


def definition(file: Path) -> str:
    return f"""
Weights {file.stem}_weights() {{
  static constexpr Tensor kTensors[] = {{
{"".join(tensors_in(file))}}};
  return Weights(kTensors);
}}
"""


def main(output: str, *files: str) -> None:
    body = "".join(definition(Path(file)) for file in files)
    source = f'#include "filters/networks/weights.h"\n\nnamespace planish {{\n{body}\n}}\n'
    Path(output).write_text(source, "ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
