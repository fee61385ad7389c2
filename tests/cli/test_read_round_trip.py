"""What is printed reads back: as the same object from text and JSON, as the same language from AT&T and JFLAP."""

import itertools
import json
import random
from xml.etree import ElementTree

import pytest
from harness import run, run_json, seeds, write
from oracle.brute import language

# Each is something else to one of the readers.
AWKWARD = [
    *"""a b S A B AB BA A1 E' E'' 0 1 01 12 id x1 Expr Term Trem e eps epsilon empty ε λ Λ ∅ ⊥ _|_ | / ! -> ::= => = :
    ; , . .. ... ( ) [ ] { } < > <S> <a> * + ? - -- # // % %% %start %prec $ $$ & \\ \\to ` ** ' " '' “ « ′ ^ @ _ A_1 A₁
    → — а А с С ас аc б Ж start final states alphabet state δ Q F H q0 {p,q} {} p,q phi Ø G P N T token list skip
    define stack accept /* */ (* @0@ <eps> sub 𝑎 é ∈ є … •""".split(),
    *["a b", " ", " a", "a  b", "\t", "\n", "\r", "\x01", "\x1b[31m", "\x7f", "\u00a0", "\u200b", "\u202e", "\u0301"],
]
PLAIN = [*"abc01SABC", "AB", "T_a", "q0", "q1", "Expr", "id"]
CHARACTERS = [name for name in AWKWARD if len(name) == 1 and name not in "\x01\u0301"]


def names(rng, count, pool=None):
    pool = pool or PLAIN + rng.sample(AWKWARD, rng.choice([1, 3, 10, 60]))
    return rng.sample(sorted(set(pool)), count)


def some(rng, items, least, most):
    return [rng.choice(items) for _ in range(rng.randint(least, most))]


def random_grammar(rng, terminals=None):
    chosen = names(rng, rng.randint(2, 8))
    cut = rng.randint(1, len(chosen) - 1)
    general = terminals is None and rng.random() < 0.2
    terminals = terminals or chosen[cut:]
    nonterminals = [name for name in chosen[:cut] if name not in terminals] or ["Start"]
    symbols, longest = nonterminals + terminals, rng.choice([1, 3, 3])
    rules = []
    for _ in range(rng.randint(0, 7)):
        left = [*some(rng, symbols, 0, general), rng.choice(nonterminals), *some(rng, symbols, 0, general)]
        rule = {"left": left, "right": some(rng, symbols, 0, longest)}
        rules += [rule] * (rule not in rules)
    start = rng.choice(nonterminals)
    return {"kind": "grammar", "start": start, "nonterminals": nonterminals, "terminals": terminals, "rules": rules}


def random_automaton(rng, alphabet=None):
    states, alphabet = names(rng, rng.randint(1, 5)), alphabet or names(rng, rng.randint(0, 3))
    moves = {(rng.choice(states), rng.choice([*alphabet, ""]), rng.choice(states)) for _ in range(rng.randint(0, 9))}
    return {
        "kind": "automaton",
        "alphabet": alphabet,
        "states": states,
        "start": sorted(set(some(rng, states, rng.random() < 0.9, 2))),
        "final": sorted(set(some(rng, states, 0, 2))),
        "transitions": [list(move) for move in sorted(moves)],
    }


def random_pda(rng, alphabet=None):
    states, stack, alphabet = names(rng, rng.randint(1, 3)), names(rng, rng.randint(1, 3)), alphabet or names(rng, 2)
    moves, empty = [], rng.random() < 0.5
    for _ in range(rng.randint(1, 6)):
        move = {"from": rng.choice(states), "read": rng.choice([*alphabet, ""]), "pop": some(rng, stack, 0, 2)}
        move |= {"to": rng.choice(states), "push": some(rng, stack, 0, 2)}
        moves += [move] * (move not in moves)
    return {
        "kind": "pda",
        "alphabet": alphabet,
        "stack_alphabet": stack,
        "states": states,
        "start": states[0],
        "stack": rng.choice(stack),
        "final": [] if empty else [rng.choice(states)],
        "accept": "empty" if empty else "final",
        "transitions": moves,
    }


def random_regex(rng, symbols, depth=3):
    """In the POSIX dialect."""
    if depth == 0 or rng.random() < 0.2:
        return rng.choice([*symbols, *symbols, "ε", "∅", "[ab]"])
    left, right = random_regex(rng, symbols, depth - 1), random_regex(rng, symbols, depth - 1)
    return rng.choice([f"({left}|{right})", left + right, f"({left})" + rng.choice(["*", "+", "?", "{2}", "{1,2}"])])


def unordered(thing):
    """The order of rules matters, and that of names and moves does not."""
    return {
        key: sorted(value, key=json.dumps) if isinstance(value, list) and key != "rules" else value
        for key, value in thing.items()
    }


def printed(thing, *options, status=0):
    return run("show", "-", *options, stdin=json.dumps(thing), status=status)


def read(text):
    return run_json("show", "-", stdin=text)


