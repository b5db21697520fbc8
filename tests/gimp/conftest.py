from collections.abc import Iterator
from contextlib import closing

import numpy as np
import pytest

from gimp import Gimp
from home import DATA, Home
from pictures import read_png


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


@pytest.fixture(scope="session")
def photo() -> np.ndarray:
    """Small, as each test runs for every filter: the cup's rim, its handle and the table."""
    return read_png(DATA / "noisy.png")[100:172, 90:190]
