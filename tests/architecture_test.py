# SPDX-License-Identifier: LGPL-3.0-or-later

"""What docs/architecture.md says of the source: the order of its folders, and its example."""

import re
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
PAGE = (SOURCE / "docs/architecture.md").read_text("utf-8")


class Architecture(unittest.TestCase):
    def test_a_folder_includes_only_those_above_it_in_the_table(self):
        folders = re.findall(r"^\| `([a-z0-9/]+/)` \|", PAGE, re.M)

        def rank(path):
            return next(n for n, folder in enumerate(folders) if path.startswith(folder))

        wrong = [
            f"{name} includes {included}"
            for top in ("filters", "plugin", "ui", "programs")
            for path in (SOURCE / top).rglob("*")
            if path.suffix in (".cc", ".h")
            for name in [path.relative_to(SOURCE).as_posix()]
            for included in re.findall(r'#include "(\w+/.*)"', path.read_text("utf-8"))
            if rank(included) > rank(name)
        ]
        self.assertEqual(wrong, [])

    def test_the_example_is_the_one_that_the_tests_compile(self):
        source = (SOURCE / "tests/support/example_filter.cc").read_text("utf-8")
        _licence, example = source.split("\n\n", 1)
        self.assertIn(f"```cpp\n{example}```", PAGE)


if __name__ == "__main__":
    unittest.main()
