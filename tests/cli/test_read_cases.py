"""Inputs as people have them, from cases/*.txt, each with the object and every message that it must give.

A case is "=== title" or "=== title: COMMAND OPTIONS", the text, "---", the object as `described` gives it, and for
each message "LINE SEVERITY: words that it has".
"""

import json
import re

import pytest
from harness import ROOT, run

CASES = [
    pytest.param(command or "show", text, wanted.splitlines(), id=f"{path.stem}: {title}")
    for path in sorted((ROOT / "tests/cli/cases").glob("*.txt"))
    for title, command, text, wanted in re.findall(
        r"^=== (.*?)(?:: ((?:show|words) .*))?\n((?:.*\n)*?)---\n((?:(?!=== ).*\n)*)", path.read_text(), re.M
    )
]
MESSAGE = re.compile(r"(\d+) (note|warning|error): (.*)")


def spelled(symbols, nonterminals=()):
    return " ".join(f"<{name}>" if name in nonterminals else name.replace(" ", "␣") for name in symbols) or "(none)"


def described(thing):
    if "words" in thing or thing["kind"] == "regex":
        return [thing.get("text") or spelled(thing["words"])]
    if thing["kind"] == "grammar":
        names, sides = thing["nonterminals"], {}
        for rule in thing["rules"]:
            sides.setdefault(spelled(rule["left"], names), []).append(spelled(rule["right"], names))
        return [f"start <{thing['start']}>", *(f"{left} → {' ‖ '.join(rights)}" for left, rights in sides.items())]
    if thing["kind"] == "automaton":
        ends = "; ".join(f"{key} {spelled(thing[key])}" for key in ("states", "start", "final"))
        return [ends, "; ".join(spelled([p, a or "(none)", q]) for p, a, q in thing["transitions"])]
    moves = [
        f"{m['from']}, {m['read'] or '(none)'}, {spelled(m['pop'])} → {m['to']}, {spelled(m['push'])}"
        for m in thing["transitions"]
    ]
    return [f"stack {thing['stack']}; accept {thing['accept']}", *moves]


def outcome(command, text):
    name, *options = command.split()
    done = run(name, "-", *options, "--format", "json", stdin=text, status=(0, 2))
    said = re.findall(r"^<stdin>:(\d+):\d+: (note|warning|error): (.*)", done.stderr, re.M)
    assert (done.returncode == 2) == any(severity == "error" for _, severity, _ in said), done.stderr
    return described(json.loads(done.stdout)) if done.returncode == 0 else [], said


@pytest.mark.parametrize("command, text, wanted", CASES)
def test_case(command, text, wanted):
    lines, said = outcome(command, text)
    messages = [MESSAGE.fullmatch(line).groups() for line in wanted if MESSAGE.fullmatch(line)]
    assert lines == [line for line in wanted if not MESSAGE.fullmatch(line)]
    assert [message[:2] for message in said] == [message[:2] for message in messages], said
    assert all(words in message for (_, _, message), (_, _, words) in zip(said, messages)), said
