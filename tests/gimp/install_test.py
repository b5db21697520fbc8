# SPDX-License-Identifier: LGPL-3.0-or-later

"""The installer of the archive, which tools/try uses too."""

import re
from pathlib import Path

import pytest

from home import BUILD, DATA, GIMP_MAJOR, OPERATIONS, Home

pytestmark = pytest.mark.outside

# The check starts GIMP, and the fixture `home` has passed it.
QUICK = "--no-check"


@pytest.fixture
def fresh(tmp_path: Path) -> Home:
    home = Home(tmp_path / "a user's home")
    # As if GIMP had been run, which would take a while.
    home.profile.mkdir(parents=True)
    return home


def planish_files(home: Home) -> list[Path]:
    return sorted(home.folder.rglob("*planish*"))


def test_operations_are_listed_without_a_warning_until_uninstalled(fresh):
    outcome = fresh.install(QUICK)
    assert (outcome.returncode, outcome.stderr) == (0, "")
    listing = fresh.check("gegl", "--list-all", G_DEBUG="fatal-warnings").split()
    assert {"planish:" + name for name in OPERATIONS} <= set(listing)

    neighbour = fresh.profile / "plug-ins" / "another"
    neighbour.touch()
    assert fresh.install(QUICK).returncode == 0
    fresh.check(fresh.folder / ".local/share/planish/uninstall")
    assert planish_files(fresh) == [] and neighbour.exists()


def test_warns_only_if_gegl_path_hides_the_module(fresh):
    assert "GEGL_PATH hides" in fresh.install(QUICK, GEGL_PATH="/usr/lib/gegl-0.4").stderr
    visible = f"/opt:{fresh.folder}/.local/share/gegl-0.4/"
    assert fresh.install(QUICK, GEGL_PATH=visible).stderr == ""


def add_command(home: Home, name: str, script: str) -> Path:
    command = home.folder / ".local" / "bin" / name
    command.parent.mkdir(parents=True, exist_ok=True)
    command.write_text(f"#!/bin/sh\n{script}\n")
    command.chmod(0o755)
    return command


def add_flatpak(home: Home, first_start: str) -> None:
    info = f"echo '  Version: {GIMP_MAJOR}.98.2'"
    add_command(home, "flatpak", f"if [ $1 = info ]; then {info}; else {first_start}; fi")


@pytest.mark.parametrize("settings", [".config", ".var/app/org.gimp.GIMP/config"])
def test_a_flatpak_makes_its_settings_folder_itself(fresh, settings):
    profile = f"{settings}/GIMP/{GIMP_MAJOR}.98"
    add_flatpak(fresh, f"[ ! -e {profile} ] && mkdir -p {profile}/carried-over")
    assert fresh.install(QUICK).returncode == 0
    assert (fresh.folder / profile / "carried-over").exists()
    assert {
        fresh.folder / profile / "plug-ins/planish/planish",
        fresh.folder / ".var/app/org.gimp.GIMP/data/gegl-0.4/plug-ins/planish/planish.so",
    } <= set(planish_files(fresh))


def test_a_gimp_that_does_not_start_is_given_no_folder(fresh):
    add_flatpak(fresh, "exit 1")
    outcome = fresh.install(QUICK)
    assert outcome.returncode != 0 and "Start it once" in outcome.stderr
    assert list(fresh.profile.parent.iterdir()) == [fresh.profile] and planish_files(fresh) == []


def test_a_snap_is_not_taken_for_a_native_gimp(fresh):
    snap = add_command(fresh, "snap", f"echo 'version {GIMP_MAJOR}.98.2'")
    for name in ("gimp", "gimp-console", "gimp-console-3", "gimp-console-2.10"):
        snap.with_name(name).symlink_to(snap)
    outcome = fresh.install(QUICK)
    assert outcome.returncode != 0 and "Snap cannot load" in outcome.stderr
    assert planish_files(fresh) == []


def test_what_gimp_cannot_load_is_named_with_the_cause(fresh):
    for path, part in [(f"gimp{GIMP_MAJOR}/planish", "plug-in"), ("gegl/planish.so", "module")]:
        binary = fresh.gather() / path
        binary.write_bytes(binary.read_bytes().replace(b"libgegl-0.4.so", b"libgone-0.4.so"))
        outcome = fresh.run(fresh.folder / "bundle" / "install")
        assert outcome.returncode != 0
        assert re.search(f"(?s)libgone.*does not load the .*{part}", outcome.stderr)


def test_a_gimp_that_is_not_on_path_can_be_named_and_the_batch_uses_it(fresh):
    program = fresh.folder / "My GIMP.AppImage"
    real = fresh.environment.pop("PLANISH_GIMP")
    program.write_text(f'#!/bin/sh\necho "$*" >>"$HOME/calls"\nexec {real} "$@"\n')
    assert "not marked as executable" in fresh.install("--gimp", program.name).stderr
    program.chmod(0o755)
    assert "is not" in fresh.install("--gimp=true").stderr
    assert fresh.install(QUICK, "--gimp", program.name).returncode == 0
    fresh.check("planish-batch", "--output", "clean", "denoise", DATA / "noisy.png")
    assert "planish-batch-job" in (fresh.folder / "calls").read_text()


def test_the_plug_in_needs_no_library_whose_name_differs_between_gimps(fresh):
    needs = fresh.check("readelf", "--dynamic", BUILD / f"programs/gimp{GIMP_MAJOR}/planish")
    assert "libgimp-" in needs and not re.search("exiv2|jpeg", needs)
