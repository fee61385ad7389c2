"""The editor, its files, and the test words."""

import os
import signal
from pathlib import Path

import pytest

from harness import write
from screen.samples import ENDS_IN_B, ends_in_b, row
from screen.terminal import BACKSPACE, BOTTOM, DELETE, DOWN, END, ENTER, ESC, UP, WORD_LEFT, WORD_RIGHT
from screen.terminal import Terminal, ctrl, paste


def edit(terminal):
    return terminal.send("e").wait("Esc done")


def leave(terminal):
    return terminal.send(ESC).wait(gone=["Esc done"])


def test_the_table_the_diagram_and_the_word_follow_an_edit():
    with Terminal(ends_in_b(), "ab", size=(120, 40)) as terminal:
        edit(terminal).wait("ab is accepted")
        terminal.send(DOWN, END, BACKSPACE, "c").wait("rejected", gone=["accepted"]).settled()
        assert row(terminal.pane("Transition table"), "S") == ["S", "S", "F"]
        assert "c" in "".join(terminal.pane("State diagram"))
        terminal.send(ctrl("Z"), ctrl("Z")).wait("ab is accepted")
        terminal.send(ctrl("T")).wait("# S -> b", "rejected").send(ctrl("T")).wait("ab is accepted")


def test_a_large_table_stays_beside_the_editor():
    with Terminal("@tokens") as terminal:
        edit(terminal).settled()
        assert row(terminal.pane("Transition table"), "H")[0] == "ID"
        assert terminal.pane("@tokens")[2].endswith("[a-z][a-z0-9]*")


def test_an_error_is_underlined_and_the_last_table_stays():
    with Terminal(ends_in_b()) as terminal:
        table = edit(terminal).pane("Transition table")
        terminal.send(BOTTOM, paste("-> -> a")).wait("error:", "! 3").settled()
        y = terminal.find("! 3")[1]
        assert any(terminal.cell(x, y).underscore for x in range(20))
        assert row(terminal.pane("Transition table"), "S") == row(table, "S") == ["S", "SF"]
        leave(terminal).wait("error:", "the last good text", gone=["Read as"])
        edit(terminal).send(ctrl("Z")).wait(gone=["error"])


def test_keys_of_the_editor():
    with Terminal() as terminal:
        terminal.send("n").wait("Type or paste")
        terminal.send("Я -> один два", WORD_LEFT, WORD_LEFT, "ноль ", WORD_RIGHT, DELETE, END, ENTER, "Я -> х у")
        terminal.send(ctrl("W"), "ж", UP, ctrl("K"), ctrl("U"), ctrl("U"), ctrl("Z"), ctrl("Z"), ctrl("Y"))
        terminal.send(ctrl("S"), "я.gram", ENTER).wait("Saved я.gram")
    assert Path("я.gram").read_text() == "Я -> ноль одиндва\nЯ -> х ж"


def test_an_indented_comment_is_brought_back():
    with Terminal(write("g.gram", "S -> aS\n  # | b\n  | c\n"), "ab") as terminal:
        edit(terminal).wait("rejected").send(DOWN, ctrl("T")).wait("ab is accepted", gone=["#"])


def test_pasted_text_becomes_an_object():
    with Terminal() as terminal:
        terminal.wait("Examples").send(paste("S → aS | b\r\nS → c\r\n")).wait("right-linear grammar").settled()
        assert row(terminal.pane("Transition table"), "S") == ["S", "F", "F"]


def test_a_program_is_edited_in_place_too():
    with Terminal() as terminal:
        edit(terminal.command("rpn -e '1 + 2' --run").wait("rpn · step")).send(END, " * 30").wait("61")


def test_a_save_keeps_comments_line_ends_and_the_mode():
    original = "\ufeff# the ending\r\n" + ENDS_IN_B.replace("\n", "\r\n")
    os.chmod(write("b.gram", original), 0o640)
    before = os.stat("b.gram")
    with Terminal("b.gram") as terminal:
        edit(terminal).send(BOTTOM, "S -> c", ENTER, ctrl("S")).wait("Saved")
    assert Path("b.gram").read_bytes().decode() == original + "S -> c\r\n"
    assert os.stat("b.gram").st_mode == before.st_mode and os.stat("b.gram").st_ino != before.st_ino


@pytest.mark.parametrize("answer, text", [("y", ENDS_IN_B + "S -> c"), ("n", ENDS_IN_B)], ids=["yes", "no"])
def test_quitting_asks_about_unsaved_text(answer, text):
    with Terminal(ends_in_b()) as terminal:
        leave(edit(terminal).send(BOTTOM, "S -> c")).send("q").wait("Save the changes to b.gram")
        terminal.send("c").wait(gone=["Save the changes"])
        assert terminal.send("q", answer).ended() == 0
    assert Path("b.gram").read_text() == text
    with Terminal() as terminal:
        assert "Recover" not in terminal.settled()


@pytest.mark.parametrize("end", ["kill", "hang-up"])
def test_text_comes_back_after_a_bad_end(end):
    with Terminal(ends_in_b()) as terminal:
        edit(terminal).send(BOTTOM, "S -> cc").wait("S -> cc").settled()
        with Terminal() as other:
            assert "Recover" not in other.settled()
        terminal.process.send_signal(signal.SIGKILL) if end == "kill" else terminal.hang_up()
        terminal.ended()
    with Terminal() as terminal:
        terminal.wait("unsaved changes to b.gram").send("y").wait("S -> cc", "b.gram *")
        terminal.send(ctrl("S")).wait("Saved")
    assert Path("b.gram").read_text() == ENDS_IN_B + "S -> cc"


def test_a_change_outside_is_reloaded_but_never_over_typed_text():
    with Terminal(ends_in_b()) as terminal:
        terminal.wait("S → b")
        os.replace(write("new", ENDS_IN_B + "S -> x\n"), "b.gram")
        terminal.wait("Reloaded", "S → x")
        edit(terminal).send(BOTTOM, "S -> y").wait("S -> y")
        write("b.gram", "S -> z\n")
        terminal.wait("changed on disk", "S -> y").send(ctrl("S")).wait("changed by another program")
    assert Path("b.gram").read_text() == "S -> z\n"


@pytest.mark.parametrize("source", ["b.gram", "@even"])
def test_the_external_editor(source):
    ends_in_b()
    write("editor.sh", "printf 'start p\\nfinal zz\\np a zz\\n' >\"$1\"" if source == "@even" else
          "printf 'S -> zz\\n' >\"$1\"")
    with Terminal(source, env={"EDITOR": "sh editor.sh"}) as terminal:
        terminal.wait("About it").send("E").wait("zz", "About it")


def test_the_words_follow_each_edit_and_enter_steps_one():
    with Terminal(ends_in_b()) as terminal:
        terminal.command("test ab ba ''").wait("✓ ab", "✗ ba", "✗ ε")
        edit(terminal).send(BOTTOM, "S -> a").wait("✓ ba").send(" | ε").wait("✓ ε")
        leave(terminal).send("w", DOWN, ENTER).wait("step 1/", "The word ba")
    with Terminal("b.gram") as terminal:
        terminal.wait("Recover").send("d").wait("✓ ab", "✗ ba")
