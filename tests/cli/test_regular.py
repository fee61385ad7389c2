"""What a student sees of the constructions on regular languages."""

import json

import pytest
from harness import run, run_json, write


def steps(command, *arguments, **options):
    return [step["text"] for step in run_json(command, *arguments, "--steps", **options)["steps"]]


def nth_from_end(n):
    tail = "".join(f"{p}\t{p + 1}\t{c}\t{c}\n" for p in range(1, n) for c in "ab")
    return write(f"nth{n}.att", f"0\t0\ta\ta\n0\t1\ta\ta\n0\t0\tb\tb\n{tail}{n}\n")


def test_the_first_example_is_a_reduction():
    assert "reduce" in run("examples").stdout.split("blocks")[0]
    assert run_json("run", "@reduce", "abbabb", "--steps")["results"][0]["path"] == list("HABCABCS")


def test_a_reduction_shows_handle_rule_cell_and_tree_together():
    screen = run("run", "@reduce", "abbabb", "--step", 4).stdout
    for part in ("«B b» a b b ⊥", "«C → Bb»", "«B»", "[C]", "a b [b] a b b ⊥", "Parse tree"):
        assert part in screen


@pytest.mark.parametrize(
    "word, why",
    [
        ("aba", "stuck at symbol 3: B has no move on a; b could have come there"),
        ("abbb", "stuck at symbol 4: C has no move on b; a or ⊥ could have come there"),
        ("ax", "symbol 2, x, is not in the alphabet; b could have come there"),
        ("bx", "and symbol 2, x, is not in the alphabet"),
        ("abb_|_a", "S has no move on a; nothing could have come there"),
    ],
)
def test_a_rejection_says_where_and_what_could_have_come(word, why):
    assert why in run("run", "@reduce", word, status=1).stdout
    assert why in steps("run", "@reduce", word, status=1)[-1]


def test_all_paths_show_dead_ends_and_then_the_accepting_reduction():
    told = steps("run", "@blocks", "aab")
    assert "Read b: B goes to A and B. No move on b leaves A: a dead end." in told
    assert any("H -a→ A -a→ B -b→ B -⊥→ S" in text for text in told)
    assert told[-1] == "The whole word has reduced to the start symbol, S, so aab⊥ is accepted."


def test_long_unit_and_empty_rules_in_a_reduction():
    text = run("run", "-e", "S -> A\nA -> Abc | ε", "bc", "--steps").stdout
    for form in ("Form  [A] b c", "Form  «A b» c", "Form  «A b c»", "Form  «A»", "Form  [S]"):
        assert form in text


def test_the_marker_is_added_only_where_every_word_ends_in_it():
    run("run", "-e", "S -> a⊥ | b", "a", status=1)
    run("run", "-e", "S -> a⊥ | a⊥⊥", "a", status=1)
    run("run", "-e", "S -> a⊥ | bA\nA -> bA", "a")
    assert "without it" in run("equiv", "@reduce", "-r", "(abb)(abb)*").stderr


def test_an_epsilon_rule_is_starred_with_a_legend():
    text = run("table", "@epsilon-start", "--steps").stdout
    assert "* under ε" in text
    assert any(line.split()[:2] == ["→", "A"] and line.endswith("*") for line in text.splitlines())


def test_the_new_state_can_be_named():
    assert run_json("table", "@diagram", "--start-name", "S")["start"] == ["S"]
    assert run_json("table", "@identifier", "--final-name", "Z")["final"] == ["Z"]
    assert "already uses S" in run("table", "@reduce", "--start-name", "S").stderr
    assert run_json("table", "@taken-start")["start"] == ["H'"]


@pytest.mark.parametrize(
    "grammar, message",
    [
        ("S -> aA | ε\nA -> Sb", "rule 3, A → Sb, is left-linear, but rule 1, S → aA, is right-linear"),
        ("S -> aS | aSb | c", "rule 2, S → aSb, is neither left- nor right-linear"),
    ],
)
@pytest.mark.parametrize("command", ["table", "grammar"])
def test_an_irregular_grammar_is_told_which_rule(command, grammar, message):
    error = run(command, write("g.gram", grammar), status=2).stderr
    assert message in error and "g.gram:" in error


def test_block_states_go_cell_by_cell_and_drop_rows_last():
    told = steps("dfa", "@blocks")
    assert "AB is new, so it gets a row: the union of rows A and B." in told
    assert "On a: A goes to AB, B goes nowhere. So AB goes to AB." in told
    assert "leads to B" in told[-2]


