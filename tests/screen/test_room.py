"""The terminal, the settings, the command line and long work."""

import os
import signal
import time
from pathlib import Path

import pytest

from harness import BINARY, write
from screen.samples import EXPLOSION, blocks
from screen.terminal import ENTER, ESC, F3, F4, HOME, LEFT, TAB, UP, Terminal, ctrl, paste


def test_resizing_reflows_and_a_small_window_says_so():
    with Terminal(blocks(), "aab") as terminal:
        before = terminal.after("  ")
        terminal.resize(120, 40)
        terminal.wait("State diagram", "q quit").settled()
        assert len(terminal.lines[1]) == 120 and terminal.lines[39].startswith("gramstep>")
        terminal.resize(30, 8)
        terminal.wait("too small")
        terminal.resize(40, 12)
        terminal.wait("step 3/")
        terminal.resize(80, 24)
        assert terminal.settled() == before


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT], ids=lambda number: number.name)
def test_a_signal_leaves_the_terminal_as_it_was(number):
    with Terminal(blocks()) as terminal:
        terminal.wait("Grammar").process.send_signal(number)
        assert terminal.ended() == -number and terminal.is_restored()


def test_suspending_gives_the_terminal_back():
    with Terminal("--norc", "-i", program="/bin/bash", env={"PS1": "shell$ "}) as terminal:
        terminal.wait("shell$").send(f"'{BINARY}' @blocks aab\r").wait("step 1/").send(" ").wait("step 2/")
        start = len(terminal.output)
        terminal.send(ctrl("Z")).wait("Stopped")
        assert b"\x1b[?1049l" in terminal.output[start:]
        terminal.send("stty -a | grep -c -- -icanon; echo checked$?\r").wait("checked1")
        terminal.send("fg\r").wait("step 2/", gone=["checked"]).send(" ").wait("step 3/")
        terminal.send("q").until(lambda: terminal.output.count(b"\x1b[?1049l") > 1)


def test_long_work_shows_progress_and_is_cancelled():
    with Terminal("-r", EXPLOSION) as terminal:
        terminal.wait("About it").command("min --max-states 100000000").wait("Working:", "Ctrl-C cancels")
        terminal.send(ctrl("C")).wait("Cancelled", "regular expression")
        terminal.send(ctrl("C")).wait("no work to cancel").send("t").wait("table · step")


def test_idle_it_uses_no_processor():
    with Terminal(blocks(), "aab") as terminal:
        terminal.send("e").wait("Esc done").settled()
        time.sleep(0.2)
        before = terminal.processor_time()
        time.sleep(1.2)
        assert terminal.processor_time() == before


def looks(terminal):
    """Those of plain text, of a reason and of a result."""
    terminal.settled()
    cells = (terminal.cell(*terminal.find(text)) for text in ("S → C⊥", "A → a»", "a] b"))
    return tuple((cell.fg, cell.bg, cell.bold, cell.reverse, cell.underscore) for cell in cells)


def luminance(colour):
    parts = [int(colour[i : i + 2], 16) / 255 for i in (0, 2, 4)]
    linear = [part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts]
    return sum(weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), linear))


def contrast(first, second):
    dark, light = sorted(map(luminance, (first, second)))
    return (light + 0.05) / (dark + 0.05)


def test_themes_differ_and_keep_marks_apart_by_lightness():
    with Terminal("@reduce", "abb") as terminal:
        panes = terminal.after(" ").splitlines()[:-1]
        seen = {looks(terminal)}
        for theme in ("dark", "light", "projector"):
            plain, reason, result = looks(terminal.send(F3).wait(f"Theme: {theme}"))
            seen.add((plain, reason, result))
            assert all(contrast(*look[:2]) >= 4.5 for look in (plain, reason, result))
            assert contrast(reason[1], result[1]) >= 3
        mono = looks(terminal.send(F3).wait("Theme: mono"))
        assert len(seen) == 4 and len(set(mono)) == 3 and {look[:2] for look in mono} == {("default", "default")}
        assert terminal.lines[:-1] == panes


def test_no_color():
    with Terminal("@reduce", "abb", env={"NO_COLOR": "1"}) as terminal:
        assert {look[:2] for look in looks(terminal.send(" "))} == {("default", "default")}


def test_letter_keys_work_in_a_russian_layout():
    with Terminal(blocks()) as terminal:
        terminal.send("в").wait("dfa · step").send("Жstep 3", ENTER).wait("step 3/").send("ию").send("у")
        terminal.wait("Esc done").send(ESC).wait(gone=["Esc done"])
        assert terminal.send("й").ended() == 0


def test_the_language_switches_at_the_same_step():
    with Terminal(blocks(), "aab", env={"LC_ALL": "C"}) as terminal:
        english = terminal.after("  ")
        terminal.send(F4).wait("шаг 3/", "Грамматика", "Пробел", gone=["Trace", "Word"])
        assert terminal.after(F4) == english
    with Terminal(write("g.gram", "S -> a\nU -> b\n")) as terminal:
        terminal.wait("warning:").send(F4).wait("предупреждение:", gone=["warning:"])


def test_preferences_are_read_and_saved():
    os.makedirs("settings/gramstep")
    path = Path(write("settings/gramstep/config", "# mine\nlang = ru\ntheme = pink\n"))
    with Terminal(blocks(), env={"XDG_CONFIG_HOME": os.path.abspath("settings")}) as terminal:
        terminal.wait("Грамматика", "config:3", "pink")
        terminal.command("set theme light").command("set glyphs ascii --save").wait("Настройки сохранены", "S -> B_|_")
    assert path.read_text() == "# mine\nlang = ru\ntheme = light\nglyphs = ascii\n"


def line_is(terminal, text):
    return terminal.until(lambda: any(line == f"gramstep> {text}".rstrip() for line in terminal.lines), f"for {text}")


@pytest.mark.parametrize("front_end", [[], ["repl"]], ids=["workbench", "prompt"])
def test_completion_editing_and_history(front_end):
    write("правила.gram", "S -> a\n")
    colon = "" if front_end else ":"
    with Terminal(*front_end) as terminal:
        terminal.wait("gramstep>")
        line_is(terminal.send(colon, "classi", TAB, "@bloc", TAB), "classify @blocks")
        line_is(terminal.send(ctrl("U"), "dfa --meth", TAB, "ar", TAB, "пра", TAB), "dfa --method arcs правила.gram")
        line_is(terminal.send(ctrl("U"), "no", TAB).wait("noeps", "noleft", "nounit"), "no")
        terminal.send(ctrl("U"), "how павила.gram", *[ctrl("B")] * 10, "р", ctrl("A"), "s", ENTER).wait("Read as")
    with Terminal(*front_end) as terminal:
        line_is(terminal.wait("gramstep>").send(colon, UP), "show правила.gram")


def test_the_command_line_takes_arrows_and_runs_nothing_pasted():
    with Terminal(blocks()) as terminal:
        line_is(terminal.send(":", "un b", LEFT, "a", HOME, "r"), "run ab")
        line_is(terminal.send(ctrl("E"), ctrl("U"), paste("quit\nquit\n")), "quit quit")
        terminal.send(ctrl("C")).wait("Space").command("dfaa").wait("did you mean 'dfa'")


def test_control_characters_of_a_file_never_reach_the_terminal():
    with Terminal(write("e\x1b[31m.gram", "# \x1b]0;title\x07\nS -> 'a\x1b[5m'\n")) as terminal:
        terminal.send("e").wait("Esc done", "\\x1B").settled()
        assert not any(bad in terminal.output for bad in (b"\x1b]0;", b"\x1b[5m", b"\x1b[31m.gram"))
