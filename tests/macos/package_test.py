# SPDX-License-Identifier: LGPL-3.0-or-later

"""The logic of tools/package-macos and of its installer, on a stand-in for a Mac.

Nothing is compiled, and no Apple program runs: only the workflow's macOS job does that.
"""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import stand_in

SOURCE = Path(__file__).resolve().parents[2]
SUPPORT = "Library/Application Support"

# Like GIMP, it makes its settings folder, and loads what is in the right places.
CONSOLE = f"""
[ "$1" != --version ] || exec echo "GNU Image Manipulation Program version 3.2.6"
profile="$HOME/{SUPPORT}/GIMP/3.2"
mkdir -p "$profile"
[ ! -x "$profile/plug-ins/planish/planish" ] || echo loaded:plug-in
[ ! -f "$HOME/${{GLIB_DATA:-.local/share}}/gegl-0.4/plug-ins/planish/planish.dylib" ] ||
  echo loaded:module
"""


def write_script(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


class Mac:
    def __init__(self, folder: Path, architecture: str) -> None:
        self.home = folder / "Zoë & 李"
        self.architecture = architecture
        for name in stand_in.PROGRAMS:
            command = shlex.join([sys.executable, "-S", stand_in.__file__, name])
            write_script(folder / "bin" / name, f'exec {command} "$@"')
        self.home.mkdir()
        self.environment = {
            "HOME": str(self.home), "PATH": f"{folder}/bin:{os.environ['PATH']}",
            "LANG": "C.UTF-8", "PLANISH_DIST": str(self.home), "MAC_ARCHITECTURE": architecture,
            "PKG_CONFIG_PATH": "/opt/homebrew/lib/pkgconfig",
        }

    def add_gimp(self, name: str = "Applications/GIMP.app", architecture: str = "",
                 libraries: str = "lib") -> Path:
        contents = self.home / name / "Contents"
        write_script(contents / "MacOS/gimp-console-3.2",
                     f"# {architecture or self.architecture}{CONSOLE}")
        (contents / "MacOS/gimp-console").symlink_to("gimp-console-3.2")
        for file in "libgegl-0.4.0.dylib", "libintl.8.dylib", "pkgconfig/gimpui-3.0.pc":
            stand_in.write(contents / libraries / file)
        return contents.parent

    def run(self, *command: str | Path, **variables: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, cwd=self.home, env=self.environment | variables,
                              capture_output=True, encoding="utf-8", timeout=120)

    def package(self, app: Path, **variables: str) -> subprocess.CompletedProcess[str]:
        return self.run(SOURCE / "tools/package-macos", app, **variables)

    def planish_files(self) -> list[Path]:
        return sorted(self.home.rglob("*planish*"))


@pytest.fixture(scope="module", params=["arm64", "x86_64"])
def builder(request, tmp_path_factory) -> Mac:
    mac = Mac(tmp_path_factory.mktemp("builder"), request.param)
    outcome = mac.package(mac.add_gimp())
    assert outcome.returncode == 0, outcome.stderr
    return mac


@pytest.fixture(scope="module")
def bundle(builder) -> Path:
    archive, = builder.home.glob(f"planish-*-macos-{builder.architecture}.tar.gz")
    subprocess.run(["tar", "xf", archive], cwd=builder.home, check=True)
    return archive.with_name(archive.name.removesuffix(".tar.gz"))


@pytest.fixture
def mac(builder, tmp_path) -> Mac:
    return Mac(tmp_path, builder.architecture)


def other_than(architecture: str) -> str:
    return "x86_64" if architecture == "arm64" else "arm64"


def test_the_build_sees_only_the_app_and_our_own_libraries(builder):
    seen = json.loads((builder.home / "meson.json").read_text())
    ours, apps = map(Path, seen["PKG_CONFIG_LIBDIR"].split(":"))
    assert (ours / "stb.pc").exists() and (apps / "gimpui-3.0.pc").exists()
    assert (ours.parent / "libintl.dylib").resolve() == apps.parent / "libintl.8.dylib"
    assert (ours.parent / "libtiff.dylib").resolve() == apps.parent / "libtiff.6.dylib"
    assert (seen["PKG_CONFIG_PATH"], seen["MACOSX_DEPLOYMENT_TARGET"]) == ("", "11.0")


def test_the_libraries_are_the_flatpaks_versions(bundle):
    # The stand-in for a download holds its address.
    tag = (bundle / "COPYING.Highway").read_text().rpartition("/")[2].removesuffix(".tar.gz")
    manifest = (SOURCE / "tools/packaging/org.gimp.GIMP.Plugin.Planish.yml").read_text()
    assert f"highway.git\n        tag: {tag}\n" in manifest


def test_binaries_forget_the_build_machine_and_are_signed_last(bundle):
    in_gimp = ["@loader_path/gimp-libraries", "/Applications/GIMP.app/Contents/lib"]
    for name, rpaths in [("gegl/planish.dylib", []), ("gimp3/planish", in_gimp),
                         ("bin/planish-batch", in_gimp), ("bin/planish-score", in_gimp)]:
        binary = stand_in.read(bundle / name)
        assert (binary["rpaths"], binary["is_signed"]) == (rpaths, True), name


@pytest.mark.parametrize("stray", ["/opt/homebrew/lib/libglib-2.0.0.dylib", "@rpath/libhwy.dylib"])
def test_no_package_is_made_that_needs_a_library_from_elsewhere(stray, tmp_path):
    mac = Mac(tmp_path, "arm64")
    outcome = mac.package(mac.add_gimp(), MAC_STRAY_LIBRARY=stray)
    assert outcome.returncode != 0 and f"needs {stray}" in outcome.stderr
    assert list(mac.home.glob("*.tar.gz")) == []


def test_no_package_is_made_against_an_unsuitable_app(tmp_path):
    mac = Mac(tmp_path, "arm64")
    assert "3.2.6 or later" in mac.package(mac.add_gimp("a", libraries="Resources/lib")).stderr
    assert "not for this Mac's processor" in mac.package(mac.add_gimp("b", "x86_64")).stderr


@pytest.mark.parametrize("data_folder", [".local/share", SUPPORT])
def test_installs_twice_and_uninstalls_only_itself(mac, bundle, data_folder):
    app = mac.add_gimp()
    for _ in range(2):
        outcome = mac.run("sh", bundle / "install", GLIB_DATA=data_folder)
        assert (outcome.returncode, outcome.stderr) == (0, "")

    plug_in = mac.home / SUPPORT / "GIMP/3.2/plug-ins/planish"
    commands = (mac.home / ".local/bin/planish-batch").resolve().parent
    assert (plug_in / "help/README.html").exists() and (plug_in / "locale/de").exists()
    assert (commands / "gimp-program").read_text() == f"{app}/Contents/MacOS/gimp-console"
    # GEGL would load every library that it finds below a module's folder.
    assert {path.parent for path in mac.home.rglob("gimp-libraries")} == {plug_in, commands}
    assert (plug_in / "gimp-libraries").resolve() == app / "Contents/lib"
    cleared = set(map(Path, (mac.home / "cleared").read_text().splitlines()))
    for path in mac.planish_files():
        assert not path.is_file() or not cleared.isdisjoint(path.resolve().parents), path

    assert mac.run(mac.home / ".local/share/planish/uninstall").returncode == 0
    assert mac.planish_files() == [] and (app / "Contents/lib/libintl.8.dylib").exists()


def test_a_module_that_gimp_does_not_find_is_reported(mac, bundle):
    mac.add_gimp()
    outcome = mac.run("sh", bundle / "install", GLIB_DATA="elsewhere")
    assert outcome.returncode != 0 and "does not load the GEGL module" in outcome.stderr


def test_an_app_that_will_not_do_is_refused_with_the_reason_or_passed_over(mac, bundle):
    def complaint(*options: str | Path) -> str:
        outcome = mac.run("sh", bundle / "install", *options)
        assert outcome.returncode != 0 and mac.planish_files() == []
        return outcome.stderr

    assert "not found in Applications" in complaint()
    assert "there is no 'a.app'" in complaint("--gimp", "a.app")
    assert "is not GIMP" in complaint("--gimp", mac.home)
    mac.add_gimp("Applications/GIMP 3.0.app", libraries="Resources/lib")
    assert "3.2.6 or later" in complaint()
    mac.add_gimp("Applications/GIMP 3.2.app", other_than(mac.architecture))
    assert f"is for {mac.architecture}" in complaint()
    mac.add_gimp()
    assert mac.run("sh", bundle / "install").returncode == 0


def test_an_app_elsewhere_can_be_named(mac, bundle):
    app = mac.add_gimp("Other apps/GIMP.app")
    assert mac.run("sh", bundle / "install", "--gimp", "Other apps/GIMP.app/").returncode == 0
    link = mac.home / SUPPORT / "GIMP/3.2/plug-ins/planish/gimp-libraries"
    assert link.resolve() == app / "Contents/lib"
