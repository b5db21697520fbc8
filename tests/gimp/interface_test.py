# SPDX-License-Identifier: LGPL-3.0-or-later

"""The procedures, as GIMP has registered them, against the promised interface."""

import re
import shlex

import pytest

from gimp import Gimp
from home import GIMP_MAJOR, SOURCE, Home, gimp_3_only

PROMISES = [
    line.split()
    for name in ("interface.txt", "procedures.txt")
    for line in (SOURCE / "tests" / "promises" / name).read_text("utf-8").splitlines()
]
KINDS = dict(gint="integer", gdouble="real", gboolean="toggle", gchararray="text")
STANDARD_ARGUMENTS = ["run-mode", "image", "drawables"]


def promised(kind: str, name: str) -> list[list[str]]:
    return [words[2:] for words in PROMISES if words[:2] == [kind, name]]


def every(kind: str) -> pytest.MarkDecorator:
    return pytest.mark.parametrize("name", [words[1] for words in PROMISES if words[0] == kind])


def gimp_2_arguments(gimp: Gimp, name: str) -> dict[str, str]:
    """Their descriptions, by name."""
    count = gimp.evaluate(f'(gimp-procedural-db-proc-info "planish-{name}")')[-2]
    asks = [f'(cdr (gimp-procedural-db-proc-arg "planish-{name}" {i}))' for i in range(count)]
    return dict(map(gimp.evaluate, asks))


def gimp_3_arguments(home: Home, gimp: Gimp, name: str) -> list[list[str]]:
    """From GIMP's cache of plug-ins, as Script-Fu cannot ask for ranges."""
    assert gimp.evaluate(f"(defined? 'planish-{name})")
    cache = (home.profile / "pluginrc").read_text("utf-8", errors="replace")
    entry = cache.split(f'(proc-def "planish-{name}"')[1].split("(proc-def")[0]
    return [shlex.split(line) for line in re.findall(r"\(proc-arg \d+ (.*?)\)+$", entry, re.M)]


def describe(argument: list[str]) -> list[str]:
    """In the words of interface.txt."""
    spec, value_type, name, _label, _tooltip, _flags, *details = argument
    kind = "choice" if spec == "GimpParamChoice" else KINDS[value_type]
    if kind in ("integer", "real"):
        low, high, default = (repr(float(number)).removesuffix(".0") for number in details)
        return [name, kind, f"default={default}", f"range={low}..{high}"]
    default = ["false", "true"][int(details[0])] if kind == "toggle" else details[0]
    return [name, kind, f"default={default}"]


@gimp_3_only
@every("filter")
def test_gimp_3_has_the_promised_arguments(home, gimp, name):
    arguments = gimp_3_arguments(home, gimp, name)
    assert [argument[2] for argument in arguments[:3]] == STANDARD_ARGUMENTS
    for position, *description in promised("parameter", name):
        assert describe(arguments[3 + int(position)]) == description

    by_name = {argument[2]: argument for argument in arguments}
    for parameter, number, choice in promised("choice", name):
        options = by_name[parameter][8:]
        assert (choice, number) in zip(options[0::4], options[1::4])


@pytest.mark.skipif(GIMP_MAJOR > 2, reason="GIMP 3 has an argument for each parameter")
@every("filter")
def test_gimp_2_takes_the_promised_settings(gimp, name):
    arguments = gimp_2_arguments(gimp, name)
    assert list(arguments) == ["run-mode", "image", "drawable", "settings"]
    defaults = arguments["settings"].removeprefix("Any of:").split()
    for position, parameter, _kind, default, *_ in promised("parameter", name):
        assert defaults[int(position)] == parameter + default.removeprefix("default")


@every("procedure")
def test_other_procedures_have_the_promised_arguments(home, gimp, name):
    (expected,) = promised("procedure", name)
    if GIMP_MAJOR == 2:
        singular = [word.replace("drawables", "drawable") for word in expected
                    if word != "editable"]
        assert list(gimp_2_arguments(gimp, name)) == singular
    else:
        names = [argument[2] for argument in gimp_3_arguments(home, gimp, name)]
        assert names[:len(expected)] == expected


def test_batch_has_the_promised_options(home, gimp):
    (arguments,), (options,) = promised("procedure", "batch"), promised("options", "batch")
    if GIMP_MAJOR == 2:
        found = gimp_2_arguments(gimp, "batch2")
        assert list(found) == [*arguments, "options"]
        names = re.findall(r"(\S+)=", found["options"])
    else:
        names = [argument[2] for argument in gimp_3_arguments(home, gimp, "batch")[len(arguments):]]
    assert names[:len(options)] == options
