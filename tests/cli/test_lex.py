"""The notation of lexers and diagrams, the reports, the steps and streaming."""

from pathlib import Path

import pytest
from harness import ROOT, run, run_json, write

EXAMPLES = sorted(path.stem for path in (ROOT / "data/examples").glob("*.lex"))
BASE = "token identifier [a-z]+\nskip [ \\n]+\n"


def lex(lexer, text, *options, status=0):
    return run_json("lex", write("l.lex", lexer), write("t.txt", text), *options, status=status)


def pairs(lexer, text):
    return [(token["type"], token["number"]) for token in lex(lexer, text)["tokens"]]


def steps(*arguments, status=0):
    return [step["text"] for step in run_json(*arguments, "--steps", status=status)["steps"]]


def test_types_and_numbers_can_be_chosen():
    lexer = BASE + "list keyword if\ntoken constant [0-9]+\ntoken mark !\ntoken query \\?\n"
    assert pairs(lexer, "x if 7 ! ? y") == [(1, 1), (2, 1), (4, 1), (5, 1), (6, 1), (1, 2)]
    settings = "type keyword 1 identifier 5\nfrom 0 keyword\nvalue constant\n"
    assert pairs(settings + lexer, "x if 007 ! 0") == [(5, 1), (1, 0), (4, 7), (6, 1), (4, 0)]
    assert pairs(lexer + "from 0\nvalue constant\n", "x " + "9" * 30) == [(1, 0), (4, 10**30 - 1)]


def test_case_is_ignored_only_where_asked():
    lexer = "list keyword Если\ntoken identifier \\p{L}+\nskip [ ]\n"
    assert pairs(lexer, "если Если шаг ШАГ") == [(1, 1), (2, 1), (1, 2), (1, 3)]
    assert pairs(lexer + "nocase keyword identifier\n", "если ЕСЛИ шаг ШАГ") == [(2, 1), (2, 1), (1, 1), (1, 1)]


@pytest.mark.parametrize("method", ["direct", "indirect"])
@pytest.mark.parametrize(
    "line, text, message",
    [
        ("comment /* */\nlist delimiter / *", "a\n /* b\n* /", "unterminated comment"),
        ("comment (* *) nested\nlist delimiter ( *", "a\n (* (* b *)\n", "unterminated comment"),
        ('string text " escape \\', 'a\n "b\\"\nc', "unterminated string"),
        ("string text ' escape '", "a\n 'it''s\nc", "unterminated string"),
        ('token constant [0-9]+\nerror "malformed number" [0-9]+[a-z]+', "a\n 12abc", "malformed number"),
    ],
)
def test_an_error_is_named_where_it_begins(line, text, message, method):
    (error,) = lex(BASE + line, text, "--method", method, status=1)["errors"]
    assert (error["line"], error["column"]) == (2, 2) and error["message"].startswith(message)


def test_strings_and_comments():
    lexer = BASE + 'comment --\nstring text """ multiline\nstring text " escape \\\nstring name < >\n'
    tokens = lex(lexer, '"" "a\\"--" -- "\n"""x\n""y""" <a>')["tokens"]
    assert [token["text"] for token in tokens] == ['""', '"a\\"--"', '"""x\n""y"""', "<a>"]


@pytest.mark.parametrize(
    "lexer, place, words",
    [
        ("token a x*", "1:9", "matches the empty word"),
        ("tokn a x", "1:1", "did you mean 'token'"),
        ("token [a-z]+", "1:7", "a name is needed"),
        ("token a {leter}", "1:9", "not defined"),
        ("token a (x", "1:9", "never closed"),
        ("token a \\q", "1:9", "no escape"),
        ("list k if if", "1:1", "listed twice"),
        ("token identifier x\nlist keyword y\ntype keyword 1", "3:6", "both have type 1"),
        ("token n [0-9.]+\nvalue n", "1:1", "digits alone"),
        ("token a x\nnocase b", "2:8", "no class 'b'"),
        ("comment /* */ nestd", "1:15", "should end"),
        ("# nothing", "1:1", "no rules"),
        ("H [a-z] -> H GC\nH e -> H GC", "2:1", "conflicts with line 1"),
        ("H a -> A\nA other -> H", "2:1", "H → A → H reads nothing"),
        ("list k x\nH a -> H LOOKUP(k) GC\nelse -> H", "3:1", "reads nothing"),
        ("H a -> A GC\nA end -> A GC", "2:1", "on 'end'"),
        ("H a -> B GC", "1:1", "no arc leaves the state B"),
        ("H a -> H GC\nelse -> H", "2:1", "must follow"),
        ("H leter -> H GC", "1:3", "not defined"),
        ("H a -> H GET", "1:10", "no such action"),
        ("H a -> H GC OUT(7, j)", "1:17", "no class has type 7"),
        ("H a -> H GC\ntoken a x", "2:1", "either patterns or arcs"),
    ],
)
def test_a_bad_lexer_is_refused_with_its_place(lexer, place, words):
    message = run("lex", write("l.lex", lexer), "-e", "a", status=2).stderr
    assert f"l.lex:{place}: error" in message and words in message


