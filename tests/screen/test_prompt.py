"""The plain prompt gives what batch mode gives, and steps."""

import pytest

from harness import run, run_json
from screen.samples import EXPLOSION, blocks
from screen.terminal import ENTER, Terminal, ctrl


def session(*lines):
    return run("repl", stdin="".join(f"{line}\n" for line in lines))


@pytest.mark.parametrize("line", [
    "table @blocks", "dfa @blocks --steps", "run @reduce abb ab", "lex @tokens -e if", "sets @expr --format json",
    "rpn @formula",
])
def test_the_same_as_batch_mode(line):
    assert session(line).stdout == run(*line.split(), status=None).stdout


def test_the_steps_are_those_of_the_worked_solution():
    steps = [step["text"] for step in run_json("dfa", blocks(), "--steps")["steps"]]
    output = session("dfa blocks.gram", *["next"] * len(steps), "back").stdout
    told = [line.split(". ", 1)[1] for line in output.splitlines() if line.startswith("Step ")]
    assert told == steps + [steps[-2]]


def test_results_chain_and_an_error_does_not_end_it():
    done = session("dfa @blocks", "nonsense", "min", "undo", "test aab b", "results")
    assert "nonsense" in done.stderr and "aab: accepted\nb: rejected" in done.stdout
    assert "dfa1: deterministic automaton, 4 states (current)" in done.stdout and "min1" in done.stdout


def test_interrupts_end_the_line_or_the_work_and_not_the_prompt():
    with Terminal("repl") as terminal:
        terminal.wait("gramstep>").send("half a line").wait("half a line").send(ctrl("C"))
        terminal.until(lambda: terminal.text.count("gramstep>") == 2)
        before = terminal.processor_time()
        terminal.send(f"min -r '{EXPLOSION}' --max-states 100000000", ENTER)
        terminal.until(lambda: terminal.processor_time() > before + 0.2).send(ctrl("C")).wait("Cancelled")
        terminal.until(lambda: terminal.text.count("gramstep>") == 3)
        assert terminal.send(ctrl("D")).ended() == 0, terminal.last_words()


def test_a_dumb_terminal_gets_the_prompt():
    with Terminal("@blocks", env={"TERM": "dumb"}) as terminal:
        terminal.wait("gramstep>").send("run aab", ENTER).wait("accepted")
