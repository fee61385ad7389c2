"""Postfix code, the stack machine and array addresses."""

import itertools
import json
import math
import random
import re

import pytest
from harness import run, run_json, seeds
from oracle import programs


def code(text, *options):
    return " ".join(run_json("rpn", *options, "-e", text)["rpn"])


def program(body, declarations="x, y: int, p: bool, m: array [1..2, -1..1] of int"):
    return f"program var {declarations};\nbegin\n{body}\nend @"


@pytest.mark.parametrize("text, expected", [
    ("-a ^ b + c", "a b ^ neg c +"),
    ("a ^ -b ^ c * d", "a b c ^ neg ^ d *"),
    ("not a < b or c and d", "a b < not c d and or"),
    ("a × (б − 2.5) ≤ c", "a б 2.5 - * c <="),
    ("a[i + 1, b[j]] * 2", "&a i 1 + &b j 1 subs 2 subs 2 *"),
    ("a[i][j] := a[j, i]", "&a i j 2 &subs &a j i 2 subs :="),
    ("read(x); write(x)", "&x read x write"),
    ("while n > 0 do n := n - 1", "n 0 > 13 !F &n n 1 - := 1 !"),
    ("if b then x := 1", "b 7 !F &x 1 :="),
    ("if b then x := 1 else x := 2", "b 9 !F &x 1 := 12 ! &x 2 :="),
    ("if a then if b then read(x) else read(y)", "a 13 !F b 11 !F &x read 13 ! &y read"),
    ("repeat read(x) until x > 0", "&x read x 0 > 1 !F"),
    ("for i := 1 to n do write(i)", "&i 1 := i n <= 18 !F i write &i i 1 + := 4 !"),
    ("for i := n downto n - 1 do read(n)", "&_t1 n 1 - := &i n := i _t1 >= 23 !F &n read &i i 1 - := 9 !"),
    ("for i := 1 to n do goto 9; 9: read(n)", "&_t1 n := &i 1 := i _t1 <= 21 !F 21 ! &i i 1 + := 7 ! &n read"),
    ("case x of 1, 2: read(y) else read(z) end", "x 1 = x 2 = or 14 !F &y read 16 ! &z read"),
    ("goto 9; a: read(x); 9: goto a", "5 ! &x read 3 !"),
])
def test_forms(text, expected):
    assert code(text) == expected


def test_options_change_the_code():
    assert code("a or b * not c", "--priorities", "pascal") == "a b c not * or"
    assert code("x := a < b and c", "--priorities", "usual") == "&x a b < c and :="
    assert code("a and b", "--short-circuit") == "a 7 !F b 8 ! false"
    assert code("a or b", "--short-circuit") == "a 7 !F true 8 ! b"


def outcome(*arguments):
    done = run("rpn", "--format", "json", *arguments, status=(0, 2))
    return json.loads(done.stdout), done


@pytest.mark.parametrize("seed", seeds(150))
def test_expressions_agree_with_their_trees(seed):
    rng = random.Random(seed)
    name, priorities = rng.choice([("usual", programs.USUAL), ("pascal", programs.PASCAL)])
    tree = rng.choice([programs.number_tree, programs.truth_tree])(rng, 5)
    lazy = rng.random() < 0.5
    result, done = outcome("-e", programs.infix(tree, priorities), "--priorities", name,
                           "--input", "a=2, b = -3 c=0.5 p=true", *["--short-circuit"] * lazy)
    assert lazy or result["rpn"] == programs.postfix(tree)
    try:
        value = programs.Evaluator({"a": 2.0, "b": -3.0, "c": 0.5, "p": True}, False, lazy).value(tree)
        assert result["value"] == value and isinstance(result["value"], bool) == isinstance(value, bool)
    except programs.Fault as fault:
        assert done.returncode == 2 and str(fault) in done.stderr


@pytest.mark.parametrize("seed", seeds(150))
def test_programs_agree_with_their_trees(seed):
    rng = random.Random(seed)
    name, priorities = rng.choice([("usual", programs.USUAL), ("pascal", programs.PASCAL)])
    body, text = programs.random_program(rng, priorities)
    lazy, inputs = rng.random() < 0.5, [rng.randrange(-3, 9) for _ in range(12)]
    result, done = outcome("-e", text, "--priorities", name, "--input", " ".join(map(str, inputs)),
                           "--layout", rng.choice(["rows", "columns"]), *["--short-circuit"] * lazy,
                           *["--steps", "--phase", "all"] * (seed % 10 == 0))
    evaluator = programs.Evaluator({}, True, lazy, inputs)
    try:
        evaluator.run(body)
        assert done.returncode == 0, done.stderr
    except programs.Fault as fault:
        assert done.returncode == 2 and str(fault) in done.stderr
    assert json.dumps(result["output"]) == json.dumps(evaluator.output)
    assert "□" not in result["rpn"]


