# SPDX-License-Identifier: LGPL-3.0-or-later

"""Runs the fenced examples in README.md and docs/, with Planish installed as a user would have it.

A page's examples run in order in one folder, which starts with photo.png and a folder photos/.
The words after the opening fence say what happens to a block:

    sh              bash runs it
    xml             it is saved as graph.xml, and gegl renders it
    scheme, python  GIMP evaluates it
    ... gimp2       only with GIMP 2.10; gimp3 likewise
    ... not-run     for what installs, builds or needs data from elsewhere

Blocks in other languages, such as text and cpp, are not run.
"""

import re
import shutil
from pathlib import Path

import pytest
from PIL import Image

from home import DATA, GIMP_MAJOR, OPERATIONS, SOURCE, Home, require

pytestmark = pytest.mark.outside

# gegl reports a wrong name or value, and then exits with 0. It also never frees its graph, and
# so warns of the buffers that an operation still holds.
COMPLAINT = re.compile(
    r"^(?!.*(leak|gegl_tile_cache_destroy)).*(error|warning|critical|not found)", re.I | re.M
)


def examples_in(page: Path) -> list[tuple[str, str]]:
    left_out = {"not-run", "gimp3" if GIMP_MAJOR == 2 else "gimp2"}
    blocks = re.findall(r"^ *```(\w+)([^\n]*)\n(.*?)^ *```$", page.read_text("utf-8"), re.S | re.M)
    return [
        (language, code)
        for language, marks, code in blocks
        if language in ("sh", "xml", "scheme", "python") and left_out.isdisjoint(marks.split())
    ]


def run_in_shell(home: Home, code: str, folder: Path) -> None:
    assert not re.search(r"\b(sudo|apt|apt-get)\b", code), "mark this example not-run"
    require(*re.findall(r"\bparallel\b", code))
    outcome = home.run("bash", "-e", "-o", "pipefail", "-c", code, cwd=folder)
    assert outcome.returncode == 0, code + outcome.stdout + outcome.stderr
    assert not COMPLAINT.search(outcome.stderr), code + outcome.stderr


def run_in_gimp(home: Home, language: str, examples: list[str], folder: Path) -> None:
    """All in one GIMP, as starting it is the slow part."""
    if language == "scheme":
        interpreter, run = "plug-in-script-fu-eval", '(load "job")'
        ending = '(call-with-output-file "done" newline)'
    else:
        interpreter, run = "python-fu-eval", 'exec(open("job").read())'
        ending = 'open("done", "w").close()'
    (folder / "job").write_text("\n".join([*examples, ending]), "utf-8")
    command = ["-i", "-d", "-f", "--batch-interpreter", interpreter, "-b", run]
    command += ["-b", "(gimp-quit 0)"] if GIMP_MAJOR == 2 else ["--quit"]
    outcome = home.run(home.environment["PLANISH_GIMP"], *command, cwd=folder)
    assert (folder / "done").exists(), outcome.stderr
    (folder / "done").unlink()


PAGES = [*SOURCE.glob("README.md"), *sorted(SOURCE.glob("docs/**/*.md"))]


@pytest.mark.parametrize("page", [*filter(examples_in, PAGES)], ids=lambda page: page.name)
def test_examples_run(home, page, tmp_path):
    shutil.copy(DATA / "noisy.png", tmp_path / "photo.png")
    (tmp_path / "photos").mkdir()
    for name in ["one.jpg", "two.png", "three and more.jpg"]:
        Image.open(DATA / "noisy.png").crop((100, 100, 180, 160)).save(tmp_path / "photos" / name)

    examples = examples_in(page)
    for language, code in examples:
        assert set(re.findall(r"planish:([\w-]+)", code)) <= set(OPERATIONS)
        if language == "xml":
            (tmp_path / "graph.xml").write_text(code, "utf-8")
            run_in_shell(home, "gegl graph.xml -o graph.png", tmp_path)
            assert Image.open(tmp_path / "graph.png").convert("L").entropy() > 0
        elif language == "sh":
            run_in_shell(home, code, tmp_path)
    for wanted in ("scheme", "python"):
        if scripts := [code for language, code in examples if language == wanted]:
            run_in_gimp(home, wanted, scripts, tmp_path)
