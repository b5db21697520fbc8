# SPDX-License-Identifier: LGPL-3.0-or-later

"""GIMP in German, where the decimal mark is a comma."""

import gettext
from contextlib import closing

import pytest

from gimp import Gimp
from home import BUILD, GIMP_MAJOR, Home, require
from pictures import difference, read_png, write_png

pytestmark = pytest.mark.outside


@pytest.fixture(scope="module")
def german(home: Home) -> dict[str, str]:
    require("localedef")
    folder = home.folder / "locales"
    folder.mkdir()
    if home.run("localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8").returncode:
        require("the definition of the locale de_DE")
    variables = {"LOCPATH": str(folder), "LANG": "de_DE.UTF-8"}
    assert home.check("locale", "decimal_point", **variables) == ",\n"
    return variables


def in_german(english: str) -> str:
    return gettext.translation("planish", BUILD / "po", ["de"], fallback=True).gettext(english)


def test_same_pixels_and_translated_summary(home, gimp, german, photo, tmp_path):
    expected = gimp.filtered("denoise", gimp.open_pixels(photo)[0], strength=1.5)
    source = write_png(tmp_path / "a.png", photo)
    output = tmp_path / "out"
    command = ["planish-batch", "-s", "strength=1.5", "-o", output, "denoise", source]
    summary = in_german("Written: {0}. Skipped: {1}. Failed: {2}.").format(1, 0, 0)
    assert summary in home.check(*command, **german)
    assert difference(read_png(output / "a.png"), expected) == 0


@pytest.mark.skipif(GIMP_MAJOR > 2, reason="GIMP 3 asks its plug-ins again by itself")
def test_procedures_follow_a_change_of_language(home, gimp, german):
    describe = "gimp-procedural-db-proc-info"
    english = gimp.call(describe, "planish-denoise")
    with closing(Gimp(home, **german)) as other:
        assert other.call(describe, "planish-denoise") == in_german(english)
