#!/usr/bin/env python3
"""Checks that includes point only down the layers, and that the engine neither prints nor exits."""

import re
import sys
from pathlib import Path

ALGORITHMS = {"regular", "cfg", "parse", "lex", "translate", "tutor"}
FOUNDATION = {"base", "model", "trace"}
MAY_INCLUDE = {
    "base": {"base"},
    "model": {"base", "model"},
    "trace": FOUNDATION,
    "read": FOUNDATION | {"read"},
    "write": FOUNDATION | {"read", "write"},  # a writer asks the reader what needs quoting
    **{name: FOUNDATION | ALGORITHMS | {"read", "write"} for name in ALGORITHMS},
    "command": FOUNDATION | ALGORITHMS | {"read", "write", "command"},
}
INCLUDE = re.compile(r'^#include "([^/"]+)[/"]', re.M)
TERMINAL = re.compile(r"^#include <(n?curses|term|termios|readline/.*|histedit)\.h>", re.M)
LITERAL_OR_COMMENT = re.compile(r"""/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""", re.S)
LOUD_CALL = re.compile(r"(?<![\w.>])(exit|printf|fprintf|puts|fputs|perror|system|popen)\(")


def faults_of(path: Path) -> list[str]:
    text, allowed = path.read_text("utf-8"), MAY_INCLUDE[path.parts[1]]
    return [
        *(f"includes {layer}/" for layer in INCLUDE.findall(text) if layer not in allowed),
        *(f"includes {header}.h" for header in TERMINAL.findall(text)),
        *(f"calls {name}" for name in LOUD_CALL.findall(LITERAL_OR_COMMENT.sub("", text))),
    ]


def main() -> int:
    faults = [f"{path}: {fault}" for path in sorted(Path("src").rglob("*.[ch]")) for fault in faults_of(path)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
