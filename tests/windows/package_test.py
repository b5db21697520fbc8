"""The Windows package under Wine. `tools/cross/test windows` runs this."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

SOURCE = Path(__file__).resolve().parents[2]
LINUX_MODULE = Path(os.environ["PLANISH_BUILD"], "plugin/gegl/planish.so")
AVX2_MODULE = Path(os.environ["PLANISH_WINDOWS_BUILD"], "tests/windows/planish-avx2.dll")

# As they are named in the bin folder of GIMP for Windows.
GIMPS_LIBRARIES = {
    "libbabl-0.1-0.dll", "libgegl-0.4-0.dll", "libglib-2.0-0.dll", "libgmodule-2.0-0.dll",
    "libgobject-2.0-0.dll", "libintl-8.dll",
}


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


class User:
    """One who has unpacked the package, in folders with awkward names."""

    def __init__(self, folder: Path) -> None:
        self.home = folder / "Zoë & 李 (2)!"
        archive = max((SOURCE / "dist").glob("planish-*-windows-x86_64.zip"), key=os.path.getmtime)
        shutil.unpack_archive(archive, self.home)
        self.package = self.home / archive.stem
        # Only this one has a percent sign, as Wine's cmd drops any from a script's own path.
        self.data = self.home / "Données 100% locales"
        self.installed = self.data / "gegl-0.4/plug-ins/planish"

    def run(self, *command: str, folder: Path | None = None) -> subprocess.CompletedProcess[str]:
        # Wine replaces a LOCALAPPDATA that it inherits, and GLib asks the shell for that folder.
        folder = folder or self.home
        script = folder / "run.cmd"
        lines = [f'@set "{name}=%XDG_DATA_FOLDER%"' for name in ("LOCALAPPDATA", "XDG_DATA_HOME")]
        script.write_text("\r\n".join([*lines, "@" + " ".join(command), ""]))
        return subprocess.run(
            ["wine", "cmd", "/c", script.name], cwd=folder,
            env=os.environ | {"XDG_DATA_FOLDER": windows_path(self.data)}, input="\n",
            capture_output=True, encoding="utf-8", errors="replace", timeout=300)

    def double_click(self, script: str) -> subprocess.CompletedProcess[str]:
        return self.run(script, folder=self.package)


@pytest.fixture
def user(tmp_path: Path) -> User:
    return User(tmp_path)


def test_the_module_needs_only_windows_and_what_gimp_brings(user):
    assert [path.name for path in user.package.rglob("*.dll")] == ["planish.dll"]
    headers = subprocess.check_output(
        ["x86_64-w64-mingw32ucrt-objdump", "-p", user.package / "planish/planish.dll"], text=True)
    imports = set(re.findall(r"DLL Name: (\S+)", headers))
    runtime = {name for name in imports if name.startswith("api-ms-win-crt-")}
    assert runtime and imports - runtime == GIMPS_LIBRARIES | {"KERNEL32.dll"}


def test_the_manual_is_there(user):
    start = re.findall(r'href="(.*?)"', (user.package / "manual.html").read_text())[0]
    assert "Planish" in (user.package / start).read_text("utf-8")


def test_installs_twice_and_uninstalls_only_itself(user):
    for _ in range(2):
        assert user.double_click("install.cmd").returncode == 0
    assert "planish:denoise" in user.run("gegl", "--list-all").stdout.split()
    neighbour = user.installed.with_name("another.txt")
    neighbour.touch()
    assert user.double_click("uninstall.cmd").returncode == 0
    assert list(neighbour.parent.iterdir()) == [neighbour]


def test_says_so_when_run_from_inside_the_zip_file(user):
    shutil.rmtree(user.package / "planish")
    outcome = user.double_click("install.cmd")
    assert outcome.returncode == 1 and "Extract All" in outcome.stdout
    assert not user.data.exists()


def test_finds_its_translations(user):
    user.double_click("install.cmd")
    assert "Entrauschen" in user.run("set LC_ALL=de_DE& gegl --info planish:denoise").stdout


@pytest.mark.parametrize("on_avx2", [False, True])
def test_a_photo_comes_out_as_on_linux(user, on_avx2, tmp_path):
    user.double_click("install.cmd")
    if on_avx2:
        shutil.copy(AVX2_MODULE, user.installed / "planish.dll")
    shutil.copy(LINUX_MODULE, user.installed)
    # gegl.exe itself cannot open a picture whose path is outside the system's code page.
    shutil.copy(SOURCE / "tests/data/noisy.png", tmp_path)

    def pixels(name: str) -> np.ndarray:
        return np.asarray(Image.open(tmp_path / name).convert("RGB"), int)

    for operation in "denoise", "denoise-nonlocal", "remove-texture", "smooth", "enhance-detail":
        chain = ["--", f"planish:{operation}"]
        outcome = user.run("gegl", "noisy.png", "-o", "windows.png", *chain, folder=tmp_path)
        assert outcome.returncode == 0
        subprocess.run(["gegl", "noisy.png", "-o", "linux.png", *chain], cwd=tmp_path, check=True,
                       env=os.environ | {"XDG_DATA_HOME": str(user.data)})
        assert np.abs(pixels("windows.png") - pixels("noisy.png")).mean() > 1, operation
        assert np.abs(pixels("windows.png") - pixels("linux.png")).max() <= 1, operation
