"""Reading and printing regexes, against Python's own."""

import itertools
import re
from random import Random

import pytest
from harness import run, run_json, seeds, write
from oracle.scanning import ends, random_tree, written


def printed(text, *options):
    return run_json("show", "-r", text, *options)["text"]


@pytest.mark.parametrize("seed", seeds(40))
def test_the_printed_text_has_the_same_language_in_either_guess(seed):
    rng = Random(seed)
    tree = random_tree(rng, list("ab*"), negation=0)
    if seed % 2:
        a, b = (("set", [letter], False) for letter in "ab")
        tree = a
        for _ in range(rng.randint(1, 6)):
            tree = ("cat", [("rep", tree, rng.randint(0, 2), None), rng.choice([a, b])])
    text = printed(written(tree), "--regex", "posix")
    again = run("show", "-r", text, "--format", "json")
    assert "+ is read as union" not in again.stderr and printed(text) == text
    for word in ("".join(letters) for size in range(6) for letters in itertools.product("ab*", repeat=size)):
        assert bool(re.fullmatch(text, word)) == (len(word) in ends(tree, word, {0}, set()))


@pytest.mark.parametrize(
    "text, meaning",
    [
        ("(a+b)*", "(a|b)*"),
        ("a+b+", "a+b+"),
        ("(a+)b+c", "aa*bb*c"),
        ("a+b|c", "a+b|c"),
        ("a+b ∪ ε", "a+b|ε"),
        ("[a]+b", "[a]+b"),
        ("(a+b)*.a.b", "(a|b)*ab"),
        ("a^+b^*·c^2 + λ", "a+b*cc|ε"),
        ("a{2,3}b{0}", "aaa?ε"),
        ("a_|_ + eps + {}", "a⊥|ε|∅"),
        ("'id'(','\\ 'id')*", "'id'(,\\x20'id')*"),
        ("[]a-c-]\\.", "[\\-\\]a-c]\\."),
        ("a²b¹⁰ + 𝜀", "aabbbbbbbbbb|ε"),
        ("(?:a \\mid b)+c", "(a|b)+c"),
        ("[a–c][–a][a\\–я]", "[a-c][a\\–][aя\\–]"),
        ("\\Sigma^\\ast a∘b^{\\star} \\cup \\eps", ".*ab*|ε"),
        ("a=b", "a\\=b"),
        ("R = a+b", "a|b"),
        ("# numbers\ndigit = [0-9]\nnumber = digit+ (\\. {digit} <digit>)?", "[0-9]+(\\.[0-9][0-9])?"),
        ("Σ = [abc]\n[^a].Σ", "[bc][a-c][a-c]"),
    ],
)
def test_spellings(text, meaning):
    assert printed(text) == meaning


@pytest.mark.parametrize(
    "text, words",
    [("$a*$", "$ at each end"), ("a ∨ b", "for a union"), ("(a U b)*", "for a union"), ("ab|\u0430", "U+0430")],
)
def test_a_doubtful_symbol_is_warned_of(text, words):
    assert words in run("show", "-r", text).stderr


def test_unicode_classes():
    results = run_json("run", "-r", "\\p{Lu}\\pL*\\P{L}", "Ёж1", "ёж1", "Ёжа", status=1)["results"]
    assert [result["accepted"] for result in results] == [True, False, False]


def test_the_guess_of_a_dialect_is_noted_and_can_be_settled():
    assert "--regex posix" in run("show", "-r", "a+b").stderr
    assert printed("a+b", "--regex", "posix") == "aa*b"
    assert printed("a+b|c", "--regex", "textbook") == "a|b|c"


@pytest.mark.parametrize("text", ["(0+1)+", "(a+b+c)*d?", "ab + c|d"])
def test_a_plus_that_looks_like_a_union_but_is_none_is_noted(text):
    assert "read as one-or-more" in run("show", "-r", text).stderr
    assert run("show", "-r", text, "--regex", "posix").stderr == ""


@pytest.mark.parametrize("text", ["a+b+", "[a-z]+ x", "(a+)+b?", "aUb"])
def test_a_plain_expression_has_no_note(text):
    assert run("show", "-r", text).stderr == ""


@pytest.mark.parametrize(
    "text",
    ["a\\∘b", "e p s", "_\\||_", "_ | _", "\\ε\\λ∅(ε)*a", "'a b'\\#α⊥", "\\#a", "a\\:b"]
    + ["S\\-\\>a", "S\\=\\>a", "S\\:\\:\\=a", "S\\=a", "S\\→a", "'S->a'b", "S—>a", "<S>\\:a", "a\\²\\ⁿ\\∨", "[a\\–中]"],
)
@pytest.mark.parametrize("options", [[], ["--ascii"]])
def test_awkward_symbols_read_back(text, options):
    shown = run("show", "-r", text, *options).stdout
    assert run_json("show", write("shown", shown)) == run_json("show", "-r", text)


@pytest.mark.parametrize(
    "text, place, words",
    [
        ("a(b", "1:2", "never closed"),
        ("a)b", "1:2", "never opened"),
        ("*a", "1:1", "nothing before"),
        ("[z-a]", "1:2", "does not rise"),
        ("a{3,2}", "1:2", "wrong order"),
        ("a^n", "1:2", "needs a number"),
        ("a\\cdots z", "1:2", "is not known"),
        ("a\\dots z", "1:2", "is not known"),
        ("aⁿbⁿ", "1:2", "unknown n"),
        ("[:digit:]+", "1:1", "[[:digit:]]"),
        (" ", "1:1", "missing"),
        ("digit = [0-9]\ndigt+", "2:1", "did you mean 'digit'"),
        ("x = ax|b\nx", "1:6", "before its definition"),
        ("ab\ncd", "1:1", "only the last line"),
    ],
)
def test_a_bad_regex_is_refused_with_its_place(text, place, words):
    message = run("show", write("a.re", text), status=2).stderr
    assert f"a.re:{place}: error" in message and words in message


@pytest.mark.parametrize("text", ["(" * 5000 + "a" + ")" * 5000, "a" + "*" * 5000, "((a{9999}){9999}){9999}"])
def test_limits(text):
    assert "limit" in run("show", "-r", text, status=3).stderr


@pytest.mark.parametrize("text", [".*⊥", "[^c]*⊥"])
def test_any_character_is_not_the_end_marker(text):
    run("equiv", "-r", text, "-r", "(a|b)*⊥")
