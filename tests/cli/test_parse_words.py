"""parse and ambiguity, against brute force."""

import math
import random

import pytest
from harness import run, run_json, seeds, write
from oracle.brute import all_words, grammar_language
from oracle.parsing import END, can_continue, count_trees, leaves, ll1_table, random_grammar

TABLE_METHODS = ["ll1", "descent", "lr0", "slr", "lalr", "lr1"]
METHODS = ["earley", "cyk", *TABLE_METHODS]


def parse(grammar, word, *options):
    return run_json("parse", grammar, "".join(word), *options, status=(0, 1))


def some_words(grammar, seed, inside, outside):
    rng = random.Random(seed)
    language = sorted(grammar_language(grammar, 5))
    others = all_words(grammar["terminals"], 4)
    return rng.sample(language, min(inside, len(language))) + rng.sample(others, outside)


def as_reported(count):
    return "infinite" if count == math.inf else count


@pytest.mark.parametrize("seed", seeds(80))
def test_earley_counts_and_lists_the_trees(seed):
    grammar = random_grammar(seed)
    for word in some_words(grammar, seed, 3, 1):
        count, got = count_trees(grammar, word), parse(grammar, word, "--trees", 6)
        assert (got["accepted"], got["trees"]) == (count > 0, as_reported(count))
        trees = [got["tree"], *got.get("more_trees", [])] if count else []
        assert len(set(map(str, trees))) == min(count, 6)
        assert all(tree["symbol"] == "S" and leaves(grammar, tree) == word for tree in trees)


@pytest.mark.parametrize("seed", seeds(40))
def test_all_parsers_agree_with_and_without_steps(seed):
    grammar = random_grammar(seed + 1000)
    for turn, word in enumerate(some_words(grammar, seed, 1, 1)):
        count = count_trees(grammar, word)
        for place, method in enumerate(METHODS):
            got = parse(grammar, word, "--method", method)
            if got["accepted"]:
                assert got["trees"] == as_reported(count) and leaves(grammar, got["tree"]) == word
            else:
                assert got["derivable"] == (count > 0)
                assert not count or "conflict" in run("parse", "-e", text(grammar), "".join(word), "--method", method,
                                                      status=1).stderr
            if (seed + turn + place) % 3 == 0:
                stepped = parse(grammar, word, "--method", method, "--steps")
                assert stepped.pop("steps") and stepped == got


def text(grammar):
    return "\n".join(f"{rule['left'][0]} -> {' '.join(rule['right']) or 'ε'}" for rule in grammar["rules"])


def deterministic_grammar(seed):
    for attempt in range(seed * 1000, seed * 1000 + 1000):
        grammar = random_grammar(attempt, clean=True)
        cells = [cell for row in ll1_table(grammar).values() for cell in row.values()]
        if len(grammar["rules"]) > 2 and all(len(cell) == 1 for cell in cells):
            return grammar


@pytest.mark.parametrize("seed", seeds(25))
def test_an_error_has_the_first_bad_symbol_and_just_the_terminals_that_fit(seed):
    grammar = deterministic_grammar(seed) if seed % 2 else random_grammar(seed, clean=True)
    rng = random.Random(seed)
    word = list(rng.choice(sorted(grammar_language(grammar, 4)) or [()]))
    word.insert(rng.randint(0, len(word)), rng.choice([*grammar["terminals"], "z"]))
    if count_trees(grammar, word):
        word.append("z")
    read = max(size for size in range(len(word) + 1) if can_continue(grammar, word[:size]))
    expected = {symbol for symbol in grammar["terminals"] if can_continue(grammar, word[:read] + [symbol])}
    expected |= {END} if count_trees(grammar, word[:read]) else set()
    for method in METHODS:
        error = parse(grammar, word, "--method", method)["error"]
        assert (error["position"], set(error["expected"])) == (read + 1, expected), method


@pytest.mark.parametrize("seed", seeds(50))
def test_ambiguity_finds_the_first_word_with_two_trees(seed):
    grammar = random_grammar(seed + 2000, terminals="ab")
    words = sorted(grammar_language(grammar, 4), key=lambda word: (len(word), word))
    first = next((word for word in words if count_trees(grammar, word) > 1), None)
    got = run_json("ambiguity", grammar, "--max-length", 4, status=int(first is not None))
    if first is None:
        assert not got["ambiguous"]
        assert got["ambiguous"] is None or all(count_trees(grammar, w) == 1 for w in grammar_language(grammar, 5))
    else:
        assert got["word"] == "".join(first) and got["trees"][0] != got["trees"][1]
        assert [leaves(grammar, tree) for tree in got["trees"]] == [first, first]


