# SPDX-License-Identifier: LGPL-3.0-or-later

"""planish-batch as people and scripts meet it."""

import json
import os
import pty
import re
import signal
import subprocess

import numpy as np
import pytest
from PIL import Image

from home import FILTERS, PATIENCE
from pictures import read_png, write_png
from samples import write_sample

pytestmark = pytest.mark.outside


@pytest.fixture
def shoot(photo, tmp_path):
    """Enough work to be watched and interrupted."""
    (tmp_path / "shoot").mkdir()
    first = write_png(tmp_path / "shoot" / "00.jpg", np.tile(photo, (10, 10, 1)))
    for n in range(1, 40):
        first.with_name(f"{n:02}.jpg").write_bytes(first.read_bytes())
    return first.parent


def start(home, folder, *words, **streams):
    return subprocess.Popen(["planish-batch", *words], cwd=folder, env=home.environment,
                            stdin=subprocess.DEVNULL, text=True, **streams)


def test_help_and_version_need_no_gimp(home):
    def says(*words):
        return home.check("planish-batch", *words, PLANISH_GIMP="missing")

    assert re.fullmatch(r"planish-batch \d+\.\d+\.\d+\n", says("--version"))
    assert set(re.findall(r"^  ([a-z][a-z-]+)  ", says("--help"), re.M)) == {"auto", *FILTERS}
    assert "radius=5 (1 to 32; only with auto=false)" in says("--help", "denoise")
    assert says("denoise", "-h") == says("--help", "denoise")
    assert "There is no filter “blur”" in home.run("planish-batch", "--help", "blur").stderr


def test_options_as_people_type_them(home, photo, tmp_path):
    (tmp_path / "in" / "more").mkdir(parents=True)
    write_png(tmp_path / "in" / "more" / "a.png", photo)

    def run(*words):
        return home.check("planish-batch", *words, "in", cwd=tmp_path)

    planned = run("-rn", "-q", "85%", "-f", ".PNG", "--output=~/x", "denoise strength=2")
    assert f"would become {home.folder}/x/more/a.png" in planned
    run("-rq85", "-fjpg", "-oone", "denoise strength=2,colour-amount=0.5")
    run("-r", "--quality=85", "--format=jpg", "-o", "two", "denoise", "-s", "strength=2",
        "-s", "colour-amount=0.5")
    one, two = (tmp_path / name / "more" / "a.jpg" for name in ("one", "two"))
    assert np.array_equal(Image.open(one), Image.open(two))


def test_json_has_a_line_for_each_file_with_its_true_name(home, photo, tmp_path):
    (tmp_path / "in").mkdir()
    odd = os.fsdecode(b'in/caf\xe9 "1"\n.jpg')
    whole = write_png(tmp_path / odd, photo).read_bytes()
    (tmp_path / "in" / "tail.jpg").write_bytes(whole + b"12345")
    (tmp_path / "in" / "empty.jpg").touch()
    (tmp_path / "in" / "raw.NEF").touch()
    outcome = home.run("planish-batch", "--json", "-o", "out", "denoise", "in", cwd=tmp_path)
    *files, summary = map(json.loads, outcome.stdout.splitlines())
    by_name = {each.pop("input"): each for each in files}

    assert outcome.returncode == 1
    assert by_name[odd]["status"] == "written" and os.path.isfile(by_name[odd]["output"])
    assert by_name["in/tail.jpg"]["dropped"] == ["the 5 bytes that follow the picture"]
    assert by_name["in/empty.jpg"] == dict(status="failed", output=None, message="It is empty.",
                                           dropped=[])
    assert "raw file" in by_name["in/raw.NEF"]["message"]
    assert summary == dict(status="summary", written=2, skipped=1, failed=1, dry_run=False,
                           finished=True)


def test_a_terminal_gets_a_bar_and_ctrl_c_the_summary(home, shoot):
    ours, theirs = pty.openpty()
    command = start(home, shoot.parent, "-o", "out", "denoise-nonlocal", "shoot", stdout=theirs,
                    stderr=theirs, start_new_session=True)
    os.close(theirs)
    shown = b""
    with open(ours, "rb", buffering=0) as terminal:
        while not re.search(rb"(?s)\[1/40\].*\[#*-+\] \d+%, about \d+ \w+ left", shown):
            shown += terminal.read(4096)
        os.killpg(command.pid, signal.SIGINT)
        while not (counts := re.search(rb"Written: (\d+). Skipped: 0. Failed: 0.", shown)):
            shown += terminal.read(4096)
        assert command.wait(PATIENCE) == 130
    written = os.listdir(shoot.parent / "out")
    assert len(written) == int(counts[1]) < 40


def test_two_batches_on_one_folder_write_each_file_once_and_whole(home, shoot):
    commands = [start(home, shoot.parent, "-o", "out", "denoise", "shoot", stdout=subprocess.PIPE)
                for _ in range(2)]
    reports = [command.communicate(timeout=PATIENCE)[0] for command in commands]
    assert [command.returncode for command in commands] == [0, 0]
    assert "\r" not in "".join(reports)
    assert sum(int(re.search(r"Written: (\d+)", report)[1]) for report in reports) == 40
    results = list((shoot.parent / "out").iterdir())
    assert len(results) == 40 and len({path.read_bytes() for path in results}) == 1


def test_a_full_disk_leaves_no_result(home, gimp, photo, tmp_path):
    large = np.tile(photo, (3, 3, 1)) + np.random.default_rng(1).uniform(0, 0.1, (216, 300, 3))
    source = write_png(tmp_path / "source.png", large.clip(0, 1))
    (tmp_path / "in").mkdir()
    for extension in "bmp exr hdr jpg jxl pfm png ppm psd tga tif webp xcf".split():
        write_sample(gimp, tmp_path / "in" / f"{extension}.{extension}", read_png(source))
    # To a program, a limit on the size of files is a disk that fills.
    script = "trap '' XFSZ; ulimit -f 16; planish-batch -o out -s strength=0 denoise in/[!s]*"
    outcome = home.run("bash", "-c", script, cwd=tmp_path)
    assert outcome.stdout.endswith("Written: 0. Skipped: 0. Failed: 13.\n"), outcome.stdout
    assert os.listdir(tmp_path / "out") == []
