# SPDX-License-Identifier: LGPL-3.0-or-later

"""The template must hold every marked string, and each catalogue must translate all of it.

No two labels of a dialog may have the same Alt key.

Usage: catalogues_test.py XGETTEXT [OPTION]...
"""

import ast
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PO = SOURCE / "po"

# The labels with an Alt key that can be on the screen together.
PREVIEW_AND_SETTINGS = [
    "_OK", "_Cancel", "_Reset", "_Help", "_Zoom", "_Before and after", "Sho_w", "Appl_y this view",
]
STEPS = [
    "_Search", "_Add as a Step", "_Preset", "Sav_e...", "De_lete", "S_teps", "_Up", "_Down",
    "Remo_ve",
]
DIALOGS = [
    [*PREVIEW_AND_SETTINGS, *STEPS, "_Measure in the selection",
     "_Keep editable, as layer effects"],
    [*PREVIEW_AND_SETTINGS, *STEPS, "F_iles", "_Filters", "Choose the steps for each i_mage"],
    ["_OK", "Show the _Folder", "Open in _GIMP"],
    *(["_Cancel", action] for action in ("_Save", "_Replace", "De_lete")),
]


@dataclass
class Entry:
    translation: str
    fuzzy: bool
    files: list[str]


def field(block: str, keyword: str) -> str:
    found = re.search(rf'^{keyword} ((?:".*"\n?)+)', block, re.MULTILINE)
    return "".join(map(ast.literal_eval, found[1].splitlines())) if found else ""


def parse(text: str) -> dict[str, Entry]:
    """The entries by their English, without the header and the obsolete ones."""
    entries = {}
    for block in text.split("\n\n"):
        if english := field(block, "msgid"):
            entries[english] = Entry(
                translation=field(block, "msgstr"),
                fuzzy=bool(re.search(r"^#,.*\bfuzzy\b", block, re.MULTILINE)),
                files=" ".join(re.findall(r"^#: (.*)", block, re.MULTILINE)).split(),
            )
    return entries


def marked_strings(xgettext: list[str]) -> dict[str, Entry]:
    """From all the sources, whether or not POTFILES lists them."""
    sources = [
        path.relative_to(SOURCE).as_posix()
        for folder in ("filters", "plugin", "programs", "ui")
        for pattern in ("*.cc", "*.h")
        for path in (SOURCE / folder).rglob(pattern)
    ]
    command = [*xgettext, "--output=-", *sources]
    return parse(subprocess.check_output(command, cwd=SOURCE, encoding="utf-8"))


def check_template(template: dict[str, Entry], marked: dict[str, Entry]) -> Iterator[str]:
    if not marked:
        yield "xgettext found no marked string"
    listed = set((PO / "POTFILES").read_text("utf-8").split())
    for file in sorted({file for entry in marked.values() for file in entry.files} - listed):
        yield f"POTFILES lacks {file}"
    for file in sorted(listed):
        if not (SOURCE / file).exists():
            yield f"POTFILES lists {file}, which does not exist"
    for english in sorted(marked.keys() - template.keys()):
        yield f"planish.pot lacks {english!r}"
    labels = {english for english in template if re.search(r"_[A-Za-z]", english)}
    # Tooltips, which are sentences, have underscores in the papers' symbols.
    labels = {label for label in labels if ". " not in label}
    for label in sorted(labels ^ {label for dialog in DIALOGS for label in dialog}):
        yield f"DIALOGS in {Path(__file__).name} and planish.pot disagree about {label!r}"


def placeholders(text: str) -> list[str]:
    return sorted(re.findall(r"\{[^}]*\}", text))


def check_alt_keys(file: str, entries: dict[str, Entry]) -> Iterator[str]:
    for dialog in DIALOGS:
        owners: dict[str, str] = {}
        for english in filter(entries.__contains__, dialog):
            label = entries[english].translation or english
            key = label.partition("_")[2][:1].lower()
            if not key:
                yield f"{file} has no Alt key in {label!r}"
            elif key in owners:
                yield f"{file} has the same Alt key in {owners[key]!r} and {label!r}"
            owners[key] = label


def check_catalogues(template: dict[str, Entry]) -> Iterator[str]:
    languages = set((PO / "LINGUAS").read_text("utf-8").split())
    present = {path.stem for path in PO.glob("*.po")}
    for language in sorted(languages ^ present):
        yield f"{language} needs both a line in LINGUAS and a .po file"
    for language in sorted(present):
        catalogue = parse((PO / f"{language}.po").read_text("utf-8"))
        for english in template:
            entry = catalogue.get(english)
            if entry is None or not entry.translation:
                yield f"{language}.po does not translate {english!r}"
            elif entry.fuzzy:
                yield f"{language}.po has a fuzzy entry for {english!r}"
            elif placeholders(entry.translation) != placeholders(english):
                yield f"{language}.po has other placeholders for {english!r}"
        yield from check_alt_keys(f"{language}.po", catalogue)


def main() -> None:
    template = parse((PO / "planish.pot").read_text("utf-8"))
    problems = [
        *check_template(template, marked_strings(sys.argv[1:])),
        *check_alt_keys("planish.pot", template),
        *check_catalogues(template),
    ]
    if problems:
        sys.exit("\n".join([*problems, "docs/translating.md says how to update these files."]))
    print(f"{len(template)} strings are translated in every catalogue")


if __name__ == "__main__":
    main()
