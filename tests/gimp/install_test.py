"""The installer of the archive, which tools/try uses too."""

from pathlib import Path

import pytest

from home import GIMP_MAJOR, OPERATIONS, Home

pytestmark = pytest.mark.outside


@pytest.fixture
def fresh(tmp_path: Path) -> Home:
    home = Home(tmp_path / "a user's home")
    # As if GIMP had been run, which would take a while.
    home.profile.mkdir(parents=True)
    return home


def planish_files(home: Home) -> list[Path]:
    return sorted(home.folder.rglob("*planish*"))


def test_operations_are_listed_without_a_warning_until_uninstalled(fresh):
    outcome = fresh.install()
    assert (outcome.returncode, outcome.stderr) == (0, "")
    listing = fresh.check("gegl", "--list-all", G_DEBUG="fatal-warnings").split()
    assert {"planish:" + name for name in OPERATIONS} <= set(listing)

    neighbour = fresh.profile / "plug-ins" / "another"
    neighbour.touch()
    assert fresh.install().returncode == 0
    fresh.check(fresh.folder / ".local/share/planish/uninstall")
    assert planish_files(fresh) == [] and neighbour.exists()


def test_warns_only_if_gegl_path_hides_the_module(fresh):
    assert "GEGL_PATH hides" in fresh.install(GEGL_PATH="/usr/lib/gegl-0.4").stderr
    assert fresh.install(GEGL_PATH=f"/opt:{fresh.folder}/.local/share/gegl-0.4/").stderr == ""


def test_finds_the_folders_of_a_flatpak(fresh):
    stand_in = fresh.folder / ".local" / "bin" / "flatpak"
    stand_in.parent.mkdir(parents=True)
    stand_in.write_text(f"#!/bin/sh\necho '     Version: {GIMP_MAJOR}.98.2'\n")
    stand_in.chmod(0o755)
    assert fresh.install().returncode == 0
    assert {
        fresh.folder / f".config/GIMP/{GIMP_MAJOR}.98/plug-ins/planish/planish",
        fresh.folder / ".var/app/org.gimp.GIMP/data/gegl-0.4/plug-ins/planish/planish.so",
    } <= set(planish_files(fresh))
