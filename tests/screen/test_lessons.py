"""Lessons, paged as a clicker pages them."""

import re

import pytest

from harness import ROOT, run, write
from screen.terminal import ENTER, ESC, F4, PAGE_DOWN, PAGE_UP, Terminal, ctrl

LESSON = """# Endings

Only **prose** here.

## A grammar

It takes words that end in b.

```grammar
S -> aS | b
```

```gramstep
run ab
```

## The end

Questions?
"""
BUNDLED = sorted(path.name.split(".")[:2] for path in (ROOT / "data" / "lessons").glob("*.md"))
OVER = {"en": "The lesson is over", "ru": "Урок окончен"}
ERROR = {"en": "error: ", "ru": "ошибка: "}
# The lexical errors that a lesson shows on purpose.
MEANT = {"scanning": r"1:[35]: \w+: "}
MOST_PRESSES = 1000


def test_two_keys_go_through_pages_and_steps_both_ways():
    with Terminal("lesson", write("talk.md", LESSON)) as terminal:
        screens = [terminal.wait("Only prose here.", "page 1/3").settled()]
        while "page 3/3" not in screens[-1]:
            screens.append(terminal.after(PAGE_DOWN))
        assert len(screens) > 4 and "step 1/" in screens[1] and "words that end in b" in screens[1]
        assert "accepted" in screens[-2] and "Questions?" in screens[-1]
        for screen in reversed(screens[:-1]):
            assert terminal.after(PAGE_UP) == screen


def test_breaking_out_and_coming_back():
    with Terminal("lesson", write("talk.md", LESSON)) as terminal:
        place = terminal.after(PAGE_DOWN, PAGE_DOWN)
        terminal.command("run ba").wait("The word ba", "back to the lesson").send("e").wait("Esc done")
        terminal.send(ctrl("E"), " | a").wait("accepted").send(ESC).wait(gone=["Esc done"])
        assert terminal.after("L") == place
        terminal.send("L").wait("Pages of the lesson").send(PAGE_DOWN, ENTER).wait("Questions?")


def test_a_bundled_lesson_changes_language_in_place():
    with Terminal("lesson", "@derivations") as terminal:
        english = terminal.after(PAGE_DOWN * 3)
        assert "шаг 4/" in terminal.after(F4) and "grammar" not in terminal.text
        assert terminal.after(F4) == english


def test_a_lesson_follows_its_file():
    with Terminal("lesson", write("talk.md", LESSON)) as terminal:
        terminal.send(PAGE_DOWN, PAGE_DOWN).wait("step 2/", "end in b")
        write("talk.md", LESSON.replace("end in b", "finish in b"))
        terminal.wait("step 2/", "finish in b")


def test_a_page_that_fails_does_not_end_the_lesson():
    with Terminal("lesson", write("talk.md", LESSON.replace("run ab", "runn ab"))) as terminal:
        terminal.send(PAGE_DOWN).wait("error:", "runn").send(PAGE_DOWN).wait("Questions?")


@pytest.mark.parametrize("name, lang", BUNDLED)
def test_a_bundled_lesson_plays_to_its_end(name, lang):
    with Terminal("lesson", f"@{name}", "--lang", lang, emulate=False) as terminal:
        for _ in range(MOST_PRESSES):
            screen = re.sub(MEANT.get(name, "$^"), "", terminal.repainted().decode())
            assert not re.search(rf"(\d: |\x1b\[[\d;]*[mH] ?){ERROR[lang]}", screen), screen
            if OVER[lang] in screen:
                break
            terminal.send(PAGE_DOWN)
        assert OVER[lang] in screen
        assert terminal.send("q").ended() == 0


def test_the_prompt_plays_a_lesson_too():
    output = run("lesson", write("talk.md", LESSON), stdin="play\n").stdout
    assert re.search(r"(?s)\[1/3\] Endings.*Step 1/.*accepted.*Questions\?", output)


def test_an_empty_tape_does_not_offer_to_scroll():
    with Terminal("lesson", "@translation") as terminal:
        terminal.send(PAGE_DOWN).wait("step 1/", "page 2/", "│ Tokens")
        assert re.search(r"│ Tokens +│", terminal.text)
