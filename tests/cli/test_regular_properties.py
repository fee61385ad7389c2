"""Every construction on regular languages against brute force, with and without its steps."""

import json
import re
import subprocess
from pathlib import Path
from random import Random

import pytest
from harness import needs, run, run_json, seeds, write
from oracle import brute
from oracle.regular import (
    everything,
    is_complete,
    is_deterministic,
    least,
    minimal_size,
    random_automaton,
    random_dfa,
    random_linear_grammar,
    random_regex,
    regex_language,
)

LONGEST = 6
PARTS = ("states", "transitions", "final")


def language(thing):
    return regex_language(thing["text"], LONGEST) if thing["kind"] == "regex" else brute.language(thing, LONGEST)


def random_source(seed):
    rng = Random(seed)
    if seed % 3 == 2:
        return {"kind": "regex", "text": random_regex(rng, 3)}
    return (random_automaton, random_linear_grammar)[seed % 3](rng)


def result(command, *arguments, **options):
    """The result, which must be the same when the steps are recorded."""
    stepped = run_json(command, *arguments, "--steps", **options)
    assert all(step["text"].endswith(".") for step in stepped.pop("steps"))
    assert stepped == run_json(command, *arguments, **options)
    return stepped


@pytest.mark.parametrize("seed", seeds(45))
def test_table_dfa_and_derivation_agree_on_every_short_word(seed):
    source = random_source(seed) if seed % 2 else random_linear_grammar(Random(seed))
    words = language(source)
    assert language(result("table", source)) == words
    for method in ("blocks", "arcs"):
        dfa = result("dfa", source, "--method", method, *["--complete"] * (seed % 4 == 0))
        assert is_deterministic(dfa) and language(dfa) == words
        assert len(set(dfa["states"])) == len(dfa["states"])
        assert is_complete(dfa) or seed % 4
    tried = sorted(everything(4))
    for steps in ([], ["--steps"]):
        verdicts = run_json("run", source, *steps, "--", *map("".join, tried), status=(0, 1))["results"]
        assert [verdict["accepted"] for verdict in verdicts] == [word in words for word in tried]


@pytest.mark.parametrize("seed", seeds(30))
def test_both_constructions_from_a_regex_keep_the_language(seed):
    regex = {"kind": "regex", "text": random_regex(Random(seed))}
    positions = result("table", regex, "--method", "positions")
    assert language(result("table", regex)) == language(positions) == language(regex)
    assert all(symbol for _, symbol, _ in positions["transitions"])


@pytest.mark.parametrize("seed", seeds(40))
def test_all_methods_of_minimisation_agree(seed):
    rng = Random(seed)
    source = random_dfa(rng, rng.randint(2, 14), rng.choice(["a", "ab"])) if seed % 2 else random_automaton(rng)
    minimal = result("min", source)
    assert minimal == result("min", source, "--method", "pairs")
    assert is_deterministic(minimal) and language(minimal) == language(source)
    assert len(minimal["states"]) == minimal_size(source)
    complete = result("min", source, "--complete", "--method", rng.choice(["rounds", "pairs"]))
    assert is_complete(complete) and language(complete) == language(source)
    needs_dead_state = bool(minimal["final"]) and not is_complete(minimal)
    assert len(complete["states"]) == len(minimal["states"]) + needs_dead_state


@pytest.mark.parametrize("seed", seeds(30))
def test_conversions_keep_the_language(seed):
    source = random_source(seed)
    words = language(source)
    for side, place in (("--left", 0), ("--right", -1)):
        grammar = result("grammar", source, side, *["--epsilon-rules"] * (seed % 4 == 0))
        assert language(grammar) == words
        for rule in grammar["rules"]:
            shape = [symbol in grammar["nonterminals"] for symbol in rule["right"]]
            assert shape in ([], [False]) or (shape[place] and shape.count(False) == 1 and len(shape) == 2)
    if source["kind"] != "grammar":
        plain = result("noeps", source)
        assert language(plain) == words and all(symbol for _, symbol, _ in plain["transitions"])
        assert language(result("clean", source)) == words
    listed = result("words", source, "--max-length", LONGEST)["words"]
    assert listed == ["".join(word) for word in sorted(words, key=lambda word: (len(word), word))]


@pytest.mark.parametrize("seed", seeds(60))
def test_a_regex_has_the_language_of_its_automaton(seed):
    source = random_source(seed)
    options = ["--method", ("elimination", "equations")[seed % 2]]
    if source["kind"] == "automaton" and seed % 4 < 2:
        options += ["--order", " ".join(Random(seed).sample(source["states"], len(source["states"])))]
    regex = result("regex", source, *options)
    assert language(regex) == language(source)
    assert run_json("equiv", regex, source)["equivalent"]


@pytest.mark.parametrize("seed", seeds(40))
def test_shortening_keeps_the_language_of_a_minimal_automaton(seed):
    rng = Random(seed)
    source = run_json("min", {"kind": "regex", "text": random_regex(rng)} if seed % 2 else random_automaton(rng, 4))
    regex = result("regex", source)
    assert language(regex) == language(source)
    assert run_json("equiv", regex, source)["equivalent"]


@pytest.mark.parametrize("seed", seeds(20))
def test_operations(seed):
    a, b = random_source(seed), random_automaton(Random(-seed), alphabet="ab" if seed % 2 else "bc")
    first, second = language(a), language(b)

    def then(heads, tails):
        return {head + tail for head in heads for tail in tails if len(head + tail) <= LONGEST}

    star = {()}
    for _ in range(LONGEST):
        star |= then(star, first)
    assert language(result("union", a, b)) == first | second
    assert language(result("union", a, b, "--method", "product")) == first | second
    assert language(result("intersect", a, b)) == first & second
    assert language(result("minus", a, b)) == first - second
    assert language(result("concat", a, b)) == then(first, second)
    assert language(result("star", a)) == star
    assert language(result("reverse", a)) == {word[::-1] for word in first}
    assert language(result("complement", a, "--alphabet", "abc")) == everything(LONGEST, "abc") - first


