"""The ways in which students write an answer: each counts, and the same with a slip in it does not."""

import re

import pytest
from harness import run, run_json


def verdicts(output):
    return re.findall(r"^(?:Right\.|(?:No|Not so|Try again)[:.].*)", output, re.M)


def quiz(drill, *lines, seed=11):
    drill, *before = drill.split()
    typed = "\n".join([*before, *lines, ""])
    return verdicts(run("quiz", drill, "--seed", seed, "--count", 1, "--guest", stdin=typed).stdout)


def practise(script, line):
    command, *before = script.split("; ")
    output = run("repl", stdin="\n".join([command, "practise", *before, line, ""])).stdout
    return verdicts(output)[len(before):]


PAIRS = "(2,1)(1,1)(3,3)(4,1)(2,2)(1,2)(3,4)(1,1)"
SLR, LL1 = "parse @expr n+n --method slr; shift", "parse @expr-ll n+n --method ll1"


@pytest.mark.parametrize(
    "drill, right, wrong",
    [
        ("classify", "context-free", "context-sensitive"),
        ("classify", "Контекстно-свободная грамматика", "регулярная"),
        ("classify", "КС", "КЗ"),
        ("classify", "тип 2 (КС)", "тип 1 (КЗ)"),
        ("classify", "2-й", "3-й"),
        ("classify", "Type 2.", "right-linear"),
        ("sets", "FIRST(S) = {b, c, d}", "FIRST(S) = {b, c}"),
        ("sets", "first(S)={d,c,b}.", "first(S)={d,c,b,a}."),
        ("classify", "2", "22"),
        ("sets", "FIRST(S): b c d", "FIRST(S): b c"),
        ("rpn", "ab+cd+/ef-·", "ab·cd+/ef-·"),
        ("sets", "b, c and d", "b and d"),
        ("sets", "b, c и d", "B, c и d"),
        ("jumps", "p1 = 20", "p1 = 19"),
        ("jumps", "p1 -> 20", "p1 -> 19"),
        ("sets", "{b,c,d} = FIRST(S)", "{b,c} = FIRST(S)"),
        ("jumps", "20.", "2."),
        ("address", "808 bytes", "804 bytes"),
        ("address", "800+2*4", "(800+2)*4"),
        ("address", "800 + 8 = 808", "800 + 9 = 808"),
        ("address", "a[0,1] = 800 + 2·4 = 808 байт", "a[0,1] = 800 + 2·4 = 809 байт"),
        *[
            ("lex skip", PAIRS.translate(signs), PAIRS.replace("3,4", "4,3").translate(signs))
            for signs in (str.maketrans("()", "<>"), str.maketrans({",": ";", ")": "),"}))
        ],
        ("derive", "1-3-2-4-5", "1-3-2-5-4"),
        ("derive", "(1)(3)(2)(4)(5)", "(1)(3)(2)(4)"),
        ("rpn", "AB+CD+/EF-*", "AB+CD+/FE-*"),
        ("rpn", "ab+cd+/ef−×", "ab+cd+×ef−/"),
        ("run", "c c c c b a s", "c c c b b a s"),
        ("lr", "S -> Ab.A, A -> .cA, A -> .a.", "S -> Ab.A, A -> .cA, A -> a."),
    ],
)
def test_a_phrasing_counts_in_a_quiz_and_its_mutation_does_not(drill, right, wrong):
    assert quiz(drill, right) == ["Right."]
    assert quiz(drill, wrong)[0].startswith("No: ")


@pytest.mark.parametrize(
    "drill, line",
    [
        ("classify", "not context-free"),
        ("classify", "тип 2 (регулярная)"),
        ("sets", "FIRST(A) = {b, c, d}"),
        ("jumps", "p2 = 20"),
        ("jumps", "p2 -> 20"),
        ("sets", "{b, c, d} = FIRST(A)"),
        ("jumps", "2 0"),
        ("jumps", "21-1"),
        ("address", "not 808"),
        ("address", "9" * 30),
    ],
)
def test_what_is_no_answer_to_the_question_costs_nothing(drill, line):
    assert quiz(drill, line)[0].startswith("Try again: ")


@pytest.mark.parametrize(
    "script, right, wrong",
    [
        ("dfa @blocks", "δ(B,⊥)=S", "δ(S,⊥)=B"),
        ("dfa @blocks", "B -⊥-> S", "B -a-> S"),
        ("dfa @blocks", "(B, _|_) -> {S}", "(B, _|_) -> {S, A}"),
        (SLR, "reduce (6)", "go to state 6"),
        (SLR.split(";")[0], "shift n", "shift +"),
        (SLR, "R 6", "S 6"),
        (SLR, "r 6 F->n", "r 5 F->n"),
        (SLR, "r6: F->n", "r6: T->F"),
        (SLR, "reduce by F->n", "reduce by T->F"),
        (SLR, "свёртка по правилу 6", "свёртка по правилу 5"),
        (SLR, "F -> n (6)", "n"),
        ("parse -e 'R1 -> a | b' a --method ll1", "R1 -> a (1)", "R1 -> a (2)"),
        (LL1, "TE'", "TE"),
        (LL1, "1. E → T E'", "2. E → T E'"),
    ],
)
def test_a_phrasing_counts_in_practice_and_its_mutation_does_not(script, right, wrong):
    assert practise(script, right) == ["Right."]
    assert practise(script, wrong)[0].startswith("No: ")


def test_a_first_miss_does_not_give_the_action_away():
    assert "r6" not in practise(SLR, "accept")[0]


def test_a_full_stop_costs_no_mark_in_any_drill():
    arguments = ("--seed", 5, "--count", 42, "--guest")
    tasks = [task for problem in run_json("exam", *arguments)["problems"] for task in problem["tasks"]]
    lines = [task["answer"].replace("•", ".") + "." for task in tasks]
    assert f"{len(lines)} of {len(lines)}" in run("exam", *arguments, stdin="\n".join(lines) + "\n").stdout


def test_rules_are_typed_one_a_line_and_taken_back_with_del():
    def exam(*lines):
        typed = "\n".join(["S -> dXY", "X -> aX", "X -> dX | eps", *lines, "", "stop", ""])
        return run("exam", "--seed", 5, "--guest", stdin=typed + "stop\n").stdout

    assert "1 of 1" in exam("Y -> b", "Y -> eps")
    assert "1 of 1" in exam("Y -> bb", "Y -> eps", "del Y -> bb", "Y -> b")
    assert "1 of 1" in exam("Y -> bb", "del Y", "Y -> eps | b")
    assert "0 of 1" in exam("Y -> bb", "Y -> eps | b")
    ended = "S -> dXY;\nX -> aX | dX | eps;\nY -> b | eps;\n\nstop\nstop\n"
    assert "1 of 1" in run("exam", "--seed", 5, "--guest", stdin=ended).stdout
    assert "has no rule Y → bb" in exam("Y -> b", "del Y -> bb")


def test_options_that_do_not_apply_are_not_half_obeyed():
    assert "--step does not apply" in run("tickets", "dfa", "--step", 2, status=2).stderr
    assert run("dfa", "@blocks", "--latex", "beamer").stdout == run("dfa", "@blocks").stdout
