"""One content saved in many ways gives one result; and large or half-typed input is read safely."""

import itertools
import re
import unicodedata

import pytest
from harness import ROOT, SANITIZED, run, run_json, write

GRAMMAR = "# Ещё одно выражение\n<выражение> ::= <слагаемое> | <выражение> + <слагаемое>\n<слагаемое> ::= новый\n"
TABLE = "Состояние;а;й\n->начало;конец;начало\n*конец;конец;конец\n"
LEXER = "list keyword если пока\ntoken identifier [а-яё]+\nskip [ \\n]+\n"
JFLAP = """<?xml version="1.0" encoding="UTF-8"?><structure><type>fa</type><automaton>
<state id="0" name="начальное состояние"><initial/><final/></state>
<transition><from>0</from><to>0</to><read>й</read></transition></automaton></structure>
"""
PDA = "# Счётчик открытых скобок\nstart чтение\nstack Z\nfinal чтение\n(чтение, й, Z) -> (чтение, Z)\n"
CODE_PAGES = ["cp1251", "koi8-r", "cp866"]
SAVINGS = {
    **{name: lambda text, name=name: text.encode(name) for name in [*CODE_PAGES, "utf-8-sig", "utf-16", "utf-16-be"]},
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "unended": lambda text: text.rstrip("\n").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "dos": lambda text: text.replace("\n", "\r\n").encode("cp866") + b"\x1a",
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("text", [GRAMMAR, TABLE, LEXER, JFLAP, PDA], ids="grammar table lexer jflap pda".split())
def test_a_source_reads_the_same_however_it_is_saved(text, saving):
    done = run("show", write("saved", SAVINGS[saving](text)), "--format", "json")
    assert done.stdout == run("show", "-e", text, "--format", "json").stdout
    assert (saving.upper() in done.stderr) == (saving in CODE_PAGES)


@pytest.mark.parametrize("saving", SAVINGS)
def test_so_do_a_text_to_scan_and_a_list_of_words(saving):
    name = write("saved", SAVINGS[saving]("если новый\nпока ещё\n"))
    tokens = run_json("lex", write("words.lex", LEXER), name)["tokens"]
    assert [(t["text"], t["line"], t["column"]) for t in tokens] == [
        ("если", 1, 1), ("новый", 1, 6), ("пока", 2, 1), ("ещё", 2, 6),
    ]
    results = run_json("run", "-e", "S -> 'если' 'новый'", "--words", name, status=1)["results"]
    assert results == [{**results[0], "word": "если новый", "accepted": True}, {**results[1], "accepted": False}]


def test_western_text_and_the_override():
    name = write("g.gram", "phrase -> café | naïve\n".encode("cp1252"))
    assert run_json("show", name)["terminals"] == ["café", "naïve"]
    assert run_json("show", name, "--encoding", "cp1251")["terminals"] == ["cafй", "naпve"]
    assert "g.gram:1:14: error" in run("show", name, "--encoding", "utf-8", status=2).stderr
    assert "not known" in run("show", name, "--encoding", "nonesuch", status=2).stderr


@pytest.mark.parametrize("first, later", [("utf-8", "cp1251"), ("cp1251", "utf-8")])
def test_a_stream_is_judged_at_its_first_block_beyond_ascii(first, later):
    lexer, filler = write("words.lex", LEXER), b"\n" * 200_000
    start = filler + "если новый\n".encode(first) + filler
    counts = run_json("lex", lexer, "-", "--count", stdin=start + "пока".encode(first))["counts"]
    assert (counts["keyword"], counts["identifier"]) == (2, 1)
    done = run("lex", lexer, "-", "--count", stdin=start + "пока".encode(later), status=2)
    assert re.search(r"^<stdin>:400002:1: error: .*\n(.*\n)*.*--encoding", done.stderr, re.M), done.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("shift", range(6))
def test_a_block_may_end_inside_a_letter_or_a_line_end(encoding, shift):
    blank = (1 << 16) // len(" ".encode(encoding.replace("16", "16-le"))) - shift
    text = " " * blank + unicodedata.normalize("NFD", "й\r\nё")
    tokens = run_json("lex", write("words.lex", LEXER), "-", stdin=text.encode(encoding))["tokens"]
    assert [(token["text"], token["line"]) for token in tokens] == [("й", 1), ("ё", 2)]


@pytest.mark.parametrize("start, said", [(b"PK\3\4", "Word"), (b"%PDF-1.4", "PDF"), (b"{\\rtf1", "RTF")])
def test_a_document_is_refused_by_name(start, said):
    assert said in run("show", write("task", start + b" S -> a\n"), status=2).stderr


@pytest.mark.parametrize(
    "text",
    [
        "S -> a\x1b[2J",
        "S -> a\u009b2J",
        "S -> '\\u{1B}[2J' S",
        '{"kind": "regex", "text": "(\\u001b[2J"}',
        '{"kind": "\\u001b[2J"}',
        JFLAP.replace("й", "&#155;2J,a"),
    ],
)
def test_no_control_character_reaches_the_terminal(text):
    done = run("show", write("name\x1b[2J", text), status=(0, 2))
    assert "2J" in done.stderr and not set(done.stdout + done.stderr) & set("\x1b\x9b")


def test_an_external_entity_is_not_loaded():
    write("label.txt", "PRIVATE")
    text = JFLAP.replace("<structure>", '<!DOCTYPE structure [<!ENTITY x SYSTEM "label.txt">]><structure>')
    done = run("show", write("a.jff", text.replace("й", "&x;")), status=2)
    assert "DOCTYPE" in done.stderr and "PRIVATE" not in done.stdout + done.stderr


def test_an_exported_table_reads_back():
    source = "start p\nfinal q\np + q\np a p\np a q\nq = p\n"
    run("show", "-e", source, "-o", "table.csv")
    assert run_json("show", "table.csv") == run_json("show", "-e", source)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_grammar_in_the_help_reads(language):
    page = (ROOT / f"data/help/notation.{language}.md").read_text()
    rules = [line.split("   ")[0] for line in page.split("```")[1].splitlines()]
    assert "|" in run_json("show", "-e", "\n".join(rules))["terminals"]
    assert "δ(q, b)" in run("help", "notation", "--lang", language).stdout


COUNT = 2_000 if SANITIZED else 100_000
LARGE = {
    "spaced": lambda: "".join(f"Rule{n} -> tok{n % 999} Rule{(n + 1) % COUNT}\n" for n in range(COUNT)),
    "glued": lambda: "".join(f"A{n} -> aA{n + 1}b\n" for n in range(COUNT)),
    "one line": lambda: "; ".join(f"<r {n}> ::= 'a' <r {n + 1}>" for n in range(COUNT)),
    "one rule": lambda: "Start -> " + " | ".join(f"word{n}" for n in range(COUNT)),
    "table": lambda: "δ,a\n->" + "".join(f"q{n},q{(n + 1) % COUNT}\n" for n in range(COUNT)) + "final q0\n",
    "list": lambda: "start q0\nfinal q0\n" + "".join(f"δ(q{n}, a) = q{(n + 1) % COUNT}\n" for n in range(COUNT)),
}


@pytest.mark.parametrize("shape", LARGE)
def test_a_large_object_is_read_whole(shape):
    """Quadratic work would outlast the harness's patience."""
    thing = run_json("show", write("large", LARGE[shape]()))
    assert len(thing.get("rules") or thing["transitions"]) == COUNT


@pytest.mark.parametrize(
    "text", [GRAMMAR, TABLE, LEXER, PDA, "a|b\n", "0 1 a\n1\n", "%%\ns: 'a';\n", '{"kind": "regex", "text": "a"}\n']
)
def test_every_typed_notation_skips_comment_lines(text):
    assert run_json("show", "-e", f"# One -> two | three\n{text}# the end: x\n") == run_json("show", "-e", text)


def test_a_run_with_no_start_state_says_so():
    text = '{"kind": "automaton", "alphabet": [], "states": ["p"], "start": [], "final": [], "transitions": []}'
    assert "has no start state" in run("run", "-", "a", "--steps", stdin=text, status=1).stdout


def test_a_dash_on_the_stack_is_written_in_quotes():
    shown = run("show", "-e", "(q, a, Z) -> (q, '-') | (q, '𝜀')").stdout
    assert "(q, '-')" in shown and "(q, '𝜀')" in shown


def jflap_file(*arcs):
    """State 0 is the start, and state 1 is final."""
    states = '<state id="0"><initial/></state><state id="1"><final/></state>'
    moves = "".join(
        f"<transition><from>{start}</from><to>{end}</to><read>{text}</read></transition>" for start, end, text in arcs
    )
    return write("arcs.jff", f"<structure><type>fa</type>{states}{moves}</structure>")


@pytest.mark.parametrize("label", ["a*", "(ab)*", "a*b", "(a|b)*a", "a?b*", "(a*b)*"])
def test_a_regex_on_a_jflap_arc_keeps_its_loops_to_itself(label):
    source = jflap_file((0, 1, label), (0, 0, "c"), (1, 1, "d"))
    words = ["".join(word) for length in range(5) for word in itertools.product("abcd", repeat=length)]
    meant = [word for word in words if re.fullmatch(f"c*({label})d*", word)]
    assert run_json("words", source, "--as-meant", "--max-length", 4)["words"] == meant


def composed(first, last):
    characters = (chr(code) for code in range(ord(first), ord(last) + 1))
    return {c for c in characters if unicodedata.category(c) != "Cs" and unicodedata.normalize("NFC", c) == c}


@pytest.mark.parametrize("first, last", [("\u0370", "\u03ff"), ("\u1f00", "\u2130"), ("\ud7a0", "\ufa0e")])
def test_a_range_gives_only_symbols_that_a_word_can_hold(first, last):
    source = jflap_file((0, 1, f"[{first}-{last}]"))
    assert set(run_json("show", source)["alphabet"]) == composed(first, last)
    assert set(run_json("dfa", "-r", f"[{first}-{last}]")["alphabet"]) == composed(first, last)