@pytest.mark.parametrize("seed", seeds(40))
def test_equiv_finds_the_least_word_that_differs(seed):
    rng = Random(seed)
    a = random_automaton(rng)
    b = {**a, "transitions": rng.sample(a["transitions"], len(a["transitions"]) - 1)}
    a, b = rng.sample([a, b], 2)
    answer = result("equiv", a, b, status=(0, 1))
    differing = language(a) ^ language(b)
    if differing:
        side = "first" if tuple(least(differing)) in language(a) else "second"
        assert answer == {"equivalent": False, "exact": True, "word": least(differing), "in": side}
    else:
        assert answer["equivalent"] or len(answer["word"]) > LONGEST


@pytest.mark.parametrize("seed", seeds(30))
def test_classify_an_automaton(seed):
    source = random_automaton(Random(seed), most=4)
    size = len(source["states"])
    words = brute.language(source, 2 * size)
    assert run_json("classify", source) == {
        "type": 3,
        "deterministic": is_deterministic(source),
        "complete": is_complete(source),
        "empty": not words,
        "finite": all(len(word) < size for word in words),
    }


@pytest.mark.parametrize("seed", seeds(20))
def test_att_text_keeps_the_language(seed):
    source = random_automaton(Random(seed), alphabet=("ab", "01", "a ")[seed % 3])
    run("table", "-o", "a.att", write("a.json", json.dumps(source)))
    assert language(run_json("show", "a.att")) == language(source)


def att_of(automaton):
    moves = "".join(f"{p[1:]}\t{q[1:]}\t{a}\t{a}\n" for p, a, q in automaton["transitions"])
    return "0\t0\t@0@\t@0@\n" + moves + "".join(f"{state[1:]}\n" for state in automaton["final"])


def foma(*commands):
    """What foma makes of in.att, less the unreachable states that it keeps."""
    script = ["read att in.att", *commands, "write att theirs.att"]
    subprocess.run(["foma", "-q", *(w for line in script for w in ("-e", line)), "-s"], check=True, capture_output=True)
    return run_json("clean", "theirs.att")


@needs("foma")
@pytest.mark.parametrize("seed", seeds(12))
def test_minimal_sizes_equal_fomas(seed):
    """Sparse tables and long chains take another road through the minimiser than dense, shallow ones."""
    rng = Random(seed)
    alphabet, filled = [("ab", 1), ("abc", 0.8), ("abcdefghijklmnop", 0.15)][seed % 3]
    source = random_dfa(rng, 1500, alphabet, filled)
    if seed % 2:
        source["transitions"] = [move for move in source["transitions"] if move[:2] != ["q0", "a"]]
        source["transitions"] += [["q0", "a", "q2000"], ["q2900", "b", "q1"], ["q2900", "a", "q2300"]]
        source["transitions"] += [[f"q{i}", "a", f"q{i + 1}"] for i in range(2000, 2900)]
        source["final"] += ["q2600", "q2900"]
    run("min", write("in.att", att_of(source)), "-o", "ours.att")
    ours, theirs = run_json("show", "ours.att"), foma("determinize net", "minimize net")
    assert [len(ours[part]) for part in PARTS] == [len(theirs[part]) for part in PARTS]
    assert run_json("equiv", "ours.att", "in.att")["equivalent"]
    assert re.match(r"0\t", Path("ours.att").read_text())


@needs("foma")
@pytest.mark.parametrize("seed", seeds(8))
def test_as_many_blocks_as_foma_finds(seed):
    """Blocks are bit sets of one to eight words, and lists beyond that. The arcs come in no order."""
    rng = Random(seed)
    size = (50, 100, 400, 700)[seed % 4]
    cell = rng.sample(range(1, size), 11)
    moves = [(0, "a", 0), (0, "b", 0), (0, "a", cell[0])]
    moves += [(p, a, q) for p, q in zip(cell, cell[1:]) for a in "ab"]
    moves += [(p, rng.choice("ab"), rng.choice(cell)) for p in range(1, size) if p not in cell[:-1]]
    rng.shuffle(moves)
    moves.sort(key=lambda move: move[0] != 0)
    write("in.att", "".join(f"{p}\t{q}\t{a}\t{a}\n" for p, a, q in moves) + f"{cell[-1]}\n")
    ours, theirs = run_json("dfa", "in.att"), foma("determinize net")
    assert len(ours["states"]) > 1000
    assert [len(ours[part]) for part in PARTS] == [len(theirs[part]) for part in PARTS]
    assert run_json("equiv", "theirs.att", write("ours.json", json.dumps(ours)))["equivalent"]


@pytest.mark.parametrize("seed", seeds(10))
def test_the_table_on_the_board_is_the_result(seed):
    source = random_linear_grammar(Random(seed))
    dfa = run_json("dfa", source, "--steps")
    board = run("dfa", write("g.json", json.dumps(source)), "--steps", "--width", 1000).stdout
    rows = board.rpartition("\nResult\n")[0].rstrip().rpartition("\n\n")[2].splitlines()[2:]
    cells = [row.lstrip("→* ").split() for row in rows]
    moves = [[row[0], symbol, target] for row in cells for symbol, target in zip("ab", row[1:]) if target != "-"]
    assert sorted(moves) == sorted(dfa["transitions"])
    assert sorted(row[0] for row in cells) == sorted(dfa["states"])
