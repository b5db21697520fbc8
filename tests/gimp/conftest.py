# SPDX-License-Identifier: LGPL-3.0-or-later

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from desktop import Desktop
from gimp import Gimp, WindowedGimp
from home import Home
from pictures import photo_for, write_png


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


@pytest.fixture(scope="session")
def desktop(home: Home) -> Iterator[Desktop]:
    with closing(Desktop(home)) as running:
        yield running


@pytest.fixture(scope="session")
def windowed_gimp(home: Home, desktop: Desktop) -> Iterator[Gimp]:
    home.add_browser_that_writes_to(home.folder / "opened")
    with closing(WindowedGimp(home, desktop.display)) as running:
        yield running


@pytest.fixture
def shown(
    windowed_gimp: Gimp, desktop: Desktop, photo: np.ndarray, tmp_path: Path
) -> Iterator[tuple[int, int]]:
    """The photo in a window: its image and its layer. The last screen is kept, for failures."""
    image, layer = windowed_gimp.open_pixels(photo)
    display = windowed_gimp.call("gimp-display-new", image)
    yield image, layer
    write_png(tmp_path / "screen.png", desktop.screenshot() / 255, compress_level=1)
    windowed_gimp.call("gimp-display-delete", display)
