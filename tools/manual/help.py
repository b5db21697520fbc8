# SPDX-License-Identifier: LGPL-3.0-or-later

"""Writes the README, the news and docs/ as HTML, which the dialogs' Help buttons open.

Usage: help.py FOLDER
"""

import html
import os
import re
import shutil
import sys
from pathlib import Path

import markdown  # type: ignore

SOURCE = Path(__file__).resolve().parents[2]

PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; }}
body {{ font: 1rem/1.5 system-ui, sans-serif; max-width: 62rem; margin: auto; padding: 1rem; }}
img {{ max-width: 100%; }}
pre {{ background: #8882; padding: 0.7rem; overflow-x: auto; }}
table {{ border-collapse: collapse; }}
td, th {{ border: 1px solid #8886; padding: 0.2rem 0.5rem; text-align: left; vertical-align: top; }}
</style>
<nav><a href="{home}">Planish</a></nav>
{body}
"""


def write_page(page: Path, folder: Path) -> None:
    text = page.read_text("utf-8")
    # What follows a code block's language is for the tests.
    text = re.sub(r"^(```\w+) .*$", r"\1", text, flags=re.M)
    text = re.sub(r"^<!--.*-->$", "", text, flags=re.M)
    body = markdown.markdown(text, extensions=["tables", "fenced_code", "toc"])
    body = re.sub(r'(href="[^":]*)\.md\b', r"\1.html", body)
    target = folder / page.relative_to(SOURCE).with_suffix(".html")
    target.parent.mkdir(parents=True, exist_ok=True)
    title = html.escape(text.splitlines()[0].lstrip("# "))
    home = Path(os.path.relpath(folder / "README.html", target.parent)).as_posix()
    target.write_text(PAGE.format(title=title, home=home, body=body), "utf-8")


def main(folder: Path) -> None:
    shutil.rmtree(folder / "docs", ignore_errors=True)
    shutil.copytree(SOURCE / "docs", folder / "docs", ignore=shutil.ignore_patterns("*.md"))
    shutil.copy(SOURCE / "COPYING.LESSER", folder)
    for page in [SOURCE / "README.md", SOURCE / "NEWS.md", *(SOURCE / "docs").rglob("*.md")]:
        write_page(page, folder)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