@pytest.mark.parametrize("seed", seeds(120))
@pytest.mark.parametrize("make", [random_grammar, random_automaton, random_pda])
def test_text_and_json_give_the_same_object(make, seed):
    rng = random.Random(seed)
    thing = make(rng)
    options = rng.choice([[], [], ["--ascii"], ["--lang", "ru"]])
    text = printed(thing, *options).stdout
    assert unordered(read(text)) == unordered(thing), text
    if seed % 4 == 0:
        assert unordered(read(printed(thing, "--format", "json").stdout)) == unordered(thing)


@pytest.mark.parametrize("form", ["text", "json"])
def test_precedence_and_actions_come_back(form):
    text = """%left + -\n%right ^\n%nonassoc NEG\n%precedence '|'
        E -> E + E { $$ = $1 + $3 } | E ^ { print("}") } E | - E %prec NEG | n { $$ = 1 } | E '|' E"""
    first = read(text)
    assert [(entry["symbol"], entry["level"], entry["associativity"]) for entry in first["precedence"]] == [
        ("+", 1, "left"), ("^", 2, "right"), ("-", 1, "left"), ("|", 4, "precedence"), ("NEG", 3, "nonassoc"),
    ]
    assert first["rules"][1]["actions"] == [{"position": 2, "text": ' print("}") '}]
    assert first["rules"][2]["prec"] == "NEG"
    assert unordered(read(printed(first, "--format", form).stdout)) == unordered(first)


@pytest.mark.parametrize("action", ["", " skip ", "a | b", " } ", "$$ = '"])
def test_an_action_that_would_read_as_symbols_is_not_printed_as_text(action):
    rule = {"left": ["S"], "right": ["a"], "actions": [{"position": 1, "text": action}]}
    grammar = {"kind": "grammar", "start": "S", "nonterminals": ["S"], "terminals": ["a"], "rules": [rule]}
    done = printed(grammar, status=(0, 2))
    assert "JSON" in done.stderr if done.returncode else read(done.stdout) == grammar


def test_a_stray_quote_in_an_action_does_not_pair_with_a_later_one():
    assert "JSON" in run("show", "-e", "S -> a { $$ = ' } xy", "--split", "words", status=2).stderr


def test_an_action_that_ascii_would_break_is_not_printed_in_it():
    assert "JSON" in run("show", "-e", "S -> a { ’ $$ ’ }", "--ascii", status=2).stderr


@pytest.mark.parametrize("seed", seeds(40))
@pytest.mark.parametrize("form", ["att", "jff"])
def test_an_automaton_keeps_its_language(form, seed):
    rng = random.Random(seed)
    automaton = random_automaton(rng, names(rng, 2, [*"ab01", *rng.sample(CHARACTERS, 5)]))
    done = printed(automaton, "--format", form, status=(0, 2))
    unfit = {"att": set("ε\t\n\r"), "jff": {"["}}[form]
    assert (done.returncode == 2) == any(move[1] in unfit for move in automaton["transitions"]), done.stderr
    if done.returncode == 0:
        again = run_json("show", "-", *["--as", "att"] * (form == "att"), stdin=done.stdout)
        assert language(again, 4) == language(automaton, 4), done.stdout


@pytest.mark.parametrize("seed", seeds(40))
def test_a_grammar_keeps_its_language_in_jflap(seed):
    rng = random.Random(seed)
    grammar = random_grammar(rng, names(rng, 2, [name for name in CHARACTERS if not name.isupper()]))
    text = printed(grammar, "--format", "jff").stdout
    assert all(side.text.isupper() and len(side.text) == 1 for side in ElementTree.fromstring(text).iter("left"))
    assert language(read(text), 4) == language(grammar, 4), text


def verdicts(*source, stdin=""):
    words = ["".join(word) for length in range(5) for word in itertools.product("ab", repeat=length)]
    return [result["accepted"] for result in run_json("run", *source, *words, stdin=stdin, status=(0, 1))["results"]]


@pytest.mark.parametrize("seed", seeds(40))
def test_a_regex_keeps_its_language_in_text_json_and_jflap(seed):
    regex = {"kind": "regex", "text": random_regex(random.Random(seed), "ab")}
    wanted = verdicts(regex)
    for form in "text", "json", "jff":
        done = printed(regex, "--format", form, status=(0, 2))
        if done.returncode:
            assert form == "jff" and "empty language" in done.stderr and not any(wanted)
        else:
            assert verdicts("-", stdin=done.stdout) == wanted, done.stdout


@pytest.mark.parametrize(
    "word", "start ``` ~~~ --- // /*a*/ #a %a a->b a⟶b a=b 0 <?xml µ\toµ %a\\b {$$".split(" ")
)
def test_a_regex_that_looks_like_something_else_reads_back(word):
    regex = {"kind": "regex", "text": "".join(f"\\u{{{ord(character):X}}}" for character in word)}
    assert run_json("words", "-", stdin=printed(regex).stdout)["words"] == [word]


