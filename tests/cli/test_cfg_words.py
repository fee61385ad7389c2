"""Membership, derivations and lists of words, in grammars of every type and in pushdown automata."""

import itertools
import json
from random import Random

import pytest
from exported import sentences
from harness import run, run_json, seeds
from oracle import grammars
from oracle.brute import all_words, grammar_language

WORDS = all_words("ab", 4)
ENDLESS = "S -> aSb | AS | c\nAA -> ε\nAc -> cA"


def ordered(words):
    return ["".join(word) for word in sorted(words, key=lambda word: (len(word), word))]


def accepted(source, words, *options):
    results = run_json("run", source, *map("".join, words), *options, status=(0, 1))["results"]
    return {word for word, result in zip(words, results) if result["accepted"]}


def essence(pda):
    return {key: sorted(map(str, value)) if isinstance(value, list) else value for key, value in pda.items()}


@pytest.mark.parametrize("seed", seeds(30))
def test_run_words_and_derive_agree_with_brute_force(seed):
    source = grammars.random_grammar(Random(seed))
    language = grammar_language(source, 6)
    assert accepted(source, WORDS) == accepted(source, WORDS, "--steps") == language & set(WORDS)
    assert run_json("words", source, "--max-length", 6)["words"] == ordered(language)
    for word, side in itertools.product(ordered(language)[-1:], ("--left", "--right")):
        result = run_json("derive", source, word, side)
        assert result["forms"][0] == ["S"] and result["forms"][-1] == list(word)
        for before, after, number in zip(result["forms"], result["forms"][1:], result["rules"]):
            rule = source["rules"][number - 1]
            at = [i for i, name in enumerate(before) if name[0].isupper()][0 if side == "--left" else -1]
            assert [before[at]] == rule["left"] and after == before[:at] + rule["right"] + before[at + 1:]


@pytest.mark.parametrize("seed", seeds(20))
def test_equiv_gives_the_first_word_that_differs(seed):
    random = Random(seed)
    first = grammars.random_grammar(random)
    second = {**first, "rules": random.sample(first["rules"], len(first["rules"]) - 1)}
    lost = ordered(grammar_language(first, 6) - grammar_language(second, 6))
    pda = run_json("pda", first, "--method", random.choice(["top-down", "bottom-up"]))
    result = run_json("equiv", second, pda, "--max-length", 6, status=int(bool(lost)))
    assert (result["equivalent"], result["exact"]) == (not lost, False)
    assert not lost or (result["word"], result["in"]) == (lost[0], "second")


def test_equiv_compares_a_regex_with_a_grammar_or_an_automaton_with_a_stack():
    assert run_json("equiv", "@anbn", "-r", "a*b*", status=1)["word"] == "a"
    assert run_json("equiv", "-r", "ab|aabb", "@counter", status=1)["word"] == "aaabbb"
    assert run_json("equiv", "-r", "..", "-e", "S -> AA\nA -> a | b")["equivalent"]


def random_unrestricted(random, least_growth):
    rules = [("S", random.choices("SAab", k=random.randint(1, 3))) for _ in range(3)]
    for _ in range(4):
        left = random.sample([random.choice("SA"), random.choice("SAab")], 2)
        rules.append((left, random.choices("Aabab", k=random.randint(2 + least_growth, 3))))
    return grammars.grammar(rules)


@pytest.mark.parametrize("seed", seeds(20))
def test_type_1_is_decided(seed):
    source = random_unrestricted(Random(seed), 0)
    language = grammars.searched_language(source, 6)
    assert run_json("words", source, "--max-length", 6)["words"] == ordered(language)
    assert accepted(source, WORDS, "--steps") == language & set(WORDS)
    for word in ordered(language)[-1:]:
        forms = list(map(tuple, run_json("derive", source, word)["forms"]))
        assert "".join(forms[-1]) == word
        assert all(after in grammars.rewritings(source, before) for before, after in zip(forms, forms[1:]))


@pytest.mark.parametrize("seed", seeds(20))
def test_type_0_never_rejects_a_derived_word(seed):
    source = random_unrestricted(Random(seed), -2)
    language = grammars.searched_language(source, 6)
    done = run_json("run", source, *map("".join, WORDS), "--max-steps", 20000, status=(0, 1, 3))
    assert all(result["accepted"] is not False for word, result in zip(WORDS, done["results"]) if word in language)


def test_type_0_says_unknown_just_where_the_bound_decided():
    assert run("run", "@doubling", "aaaa").stdout == "aaaa: accepted\n"
    assert "rejected" in run("run", "-e", "S -> aAb\naAb -> ab | aaAbb", "aab", status=1).stdout
    for arguments in (["run", "ab"], ["derive", "ab"], ["words", "--max-length", 3]):
        done = run(arguments[0], "-e", ENDLESS, *arguments[1:], "--max-steps", 5000, status=(1, 3))
        assert done.returncode == 1 or ("unknown" in done.stderr and "--max-steps" in done.stderr)
    done = run("run", "-e", ENDLESS, "acb", "aacb", "--max-steps", 5000, status=3)
    assert done.stdout.startswith("acb: accepted\naacb: unknown")


