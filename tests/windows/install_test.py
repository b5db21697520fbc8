# SPDX-License-Identifier: LGPL-3.0-or-later

"""install.cmd and uninstall.cmd, under Wine's cmd."""

import re
import shutil

import pytest

from user import HELPERS, windows_path, wine


def test_each_series_of_gimp_3_gets_the_plug_in_until_it_is_uninstalled(user):
    profiles = [user.profile.with_name(series) for series in ("2.10", "3.0", "3.2")]
    for profile in profiles:
        (profile / "plug-ins/another").mkdir(parents=True)
    assert user.double_click("install.cmd").returncode == 0
    (user.plug_in / "from an earlier version").touch()
    assert user.double_click("install.cmd").returncode == 0

    assert "planish:denoise" in user.gegl("--list-all").stdout.split()
    assert [(path / "plug-ins/planish/planish.exe").exists() for path in profiles] == [0, 1, 1]
    assert {path.name for path in user.plug_in.iterdir()} == {"planish.exe", "help", "locale"}

    assert user.double_click("uninstall.cmd").returncode == 0
    assert user.installed_files() == []
    assert all((profile / "plug-ins/another").exists() for profile in profiles)
    assert "not installed" in user.double_click("uninstall.cmd").stdout


@pytest.mark.parametrize("is_relative", [False, True])
def test_follows_the_variables_that_move_gegls_and_gimps_folders(user, is_relative):
    profile = user.home / "My GIMP"
    user.profile.rename(profile)
    variables = {
        "XDG_DATA_HOME": windows_path(user.home / "data").replace("\\", "/"),
        "GIMP3_DIRECTORY": profile.name if is_relative else windows_path(profile),
        "USERPROFILE": windows_path(user.home),
    }
    assert user.double_click("install.cmd", **variables).returncode == 0
    assert "planish:denoise" in user.gegl("--list-all", **variables).stdout.split()
    assert (profile / "plug-ins/planish/planish.exe").exists() and not user.module.exists()
    assert user.double_click("uninstall.cmd", **variables).returncode == 0
    assert user.installed_files() == []


def refusal(user, **variables: str) -> str:
    outcome = user.double_click("install.cmd", **variables)
    assert outcome.returncode == 1 and user.installed_files() == []
    return outcome.stdout


@pytest.mark.parametrize("variable", ["PROCESSOR_ARCHITECTURE", "PROCESSOR_ARCHITEW6432"])
def test_refuses_on_arm64(user, variable):
    assert "GIMP for ARM64 cannot load" in refusal(user, **{variable: "ARM64"})


def test_leaves_it_to_gimp_to_make_its_settings_folder(user):
    user.profile.rename(user.profile.with_name("2.10"))
    assert "Start GIMP 3 once" in refusal(user)


def test_says_so_when_run_from_inside_the_zip_file(user):
    shutil.rmtree(user.package / "gegl")
    assert "Extract All" in refusal(user)


def test_names_a_folder_that_it_cannot_write(user):
    (user.profile / "plug-ins").touch()
    outcome = user.double_click("install.cmd")
    assert outcome.returncode == 1 and re.search("not be copied to .*plug-ins", outcome.stdout)


def test_the_manual_is_in_the_package(installed):
    start = re.findall(r'href="(.*?)"', (installed.package / "manual.html").read_text())[0]
    assert "Planish" in (installed.package / start).read_text("utf-8")


def test_help_goes_to_the_browser(installed, gimp, tmp_path):
    def open_outside(path):
        return wine(HELPERS / "open-outside.exe", windows_path(path), WINEPATH=windows_path(gimp))

    # This browser copies the page that it is given.
    browser = f'C:\\windows\\system32\\cmd.exe /c copy "%1" "{windows_path(tmp_path)}"'
    wine("reg", "add", r"HKCR\htmlfile\shell\open\command", "/f", "/ve", "/d", browser)
    wine("reg", "delete", r"HKCR\htmlfile\shell\open\ddeexec", "/f")
    page = installed.plug_in / "help/docs/filters/denoise.html"
    assert open_outside(page).returncode == 0
    assert (tmp_path / page.name).read_bytes() == page.read_bytes()
    assert "No program could open" in open_outside(page.with_name("none.html")).stdout
