"""Runs every command that the docs show in a console block, and compares its output."""

import os
import re
import subprocess

import pytest
from harness import BUILD, ROOT, environment

PAGES = [ROOT / "README", *sorted((ROOT / "docs").glob("*.md"))]


def shown_commands(page):
    """Each command with its output; lines that begin with "> " continue the command."""
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S):
        for command, output in re.findall(r"^\$ (.*\n(?:> .*\n)*)((?:(?!\$ ).*\n)*)", block, re.M):
            yield command.replace("\n> ", "\n"), output


def pattern_of(output):
    """A line of three dots stands for any lines."""
    lines = output.rstrip("\n").splitlines()
    return "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r"\n" for line in lines)


@pytest.mark.parametrize("page", [page for page in PAGES if any(shown_commands(page))], ids=lambda page: page.name)
def test_commands_give_the_output_shown(page):
    env = environment(PATH=f"{BUILD}:{os.environ['PATH']}")
    for command, output in shown_commands(page):
        done = subprocess.run(["sh", "-c", command], capture_output=True, text=True, env=env, input="")
        printed = (done.stdout + done.stderr).rstrip("\n")
        assert done.returncode in range(4), command
        assert re.fullmatch(pattern_of(output), printed and printed + "\n"), f"$ {command}{printed}"


def test_the_readme_lists_every_page_and_no_link_is_dead():
    assert all(f"(docs/{page.name})" in PAGES[0].read_text() for page in PAGES[1:])
    for page in PAGES:
        for target in re.findall(r"\]\(([\w./-]+\.md)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