@pytest.mark.parametrize(
    "line, words",
    [
        ("token word if", "can never win"),
        ("list a x\nlist b x y", "line 3 lists it first"),
        ("token c <.*?>", "lazy"),
        ("token n 1 | 2", "space is part"),
        ("list keyword if, then", "no quotes or commas"),
        ("list keyword \u0435lse", "mixes Latin letters"),
        ("list keyword if # the first", "part of the list"),
        ("token n [0-9]+ # numbers", "part of the pattern"),
        ("token n [0-9]+ // numbers", "part of the pattern"),
        ('token sign "+"|"-"', "quotes stand for themselves"),
        ('token n [0-9]+"."[0-9]+', "quotes stand for themselves"),
    ],
)
def test_doubtful_lines_are_warned_of(line, words):
    assert words in run("show", write("l.lex", BASE + line)).stderr


@pytest.mark.parametrize("line", ['token s "[^"]*"', 'token s ".*"', 'token s "([^"]|"")*"', "list d # ## //"])
def test_sound_lines_are_not_warned_of(line):
    assert run("show", write("l.lex", BASE + line)).stderr == ""


def test_counts_export_as_a_table():
    assert "identifier,1,2" in run("lex", "@tokens", "-e", "a b", "--count", "--format", "csv").stdout


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_reads_back(name):
    shown = run("show", "@" + name)
    assert shown.stderr == ""
    table = run_json("table", "@" + name)
    assert run_json("table", "-e", shown.stdout) == table
    assert run_json("table", run_json("show", "@" + name)) == table
    assert run("draw", "@" + name).stdout


def test_glyphs_read_back_from_ascii():
    for lexer in ["list delimiter → ≤\nskip [ε ]\n", "list d ≤\nH ≤ → H CLEAR ADD GC OUT(d, 1)\nH other → H GC\n"]:
        shown = run("show", write("a.lex", lexer), "--ascii").stdout
        assert shown.isascii() and lex(shown, "≤ ε →") == lex(lexer, "≤ ε →")


def test_the_c_lexer_reads_this_project():
    text = "".join(path.read_text() for folder in ("src", "ui") for path in sorted((ROOT / folder).rglob("*.[ch]")))
    counts = run_json("lex", "@c-tokens", write("all.c", text), "--count")["counts"]
    assert min(counts.values()) > 100


def test_the_model_tables_are_the_classical_ones():
    tables = run_json("lex", "@model", "-e", "x @ $")["tables"]
    keywords = "and begin bool do else end if false int not or program read then true var while write"
    assert " ".join(tables["keyword"]) == keywords
    assert " ".join(tables["delimiter"]) == "@ ; , : := ( ) = < > + - * / <= != >="


@pytest.mark.parametrize("method", ["direct", "indirect"])
def test_retreats_read_each_character_a_bounded_number_of_times(method):
    size = 100_000
    result = lex("token a a\ntoken b a*b\n", "a" * size, "--count", "--method", method)
    assert result["counts"] == {"a": size, "b": 0}
    assert max(result.get("reads", {"": 0}).values()) < 70 * size


def test_the_indirect_method_reads_more():
    assert lex("list keyword if\n" + BASE, "if x", "--method", "indirect")["reads"] == {"direct": 6, "indirect": 13}


