"""Marking constructions by their meaning."""

import csv
import io
import os
import random
from pathlib import Path

import pytest
from harness import run, run_json, seeds, write
from oracle import grammars, parsing, regular
from oracle.brute import language

ENDS_IN_B = "start p\nfinal q\np a p\np b q\nq a p\nq b q\n"
JFLAP = """<structure><type>fa</type><automaton>
<state id="0" name="q0"><initial/></state><state id="1" name="q1"><final/></state>
<transition><from>0</from><to>0</to><read>a</read></transition>
<transition><from>0</from><to>0</to><read>b</read></transition>
<transition><from>0</from><to>1</to><read>b</read></transition>
</automaton></structure>"""


def marked(*arguments):
    return run_json("check", *arguments, status=(0, 1))["results"][0]


def rows_of(text):
    assert text.startswith("\ufeff") and text.endswith("\r\n")
    return list(csv.DictReader(io.StringIO(text[1:], newline="")))


def test_the_counterexample_is_the_shortest_and_its_side_is_named():
    for seed in seeds(120):
        rng = random.Random(seed)
        reference, answer = (regular.random_automaton(rng, 3) for _ in range(2))
        mark, lone = marked(reference, answer), language(reference, 8) ^ language(answer, 8)
        assert mark["exact"] and mark["right"] == (not lone)
        if lone:
            assert mark["word"] == regular.least(lone)
            assert (mark["in"] == "reference") == (tuple(mark["word"]) in language(reference, 8))


def test_the_forms_of_an_automaton():
    for seed in seeds(120):
        rng = random.Random(seed)
        thing = regular.random_dfa(rng, rng.randint(1, 4)) if seed % 3 else regular.random_automaton(rng, 3)
        unmet = marked(thing, thing, "--require", "deterministic,complete,minimal")["unmet"]
        assert ("deterministic" in unmet) != regular.is_deterministic(thing)
        assert ("complete" in unmet) != regular.is_complete(thing)
        if regular.is_deterministic(thing) and not regular.is_complete(thing):
            assert ("minimal" in unmet) != (len(thing["states"]) == max(1, regular.minimal_size(thing)))


def test_the_forms_of_a_grammar():
    for seed in seeds(100):
        thing = parsing.random_grammar(seed, clean=True)
        forms = {name.replace("_", "-"): holds for name, holds in grammars.forms(thing).items()}
        forms["ll1"] = all(len(cell) == 1 for row in parsing.ll1_table(thing).values() for cell in row.values())
        unmet = marked(thing, thing, "--max-length", 3, "--require", ",".join(forms))["unmet"]
        assert set(unmet) == {name for name, holds in forms.items() if not holds}


@pytest.mark.parametrize(
    "reference, answer, require, status, said",
    [
        ("(a|b)*b", ENDS_IN_B, "minimal,complete", 0, "right: the language is the same"),
        ("(a|b)*b", ".*b", "regex", 0, "right"),
        ("(a|b)*b", "a*b", "", 1, "the reference accepts 'bb', and the answer does not"),
        ("aa*", "a*", "", 1, "the answer accepts 'ε'"),
        ("(a|b)*b", "(a|b)*b", "deterministic", 1, "not deterministic: it was read as"),
        ("a*", "start p\nfinal p q\np a q\nq a p", "minimal", 1, "no word tells p from q"),
        ("a", "start p\nfinal q\np a q\nq a r\nr a r", "minimal", 0, "right"),
        ("a", "start p\nfinal q\np a q\nq a r", "minimal", 1, "no final state can be reached from r"),
        ("a|b∅", "start p\nfinal q\np a q\nq a r\nr a r", "complete", 1, "p has no move on b"),
        ("S -> aSb | ε", "S -> aAb | ε\nA -> S", "", 0, "up to length 12; longer ones were not compared"),
        ("S -> aSb | ε", "a*b*", "", 1, "the answer accepts 'a'"),
        ("S -> aSb | ab", "S -> aSb | ab", "ll1", 1, "both S → aSb and S → ab fit when a is next"),
        ("S -> SS | a", "S -> SS | a", "lr1", 1, "both shift and reduce on a"),
        ("S -> A⊥\nA -> a", "a", "", 0, "the final ⊥ of one side was left out"),
        ("a*", "start p\nfinal q\np ε q\nq a q", "no-epsilon", 1, "ε"),
        ("a*", "start p\nfinal p\np a p", "no-epsilon,clean", 0, "right"),
        ("a*", "start p\nfinal p\np a p\nlost a p", "clean", 1, "lost"),
        ("a*", "start p\nfinal p\np a p", "cnf", 1, "it was read as"),
        ("a+", "S -> aS | a", "regular", 0, "right"),
        ("a+", "S -> aS | Sa | a", "regular", 1, "S → aS"),
        ("a+", "S -> aS | a", "deterministic", 1, "not deterministic"),
        ("a+", "S -> aS | a", "minimal", 1, "it was read as"),
        ("a+", "%ebnf\nS ::= a {a}", "bnf", 1, "brackets"),
        ("a", "a", "minimla", 2, "did you mean 'minimal'"),
        ("a", "S -> 'a", "", 2, "<text>:1:"),
    ],
)
def test_a_verdict_says_why(reference, answer, require, status, said):
    done = run("check", "-e", reference, "-e", answer, "--require", require, status=status)
    assert said in done.stdout + done.stderr


