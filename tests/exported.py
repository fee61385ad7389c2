"""What the tests of the export formats share."""

import json
from xml.etree import ElementTree

from harness import run_json, write

NAMES = ["<script>", "\\input{x}", 'a"b', "$_%&#", "=1+1", "-o", "</SCRIPT><!--", "x\\", "&amp;", "*[a]*~~|`", "Ёж⊥"]

# Each name is both a state and a symbol.
HOSTILE = {
    "kind": "automaton",
    "alphabet": NAMES,
    "states": NAMES,
    "start": NAMES[:1],
    "final": NAMES[-1:],
    "transitions": [[a, a, b] for a, b in zip(NAMES, NAMES[1:] + NAMES[:1])] + [[NAMES[-1], "", NAMES[-1]]],
}

SUMS = "-e 'E -> E+T | T; T -> (E) | a'"

# Between them these have every kind of board.
SHOWCASE = [
    "dfa @blocks",
    "run @blocks aab",
    "min -r '(a|b)*abb'",
    "regex @blocks",
    f"noleft {SUMS}",
    f"sets {SUMS}",
    f"lr {SUMS} --method slr",
    f"parse {SUMS} '(a+a)' --method lalr",
    f"parse {SUMS} a+a --method cyk",
    "parse -e 'S -> aSb | c' aacbb --method descent",
    "rpn -e '(a+b)*c'",
    "lex @slashes -e 'a / 2'",
    "run @palindromes abba",
    "translate @calculator -e 2+3",
]


def hostile_source():
    return write("hostile.json", json.dumps(HOSTILE))


def sentences(words):
    return [step["text"] for step in run_json(*words, "--steps", status=(0, 1))["steps"]]


def svg_texts(svg):
    # Graphviz keeps a run of spaces by making them unbreakable.
    return [(text.text or "").replace("\xa0", " ") for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]
