#!/usr/bin/env python3
"""Checks that po/ru translates every message of the sources, in one way, and nothing else.

Usage: catalogue.py [--prune] [SOURCE...]. Missing entries are printed ready to be filled in; with
sources named, only theirs. --prune drops the entries that no source uses.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

KEYWORDS = ["-k", "-k_", "-kN_", "-kP_:1,2", "-kC_:1c,2"]


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def entries(text: str) -> dict[str, str]:
    """The entries of an unwrapped .po text by their context and id, without the header."""
    found = {}
    for entry in text.strip().split("\n\n"):
        key = entry[entry.find("\nmsg") + 1:] if entry.startswith("#") else entry
        key = key.split("\nmsgstr")[0].split("\nmsgid_plural")[0]
        if key != 'msgid ""':
            found[key] = entry
    return found


def extract(sources: list[str]) -> str:
    text = output("xgettext", "--from-code=UTF-8", "--no-wrap", "--no-location", "--force-po",
                  *KEYWORDS, "-o", "-", *sources)
    return text.replace("charset=CHARSET", "charset=UTF-8")


def merge(catalogue: Path, template: Path) -> str:
    """The catalogue with the template's format flags, and its unused entries marked obsolete."""
    merged = output("msgmerge", "--quiet", "--no-fuzzy-matching", "--no-wrap", str(catalogue), str(template))
    return subprocess.run(["msgattrib", "--translated", "--no-fuzzy", "--no-wrap", "--force-po"], input=merged,
                          check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def main(arguments: list[str]) -> int:
    prune = "--prune" in arguments
    named = [argument for argument in arguments if argument != "--prune"]
    sources = sorted(str(path) for folder in ("src", "ui") for path in Path(folder).rglob("*.[ch]"))
    translated: dict[str, str] = {}
    faults = 0
    with tempfile.TemporaryDirectory() as folder:
        template = Path(folder, "gramstep.pot")
        template.write_text(extract(sources), "utf-8")
        wanted = entries(extract(named) if named else template.read_text("utf-8"))
        for catalogue in sorted(Path("po/ru").glob("*.po")):
            merged = merge(catalogue, template)
            used, _, unused = merged.partition("\n#~ ")
            if prune:
                catalogue.write_text(used[:used.rindex('"\n') + 2], "utf-8")
            elif unused and not named:
                print(f"{catalogue}: no source uses these; drop them with --prune\n#~ {unused}", file=sys.stderr)
                faults += 1
            check = subprocess.run(["msgfmt", "--check-format", "-o", "/dev/null", "-"], input=used, encoding="utf-8")
            if check.returncode:
                print(f"{catalogue}: a translation's arguments do not fit", file=sys.stderr)
                faults += 1
            for key, entry in entries(used).items():
                translation = entry.partition("\nmsgstr")[2]
                if translated.setdefault(key, translation) != translation:
                    print(f"{catalogue}: another catalogue translates this differently\n{key}", file=sys.stderr)
                    faults += 1
    missing = [entry for key, entry in wanted.items() if key not in translated]
    for entry in missing:
        print(entry, end="\n\n")
    print(f"{len(wanted) - len(missing)} of {len(wanted)} messages translated", file=sys.stderr)
    return int(bool(faults or missing))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