@pytest.mark.parametrize(
    "source, verdict",
    [
        ("@expr", False),
        ("@lr1-only", False),
        ("@dangling-else", True),
        ("@precedence", True),
        ("S -> Aab | Bac\nA -> d\nB -> d", False),
        ("S -> aSa | bSb | ε", None),
        ("S -> a | B\nB -> BB", False),
    ],
)
def test_ambiguity_claims_only_what_it_knows(source, verdict):
    arguments = [source] if source.startswith("@") else ["-e", source]
    assert run_json("ambiguity", *arguments, "--steps", status=int(verdict is True))["ambiguous"] is verdict


def test_a_conflict_shows_ambiguity_where_the_words_are_too_many():
    letters = " | ".join("abcdefghijklmnopqrstuvw")
    got = run_json("ambiguity", "-e", f"S -> xLLLS | xLLLSyS | z\nL -> {letters}", status=1)
    assert (len(got["word"]), got["shortest"]) == (11, False)


@pytest.mark.parametrize("size", [30, 31, 37, 38, 120])
def test_counts_are_exact_on_both_sides_of_a_machine_word(size):
    catalan = math.comb(2 * size - 2, size - 1) // size
    got = run_json("parse", "-e", "S -> SS | a", "a" * size)["trees"]
    assert got == (catalan if catalan <= 2**53 else str(catalan))


def test_counts_pass_through_right_recursion():
    assert run_json("parse", "-e", "S -> AS | ε\nA -> a | B | C\nB -> a\nC -> a", "a" * 200)["trees"] == str(3**200)


@pytest.mark.parametrize("hollow", [
    "N -> MM; M -> ε", "N -> M | ε; M -> ε", "N -> MM | ε; M -> K | ε; K -> ε", "N -> N | M; M -> ε",
    "N -> M | b; M -> ε"])
def test_trees_pass_through_empty_symbols_after_right_recursion(hollow):
    grammar = run_json("show", "-e", f"S -> aSNM | cAMN | ε; A -> S; {hollow}")
    for word in map(tuple, ["aaaa", "acaca", "aacb"]):
        count, got = count_trees(grammar, word), parse(grammar, word, "--trees", 20)
        assert got["trees"] == as_reported(count)
        trees = [got["tree"], *got.get("more_trees", [])] if count else []
        assert len(set(map(str, trees))) == min(count, 20) and all(leaves(grammar, tree) == word for tree in trees)


def test_any_tree_can_be_asked_for():
    grammar = run_json("show", "-e", "S -> SS | a")
    far = [parse(grammar, "a" * 60, "--tree", 2**63 + more)["tree"] for more in (0, 1)]
    assert far[0] != far[1] and leaves(grammar, far[0]) == ("a",) * 60
    assert "from 1 to 2" in run("parse", "@catalan", "n+n+n", "--tree", 3, status=2).stderr


@pytest.mark.parametrize("source", [
    "S -> aS | ε", "S -> Sa | a", "S -> aA | a\nA -> B\nB -> aS | a", "S -> aSN | ε\nN -> ε"])
def test_long_recursion_takes_linear_memory(source):
    write("word", "a" * 50000)
    assert "accepted: 1 tree" in run("parse", "-e", source, "--word-file", "word", "--max-memory", 40).stdout


@pytest.mark.parametrize("method", ["earley", "ll1", "lalr"])
def test_a_deep_tree_is_written_without_recursion(method):
    write("word", "(" * 30000 + "n" + ")" * 30000)
    printed = run("parse", "@expr-ll", "--word-file", "word", "--method", method, "--format", "json").stdout
    assert printed.count('"("') == 30000


@pytest.mark.parametrize("method", ["earley", "ll1", "lalr"])
def test_a_tree_of_countless_empty_nodes_reaches_a_limit(method):
    rules = "".join(f"<n{i}> -> <n{i + 1}> <n{i + 1}>\n" for i in range(60)) + "<n60> -> ε"
    done = run("parse", "-e", rules, "", "--method", method, "--max-states", 5000, status=3)
    assert "--max-states" in done.stderr


