"""Opening, stepping, panes and results."""

import re

import pytest

from harness import run_json, write
from screen.samples import blocks, ring, row
from screen.terminal import BACK_TAB, DOWN, END, ENTER, ESC, F1, F2, F5, HOME, LEFT, PAGE_DOWN, PAGE_UP, RIGHT, TAB
from screen.terminal import Terminal, ctrl, mouse


def step(terminal):
    return int(re.search(r"step (\d+)/", terminal.settled().splitlines()[0])[1])


def told(terminal):
    terminal.settled()
    return " ".join(" ".join(terminal.pane("Trace")).split())


def test_a_newcomer_steps_with_enter_and_space():
    with Terminal() as terminal:
        terminal.wait("Examples", "▸ Reducing a word", "one handle at a time", "S -> C⊥", "run @reduce abbabb")
        terminal.send(ENTER, " ").wait("step 2/", "«A → a»", "[a] b b a b b ⊥", "Parse tree", "State diagram")
        assert terminal.send("q").ended() == 0 and terminal.is_restored()


def test_the_gallery_has_topics_a_search_and_words_to_try():
    with Terminal() as terminal:
        word = re.search(r"A word to try: (\S+)", terminal.after(DOWN))[1]
        assert run_json("run", "@blocks", word)["results"][0]["accepted"]
        terminal.send(RIGHT).wait("Lexical analysis", "Enter: lex ")
        terminal.send("/dangling", ENTER).wait("@dangling-else", "step 1/")


