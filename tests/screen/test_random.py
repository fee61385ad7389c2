"""Thousands of random keys, pastes, clicks and resizes: nothing crashes, hangs or leaks."""

import os
from random import Random

import pytest

from harness import run_json
from screen import terminal as keys
from screen.samples import BLOCKS, blocks
from screen.terminal import Terminal, ctrl, mouse, paste

ROUNDS = 300
SESSIONS = int(4 * float(os.environ.get("GRAMSTEP_SEEDS", 1)))
# No slash and no full stop, so that whatever is saved stays in the test's folder.
LETTERS = "abcdefghjklmnoprstuvwxyzELQRS0123 ->|[]()*+<?:#'ЖуεЯ⊥漢\u0301"
SPECIAL = [getattr(keys, name) for name in (
    "ENTER ENTER ENTER TAB TAB BACKSPACE UP DOWN DOWN LEFT RIGHT RIGHT HOME END PAGE_UP PAGE_DOWN PAGE_DOWN DELETE "
    "BACK_TAB WORD_LEFT WORD_RIGHT TOP BOTTOM F1 F2 F3 F4 F5").split()] + [ctrl(letter) for letter in "ACDEKRSTUWYZ"]
PASTES = [BLOCKS, "", "\n\n", "start p\nfinal q\np a q\n", "(a|b)*", "E -> E + E | n", "token x [a-z]+\n", "a\tb\x01",
          "漢字 -> e\u0301", "x" * 700, "(q, a, Z) -> (q, AZ)\n"]
COMMANDS = ["dfa", "min", "regex", "undo", "results", "practise", "stop", "choose", "choose 2", "test ab b", "new",
            "test --remove", "drop dfa1", "use dfa1", "edit dfa1", "name x", "reload", "recover", "set glyphs ascii",
            "set glyphs unicode", "set delay 20", "play", "lesson @derivations", "resume", "resume 3", "find A", "draw",
            "export out", "equiv dfa1 min1", "show", "help", "quiz --seed 1", "exam --seed 1", "rpn", "sets"]
SIZES = [(80, 24), (80, 24), (120, 40), (40, 12), (41, 13), (60, 20), (200, 14), (45, 60), (10, 3), (1, 1)]


def random_key(rng, size):
    kind = rng.random()
    if kind < 0.5:
        return rng.choice(LETTERS)
    if kind < 0.88:
        return rng.choice(SPECIAL)
    if kind < 0.96:
        return mouse(rng.choice([0, 0, 64, 65]), rng.randrange(size[0]), rng.randrange(size[1]))
    return paste(rng.choice(PASTES)) if kind < 0.99 else bytes([rng.randrange(0x80, 0x100)])


def escape(terminal):
    for _ in range(3):
        terminal.send(keys.ESC).repainted()


def play_round(terminal, rng, examples):
    size = (terminal.screen.columns, terminal.screen.lines)
    kind = rng.random()
    if kind < 0.05:
        terminal.resize(*rng.choice(SIZES))
    elif kind < 0.2:
        escape(terminal)
        terminal.command(rng.choice(rng.choice([COMMANDS, examples])))
    else:
        terminal.send(*(random_key(rng, size) for _ in range(rng.randint(1, 6))))
    terminal.repainted()


def play_until_it_quits(terminal, rng, rounds):
    """Some keys quit by right; anything but a clean end is a failure."""
    examples = [example["try"] for example in run_json("examples")["examples"] if example["name"] != "explosion"]
    try:
        while rounds:
            rounds.pop()
            play_round(terminal, rng, examples)
        terminal.resize(*SIZES[0])
        escape(terminal)
        terminal.command("quit --unsaved discard")
    except AssertionError:
        if terminal.process.poll() != 0:
            raise
    assert terminal.ended() == 0, terminal.last_words()
    assert terminal.is_restored()


@pytest.mark.parametrize("seed", range(SESSIONS))
def test_random_keys(seed):
    rng, rounds = Random(seed), list(range(ROUNDS))
    while rounds:
        with Terminal(blocks(), emulate=False, env={"EDITOR": "true", "TMPDIR": os.getcwd()}) as terminal:
            play_until_it_quits(terminal, rng, rounds)
