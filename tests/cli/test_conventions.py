"""How the program behaves as a Unix command."""

import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from harness import BINARY, ROOT, environment, needs, run, run_json, write

EXPLODING = ("-r", "(a|b)*a(a|b){13}")


def test_version_is_the_one_in_the_change_log():
    name, version = run("--version").stdout.split()
    assert name == "gramstep" and (ROOT / "ChangeLog").read_text().startswith(f"gramstep {version}")


@pytest.mark.parametrize(
    "arguments, said",
    [
        (["dfaa", "@blocks"], "did you mean 'dfa'"),
        (["dfa", "@blocks", "--stesp"], "did you mean '--steps'"),
        (["dfa", "@blocks", "--method", "arc"], "did you mean 'arcs'"),
        (["dfa", "@blokcs"], "did you mean '@blocks'"),
        (["help", "optoins"], "did you mean 'options'"),
        (["dfa"], "write dfa SOURCE"),
        (["dfa", "@blocks", "extra"], "'extra' is one argument too many"),
        (["dfa", "@blocks", "--max-states", "-1"], "whole number"),
        (["dfa", "@blocks", "--max-depth", "999999"], "at most"),
        (["dfa", "@blocks", "--steps=2"], "takes no value"),
        (["dfa", "@blocks", "--step", "999"], "there is no step 999"),
        (["dfa", "@blocks", "-o"], "needs a value"),
        (["dfa", "missing.gram"], "cannot read 'missing.gram'"),
        (["run", "@blocks", "-a"], "goes after --"),
        (["equiv", "-", "-"], "only once"),
        (["ll1", "-r", "a"], "takes a grammar"),
    ],
)
def test_bad_usage_names_the_cause_and_a_remedy(arguments, said):
    done = run(*arguments, status=2, stdin="S -> a")
    assert said in done.stderr and "hint:" in done.stderr and not done.stdout


def test_options_stand_anywhere_until_two_dashes():
    expected = run("run", "--format=json", "-e", "S -> - a", "--", "-a").stdout
    assert json.loads(expected)["results"][0]["accepted"]
    assert run("--format", "json", "run", "-e", "S -> - a", "--", "-a").stdout == expected


@pytest.mark.parametrize(
    "locale, options, russian, ascii_only",
    [
        ({"LC_ALL": "C"}, [], False, True),
        ({"LC_ALL": "C"}, ["--lang", "ru"], True, False),
        ({"LC_ALL": "ru_RU.UTF-8"}, [], True, False),
        ({"LC_ALL": "", "LANG": "en_US.utf8", "LANGUAGE": "ru:en"}, [], True, False),
        ({"LC_ALL": "ru_RU.UTF-8"}, ["--lang", "en", "--ascii"], False, True),
        ({"LC_ALL": "ru_RU.KOI8-R"}, [], False, True),
    ],
)
def test_language_and_glyphs_follow_the_locale_installed_or_not(locale, options, russian, ascii_only):
    text = run("dfa", "@blocks", "--steps", *options, env=locale).stdout
    assert ("Результат" in text, text.isascii()) == (russian, ascii_only)


def test_colour_is_asked_for_and_adds_no_meaning():
    plain = run("dfa", "@blocks", "--steps").stdout
    colored = run("dfa", "@blocks", "--steps", "--color", "always").stdout
    assert "\033" not in plain and "\033" in colored
    assert "".join(part.partition("m")[2] for part in ("m" + colored).split("\033")) == plain


def test_one_step_alone_shows_all_its_boards():
    steps = run_json("dfa", "@blocks", "--steps")["steps"]
    text = run("dfa", "@blocks", "--step", len(steps), "--width", 500).stdout
    assert steps[-1]["text"] in text and steps[1]["text"] not in text and "State diagram" in text


def test_a_closed_pipe_ends_it_quietly():
    child = subprocess.Popen([BINARY, "dfa", *EXPLODING], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    child.stdout.read(1)
    child.stdout.close()
    assert child.stderr.read() == b"" and child.wait() == -signal.SIGPIPE


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
def test_a_failed_write_is_an_error():
    with open("/dev/full", "w") as full:
        done = subprocess.run([BINARY, "show", "@blocks"], stdout=full, stderr=subprocess.PIPE, env=environment())
    assert done.returncode == 2 and b"disk is full" in done.stderr


def test_a_full_disk_or_a_limit_leaves_the_old_file_whole():
    write("old.fa", "precious")
    done = subprocess.run(
        [BINARY, "dfa", *EXPLODING, "-o", "old.fa"],
        capture_output=True,
        env=environment(),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)),
    )
    assert done.returncode == 2 and b"cannot write 'old.fa'" in done.stderr
    run("dfa", *EXPLODING, "-o", "old.fa", "--max-states", 100, status=3)
    assert os.listdir() == ["old.fa"] and Path("old.fa").read_text() == "precious"