def test_ciphers():
    dfa = run_json("dfa", "-e", "start P\nfinal Q\nP a P\nP a Q\nQ b Q", "--method", "arcs", "--complete")
    assert dfa["states"] == ["1", "{2,3}", "4", "0"] and dfa["final"] == ["{2,3}", "4"]


def test_the_word_that_tells_two_states_apart():
    text = run("min", "@minimal", "--apart", "A,B").stdout
    assert text == "bb tells them apart: it is accepted from B and rejected from A\n"
    assert run_json("min", "@minimal", "--apart", "A C")["equivalent"]
    assert "'X', which is not a state" in run("min", "@minimal", "--apart", "A,X", status=2).stderr


def test_several_start_or_final_states_are_said_to_need_a_new_symbol():
    assert any("there are several: H and A" in text for text in steps("grammar", "@epsilon-start"))
    assert any("there are several" in text for text in steps("grammar", "-r", "a|b", "--left"))


@pytest.mark.parametrize("method", ["elimination", "equations"])
@pytest.mark.parametrize("regex", ["a*bc*", "(ab)*", "(a|b)*", "a(b|c)d", "aa*b", "a*b*", "[0-9][0-9]*", "∅", "ε"])
def test_a_students_regex_comes_back_from_its_minimal_automaton(regex, method):
    assert run_json("regex", run_json("min", "-r", regex), "--method", method)["text"] == regex


@pytest.mark.parametrize("method", ["elimination", "equations"])
@pytest.mark.parametrize(
    "regex",
    ["(a|b)*abb", "a(a|b)*b", "(a|b)*a(a|b)(a|b)(a|b)", "(0|1(01*0)*1)*", "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*"],
)
def test_textbook_regexes_come_back_by_a_good_order_and_shortening(regex, method):
    assert run_json("regex", run_json("min", "-r", regex), "--method", method)["text"] == regex


def test_shortening_is_a_step_and_a_given_order_has_none():
    assert "the shorter (a|b)*abb has the same words" in steps("regex", run_json("min", "@minimal"))[-1]
    told = steps("regex", "@eliminate", "--order", "A,B,C")
    assert [text[7] for text in told if text.startswith("Remove ")] == list("ABC")
    assert told[-1].startswith("One arc is left")


def test_a_regex_rejects_without_naming_states_that_nobody_saw():
    assert "stuck at symbol 2, a; b could have come there" in run("run", "-r", "ab", "aa", status=1).stdout
    assert "the word ends too soon; b could have come there" in run("run", "-r", "ab", "a", status=1).stdout


def test_an_index_is_explained_by_its_arcs():
    told = steps("dfa", "@arcs", "--method", "arcs")
    assert "The index of P is {1,2}: arc 2 enters it; an ε-arc passes on the index of H." in told


def test_practice_says_why_a_state_is_missing_from_a_cell_or_does_not_belong():
    rules = ["B ⊥ S", "H ⊥ S", "B b B", "A a B", "A a A", "B b A", "H a A"]
    said = run("repl", stdin="\n".join(["dfa @blocks", "practise", *rules, "no", "A", "A B S", ""])).stdout
    assert "rule 4, B → Aa, also applies" in said and "no member of AB goes to it on a" in said


def test_a_wide_alphabet():
    rules = "".join(f"S -> t{i} S\n" for i in range(5000)) + "S -> ε\n"
    assert run_json("regex", write("g.gram", rules), "--max-memory", 100)["text"].count("|") == 4999
    assert "--max-steps" in run("dfa", "g.gram", "--method", "arcs", "--max-steps", 20000, status=3).stderr


def test_any_character_ranges_over_the_symbols_at_hand():
    assert "any character" in run("run", "-r", "[^a]b", "xb").stderr
    run("run", "-r", "[^a]b", "ab", status=1)
    assert run_json("words", "-r", "[^a]", "--alphabet", "abc")["words"] == ["b", "c"]
    run("equiv", "-r", "a.*", "-r", "a(a|b)*")


def test_equiv_determinises_no_more_than_it_needs():
    answer = run_json("equiv", nth_from_end(40), "-r", "b", "--max-states", 100, status=1)
    assert (answer["word"], answer["in"]) == ("b", "second")