@pytest.mark.parametrize(
    "source, word, method",
    [("@expr", "n", "ll1"), ("@expr", "n", "descent"), ("S -> Ab\nB -> A\nA -> B | a\nS -> Bb", "ab", "lr0")],
)
def test_a_guess_that_loses_a_word_is_owned_up_to(source, word, method):
    arguments = [source] if source.startswith("@") else ["-e", source]
    done = run("parse", *arguments, word, "--method", method, "--steps", status=(0, 1))
    assert "conflict" in done.stderr
    assert done.returncode == 0 or "the grammar does derive this word" in done.stdout


def bracketed(tree):
    parts = "".join(map(bracketed, tree["children"])) or tree["symbol"]
    return f"({parts})" if len(tree["children"]) > 1 else parts


def test_precedence_groups_as_declared():
    got = run_json("parse", "@precedence", "n-n-n^n^n<n", "--method", "lalr")
    assert (bracketed(got["tree"]), got["trees"]) == ("(((n-n)-(n^(n^n)))<n)", 1)
    got = run_json("parse", "@precedence", "n<n<n", "--method", "lalr", status=1)
    assert got["derivable"] and got["error"] == {"position": 4, "found": "<", "expected": ["-", "^", "$"]}


def test_the_else_goes_to_the_nearest_if_and_the_other_way_is_offered():
    got = run_json("parse", "@dangling-else", "if c then if c then s else s", "--method", "lalr", "--steps")
    assert (bracketed(got["tree"]), got["trees"]) == ("(ifcthen(ifcthenselses))", 2)
    assert [step["alternatives"] for step in got["steps"] if "alternatives" in step] == [["shift", "S → if c then S"]]


@pytest.mark.parametrize("method", METHODS)
def test_the_end_marker_is_added_and_a_dollar_is_a_terminal(method):
    assert run_json("parse", "-e", "S -> A⊥\nA -> a$", "a$", "--method", method)["accepted"]


@pytest.mark.parametrize("method", ["earley", "cyk", "lalr"])
def test_source_text_goes_through_a_lexer(method):
    options = ["--lexer", "@statement-tokens", "--method", method]
    assert run_json("parse", "@statements", "-e", "if (a <= 1) { b = -a; } else b = 2;", *options)["accepted"]
    write("bad.txt", "a = 1;\nwhile (a 3) a = 0;\n")
    done = run("parse", "@statements", "bad.txt", *options, status=1)
    assert "bad.txt:2:10: error: '3' cannot stand here" in done.stderr and "')'" in done.stderr
    assert "1:6: error: the input ends too early" in run("parse", "@statements", "-e", "a = 1\n", *options,
                                                         status=1).stderr
    assert "lexical errors" in run("parse", "@statements", "-e", "a = 1; ?", *options, status=1).stdout


def test_cyk_asks_for_the_cells_of_the_triangle():
    grammar, word = run_json("show", "@cyk"), "aabbab"
    cells = [step["question"]["answer"] for step in parse(grammar, word, "--method", "cyk", "--steps")["steps"]
             if "question" in step]
    parts = [word[start:start + size] for size in range(1, 7) for start in range(7 - size)]
    wanted = [{n for n in grammar["nonterminals"] if count_trees({**grammar, "start": n}, part)} for part in parts]
    assert list(map(set, cells)) == wanted


@pytest.mark.parametrize(
    "method, derivation",
    [("ll1", "leftmost derivation: 1 2 3."), ("descent", "leftmost derivation: 1 2 3."),
     ("slr", "rightmost derivation: 1 3 2.")],
)
def test_a_parse_by_table_ends_with_its_derivation(method, derivation):
    steps = run_json("parse", "-e", "S -> AB\nA -> a\nB -> b", "ab", "--method", method, "--steps")["steps"]
    assert steps[-1]["text"].endswith(derivation)


def test_ambiguity_shows_where_the_derivations_part():
    told = run_json("ambiguity", "-e", "S -> aA\nA -> B | b\nB -> b", "--steps", status=1)["steps"][-2]["text"]
    assert "A → B" in told and "A → b" in told and "S →" not in told


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(
    "lesson", ["top-down", "bottom-up", "the-dangling-else", "cyk-triangle", "earley", "ambiguous-grammars"]
)
def test_a_lesson_runs_whole(lesson, language):
    done = run("lesson", lesson, "--lang", language, "--format", "md")
    assert "error" not in done.stderr and len(done.stdout) > 2000


def test_cyk_refuses_a_triangle_past_the_limit():
    assert "--max-steps" in run("parse", "@cyk", "ab" * 2500, "--method", "cyk", status=3).stderr
