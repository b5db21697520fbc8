# SPDX-License-Identifier: LGPL-3.0-or-later

from pathlib import Path

import pytest

from user import User


@pytest.fixture
def user(tmp_path: Path) -> User:
    return User(tmp_path)


@pytest.fixture(scope="session")
def installed(tmp_path_factory: pytest.TempPathFactory) -> User:
    user = User(tmp_path_factory.mktemp("installed"))
    outcome = user.double_click("install.cmd")
    assert outcome.returncode == 0, outcome.stdout
    return user


@pytest.fixture(scope="session")
def gimp(installed: User) -> Path:
    return installed.add_gimp()
