# SPDX-License-Identifier: LGPL-3.0-or-later

"""Reading files from one commit of a git repository, which needs no work tree."""

import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath


def _git(folder: Path, *arguments: str, given: bytes = b"") -> bytes:
    done = subprocess.run(["git", "--git-dir", folder, *arguments], input=given,
                          capture_output=True)
    if done.returncode != 0:
        raise SystemExit(f"git {arguments[0]} failed in {folder}: {done.stderr.decode().strip()}")
    return done.stdout


@dataclass(frozen=True)
class Clone:
    git_folder: Path
    commit: str

    def has_commit(self) -> bool:
        return subprocess.run(["git", "--git-dir", self.git_folder, "cat-file", "-e",
                               self.commit + "^{commit}"], capture_output=True).returncode == 0

    def read(self, path: str) -> bytes:
        return _git(self.git_folder, "cat-file", "blob", f"{self.commit}:{path}")

    def matching(self, pattern: str) -> Iterator[tuple[str, bytes]]:
        """The name and contents of each file. A git for each would take many minutes."""
        listing = _git(self.git_folder, "ls-tree", "-rz", self.commit).decode().split("\0")[:-1]
        blobs = {path: details.split()[2] for details, path in
                 (entry.split("\t", 1) for entry in listing) if PurePosixPath(path).match(pattern)}
        if not blobs:
            raise SystemExit(f"No file in {self.git_folder} matches {pattern}")
        batch = _git(self.git_folder, "cat-file", "--batch=%(objectsize)",
                     given="\n".join(blobs.values()).encode())
        at = 0
        for path in blobs:
            start = batch.index(b"\n", at) + 1
            if not batch[at:start - 1].isdigit():
                raise SystemExit(f"{self.git_folder} lacks {path}")
            end = start + int(batch[at:start])
            yield PurePosixPath(path).name, batch[start:end]
            at = end + 1


def git_folders(folder: Path, depth: int = 3) -> Iterator[Path]:
    """Those of the clones in `folder`, whatever they are called."""
    for candidate in (folder / ".git", folder):
        if (candidate / "HEAD").is_file() and (candidate / "objects").is_dir():
            yield candidate
            return
    if depth > 0 and folder.is_dir():
        for child in sorted(folder.iterdir()):
            yield from git_folders(child, depth - 1)


def find_or_fetch(repository: str, commit: str, existing: list[Path], folder: Path) -> Clone:
    """Any of the `existing` git folders that has the commit, or else a new one in `folder`."""
    own = folder / (repository.replace("/", "_") + ".git")
    for candidate in [*existing, own]:
        if Clone(candidate, commit).has_commit():
            return Clone(candidate, commit)
    print(f"Cloning {repository}", flush=True)
    own.mkdir(parents=True, exist_ok=True)
    _git(own, "init", "--bare")
    _git(own, "fetch", "--depth=1", f"https://github.com/{repository}.git",
         f"{commit}:refs/heads/pictures")
    return Clone(own, commit)
