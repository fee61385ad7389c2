"""Each kind of scanner on the smallest screen."""

import pytest

from harness import write
from screen.terminal import END, LEFT, Terminal, paste


@pytest.mark.parametrize(
    "lexer, options, during",
    [
        ("@model", "", "'o' (letter) joins the lexeme"),
        ("@model", "--method indirect", "Attempts"),
        ("@model-diagram", "", "buffer = 'do'"),
    ],
)
def test_a_scanner_steps_both_ways(lexer, options, during):
    with Terminal(lexer) as terminal:
        terminal.wait(lexer).command(f"lex -e 'do n := 12' {options}").wait("step 1/")
        third = terminal.send("  ").wait("step 3/", during).settled()
        terminal.send("     ").wait("step 8/")
        assert terminal.send(LEFT * 5).wait("step 3/").settled() == third
        terminal.send(END).wait("(2,4) (1,1) (3,5) (4,12)", "1 identifier: n₁", "4 constant: by value", "Tokens: 4")


def test_a_lexer_stands_beside_its_table_which_follows_an_edit():
    with Terminal(write("n.lex", "token number [0-9]+\n")) as terminal:
        terminal.wait("Lexer", "Transition table", gone=["letter"])
        terminal.send("e", paste("token name [a-z]+\n")).wait("letter")
