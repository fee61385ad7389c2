"""Transformations, sets and classes of grammars."""

import json
import re
from random import Random

import pytest
from harness import SANITIZED, run, run_json, seeds, write
from oracle import grammars
from oracle.brute import grammar_language

FORM_OF = {
    "clean": "clean",
    "noeps": "no_epsilon",
    "nounit": "no_units",
    "noleft": "no_left_recursion",
    "factor": "factored",
    "cnf": "cnf",
    "gnf": "gnf",
}


def lines(command, text, *options):
    rules = run_json(command, "-e", text, *options)["rules"]
    return [" ".join([*rule["left"], "->", *rule["right"]]) for rule in rules]


def steps(*arguments):
    return [step["text"] for step in run_json(*arguments, "--steps")["steps"]]


@pytest.mark.parametrize("seed", seeds(40))
def test_each_transformation_keeps_the_language_and_has_its_form(seed):
    source = grammars.random_grammar(Random(seed))
    words = grammar_language(source, 5)
    for command, form in FORM_OF.items():
        done = run(command, "-e", json.dumps(source), "--format=json", "--max-states=3000", status=(0, 3))
        if done.returncode == 3:
            assert command in ("gnf", "noleft")
            continue
        result = json.loads(done.stdout)
        assert grammar_language(result, 5) == words and grammars.forms(result)[form], command
        assert len({str(rule) for rule in result["rules"]}) == len(result["rules"])
        if len(result["rules"]) < 200:
            stepped = run_json(command, source, "--steps")
            assert stepped.pop("steps") and stepped == result


@pytest.mark.parametrize("seed", seeds(30))
def test_left_recursion_goes_in_any_order_and_without_new_epsilon_rules(seed):
    random = Random(seed)
    source = grammars.random_grammar(random)
    order = ",".join(random.sample(source["nonterminals"], len(source["nonterminals"])))
    result = run_json("noleft", source, "--order", order, "--no-epsilon")
    assert grammar_language(result, 5) == grammar_language(source, 5) and grammars.forms(result)["no_left_recursion"]
    old = [*source["nonterminals"], result["start"]]
    assert all(rule["right"] or rule["left"][0] in old for rule in result["rules"])


def test_the_order_decides_who_gets_the_new_nonterminal():
    text = "S -> Aa | b\nA -> Sd | f"
    assert "A' -> a d A'" in lines("noleft", text) and "S' -> d a S'" in lines("noleft", text, "--order", "A")
    assert "twice" in run("noleft", "-e", text, "--order", "A, A", status=2).stderr
    assert "not a nonterminal" in run("noleft", "-e", text, "--order", "a", status=2).stderr


@pytest.mark.parametrize("command", [*FORM_OF, "sets", "classify", "pda", "derive"])
def test_a_worked_solution_begins_with_the_numbered_rules(command):
    assert "1  S → aSb" in run(command, "@anbn", "--steps").stdout


def test_sets_are_written_in_order():
    assert re.search(r"S +{a, b, z, ε} +{c, y, \$}", run("sets", "-e", "S -> zSy | bSc | a | ε").stdout)


def test_classify_says_why_a_language_is_infinite_and_admits_the_start_symbols_epsilon():
    assert any("infinite: through rule 2, A → aA," in text for text in steps("classify", "-e", "S -> A\nA -> aA | b"))
    assert any("Chomsky normal form: every rule" in text and "except" in text
               for text in steps("classify", "-e", "S -> AA | ε\nA -> a"))


@pytest.mark.parametrize("seed", seeds(40))
def test_sets_and_their_rounds_agree_with_the_definitions(seed):
    source = grammars.random_grammar(Random(seed))
    result = run_json("sets", source, "--steps")
    first, follow = ({pair for pair in found if pair[0][0].isupper()} for found in grammars.first_and_follow(source))
    empty = grammars.nullable(source)
    assert set(result["nullable"]) == empty
    assert {(a, t) for a, found in result["first"].items() for t in found} == first | {(a, "") for a in empty}
    assert {(a, t) for a, found in result["follow"].items() for t in found} == follow
    told = {"FIRST": set(), "FOLLOW": {("S", "$")}}
    for step in result["steps"]:
        if asked := re.search(r"add to (\w+)\((.*)\) now", step.get("question", {}).get("prompt", "")):
            told[asked[1]] |= {(asked[2], terminal) for terminal in step["question"]["answer"]}
    assert told == {"FIRST": first, "FOLLOW": follow}


@pytest.mark.parametrize("seed", seeds(40))
def test_classify_agrees_with_the_definitions(seed):
    source = grammars.random_grammar(Random(seed))
    result, expected = run_json("classify", source), grammars.forms(source)
    assert {key: result[key] for key in expected} == expected
    assert result["type"] == (3 if expected["left_linear"] or expected["right_linear"] else 2)
    assert result["empty"] == (not grammars.useful_rules(source))
    cap, rules = 300, grammars.useful_rules(source)
    lengths = {name: 0 for name in source["nonterminals"]}
    for _ in range(cap * len(lengths)):
        for left, right in rules:
            lengths[left] = min(cap, max(lengths[left], sum(lengths.get(name, 1) for name in right)))
    assert result["finite"] == (lengths["S"] < cap)


