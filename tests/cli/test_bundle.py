"""What the program carries in itself: examples, help and its examples."""

import re
import shlex

import pytest
from harness import ROOT, run, run_json

EXAMPLES = sorted(path.name for path in (ROOT / "data/examples").iterdir())
CONVERSING = ("open", "repl", "lesson", "quiz", "exam")


def commands():
    return run("--complete", "").stdout.split()


def test_every_example_file_is_bundled_under_a_name_of_its_own():
    listed = run_json("examples")["examples"]
    assert sorted(example["file"] for example in listed) == EXAMPLES
    assert len({example["name"] for example in listed}) == len(listed)


@pytest.mark.parametrize("file", EXAMPLES)
def test_an_example_is_described_in_both_languages_and_steps(file):
    header = dict(re.findall(r"^#: ([\w.]+): (.*)", (ROOT / "data/examples" / file).read_text(), re.M))
    assert header.keys() == {"title", "title.ru", "about", "about.ru", "try"}
    assert re.search("[а-я]", header["about.ru"])
    command, *arguments = shlex.split(header["try"])
    assert run(command, "--steps", *arguments, status=(0, 1)).stdout.strip()


def test_every_command_has_help_with_an_example_that_works():
    overview = run("--help").stdout
    for command in commands():
        assert f"\n  {command} " in overview
        text = run(command, "--help").stdout
        assert text == run("help", command).stdout
        examples = re.findall(r"^Example: gramstep ?(.*)", text, re.M)
        assert examples, command
        for example in examples if command not in CONVERSING else ():
            run(*shlex.split(example), status=(0, 1))


def test_help_fits_the_screen():
    for topic in run("--complete", "help", "").stdout.split():
        for language in ("en", "ru"):
            lines = run("help", topic, "--lang", language).stdout.splitlines()
            assert lines and max(len(line) for line in lines if "gramstep " not in line) <= 80, topic
