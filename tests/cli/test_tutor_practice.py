"""Predicting the steps of any algorithm, at the plain prompt."""

import re

import pytest
from harness import run, run_json, write


def practise(command, *lines, language="en"):
    return run("repl", "--lang", language, stdin="\n".join([command, "practise", *lines, ""])).stdout


def replies(output):
    return re.findall(r"^(?:Right\.|(?:No|Hint|Not so|The answer|Try again)[:.].*)", output, re.M)


def test_every_question_of_every_example_takes_its_own_answer():
    practised = 0
    for example in run_json("examples")["examples"]:
        if example["name"] == "explosion":
            continue
        revealed = practise(example["try"], *[""] * 40)
        answers = re.findall(r"^The answer: (.*)", revealed, re.M)
        assert replies(practise(example["try"], *answers)) == ["Right."] * len(answers), example["try"]
        practised += len(answers) > 0
    assert practised > 50


def at_cell(*lines, **options):
    """The replies at the question of where AB goes on a."""
    answers = re.findall(r"^The answer: (.*)", practise("dfa @blocks", *[""] * 40), re.M)
    before = answers[: answers.index("A, B")]
    return replies(practise("dfa @blocks", *before, *lines, **options))[len(before):]


@pytest.mark.parametrize("spelling", ["AB", "BA", "{A,B}", "{ B, A }", "B A", "A;B", "ВА", "A, B, A"])
def test_a_set_counts_in_any_order_or_spelling(spelling):
    assert at_cell(spelling) == ["Right."]


def test_a_wrong_answer_gets_the_reason_then_a_hint_then_the_answer():
    first, second, hint, third = at_cell("A", "ABS", "-")
    assert first.startswith("No: you left out B: ") and second.startswith("No: S does not belong")
    assert hint.startswith("Hint: ") and third == "Not so. The answer: A, B"


@pytest.mark.parametrize(
    "command, answers",
    [
        ("parse @expr n --method slr", ["Shift", "F->n", "3", "r4", "2", "reduce 2", "1", "acc"]),
        ("parse @expr-ll n --method ll1", ["1", "T -> F T’"]),
        ("noeps -e 'S -> aAb | c; A -> a | eps'", ["A", "S -> a b | a A b"]),
    ],
)
def test_rules_and_actions_count_by_name_or_by_number(command, answers):
    assert replies(practise(command, *answers)) == ["Right."] * len(answers)


def test_another_valid_step_is_right_and_the_algorithm_follows_it():
    outputs = [practise("derive -e 'S -> A | B; A -> a; B -> a' a", *way) for way in (["1"], ["S -> B"])]
    assert [replies(output) for output in outputs] == [["Right."]] * 2
    assert [re.findall(r"Right\. .*?(S → .)", output) for output in outputs] == [["S → A"], ["S → B"]]


@pytest.mark.parametrize("spelling", ["BA", "{A,B}"])
def test_a_block_counts_in_any_order_as_the_next_state_too(spelling):
    assert replies(practise("dfa @blocks\nrun aab", "A", spelling)) == ["Right."] * 2


@pytest.mark.parametrize(
    "typed, reply",
    [
        ("1, 2, 11", "Right."),
        ("{11 2 1}", "Right."),
        ("1, 2, 11, 12", "No: 12 does not belong"),
        ("12, 11", "No: 12 does not belong"),
        ("1, 2, 11, 22", "No: 22 does not belong"),
    ],
)
def test_a_longer_name_is_not_taken_for_members_run_together(typed, reply):
    write("n.fa", "start 0\nfinal 12\n0 a 1\n0 a 2\n1 b 11\n2 b 12\n11 a 12\n")
    answers = re.findall(r"^The answer: (.*)", practise("dfa n.fa", *[""] * 40), re.M)
    before = answers[: answers.index("1, 2, 11")]
    assert replies(practise("dfa n.fa", *before, typed))[len(before)].startswith(reply)


def test_a_block_among_its_members_is_not_right():
    assert at_cell("A, B, AB") != ["Right."]
