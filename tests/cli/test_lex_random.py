"""Seeded lexers and texts: every scanner against the definition, and against flex."""

import subprocess
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from harness import ROOT, SANITIZED, needs, run, run_json, seeds, write
from oracle.scanning import Rule, ends, random_tree, scan, written

ASCII = list("abA*( \n")
UNICODE = ASCII + list("яЯ")
STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-Werror"]


def random_rule(rng, number, letters, enclosures):
    kind = rng.choice(["list", "list", "token", "token", "token", "skip", "error"] + ["comment", "string"] * enclosures)

    def word(most):
        return "".join(rng.choices([c for c in letters if not c.isspace()], k=rng.randint(1, most)))

    name = rng.choice([f"c{number}", "shared"])
    if kind == "list":
        words = {word(3).lower(): None for _ in range(3)}
        nocase = rng.random() < 0.4
        return Rule(kind, f"c{number}" if nocase or number else name, words=list(words), nocase=nocase)
    if kind == "comment":
        opener, closer = word(2), word(3)
        return Rule(kind, opener=opener, closer=closer, nested=opener != closer and rng.random() < 0.4)
    if kind == "string":
        return Rule(kind, name, opener=word(2), closer="*", escape=rng.choice(["", "*", "("]))
    tree = random_tree(rng, letters)
    while 0 in ends(tree, "", {0}, set()):
        tree = random_tree(rng, letters)
    return Rule(kind, "" if kind == "skip" else name, tree)


def random_case(seed, letters, enclosures=True):
    """Long runs make the scanner remember its failures."""
    rng = Random(seed)
    rules = [random_rule(rng, number, letters, enclosures) for number in range(rng.randint(1, 6))]
    pieces = letters + [word for rule in rules for word in rule.words]
    text = "".join(
        "".join(rng.choices(pieces, k=rng.randint(1, 2))) * (70 if rng.random() < 0.02 else 1) for _ in range(60)
    )
    write("l.lex", "".join(rule.line() + "\n" for rule in rules))
    write("t.txt", text)
    return rules, text


def scanned(*options):
    result = run_json("lex", "l.lex", "t.txt", *options, status=(0, 1))
    return (
        [(t["class"], t["number"], t["text"], t["line"], t["column"]) for t in result["tokens"]],
        [(e["text"], e["line"], e["column"]) for e in result["errors"]],
    )


@pytest.mark.parametrize("seed", seeds(60))
def test_every_method_follows_the_definition(seed):
    rules, text = random_case(seed, UNICODE)
    tokens, errors = scan(rules, text)
    steps = ["--steps"] * (seed % 4 == 0)
    assert scanned(*steps) == (tokens, errors)
    assert scanned("--method", "indirect", *steps) == (tokens, errors)
    counted = run_json("lex", "l.lex", "t.txt", "--count", status=int(bool(errors)))
    assert +Counter(counted["counts"]) == Counter(token[0] for token in tokens)
    assert counted["error_count"] == len(errors)


@pytest.mark.parametrize("seed", seeds(20))
def test_the_direct_table_is_minimal(seed):
    random_case(seed, UNICODE, enclosures=False)
    kept = [line for line in open("l.lex") if line.startswith(("token", "list", "skip"))]
    Path("l.lex").write_text("".join(kept) + "skip #\n")
    table = run_json("table", "l.lex", "--steps")
    moves = {(source, column): target for source, column, target in table["transitions"]}
    colours = {state: table["gives"].get(state) for state in table["states"]}
    for _ in table["states"]:
        rows = {s: (colours[s], *(colours.get(moves.get((s, c)), -1) for c in table["alphabet"])) for s in colours}
        numbers = {row: number for number, row in enumerate(set(rows.values()))}
        colours = {state: numbers[row] for state, row in rows.items()}
    assert len(set(colours.values())) == len(table["states"])
    columns = {tuple(moves.get((state, column)) for state in table["states"]) for column in table["columns"]}
    assert len(columns) == len(table["columns"])


def assert_generated_agrees(lexer, texts):
    write("scanner.c", run("generate", lexer).stdout)
    subprocess.run(["cc", *STRICT, *["-fsanitize=undefined"] * SANITIZED, "-o", "scanner", "scanner.c"], check=True)
    for text in texts:
        own = run("lex", lexer, write("t.txt", text), "--lines", status=(0, 1))
        made = subprocess.run(["./scanner", "t.txt"], capture_output=True, text=True, timeout=60)
        assert (made.stdout, made.returncode) == (own.stdout, own.returncode)
        errors = run_json("lex", lexer, "t.txt", status=(0, 1))["errors"]
        assert [line.split(": ")[0] for line in made.stderr.splitlines()] == [
            f"{error['line']}:{error['column']}" for error in errors
        ]