def test_a_folder_gives_a_row_for_each_submission_whatever_it_holds():
    os.makedirs("class/Petrov")
    os.makedirs("class/absent")
    write("class/reference.re", "(a|b)*b")
    write("class/Иванова, А.fa", ENDS_IN_B)
    write("class/Petrov/task.jff", JFLAP)
    write("class/cut.jff", JFLAP[:90])
    write("class/essay.docx", b"PK\3\4\0\0")
    write("class/explodes.re", "(a|b)*b|(a|b)*a(a|b){40}b")
    write("class/.DS_Store", b"\0")
    write("class/wrong.gram", "S -> aS | b")
    Path(os.fsdecode(b"class/\xff.re")).write_text("(a*b)(a*b)*")
    os.mkfifo("class/pipe.fa")
    os.symlink("reference.re", "class/link.re")
    printed = run("check", "class/reference.re", "class", "--require", "deterministic", status=1)
    rows = {row["answer"].removeprefix("class/"): row for row in rows_of(printed.stdout)}
    assert {name: (row["mark"], row["verdict"]) for name, row in rows.items()} == {
        "Иванова, А.fa": ("1", "right"),
        "Petrov/task.jff": ("0", "wrong"),
        "wrong.gram": ("0", "wrong"),
        "\ufffd.re": ("0", "wrong"),
        "explodes.re": ("", "too large"),
        **dict.fromkeys(["absent", "cut.jff", "essay.docx", "pipe.fa", "link.re"], ("", "unreadable")),
    }
    assert "q0 goes to both q0 and q1" in rows["Petrov/task.jff"]["reason"] and not printed.stderr
    assert all(row["reason"] for row in rows.values())
    for _ in range(2):
        run("check", "class/reference.re", "class", "--require", "deterministic", "-o", "class/marks.csv", status=1)
        assert rows_of(Path("class/marks.csv").read_bytes().decode()) == list(rows.values())


def test_a_name_is_never_a_formula_and_the_marks_never_replace_a_submission():
    os.mkdir("=1+1")
    write("=1+1/a.re", "a")
    assert rows_of(run("check", "-r", "a", "=1+1").stdout)[0]["answer"] == "'=1+1/a.re"
    assert "overwrite" in run("check", "-r", "a", "=1+1", "-o", "=1+1/a.re", status=2).stderr
    assert Path("=1+1/a.re").read_text() == "a"


def test_the_dot_of_a_regex_ranges_over_the_terminals_of_a_grammar():
    everything = ("-e", "S -> SS | a | b | eps")
    assert marked("-r", ".*", *everything, "--max-length", 4)["right"]
    assert marked(*everything, "-r", ".*", "--max-length", 4, "--require", "regex")["right"]
    assert marked(*everything, "-r", "[^a]*", "--max-length", 4)["word"] == "a"


@pytest.mark.parametrize("command", ["check", "equiv"])
@pytest.mark.parametrize("rules", ["Aa | Ab", "AA"])
def test_the_dot_does_not_match_the_end_marker(command, rules):
    run(command, "-e", f"S -> A⊥\nA -> {rules} | a | b", "-r", "..*", "--max-length", 4, status=0)


def test_the_dot_ranges_over_the_alphabet_given():
    assert marked("-r", ".*a", "-r", "a*a", "--alphabet", "ab")["word"] == "ba"
    assert marked("-r", ".*a", "-r", "(a|b)*a", "--alphabet", "ab")["right"]
    assert marked("-r", ".*a", "-r", "(a|b|c)*a", "--alphabet", "ab")["word"] == "ca"
    assert "∅" not in run("check", "-r", ".*", "-r", "(a|b)*").stderr


def test_the_name_of_a_file_cannot_forge_a_line_of_marks():
    os.mkdir("class")
    write("class/a\nb: right", "S -> b")
    assert len(run("check", "-r", "a", "class", "--format", "text", status=1).stdout.splitlines()) == 1


def test_an_undecided_answer_is_not_said_to_differ():
    endless = "S -> a | A S B\nA B -> eps"
    mark = marked("-r", "a", "-e", endless, "--max-length", 2, "--max-steps", 2000)
    assert (mark["verdict"], mark["equivalent"]) == ("undecided", None)


def test_a_pushdown_automaton_can_be_required_to_be_deterministic():
    assert marked("@counter", "@counter", "--require", "pda,deterministic")["right"]
    wrong = run("check", "@palindromes", "@palindromes", "--require", "deterministic", status=1)
    assert "can apply at once" in wrong.stdout
