"""Syntax-directed translation, interpreted and as generated C."""

import json
import random
import re
import shutil
import subprocess

import pytest
from harness import needs, run, run_json, seeds, write
from oracle import attributes, programs

AMBIGUOUS = """E -> E - E { E0.v = E1.v - E2.v } | E * E { E0.v = E1.v * E2.v } | E < E { E0.v = E1.v < E2.v }
                 | num { E.v = num.value }"""
RANKED = "%nonassoc <\n%left -\n%left *\n" + AMBIGUOUS
BINARY = """%tokens 0 1
N -> L . L { N.v = L1.v + L2.v; L1.s = 0; L2.s = -L2.n }
L -> L B { L0.v = L1.v + B.v; L0.n = L1.n + 1; B.s = L0.s; L1.s = L0.s + 1 } | B { L.v = B.v; L.n = 1; B.s = L.s }
B -> 0 { B.v = 0 } | 1 { B.v = 2 ^ B.s }"""


def translate(grammar, text, *options, **more):
    return run_json("translate", "-e", grammar, "-e", text, *options, **more)


def random_arithmetic(rng, depth):
    if depth == 0:
        return rng.randrange(1, 30)
    return rng.choice("+-*/"), random_arithmetic(rng, rng.randrange(depth)), random_arithmetic(rng, depth - 1)


@pytest.mark.parametrize("seed", seeds(10))
def test_bundled_translators(seed):
    tree = random_arithmetic(random.Random(seed), 4)
    text = programs.infix(tree, programs.USUAL)
    assert run_json("translate", "@infix", "-e", text)["output"].split() == programs.postfix(tree)
    for name in ("@calculator", "@calculator-ll"):
        try:
            value = programs.Evaluator({}, False, False).value(tree)
            assert run_json("translate", name, "-e", text) == {"value": value, "output": ""}
        except programs.Fault as fault:
            assert str(fault) in run("translate", name, "-e", text, status=2).stderr


def test_a_type_is_handed_down():
    assert run("translate", "@declared-types", "-e", "real x, y").stdout == "x: real\ny: real\n"


@pytest.mark.parametrize("grammar, text, value", [
    (BINARY, "1101.01", 13.25),
    (RANKED, "9 - 2 * 3 - 1", 2),
    ("E -> E1 + T { E.v = E1.v + T.v } | T { E.v = T.v }\nT -> digit { T.v = digit.lexval }", "1+2+3", 6),
    ("S -> E _|_\nE -> E + T { $$ = $1 + $3 } | T\nT -> num", "1 + 2", 3),
    ("<sum> -> <sum> + num { <sum>0.v = <sum>1.v + num.v } | num { <sum>.v = num.v }", "1.5+2", 3.5),
    ("S -> a S b { S0.n = S1.n + 1; S0.w = '(' || S1.w } | ε { S.n = 0, S.w = '' }", "aabb", {"n": 2, "w": "(("}),
    ("S -> id id { S.v = id2.line || ':' || id2.column }", "я\n  b", "2:3"),
    ("S -> a { S.v = -2 ^ 2 + 2 ^ 3 ^ 2 - 7 % 4 * 2 || 1 + number('1e2') }", "a", "502101"),
    ("S -> a { S.v = not 1 > 2 and false or 1 = 1 or 1 / 0 > 0 }", "a", True),
])
def test_values(grammar, text, value):
    assert translate(grammar, text)["value"] == value


def test_a_lexer_gives_the_tokens():
    grammar = "S -> 'write' '(' id ')' _|_ { S.v = id.text }"
    assert translate(grammar, "write({ this } x1) @", "--lexer", "@model")["value"] == "x1"


def test_ambiguity_is_not_passed_over():
    assert "several parse trees" in run("translate", "-e", AMBIGUOUS, "-e", "1 - 2 - 3").stderr


