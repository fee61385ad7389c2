"""The quiz's replies, the mock exam, the progress file and the topic cards."""

import re
import subprocess
from pathlib import Path

import pytest
from harness import BINARY, ROOT, environment, run, run_json, seeds

STATE = Path(".local/state/gramstep")
PROGRESS = STATE / "progress"
TOPICS = sorted(path.name.split(".")[0] for path in (ROOT / "data/topics").glob("*.en.md"))


def quiz(*lines, arguments=("dfa", "--seed", 3), command="quiz", **options):
    return run(command, *arguments, stdin="".join(line + "\n" for line in lines), **options).stdout


def answers(*arguments, command="quiz"):
    return [task["answer"] for problem in run_json(command, *arguments)["problems"] for task in problem["tasks"]]


def recorded():
    return {row["topic"]: (row["right"], row["asked"]) for row in run_json("progress")["topics"] if row["asked"]}


def keep(content):
    STATE.mkdir(parents=True, exist_ok=True)
    PROGRESS.write_bytes(content)


def test_a_table_is_typed_row_by_row_mended_and_taken_as_soon_as_it_is_right():
    output = quiz("H - B", "-> H - B -", "B - A S", "A B A -", "* S", "", "B - CA S", "", "del A",
                  "{A,C} AB AB -", "BA B AC S", "stop")
    said = [
        "its 3 cells, under a, b and ⊥",
        "in row B under b you left out C: rule 8, C → Bb, leads there from B; your answer lacks the word bbb⊥",
        "This takes the place of: B - A S",
        "the block CA has no row yet",
        "Right.",
        "first try: 0 of 1",
    ]
    assert re.search(".*".join(map(re.escape, said)), output, re.S)


@pytest.mark.parametrize(
    "topic, seed, answer, said",
    [
        ("grammar", 1, "S -> aA | aB | b; A -> aS; B -> bS", "written backwards"),
        ("grammar", 1, "S -> Aa | Ba | b; A -> Sa; B -> Sb", "not right-linear: rule 1"),
        ("noeps", 1, "S -> aAb | aBS; A -> b; B -> bB", "you left out S → ab: rule 1, S → aAb, gives it"),
        ("noeps", 1, "S -> aAb | aBS; A -> b | e; B -> b", "ε is typed eps"),
        ("noleft", 1, "S -> AA;\n", "A has no rules yet"),
        ("min", 1, "-> ACDEF ACDEF B; * B ACDEF ACDEF", "A and C cannot merge: the word ab"),
        ("min", 1, "->A D F; *B F E; C A F; D C B; E F D; F C B", "no word tells"),
        ("regex", 1, "b*a(a+b)", "it was read as b*a(a|b)"),
        ("regex", 1, "b*a(", "Try again"),
        ("classify", 1, "3", "rule 5, B → bS, is not left-linear"),
        ("sets", 1, "A, d", "A does not belong: it is a nonterminal"),
        ("sets", 1, "d", "you left out c: in rule 1, S → Acc, A can vanish"),
        ("lex", 1, "while y > 31 do do s := y >= 31", "do stops too soon"),
        ("lex", 1, "whiley>31dodos:=y>=31", "no line of the lexer matches"),
        ("rpn", 1, "ab-c", "as far as a b, but the next is not -: the operator - must wait"),
        ("derive", 1, "S -> AbB", "Try again: answer with numbers"),
        ("address", 1, "338", "passes this many elements: 6, 1"),
        ("regex", 1, "b*a(ab)*", "aaab: its path is A → C → B → B → C"),
        ("noleft", 1, "S -> AAS'; S' -> SbS'; A -> c", "S' derives no word at all"),
        ("grammar", 1, "H -> bS; S -> aA | bB; A -> aS | a; B -> aS | a", "the given rules give S ⇒ b"),
        ("bnf", 1, "S -> cdS | c | a | dc\n", "your rules give S ⇒ dc"),
        ("address", 1, "317", "multiply the number of elements before it by their size"),
        ("run", 1, "H C B", "H is the start of the automaton"),
    ],
)
def test_a_usual_mistake_gets_its_own_reason(topic, seed, answer, said):
    assert said in quiz(answer, arguments=(topic, "--seed", seed))


def test_the_worked_solution_is_stepped_and_the_question_comes_back():
    output = quiz("steps", "", "back", "skip", *answers("dfa", "--seed", 3), "stop")
    assert "solution · Block states · 2/" in output and "Right." in output and recorded() == {"dfa": (0, 1)}


@pytest.mark.parametrize("language", ["en", "ru"])
def test_no_reply_to_nonsense_is_empty_or_a_crash(language):
    nonsense = ["}{", "->", "* ;", "A " * 3000, "S -> \x01", "((", "|", "del S", "'", "%s%n", "-> * A A A;", "S->SS;"]
    for seed in seeds(4):
        lines = [line for _ in range(42) for line in (*nonsense[seed::2], "skip")]
        assert "21/21" in quiz(*lines * 2, arguments=("--seed", seed, "--count", 21, "--lang", language, "--guest"))