def test_derive_takes_the_rules_that_it_is_given():
    assert run_json("derive", "@anbn", "--rules", "1,1")["forms"][-1] == list("aabb")
    assert "dead end" in run("derive", "@anbn", "ab", "--rules", "1,1", status=1).stdout
    assert "does not apply to ε" in run("derive", "@anbn", "--rules", "2,1", status=2).stderr
    assert "from 1 to 2" in run("derive", "@anbn", "--rules", "3", status=2).stderr


def test_a_derivation_says_whether_another_rule_would_do():
    def told(text, word):
        return [step["text"] for step in run_json("derive", "-e", text, word, "--steps")["steps"]]

    assert all(text.endswith("No other rule leads to the word.") for text in told("S -> aSb | ε", "ab")[1:-1])
    assert "another tree too, through S → " in told("S -> A | B | b\nA -> a\nB -> a", "a")[1]


def test_a_rejection_says_where_and_what_could_come():
    assert run("run", "@anbn", "aab", "aba", "ax", status=1).stdout.splitlines() == [
        "aab: rejected: it ends too soon; b could come next",
        "aba: rejected: symbol 3, a, cannot stand there, nor could any other",
        "ax: rejected: symbol 2, x, is not in the alphabet",
    ]


def test_the_end_marker_is_added_only_where_every_word_ends_in_it():
    marked = "S -> A⊥\nA -> aAb | ε"
    assert run("run", "-e", marked, "ab").stdout == "ab⊥: accepted\n"
    assert run("run", "-e", "S -> A⊥ | b\nA -> aAb | ε", "ab", status=1).stdout.startswith("ab: rejected")
    assert "without it" in run("equiv", "-e", marked, "@anbn").stderr


def test_a_finite_language_ends_its_list_and_a_dense_one_meets_the_limit():
    assert run_json("words", "-e", "S -> AA\nA -> a | b", "--max-length", 10**9)["words"] == ["aa", "ab", "ba", "bb"]
    run("words", "-e", "S -> SS | a | b", "--max-length", 40, "--max-steps", 10000, status=3)


@pytest.mark.parametrize("seed", seeds(40))
def test_pushdown_automata_are_decided_exactly_and_converted_faithfully(seed):
    pda = grammars.random_pda(Random(seed))
    language = grammars.pda_language(pda, 4)
    assert accepted(pda, WORDS) == language
    assert grammar_language(run_json("grammar", pda, "--steps"), 4) == language
    other = run_json("pda", pda, "--accept", "empty" if pda["accept"] == "final" else "final")
    assert other["accept"] != pda["accept"]
    assert run_json("words", other, "--max-length", 4)["words"] == ordered(language)
    for word in ordered(language)[-1:] + ordered(set(WORDS) - language)[-1:]:
        last = run_json("run", pda, word, "--steps", status=(0, 1))["steps"][-1]["text"]
        assert last.endswith("accepted." if tuple(word) in language else "rejected.")
        assert tuple(word) not in language or ", ε, " in last
    assert essence(run_json("show", "-e", run("show", "-e", json.dumps(pda)).stdout)) == essence(pda)


@pytest.mark.parametrize("seed", seeds(20))
def test_determinism_is_the_lack_of_competing_moves(seed):
    pda = grammars.random_pda(Random(seed))
    pda["transitions"] = pda["transitions"][:4]
    clash = any(
        a["from"] == b["from"] and (a["read"] == b["read"] or "" in (a["read"], b["read"]))
        and all(x == y for x, y in zip(a["pop"], b["pop"]))
        for a, b in itertools.combinations(pda["transitions"], 2)
    )
    assert run_json("classify", pda)["deterministic"] == (not clash)


@pytest.mark.parametrize("method", ["top-down", "bottom-up"])
@pytest.mark.parametrize("seed", seeds(6))
def test_the_automaton_of_a_grammar_has_its_language(seed, method):
    source = grammars.random_grammar(Random(seed))
    assert grammars.pda_language(run_json("pda", source, "--method", method), 3) == grammar_language(source, 3)


def test_branches_that_end_are_all_stepped():
    pda = "start q\nstack Z\nfinal f\n(q, a, ε) -> (q, A) | (q, B)\n(q, b, A) -> (f, ε)"
    told = [step["text"] for step in run_json("run", "-e", pda, "a" * 7, "--steps", status=1)["steps"]]
    assert sum("this branch dies" in text for text in told) == 2**7 and told[-1].startswith("No branch is left")


def test_moves_that_push_for_ever_hide_neither_verdict():
    pda = "start q\nstack Z\nfinal f\n(q, ε, ε) -> (q, A) | (q, B)\n(q, a, A) -> (p, ε)\n(p, a, A) -> (p, ε)\n"
    pda += "(p, b, Z) -> (f, Z)"
    for word, status in (("a" * 12 + "b", 0), ("aba", 1)):
        told = [step["text"] for step in run_json("run", "-e", pda, word, "--steps", status=status)["steps"]]
        assert any("exact test" in text for text in told)


