"""ll1, lr, items and classify, against the definitions and against bison."""

import random

import pytest
from harness import needs, run, run_json, seeds, write
from oracle.parsing import END, bison_table, count_trees, ll1_table, lr_table, random_grammar

LR_METHODS = ["lr0", "slr", "lalr", "lr1"]


def assert_same_table(got, start, table, forbidden=()):
    """Walks both from their start states. Gives the conflicts that the other table has."""
    names, pending, conflicts = {0: start}, [0], set()
    while pending:
        number = pending.pop()
        state, (moves, reductions) = got["states"][number], table[names[number]]
        our_moves, our_reductions = dict(state["goto"]), {}
        for symbol, cell in state["action"].items():
            for action in cell.split("/"):
                if action[0] == "s":
                    our_moves[symbol] = int(action[1:])
                else:
                    our_reductions.setdefault(symbol, set()).add(0 if action == "acc" else int(action[1:]))
        assert our_reductions == {s: rules for s, rules in reductions.items() if (names[number], s) not in forbidden}
        assert our_moves.keys() == moves.keys()
        for symbol, target in our_moves.items():
            if target not in names:
                pending.append(target)
            assert names.setdefault(target, moves[symbol]) == moves[symbol]
        for symbol, rules in reductions.items():
            if len(rules) + (symbol in moves) > 1:
                conflicts.add((number, symbol, "shift/reduce" if symbol in moves or 0 in rules else "reduce/reduce"))
    assert {(c["state"], c["symbol"], c["kind"]) for c in got["conflicts"] if c["state"] in names} == conflicts


def assert_example(grammar, word, position, symbol):
    assert count_trees(grammar, word) > 0 and (word + END)[position - 1] == symbol


@pytest.mark.parametrize("seed", seeds(60))
def test_the_ll1_table_follows_its_definition(seed):
    grammar = random_grammar(seed, clean=seed % 3 > 0)
    table = ll1_table(grammar)
    crowded = {(name, symbol) for name, row in table.items() for symbol, rules in row.items() if len(rules) > 1}
    got = run_json("ll1", grammar, "--steps", status=int(bool(crowded)))
    assert got["table"] == table
    assert {(conflict["nonterminal"], conflict["symbol"]) for conflict in got["conflicts"]} == crowded
    for conflict in got["conflicts"][:3] if seed % 3 else []:
        one, other = conflict["examples"]
        assert one[: conflict["position"]] == other[: conflict["position"]]
        for word in {one, other}:
            assert_example(grammar, word, conflict["position"], conflict["symbol"])


@pytest.mark.parametrize(
    "source, kind, remedy",
    [
        ("S -> Ab | c\nA -> BSa\nB -> ε", "first/first", "noleft"),
        ("S -> ab | ac", "first/first", "factor"),
        ("S -> Aab\nA -> a | ε", "first/follow", "noeps"),
        ("S -> A | B\nA -> a | ε\nB -> b | ε", "nullable/nullable", "noeps"),
    ],
)
def test_an_ll1_conflict_names_its_condition_and_remedy(source, kind, remedy):
    (conflict,) = run_json("ll1", "-e", source, status=1)["conflicts"]
    assert (conflict["kind"], conflict["try"]) == (kind, remedy)


