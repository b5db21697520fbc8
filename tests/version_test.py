# SPDX-License-Identifier: LGPL-3.0-or-later

"""The metainfo file and the commands state the version that meson.build has.

Usage: version_test.py VERSION [PROGRAM]...
"""

import subprocess
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

SOURCE = Path(__file__).resolve().parents[1]
VERSION, *PROGRAMS = sys.argv[1:]


class Version(unittest.TestCase):
    def test_it_is_the_newest_release_in_the_metainfo_file(self):
        (metainfo,) = (SOURCE / "tools/packaging").glob("*.metainfo.xml")
        self.assertEqual(ElementTree.parse(metainfo).find("releases")[0].get("version"), VERSION)

    @unittest.skipUnless(PROGRAMS, "no command can run here")
    def test_the_commands_print_it(self):
        for program in map(Path, PROGRAMS):
            printed = subprocess.check_output([program.resolve(), "--version"], text=True)
            self.assertEqual(printed, f"{program.stem} {VERSION}\n")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