@pytest.mark.parametrize("seed", seeds(8))
def test_bundled_programs(seed):
    def output(name, numbers):
        return run_json("rpn", name, "--input", " ".join(map(str, numbers)))["output"]

    rng = random.Random(seed)
    a, b = rng.randrange(1, 500), rng.randrange(1, 500)
    assert output("@gcd", [a, b]) == [math.gcd(a, b)]
    numbers = [rng.randrange(-50, 50) for _ in range(rng.randrange(21))]
    assert output("@sort", [len(numbers), *numbers]) == sorted(numbers)
    cells = [rng.randrange(-9, 9) for _ in range(12)]
    product = [sum(cells[3 * i + k] * cells[6 + 2 * k + j] for k in range(3)) for i in range(2) for j in range(2)]
    assert output("@matrices", cells) == product
    month = rng.randrange(1, 13)
    assert output("@days", [13, month]) == [[31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1], month]


@pytest.mark.parametrize("text, place, message", [
    ("", "1:1", "ends too early"),
    ("a +", "1:4", "an operand"),
    ("(a + b", "1:1", "not closed"),
    ("a + b)", "1:6", "closes nothing"),
    ("a[1)", "1:4", "']'"),
    ("2 x", "1:3", "an operator"),
    ("a mod b", "1:3", "remainder"),
    ("read(a, b)", "1:7", "one thing each"),
    ("a AND b", "1:3", "small letters"),
    ("a < b < c", "1:7", "chained"),
    ("a ! b", "1:3", "!="),
    ("a { b", "1:3", "not closed"),
    ("1 / (2 - 2)", "1:3", "division by zero"),
    ("10 ^ 400", "1:4", "overflow"),
    ("1 + true", "1:3", "type mismatch"),
    ("true and 5", "1:6", "type mismatch"),
    ("a + 1", "1:1", "--input a="),
    ("a[1] := 2", "1:1", "not declared as an array"),
    (program("x := 0; y := 1 / x"), "3:16", "division by zero"),
    (program("x := 9223372036854775807; x := x + 1"), "3:34", "overflow"),
    (program("x := -9223372036854775807 - 1; x := x / -1"), "3:39", "overflow"),
    (program("x := 2 ^ 63"), "3:8", "overflow"),
    (program("x := 2 ^ -1"), "3:8", "negative power"),
    (program("x := 9223372036854775808"), "3:6", "overflow"),
    (program("x := 1.5"), "3:6", "not an integer"),
    (program("m[2, 2] := 0"), "3:1", "out of bounds"),
    (program("m[1] := 0"), "3:1", "takes 2 subscripts"),
    (program("x := m"), "3:6", "takes 2 subscripts"),
    (program("x := y"), "3:6", "no value yet"),
    (program("z := 1"), "3:1", "not declared"),
    (program("x := true"), "3:6", "type mismatch"),
    (program("if x then p := true"), "3:4", "type mismatch"),
    (program("p := p = p"), "3:8", "type mismatch"),
    (program("m[p, 1] := 1"), "3:1", "type mismatch"),
    (program("for p := 1 to 2 do read(x)"), "3:5", "type mismatch"),
    (program("case x of true: read(x) end"), "3:11", "type mismatch"),
    (program("case x of 1: read(x); 1: read(x) end"), "3:23", "already has a branch"),
    (program("if x < y and y < x then read(x)"), "3:16", "(a < b) and (b < c)"),
    (program("x = 1"), "3:1", ":="),
    (program("read(x)"), "3:1", "--input"),
    (program("read(x);"), "4:1", "drop the last one"),
    (program("p := x ! y"), "3:8", "write != for"),
    (program("x := 1. + 2"), "3:7", "digits on both sides"),
    (program("x := x $ y"), "3:8", "the operators are"),
    (program("x := 1 y := 2"), "3:8", "';' or 'end'"),
    (program("repeat x := 1 y"), "3:15", "';' or 'until'"),
    (program("for m[1, 1] := 1 to 2 do read(x)"), "3:5", "plain variable"),
    (program("for x := 1 until 2 do read(y)"), "3:12", "'to' or 'downto'"),
    (program("case x of y: read(x) end"), "3:11", "a constant"),
    (program("read(x)", "do: int"), "1:13", "a keyword cannot be a name"),
    (program("goto out"), "3:6", "no statement has the label"),
    (program("l: read(x); l: read(x)"), "3:13", "another statement"),
    (program("read(x)", "x, x: int"), "1:16", "declared twice"),
    (program("read(x)", "x: array [2..1] of int"), "1:23", "empty"),
])
def test_errors_have_their_place(text, place, message):
    for options in ([], ["--short-circuit", "--steps"]):
        error = run("rpn", "--run", "-e", text, *options, status=2).stderr
        assert f":{place}: error: " in error and message in error


