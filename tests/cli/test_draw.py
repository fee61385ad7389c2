import json
import random

import pytest
from harness import run, seeds
from oracle.picture import read_diagram


def random_automaton(seed, size, arcs_per_state, alphabet):
    dice = random.Random(seed)
    states = [f"q{i}" for i in range(size)]
    moves = {(dice.choice(states), dice.choice(alphabet), dice.choice(states)) for _ in range(size * arcs_per_state)}
    return {
        "kind": "automaton",
        "alphabet": alphabet,
        "states": states,
        "start": dice.sample(states, dice.choice([1, 1, min(2, size)])),
        "final": [state for state in states if dice.random() < 0.3],
        "transitions": sorted(moves),
    }


def unlisted_after_reading_back(automaton):
    picture = run("draw", "-", stdin=json.dumps(automaton)).stdout
    print(picture)
    states, starts, finals, moves, listed = read_diagram(picture)
    assert (states, starts, finals) == tuple(set(automaton[key]) for key in ("states", "start", "final"))
    assert moves == automaton["transitions"]
    return listed


@pytest.mark.parametrize("size", range(1, 11))
def test_a_blackboard_sized_automaton_is_drawn_whole(size):
    for seed in seeds(8):
        assert unlisted_after_reading_back(random_automaton(seed, size, 2, ["a", "b"])) == 0


@pytest.mark.parametrize("size, arcs_per_state", [(4, 6), (7, 5), (12, 3), (30, 2), (150, 2)])
def test_no_arc_of_a_dense_or_large_automaton_is_lost(size, arcs_per_state):
    for seed in seeds(4):
        unlisted_after_reading_back(random_automaton(seed, size, arcs_per_state, ["a", "bb", "digit", "буква"]))


def test_a_label_too_long_for_a_line_is_listed():
    automaton = random_automaton(0, 2, 2, ["x" * 40])
    assert unlisted_after_reading_back(automaton) == len(automaton["transitions"])


def test_ascii_keeps_every_character_in_its_place():
    source = json.dumps(random_automaton(1, 6, 2, ["a", "b"]))
    plain, rich = (run("draw", "-", *options, stdin=source).stdout for options in (["--ascii"], []))
    assert plain.isascii()
    assert [c == " " for c in plain] == [c == " " for c in rich]
