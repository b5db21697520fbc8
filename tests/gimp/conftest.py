from collections.abc import Iterator
from contextlib import closing

import numpy as np
import pytest

from gimp import Gimp
from home import Home
from pictures import photo_for


@pytest.fixture(scope="session")
def home(tmp_path_factory: pytest.TempPathFactory) -> Home:
    home = Home(tmp_path_factory.mktemp("home"))
    outcome = home.install()
    assert outcome.returncode == 0, outcome.stderr
    return home


@pytest.fixture(scope="session")
def gimp(home: Home) -> Iterator[Gimp]:
    with closing(Gimp(home)) as running:
        yield running


@pytest.fixture
def photo(request: pytest.FixtureRequest) -> np.ndarray:
    """For the filter that the test is parametrised with, if any."""
    return photo_for(request.getfixturevalue("name") if "name" in request.fixturenames else "")
