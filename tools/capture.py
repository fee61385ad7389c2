"""Captures the workbench for the README: prints its screen as text, and draws it in docs/workbench.svg.

Usage: capture.py BUILD
"""

import os
import sys
import tempfile
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from screen.terminal import Terminal  # type: ignore[import]  # noqa: E402

ARGUMENTS = ["@reduce", "abbabb"]
KEYS = ":set theme dark\r" + " " * 4
WIDTH, HEIGHT, MARGIN = 10, 20, 12  # pixels of a cell, and around the screen
FONT = "ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace"
DIRECTIONS = {"UP": "U", "DOWN": "D", "LEFT": "L", "RIGHT": "R", "VERTICAL": "UD", "HORIZONTAL": "LR"}
ARMS = {"U": (0, -HEIGHT // 2), "D": (0, HEIGHT // 2), "L": (-WIDTH // 2, 0), "R": (WIDTH // 2, 0)}
STROKES = {"LIGHT": 1.3, "SINGLE": 1.3, "HEAVY": 2.6, "DOUBLE": 4.6}


def box_lines(character: str, x: int, y: int) -> Iterator[tuple[str, str]]:
    """The weight and the path of each line of a box-drawing character centred on X, Y.

    They are drawn, as the reader's font would leave gaps between them."""
    name = unicodedata.name(character)
    weight = next(word for word in name.split() if word in STROKES)
    if "ARC" in name:
        (x1, y1), (x2, y2) = (ARMS[DIRECTIONS[word]] for word in name.split() if word in DIRECTIONS)
        yield weight, f"M{x + x1} {y + y1}Q{x} {y} {x + x2} {y + y2}"
        return
    for part in (part.split() for part in name.split(" AND ")):
        for arm in "".join(DIRECTIONS.get(word, "") for word in part):
            yield next((word for word in part if word in STROKES), weight), f"M{x} {y}l{ARMS[arm][0]} {ARMS[arm][1]}"


def picture(terminal: Terminal) -> str:
    columns, rows = terminal.screen.columns, terminal.screen.lines
    paper = terminal.cell(0, rows - 1).bg
    shapes: list[str] = []
    lines: dict[tuple[str, str], str] = defaultdict(str)
    for y in range(rows):
        cells = [(x, terminal.cell(x, y)) for x in range(columns)]
        for (ink, back, bold), group in groupby(cells, lambda pair: (pair[1].fg, pair[1].bg, pair[1].bold)):
            run = [(x * WIDTH + WIDTH // 2, cell.data) for x, cell in group]
            if back != paper:
                shapes.append(f'<rect x="{run[0][0] - WIDTH // 2}" y="{y * HEIGHT}" width="{len(run) * WIDTH}" '
                              f'height="{HEIGHT}" fill="#{back}"/>')
            for x, character in run:
                for weight, path in box_lines(character, x, y * HEIGHT + HEIGHT // 2) if is_line(character) else ():
                    lines[ink, weight] += path
            if letters := [(x, character) for x, character in run if character != " " and not is_line(character)]:
                spans = "".join(f'<tspan x="{x}">{escape(letter)}</tspan>' for x, letter in letters)
                style = f'fill="#{ink}"' + (' font-weight="bold"' if bold else "")
                shapes.append(f'<text y="{y * HEIGHT + 15}" {style}>{spans}</text>')
    strokes = [(ink, STROKES[weight], path) for (ink, weight), path in lines.items()]
    strokes += [(paper, 2, path) for (_, weight), path in lines.items() if weight == "DOUBLE"]
    shapes += [f'<path d="{path}" fill="none" stroke="#{ink}" stroke-width="{width}" stroke-linecap="square"/>'
               for ink, width, path in strokes]
    size = f'width="{columns * WIDTH + 2 * MARGIN}" height="{rows * HEIGHT + 2 * MARGIN}"'
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img">',
        "<title>The gramstep workbench, reducing a word</title>",
        f'<rect {size} rx="8" fill="#{paper}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})" font-family="{FONT}" font-size="16" text-anchor="middle">',
        *shapes,
        "</g></svg>\n",
    ])


def is_line(character: str) -> bool:
    return "─" <= character <= "╰"


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print(__doc__, file=sys.stderr)
        return 2
    program = str(Path(arguments[0]).resolve() / "gramstep")
    with tempfile.TemporaryDirectory() as home:
        os.chdir(home)
        with Terminal(*ARGUMENTS, program=program) as terminal:
            print(terminal.after(KEYS))
            (ROOT / "docs" / "workbench.svg").write_text(picture(terminal), "utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