@pytest.mark.parametrize("values, message", [("true", "type mismatch"), ("1.5", "not a value"), ("x=", "not a value")])
def test_bad_input(values, message):
    assert message in run("rpn", "-e", program("read(x)"), "--input", values, status=2).stderr


def test_unread_input_is_noted():
    assert "1 value of the input was never read" in run("rpn", "@gcd", "--input", "4 6 8").stderr
    assert not run("rpn", "@gcd", "--input", "4 6").stderr


def test_limits():
    done = run("rpn", "--run", "-e", program("write(7);\nwhile true do x := 1"), "--max-steps", 999, status=3)
    assert done.stdout == "7\n" and re.search(r":4:\d+: error: the limit of 999 steps", done.stderr)
    assert "--max-depth" in run("rpn", "-", stdin="begin " * 5000, status=3).stderr
    huge = program("read(x)", "x: int, m: array [1..3000000000, 1..3000000000] of int")
    assert "--max-memory" in run("rpn", "--run", "-e", huge, status=3).stderr
    assert run_json("rpn", "--run", "-", stdin="(" * 50000 + "1" + "+1)" * 50000)["value"] == 50001


def steps(*arguments, **options):
    return [step["text"] for step in run_json(*arguments, "--steps", **options)["steps"]]


def test_steps_give_their_reasons():
    assert "* on top (priority 6) binds tighter than + (5)" in steps("rpn", "-e", "a * b + c")[4]
    assert "'and' on top (priority 2) binds tighter than 'or' (1)" in steps("rpn", "-e", "a and b or c")[4]
    loop = steps("rpn", "-e", "while n > 0 do n := n - 1")
    assert "place 4 is left blank" in loop[2] and "13, fills the blank at place 4" in loop[5]
    assert "division by zero" in steps("rpn", "--run", "-e", "1 / 0", status=2)[-1]
    by_columns = steps("rpn", "--run", "--layout", "columns", "-e", program("m[2, 0] := 1"))
    assert any("m[2,0] at the offset (2 - 1)*1 + (0 + 1)*2 = 3" in step for step in by_columns)


def test_tokens_are_those_of_the_bundled_lexer():
    text = program("for x := 1 downto 10 do case x of 3: goto l end; repeat l: read(m[x, y ^ 2]) until x >= 1")
    pairs = [re.search(r"\((\d+),(\d+)\)\.$", step) for step in steps("rpn", "--phase", "tokens", "-e", text)[1:-1]]
    tokens = run_json("lex", "@model-extended", "-e", text)["tokens"]
    assert [(int(pair[1]), int(pair[2])) for pair in pairs] == [(t["type"], t["number"]) for t in tokens]


@pytest.mark.parametrize("seed", seeds(30))
def test_addresses_agree_with_counting(seed):
    rng = random.Random(seed)
    ranges = [range(low, low + rng.randint(1, 6)) for low in rng.choices(range(-5, 5), k=rng.randint(1, 4))]
    layout, base, size = rng.choice(["rows", "columns"]), rng.randrange(1000), rng.randint(1, 8)
    cells = sorted(itertools.product(*ranges), key=lambda cell: cell if layout == "rows" else cell[::-1])
    cell = rng.choice(cells)
    name = f"a[{','.join(map(str, cell))}]"
    arguments = ["address", f"a[{', '.join(f'{r[0]}..{r[-1]}' for r in ranges)}]", name, "--layout", layout,
                 "--base", base, "--size", size, "--steps"]
    result = run_json(*arguments)
    assert result["address"] == base + size * cells.index(cell)
    assert result["address"] == result["constant"] + sum(f * i for f, i in zip(result["factors"], cell))
    drawn = re.findall(r"^\W*(\d+)\W+a\[([-\d,]+)\]", run(*arguments[:-1]).stdout, re.M)
    drawn = {tuple(map(int, subscripts.split(","))): int(address) for address, subscripts in drawn}
    assert {cell, cells[0], cells[-1]} <= drawn.keys()
    assert all(address == base + size * cells.index(c) for c, address in drawn.items())


@pytest.mark.parametrize("arguments, message", [
    (["a[3, 4]"], "both bounds"),
    (["a[1..3]", "a[4]"], "out of bounds"),
    (["a[1..3]", "1, 1"], "takes 1 subscript"),
    (["a[1..3]", "b[1]"], "called 'a'"),
    (["a[1..3]", "--size", "0"], "--size"),
    (["a[-9223372036854775807..9223372036854775807]"], "overflow"),
    (["a[1..9223372036854775807]", "--size", "2"], "overflow"),
])
def test_bad_arrays(arguments, message):
    assert message in run("address", *arguments, status=2).stderr


@pytest.mark.parametrize("text, blamed", [("true and (false or 5)", "or"), ("false or (true and 5)", "and")])
def test_a_short_circuit_blames_the_operator_whose_operand_is_wrong(text, blamed):
    assert f"'{blamed}' needs true or false" in run("rpn", "-e", text, "--run", "--short-circuit", status=2).stderr