@pytest.mark.parametrize("grammar, place, message", [
    ("S -> a", "1:1", "no actions"),
    ("S -> a { S.v = 1 + }", "1:20", "ends too early"),
    ("S -> a { S.v = T.v }", "1:16", "no symbol T"),
    ("S -> a { S.v = $2 }", "1:16", "no symbol $2"),
    ("S -> a a { S.v = a.text }", "1:18", "more than once"),
    ("S -> a { S.v = a.size }", "1:16", "no attribute 'size'"),
    ("S -> a { a.text = 1 }", "1:10", "only the scanner"),
    ("S -> a { S.v = sin(1) }", "1:16", "no such function"),
    ("S -> a { S.v = 1; S.v = 2 }", "1:19", "twice"),
    ("S -> A { S.v = A.w }\nA -> a { A.v = 1 }", "1:16", "A.w is undefined"),
    ("S -> a { S.v = 1 } | b", "1:22", "S.v is undefined in the rule S → b"),
    ("S -> A A { A1.i = 1 }\nA -> a", "1:6", "A2.i is undefined"),
    ("S -> a S { S1.i = 1 } | a", "1:12", "undefined at the root"),
    ("S -> A { A.v = 1 }\nA -> a { A.v = 2 }", "2:10", "both as synthesised and as inherited"),
    ("S -> A { A.i = A.s }\nA -> a { A.s = A.i }", "2:16", "A.i → A.s → A.i"),
    ("S -> a { S.v = 1 / 0 }", "1:16", "division by zero"),
    ("S -> a { S.v = a.value + 1 }", "1:16", "type mismatch"),
    ("S -> a { S.v = length(1) }", "1:16", "length cannot take"),
    ("S -> a { S.v = number(a.text) }", "1:16", "'a' is not a number"),
    ("S -> a { S.v = true || false }", "1:16", "type mismatch"),
    ("S -> a { S.v = if 1 then 2 else 3 }", "1:19", "type mismatch"),
])
def test_errors_have_their_place(grammar, place, message):
    error = run("translate", "-e", grammar, "-e", "a", "--steps", status=2).stderr
    assert f":{place}: error: " in error and message in error


def test_steps_follow_the_dependencies():
    steps = [step["text"] for step in translate(BINARY, "1.01", "--steps")["steps"]]
    length, scale = (next(i for i, step in enumerate(steps) if step.startswith(name)) for name in ("L0.n", "L2.s"))
    assert length < scale and "inherited" in steps[scale] and "N.v = 1.25" in steps[-1]


def test_a_print_inside_a_rule_is_shown_in_its_place():
    assert "E' → + T {…} E'" in run("translate", "@infix", "-e", "1", "--steps").stdout


def test_long_and_deep_input():
    assert run_json("translate", "@calculator-ll", "-", stdin="1" + "+1" * 20000)["value"] == 20001
    deep = "S -> a { S.v = 1" + "+1" * 2000 + "}"
    assert "--max-depth" in run("translate", "-e", deep, "-e", "a", status=3).stderr


def random_texts(rng, scheme, count):
    """Each text, with its value and output, or None if an action fails."""
    for _ in range(count):
        words = []
        root = attributes.Node(rng, scheme, "S", words)
        try:
            output = root.walk()
            yield " ".join(words), {"value": {name: root.attribute(name) for name in "nsb"}, "output": output}
        except programs.Fault:
            yield " ".join(words), None


@pytest.mark.parametrize("seed", seeds(45))
def test_attributes_agree_with_recursion(seed):
    rng = random.Random(seed)
    scheme = attributes.Scheme(rng, ["up", "left", "any"][seed % 3])
    for text, expected in random_texts(rng, scheme, 3):
        result = run_json("translate", scheme.json(), "-e", text, "--steps", status=0 if expected else 2)
        assert not expected or {key: result[key] for key in expected} == expected


def compile_translator(*arguments, compiler="cc", level="-O0"):
    run("generate", *arguments, "-o", "translator.c")
    math = re.findall(r" (-lm)\n", open("translator.c").read(300))
    subprocess.run([compiler, "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror", level, "-o",
                    "translator", "translator.c", *math], check=True)


def assert_agrees(source, text, *options):
    """The compiled translator does as the command: the same output, or the same place of an error."""
    compiled = subprocess.run(["./translator"], input=text, capture_output=True, encoding="utf-8", timeout=60)
    interpreted = run("translate", source, "-", *options, stdin=text, status=None)
    # One pass may meet a failing action before a syntax error.
    assert compiled.returncode == interpreted.returncode or (compiled.returncode, interpreted.returncode) == (2, 1)
    if compiled.returncode == 0:
        assert compiled.stdout == interpreted.stdout
    elif compiled.returncode == 1 and "cannot stand here" in interpreted.stderr:
        assert compiled.stderr.partition("; expected: ")[0] in interpreted.stderr
    return compiled


@needs("cc")
@pytest.mark.parametrize("seed", seeds(9))
def test_generated_translators_agree(seed):
    rng = random.Random(seed)
    flow, method = [("up", "lalr"), ("left", "descent"), ("up", "descent")][seed % 3]
    scheme = attributes.Scheme(rng, flow)
    source = write("scheme.json", json.dumps(scheme.json()))
    compile_translator(source, "--method", method)
    for text, expected in random_texts(rng, scheme, 6):
        assert assert_agrees(source, text).returncode == (0 if expected else 2)
        words = text.split()
        del words[rng.randrange(len(words))]
        assert_agrees(source, " ".join(words))