@pytest.mark.parametrize("glyphs", [[], ["--ascii"]], ids=["unicode", "ascii"])
@pytest.mark.parametrize("size", [(80, 24), (120, 40)], ids=["80x24", "120x40"])
@pytest.mark.parametrize("line", ["run @reduce abbabb", "dfa @blocks", "lex @tokens -e 'a>=1'"])
def test_back_gives_the_same_screens(line, size, glyphs):
    with Terminal(*glyphs, size=size) as terminal:
        count = int(re.search(r"step 1/(\d+)", terminal.command(line).settled())[1])
        stride = count // 6 + 1
        screens = [terminal.text] + [terminal.after(" " * stride) for _ in range((count - 1) // stride)]
        assert len(set(screens)) == len(screens) > 3
        for screen in reversed(screens[:-1]):
            assert terminal.after(LEFT * stride) == screen
        assert all(screen.isascii() == bool(glyphs) for screen in screens)


def test_every_key_that_moves():
    with Terminal(blocks(), "aabb") as terminal:
        count = int(re.search(r"step 1/(\d+)", terminal.settled())[1])
        for keys, wanted in [
            ([" ", RIGHT, PAGE_DOWN], 4), ([LEFT, PAGE_UP], 2), ([END], count), ([HOME], 1), (["g3", ENTER], 3),
            ([":5", ENTER], 5), ([":back 2", ENTER], 3), ([TAB, PAGE_DOWN], 4),
            ([F5, ESC], 4), ([".b"], 4),  # the other buttons of a clicker
        ]:
            assert step(terminal.send(*keys)) == wanted


def test_play_pause_and_speed():
    with Terminal(blocks(), "aabb") as terminal:
        terminal.command("set delay 10000").send("p").wait("p pause")
        terminal.send("p").wait("p play", "step 1/")
        terminal.send("p", "+" * 10).until(lambda: re.search(r"step (\d+)/\1$", terminal.lines[0]))
        assert "accepted" in terminal.settled()


def test_the_table_the_blocks_and_the_run_are_a_key_away():
    with Terminal(blocks(), "aab") as terminal:
        terminal.send("t", END).wait("table · step")
        assert row(terminal.send(" ").wait("table · result").pane("Transition table"), "A") == ["AB", "-", "-"]
        terminal.send("d", END, " ").wait("dfa1 · deterministic")
        assert row(terminal.pane("Transition table"), "AB") == ["AB", "AB", "S"]
        terminal.send("r", END).wait("run · step", "aab⊥ is accepted")
        terminal.send("r", "b", ENTER, END).wait("rejected")


@pytest.mark.parametrize("table, method", [("ll1", "ll1"), ("lr", "lalr"), ("lr --method slr", "slr")])
def test_a_word_is_parsed_by_the_table_on_show(table, method):
    with Terminal(write("g.gram", "S -> aSb | c\n"), size=(160, 40)) as terminal:
        terminal.command("parse --method cyk acb").command(table).send("r", END)
        terminal.wait("parse · step", f"--method {method}", "accepted")


def test_a_text_to_translate_is_not_given_to_a_parser():
    with Terminal("@calculator") as terminal:
        terminal.command("lr").send("r").wait("translate · step")


def test_a_word_runs_on_the_states_as_they_were_named():
    with Terminal(write("g.gram", "A -> aA | b\n")) as terminal:
        terminal.command("table --final-name Z").send("r").wait("run · step")
        assert row(terminal.pane("Transition table"), "A") == ["A", "Z"]


def test_a_word_is_typed_without_quotes():
    with Terminal("@dangling-else") as terminal:
        terminal.send("rr").wait("word>").send("if c then s", ENTER, END).wait("accepted", "parse 'if c then s'")
    with Terminal("@tokens") as terminal:
        terminal.send("w", DOWN, ENTER).wait("text>").send("-x 'y", ENTER).wait("✗ -x 'y")


def test_opening_says_how_the_text_was_understood():
    with Terminal("-r", "(a+b)*") as terminal:
        terminal.wait("Read as a regular expression", "note:", "union")
    with Terminal(write("g.gram", "S -> aS | b\nU -> c\n")) as terminal:
        terminal.wait("right-linear grammar", "Start symbol S", "warning:", "'U'")
    with Terminal("g.gram", "ab") as terminal:
        terminal.wait("step 1/", "warning:", "'U'")


def test_results_have_names_a_list_and_undo():
    with Terminal(blocks()) as terminal:
        terminal.send("tdm").command("regex").command("name mine").send("R")
        terminal.wait("Results")
        assert [line[2:].split()[0] for line in terminal.pane("Results")[:5]] == [
            "blocks.gram", "table1", "dfa1", "min1", "mine"]
        terminal.send(ESC).wait(gone=["Results"]).send("u").wait("min1 · deterministic")
        terminal.wait("Made from dfa1 by: min. States: ", gone=["Read as"])
        terminal.command("equiv mine blocks.gram").send(END).wait("equiv · step")
        last = run_json("equiv", "-r", "(aa(a|b)*)?⊥", "blocks.gram", "--steps")["steps"][-1]["text"]
        assert told(terminal).endswith(last[-20:])
        terminal.command("use table1").wait("table1 · nondeterministic")


def test_focus_zoom_and_hidden_panes():
    with Terminal("@tokens") as terminal:
        terminal.send("r").wait("lex · step 1/", " v ")
        terminal.send(TAB).wait("┏ Lexer").send(TAB).wait("┏ Transition table").send(BACK_TAB, "z")
        terminal.wait("┏ Lexer", "unzoom", gone=["Transition table"]).send("z").wait("Transition table")
        assert any("┏ State diagram" in terminal.after("v") for _ in range(3))


def test_a_large_table_scrolls_under_its_heads():
    with Terminal(ring(10000)) as terminal:
        terminal.wait("/10000").send(DOWN * 3, ctrl("D")).wait(gone=["q0 "])
        lines = terminal.send(">").wait("10000/10000").pane("Transition table")
        assert lines[0].split() == ["a"] and row(lines, "q9999") == ["q0"]
        terminal.send("f", "q777", ENTER).wait("▶")
        assert row(terminal.pane("Transition table")[:2], "q777") == ["q778"]
        terminal.command("run " + "a" * 500).command("step 400").wait("[q399]")


def test_a_text_taller_than_the_screen_leaves_the_title():
    with Terminal() as terminal:
        terminal.command("railroad @ebnf").wait("Result")
        assert "@ebnf" in terminal.lines[0] and terminal.after(DOWN) != terminal.after(DOWN)


def test_the_diagram_follows_the_live_state_and_grows():
    with Terminal(ring(30), "a" * 30) as terminal:
        terminal.wait("step 1/").send(TAB, TAB, "z").wait("┏ State diagram")
        for state in (9, 18, 27):
            terminal.after(" " * 9)
            assert any(f"[q{state}]" in line for line in terminal.pane("State diagram"))
    with Terminal(blocks(), size=(120, 40)) as terminal:
        terminal.send("d", "]", LEFT).wait("Every rule is in the table").settled()
        assert "AB" not in "".join(terminal.pane("State diagram"))
        terminal.after(END)
        assert "AB" in "".join(terminal.pane("State diagram"))


def test_a_tree_grows_and_becomes_an_outline_when_too_wide():
    with Terminal("@reduce", "abbabb") as terminal:
        terminal.wait("step 1/")
        assert "┴" not in "".join(terminal.pane("Parse tree"))
        terminal.after(END)
        assert "┴" in "".join(terminal.pane("Parse tree"))
        terminal.command("run " + "abb" * 20).send(END).wait(" v ").send("v").wait("┏ Parse tree")
        tree = "".join(terminal.pane("Parse tree"))
        assert "├─ C" in tree and "┴" not in tree


def test_either_branch_of_a_conflict():
    with Terminal("@dangling-else") as terminal:
        terminal.command("parse --method lalr 'if c then if c then s else s'")
        assert told(terminal.send(END)).endswith("1 2 3 3.")
        terminal.send(HOME, "c").wait("Ways this step can go", "shift")
        assert told(terminal.send(DOWN, ENTER, END)).endswith("2 3 1 3.")


def test_picking_the_rules_of_a_derivation():
    with Terminal(write("g.gram", "S -> A | B\nA -> a\nB -> a\n")) as terminal:
        terminal.command("derive a").send("c").wait("Ways this step can go").send(DOWN, ENTER, END)
        terminal.wait("B → a", gone=["Ways this step"]).settled()
        assert "A" not in "".join(terminal.pane("Leftmost derivation"))


def test_paging_through_trees():
    with Terminal("@catalan") as terminal:
        terminal.command("parse n+n+n+n").send(END).settled()
        trees = set()
        for number in range(5, 0, -1):
            trees.add(tuple(terminal.pane(f"Tree {number}")))
            terminal.after(LEFT)
        assert len(trees) == 5


def test_the_mouse_focuses_scrolls_and_picks_a_step():
    with Terminal(ring(100), "aaaa") as terminal:
        terminal.send("   ").wait("▸ 4")
        y = next(y for y, line in enumerate(terminal.lines) if line.startswith("│  3 "))
        assert step(terminal.send(mouse(0, 20, y))) == 3
        terminal.send(mouse(0, 3, 3)).wait("┏ Transition table", "q0")
        terminal.send(mouse(65, 3, 3) * 5).settled()
        assert terminal.pane("Transition table")[1].split() == ["q15", "q16"]
        assert step(terminal.send(mouse(0, *terminal.find("Space next")))) == 4


def test_help_and_the_list_of_commands():
    with Terminal(blocks()) as terminal:
        for key in ("?", F1):
            terminal.send(key).wait("Keys", "next step", "quit", gone=["▼\n"]).send(ESC).wait(gone=["Keys"])
        terminal.send(F2, "greibach").wait("Search: greibach", "▸ gnf").send(ENTER).wait("gramstep> gnf")
        terminal.send(ctrl("U"), "help dfa", ENTER).wait("dfa SOURCE")


def test_every_action_on_offer_runs():
    for source in ("@blocks", "@expr", "@tokens", "@counter"):
        with Terminal(source) as terminal:
            terminal.send(ENTER).wait("What to do with it")
            for place in range(len(terminal.pane("What to do with it"))):
                terminal.send(HOME, DOWN * place, ENTER)
                assert b"error:" not in terminal.repainted(), terminal.text
                terminal.after(ESC)
                terminal.command(f"use {source}").send(ENTER)


def test_a_program_has_actions_of_its_own():
    with Terminal() as terminal:
        terminal.command("rpn -e '2 + 3 * 40'").send("s").wait("Read as a program", "Enter more")
        for place, outcome in [(2, "122"), (4, "Tokens"), (5, "Syntax tree"), (1, "2 3 40 * +"), (0, "2 3 40 * +")]:
            terminal.send(ENTER).wait("What to do with it")
            assert outcome in terminal.after(DOWN * place, ENTER, END) and "error" not in terminal.text


def test_export_writes_the_solution_the_step_or_the_object():
    with Terminal(blocks()) as terminal:
        terminal.send("d", "  ").command("export all.md").wait("Wrote the whole solution to all.md")
        terminal.command("export one.md --what step").wait("Wrote this step")
        terminal.command("export dfa.json").wait("Wrote the object")
        terminal.command("export blocks.gram").wait("error")
    assert len(open("one.md").read()) < len(open("all.md").read())
    assert run_json("show", "dfa.json") == run_json("dfa", "blocks.gram")


def test_practice_asks_explains_and_goes_on():
    with Terminal("@even", "ab") as terminal:
        path = run_json("run", "@even", "ab", "--steps", status=1)["results"][0]["path"]
        terminal.wait("step 1/").send("x").wait("Question", "answer>")
        asked = terminal.lines[0]
        assert terminal.after(path[0], ENTER).startswith(asked) and "No" in "".join(terminal.pane("Question"))
        assert not terminal.after(path[1], ENTER).startswith(asked)
        terminal.command("export a.md").wait("questions cannot be exported", ":stop")
        terminal.send(ESC).wait("step 2/", gone=["answer>"])


def test_practice_is_hinted_in_russian_too():
    with Terminal("@even", "ab", "--lang", "ru") as terminal:
        terminal.wait("шаг 1/", "x тренировка")


def test_self_study_is_on_the_start_screen():
    with Terminal() as terminal:
        terminal.send("Q", RIGHT).wait("Cards of the exam topics", "Enter: lesson @")
        terminal.send(HOME, DOWN, ENTER).wait("exam 1/", "answer>")
        terminal.send(ESC).wait("x stop").send("x").wait("┌ Result", "Enter close")
        terminal.send(ENTER).wait("Examples")