@pytest.mark.parametrize(
    "text, moves",
    [
        ("δ(q, a, Z0) = {(q, AZ0), (p, λ)}", [("a", "Z0", "A Z0"), ("a", "Z0", "")]),
        ("1. (q, (, Z) → (q, (Z)\n2. (q, ), () -> (q, eps);", [("(", "Z", "( Z"), (")", "(", "")]),
        ("(q, ',', 'a b') -> (q, 'ε')  # quoted", [(",", "a b", "ε")]),
        ("(q, id, Expr) -> (q, Term Rest)", [("id", "Expr", "Term Rest")]),
        ("(q₀, a, Z₀) ⊢ (q₀, AZ₀)", [("a", "Z₀", "A Z₀")]),
        ("alphabet '{' '}'\nfinal '{q}'\n(q, {, Z) -> ({q}, Z)", [("{", "Z", "Z")]),
        ("stack Z\n(q, _|_, AB) -> (q, BA)", [("⊥", "A B", "B A")]),
    ],
)
def test_moves_are_read_as_people_write_them_and_read_back(text, moves):
    pda = run_json("show", "-e", text)
    assert [(move["read"], " ".join(move["pop"]), " ".join(move["push"])) for move in pda["transitions"]] == moves
    assert essence(run_json("show", "-e", run("show", "-e", text).stdout)) == essence(pda)


@pytest.mark.parametrize(
    "line, said",
    [
        ("(q, a) -> (q, Z)", "the top of the stack"),
        ("(q, a, Z) -> q", "a target in brackets"),
        ("(q, a, Z) -> (q, Z", "closing bracket"),
        ("(q, a b, Z) -> (q, Z)", "one input symbol"),
        ("(q, 'a, Z) -> (q, Z)", "not closed"),
        ("accept always", "accept empty"),
        ("start p", "declared before"),
        ("hello", "neither a move nor a declaration"),
    ],
)
def test_a_bad_line_has_its_place_and_a_remedy(line, said):
    error = run("show", "-", "--as", "pda", stdin=f"start q\nstack Z\n{line}\n", status=2).stderr
    assert ":3:" in error and said in error and "hint:" in error


@pytest.mark.parametrize("line", ["final f g", "final: {f, g}", "final = { f,g }"])
def test_final_states_may_be_a_set(line):
    assert run_json("show", "-e", f"{line}\n(f, a, Z) -> (g, Z)")["final"] == ["f", "g"]


@pytest.mark.parametrize(
    "lines, said",
    [
        ("final F", "3:7: warning: no move has the state 'F'"),
        ("final f\naccept empty", "3:7: note: the automaton accepts by empty stack"),
        ("final f\n(f, b, Z) -> (f, e)", "4:18: warning: e is read as a symbol"),
    ],
)
def test_a_likely_slip_is_pointed_out(lines, said):
    assert said in run("show", "-e", f"start q\nstack Z\n{lines}\n(q, a, Z) -> (f, Z)").stderr


def test_the_grammar_of_an_automaton_reads_back():
    for pda in ("@counter", "@palindromes"):
        assert run("equiv", "-e", run("grammar", pda).stdout, pda).stdout.startswith("the same words")


def test_words_are_told_length_by_length():
    assert sentences(["words", "-e", "S -> aSb | bSa | ε", "--max-length", 4])[1:4] == [
        "Length 0 gives ε.",
        "Length 2 gives ab and ba.",
        "Length 4 gives aabb, abab, baba and bbaa.",
    ]


@pytest.mark.parametrize("seed", seeds(10))
def test_the_steps_of_a_comparison_count_the_common_words_and_claim_no_proof(seed):
    source = grammars.grammar([("S", "aSb"), ("S", "T"), ("T", "ab"[seed % 2] * (seed // 2))])
    steps = sentences(["equiv", source, source, "--max-length", 5])
    lengths = [len(word) for word in grammar_language(source, 5)]
    assert steps[1:-1] == [
        f"At length {n} both sides have the same words: {lengths.count(n)} in all." for n in range(6)
    ]
    assert "no proof" in steps[-1]


def test_the_steps_of_a_comparison_name_the_side_that_has_the_word():
    fewer, more = ("-e", "S -> aSb | ε"), ("-e", "S -> aSb | aaab | ε")
    assert "At length 4 only the second has the word aaab" in sentences(["equiv", *fewer, *more])[-1]
    assert "At length 4 only the first has the word aaab" in sentences(["equiv", *more, *fewer])[-1]


@pytest.mark.parametrize("example, verdict", [("@counter", "is deterministic"), ("@palindromes", "not deterministic")])
def test_the_steps_of_classifying_a_pushdown_automaton(example, verdict):
    steps = sentences(["classify", example])
    assert verdict in steps[1] and any("language is infinite" in step for step in steps)
