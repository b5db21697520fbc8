"""Writes a C++ source that holds networks' weights.

Usage: embed.py OUTPUT NAME.weights...    each file gives the function NAME_network()
"""

import struct
import sys
from pathlib import Path


def definition(file: Path) -> str:
    # As a UTF-16 literal, which compiles many times sooner than a list of numbers.
    words = "".join(f"\\x{word:x}" for word, in struct.iter_unpack("<H", file.read_bytes()))
    return f"""
const UNet& {file.stem}_network() {{
  static constexpr char16_t kFile[] = u"{words}";
  static const UNet network({{kFile, std::size(kFile) - 1}});
  return network;
}}
"""


def main(output: str, *files: str) -> None:
    body = "".join(definition(Path(file)) for file in files)
    source = f'#include "filters/networks/networks.h"\n\nnamespace planish {{\n{body}\n}}\n'
    Path(output).write_text(source, "ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
