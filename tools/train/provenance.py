# SPDX-License-Identifier: LGPL-3.0-or-later

"""Digests of what a run or a score was made with, so that neither is reused once that changes."""

import ast
import hashlib
import json
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


def _digest(parts: Iterable[bytes]) -> str:
    whole = hashlib.sha256()
    for part in parts:
        whole.update(hashlib.sha256(part).digest())
    return whole.hexdigest()[:16]


def of_facts(facts: Mapping[str, str]) -> str:
    return _digest([json.dumps(dict(facts), sort_keys=True).encode()])


def of_files(files: Iterable[Path]) -> str:
    return _digest(file.read_bytes() for file in files)


def of_module(name: str, folder: Path = Path(__file__).parent) -> str:
    """With all that it imports from its folder. Comments and layout do not count."""
    trees: dict[str, ast.Module] = {}
    waiting = {name}
    while waiting:
        module = waiting.pop()
        file = folder / f"{module}.py"
        if module in trees or not file.exists():
            continue
        trees[module] = ast.parse(file.read_bytes())
        for node in ast.walk(trees[module]):
            if isinstance(node, ast.Import):
                waiting.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                waiting.add(node.module)
    return _digest(ast.dump(trees[module]).encode() for module in sorted(trees))


def of_core() -> str:
    sources = [path for path in (SOURCE / "filters").rglob("*") if path.suffix in (".cc", ".h")]
    return of_files([*sorted(sources), Path(__file__).with_name("bridge.cc")])


def commit() -> str:
    def git(*arguments: str) -> str:
        return subprocess.run(["git", "-C", SOURCE, *arguments], capture_output=True,
                              text=True).stdout.strip()

    is_edited = git("status", "--porcelain", "--", "tools/train", "filters")
    return (git("rev-parse", "HEAD") or "unknown") + ("-edited" if is_edited else "")
