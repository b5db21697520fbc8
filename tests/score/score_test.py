# SPDX-License-Identifier: LGPL-3.0-or-later

"""Runs planish-score as a user would. The argument is the path of the program."""

import csv
import math
import os
import random
import struct
import subprocess
import sys
import tempfile
import unittest
import zlib
from collections.abc import Callable
from pathlib import Path

PROGRAM = str(Path(sys.argv.pop(1)).resolve())
WIDTH, HEIGHT = 48, 32

Shade = Callable[[int, int], int]


def step(x: int, _y: int) -> int:
    return 64 if x < WIDTH // 2 else 192


def noisy(shade: Shade, amplitude: int) -> Shade:
    generator = random.Random(1)
    return lambda x, y: shade(x, y) + generator.randint(-amplitude, amplitude)


class ScoreTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.write("set/truth/a.png", step)
        self.write("set/input/a.png", noisy(step, 10))

    def write(self, name: str, shade: Shade, width: int = WIDTH, channels: int = 3) -> None:
        def chunk(body: bytes) -> bytes:
            return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

        rows = b"".join(
            b"\0" + b"".join(bytes([shade(x, y)]) * channels for x in range(width))
            for y in range(HEIGHT)
        )
        header = struct.pack(">IIBBBBB", width, HEIGHT, 8, 2 if channels == 3 else 0, 0, 0, 0)
        chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows), b"IEND"]
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks)))

    def call(self, words: str, **environment: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [PROGRAM, *words.split()],
            cwd=self.folder,
            env={**os.environ, "LANGUAGE": "en", **environment},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )

    def output(self, words: str) -> str:
        result = self.call(words)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def table(self, words: str, chain: str = "") -> dict[str, list[float]]:
        rows = list(csv.reader(self.output(f"{words} --csv -- {chain}").splitlines()))
        return {name: [float(cell) for cell in cells] for name, *cells in rows[1:]}

    def assert_refused(self, words: str, *causes: str, **environment: str) -> None:
        result = self.call(words, **environment)
        self.assertEqual((result.returncode, result.stdout), (1, ""), words)
        for cause in causes:
            self.assertIn(cause, result.stderr)

    def test_grey_equals_the_same_picture_in_colour(self) -> None:
        self.write("grey.png", step, channels=1)
        self.assertEqual(
            self.output("compare grey.png set/truth/a.png"),
            "image       PSNR    SSIM    FSIM\ngrey.png  120.00  1.0000  1.0000\n",
        )

    def test_set_lists_each_image_and_the_mean(self) -> None:
        for name, offset in (("a.png", 2), ('b,"c".png', 20)):
            self.write(f"set/truth/{name}", step)
            self.write(f"set/input/{name}", lambda x, y, offset=offset: step(x, y) + offset)
        (self.folder / "set/input/notes.txt").write_text("not an image")
        psnr = {name: scores[0] for name, scores in self.table("set set").items()}
        best = round(20 * math.log10(255 / 2), 2)
        self.assertEqual(list(psnr), ["a.png", 'b,"c".png', "mean"])
        for found, expected in zip(psnr.values(), (best, best - 20, best - 10)):
            self.assertAlmostEqual(found, expected, places=2)

    def test_chain_runs_with_its_properties(self) -> None:
        before = self.table("set set")["mean"]
        after = self.table("set set", "planish:denoise")["mean"]
        self.assertTrue(all(a > b for a, b in zip(after, before)), (before, after))
        self.assertEqual(self.table("set set", "planish:denoise strength=0")["mean"], before)
        self.assertEqual(self.table("set set", "invert-gamma gegl:invert-gamma")["mean"], before)

    def test_result_is_clipped(self) -> None:
        self.write("white.png", lambda x, y: 255)
        scores = self.table("compare set/input/a.png white.png", "gegl:add value=3")
        self.assertEqual(scores["a.png"][0], 120)

    def test_blend_makes_a_set_with_the_share_asked_for(self) -> None:
        self.write("textures/checks.png", lambda x, y: 100 + 40 * ((x + y) % 2), width=6)
        self.write("textures/plain.png", lambda x, y: 10)
        self.output("blend set/truth textures made --share=0.8")
        scores = self.table("set made")
        self.assertAlmostEqual(scores["a_checks.png"][0], 20 * math.log10(255 / 5), places=1)
        self.assertEqual(scores["a_plain.png"][0], 120)

        self.output("blend set/truth textures made --match=none")
        self.assertLess(self.table("set made")["a_plain.png"][0], 25)
        self.output("blend set/truth textures made --match=histogram")
        self.assertEqual(self.table("set made")["a_plain.png"][0], 120)

    def test_histogram_counts_every_pixel_by_its_gradient(self) -> None:
        counts = self.table("histogram set/truth/a.png --bins=4 --counts")
        self.assertEqual(list(counts), ["0.0000", "0.2500", "0.5000", "0.7500"])
        self.assertEqual(list(counts.values()), [[(WIDTH - 1) * HEIGHT], [0], [HEIGHT], [0]])
        logarithms = self.table("histogram set/truth/a.png set/input/a.png --bins=4")
        self.assertAlmostEqual(logarithms["0.5000"][0], math.log10(1 + HEIGHT), places=3)

    def test_measurement_can_be_passed_back(self) -> None:
        own = self.output("measure tone-map set/input/a.png").strip()
        self.write("dark.png", lambda x, y: step(x, y) // 8)
        other = self.output("measure planish:tone-map dark.png").strip()
        expected = self.table("set set", "planish:tone-map")
        self.assertEqual(self.table("set set", f"planish:tone-map measurement={own}"), expected)
        borrowed = self.table("set set", f"planish:tone-map measurement={other}")
        self.assertNotEqual(borrowed, expected)
        self.assert_refused("measure cartoon dark.png", "measures nothing")

    def test_property_without_effect_draws_a_warning(self) -> None:
        result = self.call("set set -- planish:superpixels outline-shade=1")
        self.assertEqual(result.returncode, 0)
        self.assertIn("outline-shade", result.stderr)

    def test_mistakes_in_the_command_are_named(self) -> None:
        self.assert_refused("", "planish-score compare")
        self.assert_refused("rate set", "rate")
        self.assert_refused("compare set/input/a.png", "Usage")
        self.assert_refused("set set --json", "--json")
        self.assert_refused("histogram set/input/a.png --bins=0", "bins", "1 to 4096")
        self.assert_refused("measure polish set/input/a.png", "polish")

    def test_mistakes_in_the_chain_are_named(self) -> None:
        self.assert_refused("set set -- planish:polish", "planish:polish")
        self.assert_refused("set set -- planish:denoise force=2", "force", "strength")
        self.assert_refused("set set -- planish:denoise strength=1,5", "strength", "1,5")
        self.assert_refused("set set -- gegl:gaussian-blur filter=best", "best", "fir")
        self.assert_refused("set set -- strength=2", "must follow")
        self.assert_refused("set set -- gegl:checkerboard", "not a filter")

    def test_failing_operation_is_not_scored(self) -> None:
        self.assert_refused("set set -- planish:denoise", "memory", PLANISH_MEMORY_LIMIT="0.001")

    def test_bad_files_are_named(self) -> None:
        self.write("narrow.png", step, width=20)
        self.assert_refused("compare narrow.png set/truth/a.png", "20×32", "48×32")
        self.assert_refused("set nowhere", "nowhere")
        whole = (self.folder / "set/input/a.png").read_bytes()
        for name, content in {"cut.png": whole[:200], "a.jpg": b"text", "a.txt": b"text"}.items():
            (self.folder / name).write_bytes(content)
            self.assert_refused(f"compare {name} set/truth/a.png", "Cannot read", name)
        self.write("set/input/orphan.png", step)
        self.assert_refused("set set", "Cannot read", "orphan.png")
        self.assert_refused("blend set/truth set/truth narrow.png", "Cannot write")


if __name__ == "__main__":
    unittest.main()
