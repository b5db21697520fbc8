"""The template must hold every marked string, and each catalogue must translate all of it.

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


def placeholders(text: str) -> list[str]:
    return sorted(re.findall(r"\{[^}]*\}", text))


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


def main() -> None:
    template = parse((PO / "planish.pot").read_text("utf-8"))
    problems = [
        *check_template(template, marked_strings(sys.argv[1:])),
        *check_catalogues(template),
    ]
    if problems:
        sys.exit("\n".join([*problems, "docs/translating.md says how to update these files."]))
    print(f"{len(template)} strings are translated in every catalogue")


if __name__ == "__main__":
    main()