@pytest.mark.parametrize("seed", seeds(50))
def test_the_lr_tables_follow_their_definitions(seed):
    clean = seed % 4 > 0
    grammar = random_grammar(seed + 500, clean=clean)
    for place, method in enumerate(LR_METHODS):
        steps = ["--steps"] if (seed // 4 + place) % 2 else []
        got = run_json("lr", grammar, "--method", method, *steps, status=(0, 1))
        if method == "lalr" and not clean:
            continue  # the two definitions of LALR(1) agree only without useless symbols
        start, table = lr_table(grammar, method)
        assert got["state_count"] == len(table)
        assert_same_table(got, start, table)
        for conflict in got["conflicts"][:2] if clean else []:
            assert method in ("lr0", "slr") or all(action["example"] is not None for action in conflict["actions"])
            for action in conflict["actions"]:
                if action["example"] is not None and len(action["example"]) < 12:
                    assert_example(grammar, action["example"], action["position"], conflict["symbol"])


def as_yacc(grammar, rng):
    """With a RNG, it has precedence and actions in the middle of rules."""
    ranked = rng.sample(grammar["terminals"], rng.randint(1, len(grammar["terminals"]))) if rng else []
    lines = ["%token " + " ".join(grammar["terminals"])]
    lines += [f"%{rng.choice(['left', 'right', 'nonassoc', 'precedence'])} {token}" for token in ranked] + ["%%"]
    for rule in grammar["rules"]:
        parts = [*rule["right"]]
        if rng and rng.random() < 0.15:
            parts.insert(rng.randint(0, len(parts)), "{ f('}'); }")
        if rng and rng.random() < 0.2:
            parts.append("%prec " + rng.choice(ranked))
        lines.append(f"{rule['left'][0]}: {' '.join(parts) or '%empty'};")
    return write("g.y", "\n".join(lines) + "\n")


@needs("bison")
@pytest.mark.parametrize("seed", seeds(48))
def test_the_tables_are_bisons(seed):
    path = as_yacc(random_grammar(seed + 700, clean=True), random.Random(seed) if seed % 3 else None)
    method = "lalr" if seed % 2 else "lr1"
    start, table, forbidden = bison_table(path, method)
    got = run_json("lr", path, "--method", method, "--steps", status=(0, 1))
    assert got["state_count"] == len(table) - 1
    assert_same_table(got, start, table, forbidden)


@pytest.mark.parametrize(
    "example, weakest, states",
    [("lists", "lr0", 9), ("expr", "slr", 12), ("assign", "lalr", 10), ("lr1-only", "lr1", 14)],
)
def test_each_example_needs_its_method(example, weakest, states):
    for method in LR_METHODS:
        fits = LR_METHODS.index(method) >= LR_METHODS.index(weakest)
        got = run_json("lr", "@" + example, "--method", method, status=int(not fits))
        assert method != weakest or got["state_count"] == states


def test_a_conflict_of_coarse_lookaheads_is_told_from_a_real_one():
    assert "no word needs it here" in run("lr", "@assign", "--method", "slr", status=1).stdout
    (conflict,) = run_json("lr", "@dangling-else", status=1)["conflicts"]
    assert (conflict["example"], conflict["position"]) == ("if c then if c then s else s", 8)


@pytest.mark.parametrize("seed", seeds(15))
def test_the_blocks_of_the_item_automaton_are_the_lr0_states(seed):
    grammar = random_grammar(seed + 900)
    states = run_json("lr", grammar, "--method", "lr0", status=(0, 1))["states"]
    moves = {(f"I{n}", symbol, f"I{to}") for n, state in enumerate(states) for symbol, to in state["goto"].items()}
    for number, state in enumerate(states):
        shifts = {symbol: cell.split("/")[0] for symbol, cell in state["action"].items() if cell[0] == "s"}
        moves |= {(f"I{number}", symbol, f"I{shift[1:]}") for symbol, shift in shifts.items()}
    assert set(map(tuple, run_json("items", grammar, "--dfa", "--steps")["transitions"])) == moves
    assert len(run_json("dfa", run_json("items", grammar))["states"]) == len(states)


@pytest.mark.parametrize("example", ["@expr", "@dangling-else", "@statements"])
def test_the_item_automaton_reads_back(example):
    write("items.fa", run("items", example).stdout)
    again = run_json("show", "items.fa")["transitions"]
    assert sorted(again) == sorted(run_json("items", example)["transitions"])


def test_a_large_table_is_summed_up_and_its_states_can_be_looked_at():
    levels = "".join(f"<e{i}> -> <e{i}> 'o{i}' <e{i + 1}> | <e{i + 1}>\n" for i in range(100))
    write("g.gram", levels + "<e100> -> n | ( <e0> )\n")
    assert run("lr", "g.gram").stdout.count("\n") < 5
    assert run("lr", "g.gram", "--full").stdout.count("\n") > 300
    assert "e0' → e0 •, {$}" in run("lr", "g.gram", "--state", 1).stdout
    assert "too large to build" in run_json("lr", "g.gram", "--steps")["steps"][0]["text"]
    assert "--max-states" in run("lr", "g.gram", "--max-states", 250, status=3).stderr


def test_cells_with_the_same_rules_are_explained_once():
    text = run("ll1", "@expr", status=1).stdout
    assert (text.count("Conflict at"), text.count("The same rules also meet on n.")) == (2, 2)
    rules = "".join(f"<n{i}> -> <n{i}> a | <n{i + 1}>\n" for i in range(25)) + "<n25> -> b | c"
    assert "10 more conflicts are left out" in run("ll1", "-e", rules, status=1).stdout


def test_lookaheads_take_no_room_where_they_only_pass():
    tokens = [f"t{i}" for i in range(30000)]
    write("g.y", f"%token {' '.join(tokens)}\n%%\ns: {' | '.join(tokens)};")
    assert "30002 states and no conflict" in run("lr", "g.y", "--max-memory", 60).stdout


def test_a_cell_with_thousands_of_reductions_fits_in_little_memory():
    names = [f"A{i}" for i in range(6000)]
    source = write("g.gram", "S -> " + " | ".join(names) + "\n" + "".join(f"{name} -> a\n" for name in names))
    shown = run("lr", source, "--state", len(names) + 2, "--max-memory", 60, status=1).stdout
    assert "/".join(f"r{len(names) + 1 + i}" for i in range(len(names))) in shown


@pytest.mark.parametrize("source, helps", [
    ("S -> aAd | bBd | aBe | bAe; A -> c; B -> c", True), ("S -> Aa | Bab; A -> c; B -> c", False)])
def test_lr1_is_suggested_only_where_it_may_help(source, helps):
    assert ("--method lr1" in run("lr", "-e", source, "--method", "lalr", status=1).stdout) == helps
    assert run("lr", "-e", source, "--method", "lr1", status=None).returncode == (0 if helps else 1)


def test_the_steps_for_a_long_rule_take_linear_memory():
    names = [f"A{i}" for i in range(3000)]
    source = write("long.gram", "\n".join(["S -> " + " ".join(names), *(f"{name} -> a" for name in names)]))
    steps = run_json("sets", source, "--steps", "--max-memory", 40)["steps"]
    assert steps[-1]["text"] == "Round 2 adds nothing, so FOLLOW is complete."
