"""Reads a state diagram from its characters, as an eye would: boxes first, then each line to its head."""

import re

EAST, SOUTH, WEST, NORTH = (1, 0), (0, 1), (-1, 0), (0, -1)
JOINTS = dict(zip("├╟┬╤┤╢┴╧", (EAST, EAST, SOUTH, SOUTH, WEST, WEST, NORTH, NORTH)))
HEADS = {"▶": EAST, "▼": SOUTH, "◀": WEST, "▲": NORTH}
CORNERS = {
    "╭": {WEST: SOUTH, NORTH: EAST},
    "╮": {EAST: SOUTH, NORTH: WEST},
    "╰": {WEST: NORTH, SOUTH: EAST},
    "╯": {EAST: NORTH, SOUTH: WEST},
}
STROKES = set("─│┼") | set(HEADS) | set(CORNERS)
BOX = re.compile(r"(?=([│┤║╢] +(q\d+) +[│├║╟]))")


def read_diagram(text):
    """States are named q0, q1, …; labels have no q. Gives the states, starts, finals and arcs."""
    picture, _, listed = text.partition("More arcs, not drawn:")
    lines = picture.splitlines()[1:]
    cells = {(x, y): c for y, line in enumerate(lines) for x, c in enumerate(line) if c != " "}
    boxes, states, starts, finals, followed = {}, set(), set(), set(), set()
    for y, line in enumerate(lines):
        for found in BOX.finditer(line):
            left, name = found.start(), found[2]
            boxes.update({(x, y + dy): name for x in range(left, left + len(found[1])) for dy in (-1, 0, 1)})
            states.add(name)
            if cells[left, y - 1] == "╔":
                finals.add(name)
    arcs = [follow(cells, boxes, at, followed) for at in boxes if cells.get(at) in JOINTS]
    for (x, y), c in cells.items():
        if (x, y) not in boxes and (x, y) not in followed and c == "▶":
            assert cells[x - 1, y] == "─"
            starts.add(boxes[x + 1, y])
            followed |= {(x, y), (x - 1, y)}
    assert not set(cells) - set(boxes) - followed, "marks that belong to nothing"
    more = re.findall(r"(q\d+) ─(.*)→ (q\d+)", listed)
    moves = [(source, symbol, target) for source, label, target in arcs + more for symbol in label.split(",")]
    return states, starts, finals, sorted(moves), len(more)


def follow(cells, boxes, at, followed):
    source, heading, labels = boxes[at], JOINTS[cells[at]], []
    while True:
        at = (at[0] + heading[0], at[1] + heading[1])
        c = cells[at]
        assert c == "┼" or at not in followed, f"two arcs share {at}"
        followed.add(at)
        if c in HEADS:
            assert HEADS[c] == heading and len(labels) == 1
            return source, labels[0], boxes[at] if at in boxes else boxes[at[0] + heading[0], at[1]]
        assert at not in boxes
        if c in CORNERS:
            heading = CORNERS[c][heading]
        elif c in STROKES:
            assert c in ("┼", "│" if heading[1] else "─")
        else:
            left = right = at[0]
            while cells.get((left - 1, at[1]), "─") not in STROKES:
                left -= 1
            while cells.get((right + 1, at[1]), "─") not in STROKES:
                right += 1
            word = [(x, at[1]) for x in range(left, right + 1)]
            followed.update(word)
            labels.append("".join(cells[cell] for cell in word))
            at = word[-1] if heading == EAST else word[0] if heading == WEST else at
