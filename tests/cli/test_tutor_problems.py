"""Every drill over many seeds: the problem is sound, its answer is marked right, and another meaning wrong."""

import copy
import functools
import hashlib
import json
import random
import re
import subprocess
from pathlib import Path

import pytest
from harness import needs, run, run_json, seeds
from oracle import grammars, parsing
from oracle.drills import DRILLS, words

COUNT = len(seeds(70))
each_drill = pytest.mark.parametrize("topic, level", [(topic, level) for topic in DRILLS for level in (1, 2, 3)])


def options(topic, level):
    return topic, "--level", level, "--seed", 0, "--count", COUNT, "--guest"


@functools.cache
def problems(topic, level):
    return run_json("quiz", *options(topic, level))["problems"]


def tasks(topic, level):
    return [(problem, task) for problem in problems(topic, level) for task in problem["tasks"]]


def score(output):
    return tuple(map(int, re.search(r"first try: (\d+) of (\d+)", output).groups()))


def typed(thing):
    """A construction as a student would type it, on one line."""
    if thing["kind"] == "regex":
        return thing["text"]
    if thing["kind"] == "grammar":
        names = sorted(thing["nonterminals"], key=lambda name: name != thing["start"])
        bodies = {name: ["".join(b) or "eps" for a, b in grammars.pairs(thing) if a == name] for name in names}
        return "".join(f"{name} -> {' | '.join(bodies[name])}; " for name in names)
    return "".join(
        f"{'->' * (state in thing['start'])}{'*' * (state in thing['final'])}{state} "
        + " ".join(
            ",".join(to for source, on, to in thing["transitions"] if (source, on) == (state, symbol)) or "-"
            for symbol in sorted(thing["alphabet"])
        )
        + "; "
        for state in thing["states"]
    )


def mutant(rng, model):
    """A slip in one place that changes the language."""
    meant = words(model)
    while True:
        thing = copy.deepcopy(model)
        if thing["kind"] == "regex":
            at = rng.choice([at for at, sign in enumerate(thing["text"]) if sign in "ab*"])
            slip = {"a": "b", "b": "a", "*": ""}[thing["text"][at]]
            thing["text"] = thing["text"][:at] + slip + thing["text"][at + 1:]
        elif thing["kind"] == "grammar":
            right = rng.choice(thing["rules"])["right"]
            at = rng.randint(0, len(right))
            right[at:at + rng.randint(0, 1)] = [rng.choice(thing["terminals"])]
        else:
            rng.choice(thing["transitions"])[2] = rng.choice(thing["states"])
        if words(thing) != meant:
            return thing


def wrong_answer(rng, problem, task):
    if task["form"] == "construction":
        return typed(mutant(rng, task["model"]))
    parts = list(task["parts"])
    if problem["topic"] == "ambiguity":
        changed = (parts[0][:at] + letter + parts[0][at + 1:] for at in range(7) for letter in ("", "a", "b"))
        return next(word for word in changed if parsing.count_trees(problem["given"], word) < 2)
    if task["form"] == "one":
        return {"yes": "no", "no": "yes"}.get(parts[0]) or str(abs(int(parts[0]) + rng.choice([-1, 1, 2])) or 3)
    at = rng.randrange(len(parts))
    if task["form"] == "sequence" and parts[at] != parts[at - 1]:
        parts[at], parts[at - 1] = parts[at - 1], parts[at]
    elif task["form"] == "set" and rng.random() < 0.5:
        parts += [other for other in "abcd$ε" if other not in parts][:1]
    else:
        del parts[at]
    return (", " if task["form"] == "set" else " ").join(parts) or "-"


def respelled(rng, task):
    if task["form"] == "construction":
        model = copy.deepcopy(task["model"])
        rng.shuffle(model.get("rules", model.get("states", [])))
        return typed(model)
    parts = [part.replace("→", "->").replace("•", ".").replace("ε", "eps") for part in task["parts"]]
    if task["form"] != "set":
        return "  ".join(parts)
    rng.shuffle(parts)
    return rng.choice(["{%s}", "%s"]) % rng.choice([",", " ; ", " "]).join(parts)


@each_drill
def test_a_problem_meets_its_conditions_and_its_answers_are_true(topic, level):
    for problem in problems(topic, level):
        given = problem.get("given", {})
        if given.get("kind") == "grammar" and all(len(rule["left"]) == 1 for rule in given["rules"]):
            assert grammars.forms(given)["clean"] and len(given["rules"]) <= 11, problem
            assert {*given["nonterminals"]} == {left for left, _ in grammars.pairs(given)}
        answers = DRILLS[topic](problem)
        if answers is None:
            assert words(problem["tasks"][0]["model"]) == words(given), problem
        else:
            stated = [(set if task["form"] == "set" else list)(task["parts"]) for task in problem["tasks"]]
            assert stated == answers and all(answers), problem