def test_a_blow_up_meets_the_limit_and_large_results_keep_their_names():
    assert "--max-states" in run("dfa", nth_from_end(40), "--max-states", 1000, status=3).stderr
    dfa = run_json("dfa", nth_from_end(13), "--steps")
    assert len(set(dfa["states"])) == 2**13 and dfa["states"][:3] == ["0", "{0,1}", "{0,1,2}"]
    assert "too large" in dfa["steps"][-1]["text"]


@pytest.mark.parametrize("budget", [1, 2, 3, 5, 8, 13])
@pytest.mark.parametrize(
    "line",
    [
        "min @abb",
        "min @doubles --method pairs",
        "dfa @arcs --method arcs",
        "run @epsilon-start abba",
        "grammar @epsilon-moves --left",
        "intersect @even @minimal",
    ],
)
def test_a_spent_trace_leaves_the_result_whole(line, budget):
    cut = run(*line.split(), "--steps", "--max-steps", budget, status=(0, 3))
    assert cut.returncode == 3 or cut.stdout.endswith(run(*line.split()).stdout)


def test_a_long_word_and_a_large_grammar():
    rules = "".join(f"N{i} -> a N{i + 1} | b N0\n" for i in range(5000)) + "N5000 -> c\n"
    run("run", write("g.gram", rules), "--word-file", write("w", "ab" * 50000 + "a" * 5000 + "c"))
    assert len(run_json("min", "g.gram")["states"]) == 5002


@pytest.mark.parametrize(
    "text",
    [
        "0\t1\ta\ta\n1\t0\t@0@\t@0@\n1\n",
        "0 1 a\n1 0 <eps>\n1",
        "# a comment\n\n7  30  a  a  0.0\n30 7 ε\n30\t0\n7 Infinity\n",
        "0\t1\ta\ta \r\n1\t1\ta\ta\r\n1\r\n",
    ],
)
def test_att_spellings(text):
    run("equiv", write("a.att", text), "-r", "aa*")
    run("equiv", "-", "-r", "aa*", stdin=text)


@pytest.mark.parametrize(
    "text, message",
    [
        ("0\t1\ta\tb\n1\n", "a.att:1:7: error: the output differs"),
        ("0\t1\ta\ta\n0\tx\ta\ta\n", "a.att:2:3: error: a state"),
        ("0\t1\ta\ta\n0\t99999999999\ta\ta\n", "a.att:2:3: error: a state"),
        ("0 a\n", "only a weight"),
        ("0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n", "any other symbol"),
    ],
)
def test_att_faults(text, message):
    assert message in run("show", write("a.att", text), status=2).stderr


def test_att_refuses_what_it_cannot_hold():
    automaton = run_json("show", "-e", "start p\nfinal p\np a p")
    automaton.update(alphabet=["@0@"], transitions=[["p", "@0@", "p"]])
    assert "cannot hold" in run("show", "--format", "att", "-e", json.dumps(automaton), status=2).stderr
    assert "only a finite automaton" in run("show", "@reduce", "--format", "att", status=2).stderr


@pytest.mark.parametrize("method", ["thompson", "positions"])
def test_any_symbol_includes_the_long_ones(method):
    table = write("a.json", run("table", "-r", "[^a]'id'", "--method", method, "--format", "json").stdout)
    assert run_json("words", table)["words"] == ["id id"]


def test_a_class_in_a_result_never_means_any_symbol():
    moves = [["p", symbol, "q"] for symbol in "abcd\U0010ffff"]
    ends = {"states": ["p", "q"], "start": ["p"], "final": ["q"]}
    automaton = {"kind": "automaton", "alphabet": [move[1] for move in moves], "transitions": moves, **ends}
    assert "^" not in run_json("regex", write("a.json", json.dumps(automaton)))["text"]


@pytest.mark.parametrize(
    "regex, word, accepted",
    [
        ("'ab'|a'bc'", "abc", True),
        ("('ab'|a'bc')*⊥", "ababc abc_|_", True),
        ("'ab'c|a'bc'd", "abcd", False),
        ("'ab'|a'bc'", "abcx", False),
        *(("a*", word, True) for word in ("eps", "epsilon", "λ", "Λ", "ϵ")),
        ("e*", "eps", False),
        ("(\\λ\\λ)*", "λ", False),
    ],
)
def test_how_a_word_is_cut(regex, word, accepted):
    assert run_json("run", "-r", regex, word, status=0 if accepted else 1)["results"][0]["accepted"] == accepted