def test_a_signal_leaves_no_temporary_file():
    child = subprocess.Popen([BINARY, "dfa", "-r", "(a|b)*a(a|b){19}", "-o", "out.fa"], env=environment())
    while not os.listdir() and child.poll() is None:
        time.sleep(0.001)
    child.terminate()
    assert child.wait() == -signal.SIGTERM and os.listdir() in ([], ["out.fa"])


def test_the_source_is_overwritten_only_on_request():
    source = write("g.gram", "S -> aS | b  # mine\n")
    os.symlink(source, "alias.gram")
    assert "--force" in run("clean", source, "-o", "alias.gram", status=2).stderr
    assert "mine" in Path(source).read_text()
    run("clean", source, "-o", "alias.gram", "--force")
    assert "mine" not in Path(source).read_text() and Path("alias.gram").is_symlink()


def test_a_file_keeps_its_glyphs_whatever_the_terminal_can_show():
    run("show", "@blocks", "-o", "copy.gram", env={"LC_ALL": "C"})
    assert "⊥" in Path("copy.gram").read_text()
    assert run_json("show", "copy.gram") == run_json("show", "@blocks")


@pytest.mark.heavy
@needs("man")
@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_manual_page_formats_and_has_every_command(language):
    page = write("gramstep.1", run("--manual", "--lang", language).stdout)
    done = subprocess.run(["man", "--warnings", "-l", page], capture_output=True, text=True, env=environment())
    assert done.returncode == 0 and not done.stderr
    assert all(f"\n       {command}" in done.stdout for command in run("--complete", "").stdout.split())


COMPLETERS = {
    "bash": 'source $0/gramstep.bash; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _gramstep; '
    'printf "%s\\n" "${COMPREPLY[@]}"',
    "zsh": 'compadd() { shift; print -l -- "$@" }; words=(${=1}); CURRENT=$#words; source $0/_gramstep',
    "fish": "source $argv[1]/gramstep.fish; complete -C $argv[2]",
}


@pytest.mark.parametrize(
    "shell", ["bash", *(pytest.param(name, marks=[pytest.mark.heavy, needs(name)]) for name in ("zsh", "fish"))]
)
@pytest.mark.parametrize("line, word", [("exampl", "examples"), ("lr --method la", "lalr"), ("dfa @bloc", "@blocks")])
def test_a_shell_completes_from_the_command_table(shell, line, word):
    path = f"{Path(BINARY).parent}:{os.environ['PATH']}"
    command = [shell, "-c", COMPLETERS[shell], ROOT / "data/completion", f"gramstep {line}"]
    assert word in subprocess.run(command, capture_output=True, text=True, env=environment(PATH=path)).stdout.split()


@pytest.mark.parametrize("command", ["derive", "parse"])
def test_a_second_word_is_refused_and_not_ignored(command):
    write("word.txt", "aabb")
    assert "both a word and --word-file" in run(command, "@anbn", "ab", "--word-file", "word.txt", status=2).stderr


@pytest.mark.parametrize(
    "words, offered, withheld",
    [
        (["lesson", "@red"], "@reductions", "@reduce"),
        (["help", "no"], "noeps", "dfa"),
        (["quiz", "no"], "noleft", "nounit"),
    ],
)
def test_completion_offers_what_the_command_takes(words, offered, withheld):
    listed = run("--complete", *words).stdout.split()
    assert offered in listed and withheld not in listed


def test_a_pair_that_a_command_cannot_take_is_named():
    assert "pair: pushdown automaton, lexer" in run("equiv", "@counter", "@model", status=2).stderr


def test_an_example_is_printed_as_a_file_that_reads_the_same():
    copy = write("copy.gram", run("examples", "blocks").stdout)
    assert run("dfa", copy).stdout == run("dfa", "@blocks").stdout