@each_drill
def test_the_answer_is_marked_right_as_printed_and_as_a_student_spells_it(topic, level):
    rng = random.Random(level)
    lines = [
        respelled(rng, task) if problem["seed"] % 2 else task["answer"] for problem, task in tasks(topic, level)
    ]
    output = run("quiz", *options(topic, level), stdin="\n".join(lines) + "\n").stdout
    assert not re.findall(r"^(?:No|Not so|Try again):.*", output, re.M)
    assert score(output) == (len(lines), len(lines))


@each_drill
def test_an_answer_with_another_meaning_is_marked_wrong_with_a_reason(topic, level):
    rng = random.Random(level)
    lines = [wrong_answer(rng, problem, task) for problem, task in tasks(topic, level)]
    output = run("exam", *options(topic, level), stdin="\n".join(lines) + "\n" * (len(lines) + 2)).stdout
    assert not re.findall(r"^Try again.*", output, re.M)
    assert score(output) == (0, len(lines)) and output.count("What is wrong: ") == len(lines)


@pytest.mark.parametrize("topic", "bnf table dfa noeps grammar min nfa regex noleft".split())
def test_the_result_of_the_worked_solution_passes_check(topic):
    for level in (1, 2, 3):
        for problem in problems(topic, level)[:4]:
            command, *arguments = problem["solution"][0]
            result = run_json(command, problem["given"], *arguments)
            run_json("check", problem["given"], result, "--require", ",".join(problem["tasks"][0]["require"]))


def test_a_seed_gives_the_same_problems_on_every_machine_and_in_either_language():
    for language in ("en", "ru"):
        drawn = run_json("quiz", "--seed", 2024, "--count", 63, "--lang", language)["problems"]
        essence = [(p["topic"], p["solution"], p.get("given", {}).get("rules"), p.get("given", {}).get("transitions"))
                   for p in drawn]
        assert {problem["topic"] for problem in drawn} == set(DRILLS)
        assert hashlib.sha256(json.dumps(essence).encode()).hexdigest()[:12] == "b7b9c26e8ba3"


@pytest.mark.parametrize("level", (1, 2, 3))
def test_thirty_variants_differ_and_each_has_a_key(level):
    arguments = (*DRILLS, "--count", 30, "--seed", 5, "--level", level)
    drawn = run_json("tickets", *arguments)["problems"]
    assert len({json.dumps([p["topic"], p.get("given"), p.get("text")]) for p in drawn}) == 30 * len(DRILLS)
    assert not run("tickets", *arguments, "-o", "class.txt", "--key", "key.txt").stderr
    sheet, key = Path("class.txt").read_text(), Path("key.txt").read_text()
    assert sheet.count("Variant 30, problem") == len(DRILLS) and "right answer" not in sheet and "seed" not in sheet
    assert key.count("To practise it") == len(drawn) and key.count("  1. ") + key.count("\n 1. ") >= len(drawn)


def test_a_key_names_the_quiz_that_asks_the_same_problem():
    key = run("tickets", "rpn", "--count", 3, "--seed", 1, "--key", "-").stdout
    for question, command in re.findall(r"(Write the postfix .*)\n.*\nTo practise it: gramstep (.*)", key):
        assert question in run(*command.split()).stdout
    assert key.count("To practise it") == 3


@needs("pdflatex")
@pytest.mark.heavy
def test_tickets_and_key_compile_as_latex():
    run("tickets", *DRILLS, "--count", 1, "--seed", 1, "-o", "class.tex", "--key", "key.tex")
    for name in ("class.tex", "key.tex"):
        subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", name], check=True)


@pytest.mark.parametrize(
    "arguments, status, said",
    [
        (["dfaa"], 2, "did you mean 'dfa'"),
        (["translators"], 2, "has no drill"),
        (["dfa", "--count", 0], 2, "from 1 to 1000"),
        (["dfa", "--level", 4], 2, "level"),
        (["dfa", "-o", "a.md", "--key", "./a.md"], 2, "different names|overwrite"),
        (["dfa", "--format", "json", "--key", "key.md"], 2, "no separate key"),
        (["rpn", "--level", 1, "--count", 1000, "--seed", 1], 3, "only 1.. different"),
        (["dfa"], 0, r"--seed \d+ --key FILE"),
    ],
)
def test_tickets_say_what_is_amiss(arguments, status, said):
    assert re.search(said, run("tickets", *arguments, status=status).stderr)


def test_the_problems_never_replace_their_key():
    result = run("tickets", "dfa", "--count", 1, "--key", "k.txt", "-o", "./k.txt", "--force", status=2)
    assert "would both be written" in result.stderr
