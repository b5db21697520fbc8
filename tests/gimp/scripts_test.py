# SPDX-License-Identifier: LGPL-3.0-or-later

"""What a script can rely on: settings, errors, measurements and failure."""

from contextlib import closing

import pytest

from gimp import Gimp
from home import FILTERS, GIMP_MAJOR
from pictures import LEVEL, difference, is_alike
from script_fu import ScriptError


def test_value_out_of_range_is_refused_with_the_range(gimp, photo):
    _, layer = gimp.open_pixels(photo)
    # GIMP 3's Script-Fu checks ranges itself, and names the argument by its position.
    subject = "“radius”" if GIMP_MAJOR == 2 else r"argument \d+"
    with pytest.raises(ScriptError, match=subject + ".* 1 to 32"):
        gimp.apply("denoise", layer, radius=99)
    assert difference(gimp.pixels(layer), photo) == 0


def test_unknown_setting_is_refused_by_name(gimp, photo):
    with pytest.raises(ScriptError, match="radios"):
        gimp.apply("denoise", gimp.open_pixels(photo)[1], radios=3)


def test_hand_setting_turns_auto_off(gimp, photo):
    image, _ = gimp.open_pixels(photo)
    by_hand = gimp.filtered("denoise", image, radius=2)
    assert difference(by_hand, gimp.filtered("denoise", image, radius=2, auto=False)) == 0
    assert difference(by_hand, gimp.filtered("denoise", image)) > LEVEL


def test_setting_that_could_have_no_effect_is_refused(gimp, photo):
    with pytest.raises(ScriptError, match="has no effect while “auto” is “false”"):
        gimp.apply("denoise", gimp.open_pixels(photo)[1], auto=False, measurement="noise,1")


@pytest.mark.parametrize("name", FILTERS)
def test_measurement_passed_back_gives_the_same_result(gimp, photo, name):
    image, layer = gimp.open_pixels(photo)
    try:
        measurement = gimp.measure(name, layer)
    except ScriptError as error:
        assert "does not measure" in str(error) and name != "denoise"
        return
    result = gimp.filtered(name, image)
    again = gimp.filtered(name, image, measurement=measurement)
    if name.startswith("denoise"):
        # Theirs is the average of what they measure in each part.
        assert is_alike(again, result)
    else:
        assert difference(again, result) == 0


def test_measurement_of_another_image_is_used(gimp, photo):
    image, layer = gimp.open_pixels(photo)
    calm = gimp.measure("denoise", gimp.open_pixels(photo / 8)[1])
    gentle = gimp.filtered("denoise", image, measurement=calm)
    assert abs(gentle - photo).mean() < abs(gimp.filtered("denoise", image) - photo).mean() / 2
    with pytest.raises(ScriptError, match="measurement"):
        gimp.apply("denoise", layer, measurement="nonsense")


def test_running_out_of_memory_leaves_the_image_as_it_was(home, photo):
    with closing(Gimp(home, PLANISH_MEMORY_LIMIT="0.2")) as gimp:
        image, layer = gimp.open_pixels(photo)
        for name in FILTERS + ["split-layers"]:
            with pytest.raises(ScriptError, match="not enough memory"):
                gimp.apply(name, layer)
            assert gimp.layers(image) == [layer]
            assert difference(gimp.pixels(layer), photo) == 0
        if GIMP_MAJOR >= 3:
            gimp.add_effect("denoise", layer)
            assert difference(gimp.composite(image)[..., :3], photo) == 0
            assert "left the image unchanged" in gimp.log()