@needs("cc")
@pytest.mark.parametrize("seed", seeds(12))
def test_generated_c_agrees(seed):
    _, text = random_case(seed, UNICODE)
    assert_generated_agrees("l.lex", [text, text[::-1]])


@needs("cc")
@pytest.mark.parametrize("name", ["model", "model-diagram", "slashes", "c-tokens", "russian"])
def test_generated_c_of_the_examples(name):
    rng = Random(name)
    pieces = 'ЕСЛИ если x1 begin 007 := : ! != < { } / /* */ * // (* *) " \\ $ ; \n \r\n'.split(" ") + [" "] * 9
    texts = ["".join(rng.choices(pieces, k=40)) for _ in range(8)] + ["0098765432109876543210"]
    assert_generated_agrees("@" + name, [*texts, "", "\ufeffa @ b", (ROOT / "src/lex/scanner.c").read_text()])


@needs("cc")
def test_generated_c_keeps_text_as_text():
    lexer = 'list d */ /* ??/ " \\ %s \\u{202E}\nerror "*/ ??/ \\ %n" x\ntoken t [*/]{3}\nskip [ ?]\n'
    assert_generated_agrees(write("l.lex", lexer), ['*/ /* ??/ " \\ %s x ///'])
    diagram = 'list d */\nstart H\nH * / -> H ADD GC LOOKUP(d) OUT(d) CLEAR\nelse -> H\nH x -> F ERROR("*/")\nfinal F\n'
    assert_generated_agrees(write("d.lex", diagram), ["*/*/?*x*/", "*"])


@needs("cc")
@pytest.mark.parametrize("seed", seeds(12))
def test_random_diagrams_stop_and_agree_with_their_c(seed):
    rng = Random(seed)
    actions = ["GC"] * 4 + ["ADD", "ADD", "CLEAR", "INIT", "PUT(t)", "OUT(t, j)", "OUT(n, value)", "ERROR", "LOOKUP(k)"]

    def tail():
        chosen = rng.sample(actions, rng.randint(0, 4))
        line = f"-> {rng.choice('HHABF')} {' '.join(chosen)}\n"
        return line + (f"else {tail()}" if "LOOKUP(k)" in chosen and rng.random() < 0.7 else "")

    while True:
        arcs = [f"{s} {label} {tail()}" for s in "HAB" for label in rng.sample(["a", "я", "1", "other", "end"], 3)]
        shown = run("show", write("d.lex", "list k a 1 aя\nfinal F\n" + "".join(arcs)), status=(0, 2))
        if shown.returncode == 0:
            break
        assert "reads nothing" in shown.stderr
    texts = ["".join(rng.choices("aя1?\n", k=rng.randint(0, 12))) for _ in range(6)]
    assert_generated_agrees("d.lex", texts)
    stepped = run_json("lex", "d.lex", "t.txt", "--steps", status=(0, 1))
    assert stepped["tokens"] == run_json("lex", "d.lex", "t.txt", status=(0, 1))["tokens"]


@needs("flex", "cc")
@pytest.mark.parametrize("seed", seeds(12))
def test_flex_agrees_up_to_the_first_error(seed):
    rules, text = random_case(seed, ASCII, enclosures=False)
    if seed % 2:
        rules.append(Rule("token", "rest", ("set", ["#"], True)))
    rules = [rule for rule in rules if rule.kind != "error"] or [Rule("token", "a", ("set", ["a"], False))]
    write("l.lex", "".join(rule.line() + "\n" for rule in rules))
    lines = [
        written(rule.tree or ("alt", rule.word_trees()))
        + (f' printf("{rule.name} %d\\n", yyleng);' if rule.name else " ;")
        for rule in sorted(rules, key=lambda rule: rule.kind != "list")
    ]
    write("s.l", "%option main\n%%\n" + "\n".join(lines) + "\n.|\\n return 0;\n")
    subprocess.run("flex -w -o s.c s.l && cc -w -o s s.c", shell=True, check=True)
    theirs = subprocess.run(["./s"], input=text, capture_output=True, text=True).stdout.splitlines()
    tokens, errors = scanned()
    assert theirs == [f"{t[0]} {len(t[2])}" for t in tokens if not errors or t[3:] < errors[0][1:]]


@pytest.mark.parametrize("seed", seeds(15))
def test_the_model_lexer_and_its_diagram_agree(seed):
    rng = Random(seed)
    pieces = "begin end x x1 12 007 : = < > ! { } ; $ я \n".split(" ") + [" "] * 6 + ["@"] * (seed % 3 == 0)
    write("t.txt", "".join(rng.choices(pieces, k=80)))
    results = [run_json("lex", name, "t.txt", status=(0, 1)) for name in ("@model", "@model-diagram")]
    for result in results:
        result["errors"] = [(error["text"], error["line"], error["column"]) for error in result["errors"]]
    assert results[0] == results[1]
