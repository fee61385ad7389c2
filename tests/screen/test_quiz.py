"""A quiz, an exam and practice in the workbench at 80×24."""

import pytest
from harness import run_json
from screen.terminal import ENTER, Terminal


def answer(terminal, *lines):
    for line in lines:
        terminal.send(line, ENTER)
    return terminal


def test_a_quiz_with_a_mistake_in_it():
    with Terminal("quiz", "sets", "--seed", "1", "--count", "1") as terminal:
        terminal.wait("quiz 1/1 · FIRST and FOLLOW", "S → Acc", "What is FIRST(S)?")
        answer(terminal, "d").wait("No: you left out c: in rule 1, S → Acc, A can vanish", gone=["Hint"])
        answer(terminal, "c d eps").wait("ε does not belong", "Hint: In each of its rules")
        answer(terminal, "{d, c}").wait("Right.", "What is FIRST(A)?")
        answer(terminal, "eps d", "b", "$", "a").wait("The answer: c", "What is FOLLOW(B)?")
        answer(terminal, "skip", "steps").wait("solution · FIRST and FOLLOW · 1/")
        answer(terminal, "skip", "").wait("Score", "quiz sets", "Next, read 'lesson predictive'")


def test_a_table_grows_on_the_screen_as_it_is_typed():
    with Terminal("quiz", "dfa", "--seed", "3") as terminal:
        answer(terminal, "-> H - B -", "B - A S", "A B A -", "* S").wait("Your answer", "* S", "(empty: hand in)")
        answer(terminal, "").wait("in row B under b you left out C", "8  C → Bb")
        answer(terminal, "B - AC S", "AC AB AB -", "AB B AC S").wait("Right.", "Enter goes on")


@pytest.mark.parametrize("language, review, score", [("en", "mistake", "Score"), ("ru", "ошибка", "Итоги")])
def test_every_problem_and_its_review_fit_the_screen(language, review, score):
    arguments = ("--seed", "4", "--count", "21", "--level", "3", "--lang", language)
    problems = run_json("exam", *arguments)["problems"]
    tasks = [(problem, task) for problem in problems for task in problem["tasks"]]

    def check(problem, task):
        shown = "".join(terminal.settled().replace("│", "").split())
        assert "".join(task["question"].split()) in shown and "".join(problem["statement"].split()) in shown
        assert "▼│" not in terminal.text, terminal.text
        for rule in problem.get("given", {}).get("rules", []) if problem["topic"] not in ("bnf", "lex") else []:
            assert f"{''.join(rule['left'])}→{''.join(rule['right']) or 'ε'}" in shown, terminal.text

    with Terminal("exam", *arguments) as terminal:
        for problem, task in tasks:
            check(problem, task)
            answer(terminal, "skip")
        for number, (problem, task) in enumerate(tasks, 1):
            answer(terminal, "").wait(f"{review} {number}/{len(tasks)}")
            check(problem, task)
        answer(terminal, "").wait(score)


def test_one_key_turns_stepping_into_practice_and_back():
    with Terminal("@reduce", "abbabb") as terminal:
        terminal.wait("Trace")
        terminal.send("x").wait("practice · 1/", "What does the handle reduce to?")
        answer(terminal, "B").wait("No: ")
        answer(terminal, "A").wait("Right.", "practice · 2/")