@pytest.mark.parametrize("text", ["H a -> H GC", "list r @\nstart H\nH a -> H GC", "end @\ntoken a a"])
def test_a_lexer_that_looks_like_something_else_names_its_kind(text):
    lexer = run_json("show", "-", "--as", "lexer", stdin=text)
    again = printed(lexer).stdout
    assert again.startswith("# gramstep: lexer\n") and read(again) == lexer


@pytest.mark.parametrize(
    "text",
    [
        "token t [!-\\u{A0}]\nskip [\u00a0a]\nlist\fl b\fc",
        'define Σ [a-c]\ntoken α {Σ}\ntoken β \\ε\nlist γ \\ε \\u{ε\nerror "≤" \\\\ε\ntype α 7',
        "list α a\nδ 'ε'\t→ δ CLEAR ADD GC LOOKUP(α) OUT(α, j)\nelse→δ\nδ ' '→δ GC\nδ other\u00a0→ δ ADD GC OUT(β, 1)",
    ],
)
def test_a_lexer_scans_alike_after_its_odd_characters_are_respelled(text):
    def scanned(lexer):
        result = run_json("lex", write("a.lex", lexer), "-", stdin="a ε\\ε b\u00a0c", status=(0, 1))
        return result["tokens"]

    shown = run("show", write("a.lex", text), "--ascii").stdout
    assert shown.isascii() and scanned(shown) == scanned(text), shown


def test_a_comment_names_the_kind_unless_an_option_does():
    text = "# From the lecture\n# gramstep: regex\nstart\n"
    assert read(text)["kind"] == "regex"
    assert run_json("show", "-", "--as", "grammar", stdin="# gramstep: regex\nS -> a")["kind"] == "grammar"


@pytest.mark.parametrize("make", [random_grammar, random_automaton, random_pda])
def test_names_do_not_make_a_lexer(make):
    thing = make(random.Random(1), ["a GC", "b OUT("])
    text = printed(thing).stdout
    assert "gramstep:" not in text and unordered(read(text)) == unordered(thing)


@pytest.mark.parametrize("line", ["%%\nx: y", "(q, a, Z) -> (q, Z)", "H a -> H GC OUT(x)"])
def test_an_action_may_hold_a_line_of_another_notation(line):
    grammar = run_json("show", "-", "--as", "grammar", stdin=f"S -> a {{ $$ = 1\n{line}\n}}")
    assert read(printed(grammar).stdout) == grammar


@pytest.mark.parametrize("options", [[], ["--ascii"]])
@pytest.mark.parametrize("last", ["⊥", "+", "0", "id", "a'"])
def test_a_left_side_may_end_in_any_terminal(last, options):
    rules = [{"left": ["S", last], "right": [last]}]
    grammar = {"kind": "grammar", "start": "S", "nonterminals": ["S"], "terminals": [last], "rules": rules}
    assert read(printed(grammar, *options).stdout) == grammar


@pytest.mark.parametrize("symbols", [["a//", "b"], ["=<", "bb"], ["A", "₁"], ["a", "\u0301"]])
def test_stack_symbols_stay_as_they_are(symbols):
    move = {"from": "q", "read": "a", "pop": [], "to": "q", "push": symbols}
    pda = {"kind": "pda", "alphabet": ["a"], "stack_alphabet": symbols, "states": ["q"], "start": "q"}
    pda |= {"stack": symbols[0], "final": [], "accept": "empty", "transitions": [move]}
    assert read(printed(pda).stdout) == pda


def test_equal_rules_of_different_precedence_are_both_kept():
    grammar = read("%left X\n%%\ns: 'a' %prec X | 'a' | 'b';")
    text = printed(grammar).stdout
    assert len(grammar["rules"]) == 3 and unordered(read(text)) == unordered(grammar)
    assert "warning: this repeats rule 1, but" in run("show", "-", stdin=text).stderr


@pytest.mark.parametrize("seed", seeds(30))
def test_a_pushdown_automaton_keeps_its_language_in_jflap(seed):
    pda = random_pda(random.Random(seed), ["a", "b"])
    text = printed(pda, "--format", "jff").stdout
    assert verdicts("-", stdin=text) == verdicts(pda), text
    if pda["accept"] == "empty":
        assert verdicts("-", "--empty-stack", stdin=text) == verdicts(pda), text


@pytest.mark.parametrize(
    "source, said",
    [
        ("S -> id S | a", "'id'"),
        ("S -> 'X' S | a", "'X'"),
        ("start p\nfinal p\np '[' p", "'['"),
        ("a'+'b", "'+'"),
        ("a.|b", "[^"),
        ("token number [0-9]+", "holds only"),
        ("".join(f"N{n} -> a N{n + 1} | b\n" for n in range(60)), "none is left"),
    ],
)
def test_what_jflap_cannot_hold_is_refused(source, said):
    done = run("show", "-e", source, "--format", "jff", status=2)
    assert said in done.stderr and not done.stdout


def test_renaming_for_jflap_is_noted():
    assert "Expr → E, Else → A" in run("show", "-e", "Expr -> a Else\nElse -> b", "--format", "jff").stderr