@pytest.mark.parametrize("name", ["@model", "@model-diagram"])
def test_a_stream_is_scanned_across_its_blocks(name):
    lines = 30_000
    text = ("n := 12 {я}\r\n" * lines + "{" + "ю" * 100_000 + "} " + "x" * 70_000 + " $").encode("utf-16")
    done = run("lex", name, "-", "--count", stdin=text, status=1)
    assert done.stdout.split()[1::2] == [str(lines + 1), "0", str(lines), str(lines)]
    assert f":{lines + 1}:170005: error" in done.stderr
    assert run("lex", name, "-", "--lines", stdin=text, status=1).stdout.count("\n") == 3 * lines + 1


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "koi8-r", "cp866"]
)
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_a_stream_in_any_encoding_gives_the_same_tokens(encoding, newline):
    """The first letter beyond ASCII comes after the first block."""
    text = "x := 1;\n" * 9000 + 'Если длина > 0 то вывод "привет" (* это\nконец *) всё\n' * 3000
    expected = run("lex", "@russian", write("t.txt", text), "--lines").stdout
    assert expected.endswith("15000:10\t(2,4)\tkeyword\tвсё\n")
    streamed = run("lex", "@russian", "-", "--lines", stdin=text.replace("\n", newline).encode(encoding))
    assert streamed.stdout == expected


@pytest.mark.parametrize("options", [[], ["--steps"]])
def test_the_end_mark_of_dos_is_no_error(options):
    assert len(run_json("lex", "@tokens", write("t.txt", "a b\r\n\x1a"), *options)["tokens"]) == 2


def test_a_look_alike_is_named_by_its_number():
    errors = lex(BASE, "a\u00a0b\u0441 $", status=1)["errors"]
    assert [error["message"][18:] for error in errors] == ["'\u00a0' (U+00A0)", "'\u0441' (U+0441)", "'$'"]


def test_control_characters_stay_text():
    output = run("lex", write("l.lex", "token t [^ ]+\n"), write("t.txt", "a\x1b[2J\0b\n "), status=1)
    assert "a\\x1B[2J\\x00b\\n" in output.stdout and "\x1b" not in output.stdout + output.stderr


@pytest.mark.parametrize("lexer, text, answers, reason", [
    ("D", "a", ["3"], "another arc of this state names CHAR"),
    ("D", "-", ["2"], "the label of that arc does not name CHAR"),
    ("D", "a", ["4"], "that line has no arc from H that fits CHAR"),
    ("D", "a", ["2", "5"], "an else line is taken only after a LOOKUP has failed"),
    ("D", "a", ["2", "4", "(9,9)"], "the class 'identifier', and the number is the second argument of OUT"),
    ("@model", "7", ["NUM", "(1,7)"], "type 1 is the class 'identifier', and this token is of the class 'constant'"),
    ("@model", "7", ["NUM", "(4,1)"], "the class 'constant', and the number is the value"),
    ("@model", "x", ["ID", "(2,9)"], "the class 'identifier', and the number is the place in its table")])
def test_a_wrong_arc_or_pair_gets_its_reason(lexer, text, answers, reason):
    diagram = write("d.lex", """start H
H a -> W CLEAR ADD GC
H other -> W CLEAR GC
W other -> H LOOKUP(keyword) OUT(keyword, j)
  else -> H PUT(identifier) OUT(identifier, j)
list keyword b""")
    command = f"lex {diagram if lexer == 'D' else lexer} -e '{text}'"
    output = run("repl", stdin="\n".join([command, "practise", *answers, ""])).stdout
    assert output.count("Right.") == len(answers) - 1 and reason in output


def test_steps_show_the_roll_back_and_go_on_after_an_error():
    told = steps("lex", "@rollback", "-e", "1..?5", status=1)
    assert any("'1' is remembered" in step for step in told)
    assert any("rolls back to the last match, '1'" in step for step in told)
    assert any("line 1, column 4: illegal character '?'" in step for step in told)
    assert told[-1].endswith("Tokens: 3; errors: 1.")