@pytest.mark.parametrize(
    "text, kind, strict, culprit",
    [
        ("S -> aSBc | abc\ncB -> Bc\nbB -> bb", 1, False, ("context_sensitive", 3)),
        ("S -> aAb | ε\naAb -> aAAb | acb", 1, True, ("context_free", 3)),
        ("S -> aSb | ε\naS -> ac", 0, False, ("noncontracting", 2)),
        ("S -> aAb\naAb -> ab", 0, False, ("noncontracting", 2)),
    ],
)
def test_types_0_and_1_name_the_rule_that_breaks_a_stricter_form(text, kind, strict, culprit):
    result = run_json("classify", "-e", text)
    assert (result["type"], result["context_sensitive"]) == (kind, strict)
    assert result["broken_by"][culprit[0]] == culprit[1]
    assert f"rule {culprit[1]}, " in run("classify", "-e", text).stdout


@pytest.mark.parametrize(
    "command, text, expected",
    [
        ("noleft", "E -> E+T | T\nT -> n", ["E -> T E'", "E' -> + T E'", "E' ->", "T -> n"]),
        ("noleft", "S -> Sa | ε", ["S -> S'", "S' -> a S'", "S' ->"]),
        ("noeps", "S -> Sa | Aa\nA -> b | ε", ["S -> S a", "S -> A a", "S -> a", "A -> b"]),
        ("noeps", "S -> aS | ε", ["S' -> S", "S' ->", "S -> a S", "S -> a"]),
        ("noeps", "S -> aAb\nA -> BB\nB -> ε", ["S -> a b"]),
        ("factor", "S -> aSb | aS | c", ["S -> a S S'", "S -> c", "S' -> b", "S' ->"]),
        ("clean", "S -> a | AB\nA -> a\nB -> B", ["S -> a"]),
        ("cnf", "S -> aS", []),
        ("cnf", "S -> + S | я 1", ["S -> Xplus S", "S -> Z1 X1", "Xplus -> +", "Z1 -> я", "X1 -> 1"]),
    ],
)
def test_results_are_those_of_the_textbook(command, text, expected):
    assert lines(command, text) == expected


@pytest.mark.parametrize("command", [*FORM_OF, "bnf"])
@pytest.mark.parametrize("example", ["@ebnf", "@epsilon-rules", "@hidden-recursion"])
def test_a_result_reads_back(command, example):
    def essence(thing):
        return thing["start"], set(thing["terminals"]), sorted(grammars.pairs(thing))

    assert essence(run_json("show", "-e", run(command, example).stdout)) == essence(run_json(command, example))


def test_clean_keeps_precedence_and_the_others_say_that_they_drop_it():
    text = "%left +\nE -> E + E | n | U\nU -> U"
    assert run_json("clean", "-e", text)["precedence"] == run_json("show", "-e", text)["precedence"]
    assert "no precedence" in run("noleft", "-e", text).stderr


def test_steps_say_why_other_work_comes_first():
    assert "hides behind a nullable symbol" in steps("noleft", "@hidden-recursion")[0]
    assert "unit rules must go first" in steps("noleft", "@unit-rules")[0]


def test_first_of_a_string_and_the_name_of_the_end():
    result = run_json("sets", "-e", "S -> A$ | b\nA -> a | ε", "AA", "AS", "ε")
    assert [set(item["first"]) for item in result["strings"]] == [{"a", ""}, {"a", "b", "$"}, {""}]
    assert result["follow"] == {"S": [result["end"]], "A": ["$"]} and result["end"] != "$"
    assert "'x' is not a symbol" in run("sets", "@anbn", "x", status=2).stderr


@pytest.mark.parametrize("command", [*FORM_OF, "sets", "pda", "railroad"])
def test_a_grammar_that_is_not_context_free_is_refused_at_its_rule(command):
    assert "because of rule 3" in run(command, "@anbncn", status=2).stderr


def test_many_nullable_symbols_in_a_rule_stop_only_noeps():
    names = [f"A{i}" for i in range(40)]
    source = grammars.grammar([("S", names), *(([name], right) for name in names for right in ("a", ""))])
    assert "--max-states" in run("noeps", "-e", json.dumps(source), "--max-states", 10000, status=3).stderr
    assert grammars.forms(run_json("cnf", source))["cnf"]
    assert len(lines("noeps", f"S -> b{'A' * 40}\nA -> a | ε")) == 42


@pytest.mark.parametrize("command", ["sets", *FORM_OF])
@pytest.mark.parametrize("link", ["A{}", "A{} a"])
def test_a_long_cycle_needs_neither_deep_recursion_nor_quadratic_memory(command, link):
    size = 5000 if SANITIZED else 20000
    rules = [([f"A{i}"], link.format((i + 1) % size).split()) for i in range(size)] + [([f"A{size - 1}"], "b")]
    source = write("chain.json", json.dumps(grammars.grammar(rules, "A0")))
    assert run(command, source, "--max-memory", 100).stdout


def test_bnf_tells_each_bracket():
    told = " ".join(steps("bnf", "-e", "%ebnf\nS -> ['a'] {'b' | 'c'} 'd'+"))
    assert all(part in told for part in ("[a] may be left out", "{b | c} repeats any", "(d)+ repeats at least"))


def test_railroad_rounds_terminals_and_loops_back():
    assert run("railroad", "-e", "%ebnf\nS -> 'a' {S}").stdout.splitlines() == [
        "S",
        "           ╭──────▸──────╮",
        "   ╭───╮   │    ┌───┐    │",
        "──▸│ a ├───┴──┬▸│ S ├─┬──┴───▸",
        "   ╰───╯      │ └───┘ │",
        "              ╰───◂───╯",
    ]


def test_railroad_folds_a_long_rule_to_the_width():
    picture = run("railroad", "-e", f"S -> {'aS' * 30} | b", "--width", 50).stdout
    assert max(map(len, picture.splitlines())) <= 50 and picture.count("│ a ├") == picture.count("│ S ├") == 30
    assert "did you mean 'Term'" in run("railroad", "@ebnf", "Trem", status=2).stderr