def test_an_exam_spans_the_course_tells_nothing_on_the_way_and_reviews_each_mistake():
    arguments = ("--seed", 1)
    right = answers(*arguments, command="exam")
    lines = ["skip", "", "0", *right[2:]]
    said = quiz(*lines, "", "steps", "skip", "", "", arguments=arguments, command="exam")
    during, _, after = said.partition("is over")
    assert "gives no hints" in during and not re.search("Right\\.|No:|Hint:", during)
    assert f"first try: {len(right) - 2} of {len(right)}" in after
    assert "mistake 1/2" in after and "You skipped it" in after and "solution ·" in after
    assert "You answered: 0\nWhat is wrong: no rule shortens" in after and "A right answer: 2" in after
    assert len(recorded()) == 8 and sum(good for good, _ in recorded().values()) == 6
    assert re.search(r"classify .*░{20} 0/1  revise", run("progress").stdout)


def test_a_weak_topic_returns_sooner_and_a_strong_one_gets_harder():
    keep(b"gramstep progress 1\nrpn 9 2 0 20\nmin 9 9 4 29\naddress 12 12 9 30\nend\n")
    titles = re.findall(r"^quiz \d+ · (.*)", quiz("stop", arguments=()), re.M)
    assert titles == ["Postfix · level 1"]
    assert "Minimisation · level 3" in quiz("stop", arguments=["min"])
    assert "Postfix" in quiz(arguments=["rpn", "address", "--count", 1], command="exam")
    titles = re.findall(r"^quiz \d+ · (.*) ·", quiz(*["skip", ""] * 40, arguments=()), re.M)
    assert "Minimisation" not in titles and len(set(titles)) > 2 and titles.count("Postfix") > 1


def start_quiz(count):
    arguments = ("address", "--seed", "0", "--count", str(count))
    lines = Path(f"answers{count}")
    if not lines.exists():
        lines.write_text("\n".join(answers(*arguments)) + "\n")
    with lines.open() as source:
        return subprocess.Popen([BINARY, "quiz", *arguments], stdin=source, stdout=subprocess.PIPE, env=environment())


def test_copies_running_at_once_lose_nothing():
    for process in [start_quiz(30) for _ in range(4)]:
        assert b"30 of 30" in process.communicate()[0]
    assert recorded() == {"address": (120, 120)}


def test_a_kill_keeps_every_result_that_was_shown():
    shown = 0
    for wanted in range(1, 8):
        with start_quiz(1000) as process:
            for _ in range(wanted):
                next(line for line in process.stdout if line.startswith(b"Right."))
            process.kill()
        shown += wanted
        assert recorded()["address"][0] >= shown and not list(STATE.glob("*damaged*"))


def test_a_damaged_file_is_set_aside_and_never_overwritten():
    whole = b"gramstep progress 1\ndfa 2 1 0 2\nend\n"
    damaged = [b"", whole[:-4], whole + b"\0x", b"\xff" * 100000]
    damaged += [whole.replace(b"2 1", b"1 2"), whole.replace(b"0", b"x")]
    for content in damaged:
        keep(content)
        assert "was damaged" in quiz("skip", "stop") and recorded() == {"dfa": (0, 1)}
    assert sorted(path.read_bytes() for path in STATE.glob("progress.damaged*")) == sorted(damaged)


def test_a_later_format_is_left_alone_and_an_unknown_drill_is_kept():
    keep(later := b"gramstep progress 2\nanything")
    assert "later gramstep" in quiz("skip", "stop") and PROGRESS.read_bytes() == later
    keep(b"gramstep progress 1\nturing 3 1 1 3\nend\n")
    quiz("skip", "stop")
    assert PROGRESS.read_text() == "gramstep progress 1\nturing 3 1 1 3\ndfa 1 0 0 4\nend\n"


def test_a_quiz_goes_on_where_nothing_can_be_kept_and_a_guest_keeps_nothing():
    Path("file").write_text("")
    output = quiz("skip", "stop", env={"XDG_STATE_HOME": str(Path("file").resolve())})
    assert output.count("Progress is not being kept") == 1 and "0 of 1" in output
    quiz("skip", "stop", arguments=("dfa", "--guest"))
    assert not PROGRESS.exists()


def test_every_card_is_listed_and_hides_no_command_or_lesson():
    assert sorted(topic["name"] for topic in run_json("topics")["topics"]) == TOPICS
    taken = {path.name.split(".")[0] for folder in ("lessons", "help") for path in (ROOT / "data" / folder).iterdir()}
    assert not set(TOPICS) & (taken | set(run("--complete", "").stdout.split()))


@pytest.mark.parametrize("language, mistakes", [("en", "Usual mistakes"), ("ru", "Частые ошибки")])
def test_a_card_has_its_mistakes_a_demonstration_that_runs_and_its_drills(language, mistakes):
    for topic in run_json("topics")["topics"]:
        card = run("lesson", topic["name"], "--format", "md", "--lang", language).stdout
        assert mistakes in card and "$ gramstep " in card
        assert all(f"`quiz {drill}`" in card for drill in topic["drills"])


def test_a_semicolon_at_the_end_of_a_line_keeps_the_lines_before_it():
    arguments = ("bnf", "--seed", 1, "--count", 1)  # S ::= {c d} (c | a)
    output = quiz("S -> cdS | A;", ";", "A -> c | a;", "", arguments=arguments, command="exam")
    assert "first try: 1 of 1" in output