@needs("cc")
@pytest.mark.parametrize("name, method", [
    ("@calculator", "lalr"), ("@calculator-ll", "descent"), ("@infix", "lalr"), ("@declared-types", "descent")])
def test_bundled_grammars_compile(name, method):
    compile_translator(name, "--method", method, compiler="clang" if shutil.which("clang") else "cc")
    compile_translator(name, level="-O2" if "calculator" in name else "-O0")
    for text in ("8 - 3 - 2 / (1.5 * 2)", "real x, y", "1 +\n * 2", "(1", "", "1 $ 2", "1 / 0"):
        assert_agrees(name, text)
    assert assert_agrees(name, "\n )").stderr.startswith("<stdin>:2:2: error: ")


@needs("cc")
def test_generated_precedence_lexers_and_errors():
    compile_translator(write("ranked.gram", RANKED))
    assert [assert_agrees("ranked.gram", text).stdout for text in ("9 - 2 * 3 - 1", "1 < 2 < 3")] == ["2\n", ""]
    grammar = write("names.gram", """S -> 'var' L _|_ { L.seen = " " }
L -> id R { R.seen = if contains(L.seen, " " || id.text || " ") then error("again") else L.seen || id.text || " " }
R -> ',' L { L.seen = R.seen } | ε { print(R.seen) }""")
    compile_translator(grammar, "--lexer", "@model")
    results = [assert_agrees(grammar, text, "--lexer", "@model") for text in ("var a, {x} id @", "var b", "var a, a")]
    assert [(r.returncode, r.stdout) for r in results] == [(0, " a id \n"), (0, " b \n"), (1, "")]


@needs("cc")
@pytest.mark.parametrize("terminal, lines, texts", [
    ("IF", "token word [a-zA-Z]+", {"1 if 2": "3", "1 IF 2": "3", "1 If 2": ""}),
    ("if", "token word [a-zA-Z]+\nnocase word", {"1 if 2": "3", "1 iF 2": "3", "1 of 2": ""}),
    ("IF", "list keyword if\ntoken identifier [a-zA-Z]+", {"1 if 2": "3", "1 IF 2": "-1", "1 x 2": "-1"})])
def test_tokens_are_the_same_terminals_when_generated(terminal, lines, texts):
    grammar = write("g.gram", f"S -> num '{terminal}' num {{ $$ = $1 + $3 }} | num id num {{ $$ = $1 - $3 }}")
    lexer = write("g.lex", f"token num [0-9]+\nskip [ ]+\n{lines}")
    compile_translator(grammar, "--lexer", lexer)
    assert {text: assert_agrees(grammar, text, "--lexer", lexer).stdout.strip() for text in texts} == texts


@needs("cc")
@pytest.mark.parametrize("declarations", ["%left -\n%right UMINUS\n%left *", "%tokens spare\n%left -\n%left * UMINUS"])
def test_generated_tables_allow_for_terminals_that_no_rule_has(declarations):
    source = write("g.gram", declarations + """
        E -> E - E { $$ = $1 - $3 } | E * E { $$ = $1 * $3 } | - E %prec UMINUS { $$ = -$2 } | num""")
    compile_translator(source, "--method", "lalr")
    assert_agrees(source, "-2 * 3 - 1")
    assert run("translate", source, "-e", "-2 * 3 - 1").stdout == "-7\n"


@needs("cc")
def test_generated_descent_refuses_endless_nesting():
    compile_translator("@calculator-ll")
    assert subprocess.run(["./translator"], input=b"(" * 100000, capture_output=True).returncode == 3


@pytest.mark.parametrize("source, method, message", [
    (["@calculator"], "descent", "not LL(1): before ( there is a conflict between E → E + T and E → E - T"),
    (["@calculator-ll"], "lalr", "E'.i is inherited"),
    (["-e", AMBIGUOUS], "lalr", "between a shift and reducing by E → E - E"),
    (["-e", "S -> { print(1) } a b | { print(2) } a c"], "lalr", "move it to the end"),
    (["-e", "S -> A B { A.i = B.s }\nA -> a\nB -> b { B.s = 1 }"], "descent", "B.s is needed before"),
])
def test_a_grammar_that_does_not_fit_is_refused(source, method, message):
    write("kept.c", "old")
    assert message in run("generate", *source, "--method", method, "-o", "kept.c", status=1).stderr
    assert open("kept.c").read() == "old"