@pytest.mark.parametrize("arguments", [["@model"], ["@model", "--method", "indirect"], ["@model-diagram"]])
def test_a_spent_trace_keeps_the_result(arguments):
    text = "begin x := 10 {c} ! end"
    whole = run_json("lex", *arguments, "-e", text, status=1)
    for budget in (1, 2, 3, 8, 9, 10, 11, 12, 13, 25):
        cut = run_json("lex", *arguments, "-e", text, "--steps", "--max-steps", budget, status=1)
        assert len(cut.pop("steps")) <= budget + 1 and cut == whole


def test_lines_of_one_class_share_states_and_the_steps_still_tell_them_apart():
    lexer = write("l.lex", "list delimiter ; :\nlist delimiter + :=\nskip #\nskip !\n")
    assert run_json("table", lexer)["states"] == ["H", "COM", "DEL1", "DEL2"]
    told = steps("lex", lexer, "-e", "!+#")
    assert [step[:6] for step in told if "skips" in step] == ["Line 4", "Line 3"]
    assert "'+' is number 3 in the table 'delimiter', so it becomes (3,3)." in told


def test_the_indirect_automata_are_drawn_apart():
    drawn = run("draw", "@declaration-tokens", "--method", "indirect").stdout
    titles = [line for line in drawn.splitlines() if line.startswith("Line")]
    assert titles[2:4] == ["Line 3: identifier", "Line 4: constant"]


def test_a_diagram_is_drawn_with_its_actions():
    drawn = run("draw", "@slashes").stdout
    assert "letter₂" in drawn and "2  CLEAR ADD GC\n" in drawn
    assert "letter [CLEAR ADD GC]" in run("draw", "@slashes", "--format", "dot").stdout


@pytest.mark.parametrize("gap", ["\n" * 20_000, " " * 15_000, "{" + "я" * 20_000 + "}"], ids=len)
def test_the_steps_follow_a_long_text(gap):
    shown = run("lex", "@tokens", write("t.txt", f"a{gap}xyz"), "--steps").stdout
    last = [line for line in shown.splitlines() if line.lstrip().startswith("Text ")][-1]
    assert last.endswith("«xyz»") and last.split()[1] == str(gap.count("\n") + 1)


@pytest.mark.parametrize("name", ["@model", "@model-diagram"])
def test_a_long_run_keeps_its_stage(name):
    shown = run("lex", name, write("t.txt", "a " * 1500 + "zz"), "--steps").stdout
    last = shown[shown.rindex(" Text "):shown.index("Result")]
    assert last.count("Pairs") == 1 and "(1,2)" in last and "a₁ [zz₂]" in shown


def test_the_table_has_readable_columns():
    table = run_json("table", "@tokens")
    assert {"letter", "digit", "space", "other"} <= set(table["columns"]) and table["gives"]["ID"] == "identifier"
    assert run_json("dfa", "@tokens")["transitions"] == table["transitions"]
    assert len(run_json("table", "@tokens", "--method", "indirect")["automata"]) == 6
    tie = steps("table", write("l.lex", "token a x+\ntoken b [xy]\n"))
    assert any("Line 1 wins, as it comes first" in step for step in tie)


@pytest.mark.parametrize(
    "text, why",
    [
        ("int n = 10, k; real x;", None),
        ("int num, id, identifier;", None),
        ("int n = num;", "line 1, column 9"),
        ("int n;\nreal 5;", "line 2, column 6"),
        ("int n$;", "lexical errors"),
    ],
)
def test_tokens_are_reduced(text, why):
    arguments = ["run", "@declarations", "--lexer", "@declaration-tokens", "-e", text]
    for options in ([], ["--steps"]):
        (result,) = run_json(*arguments, *options, status=int(bool(why)))["results"]
        assert result["accepted"] == (why is None) and (why is None or why in result["why"])


def test_a_missing_file_is_not_scanned_as_text():
    assert "program.txt" in run("lex", "@tokens", "program.txt", status=2).stderr
    assert run_json("lex", "@tokens", "x := 1")["tables"]["constant"] == ["1"]


@pytest.mark.parametrize("name", ["tokens.out", "tokens.TXT", "tokens.lex", "tokens"])
@pytest.mark.parametrize("options", [[], ["--lines"], ["--count"]])
def test_a_plain_file_holds_what_the_terminal_shows(name, options):
    command = ["lex", "@tokens", "-e", "if (a > b)", *options]
    run(*command, "-o", name)
    assert Path(name).read_text() == run(*command).stdout
