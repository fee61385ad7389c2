"""Each allocation of a command fails in turn, those inside libraries too: a message, never a crash."""

import platform
import re
import subprocess
from pathlib import Path

import pytest
from harness import BINARY, SANITIZED, environment, needs, run, write

pytestmark = [
    needs("cc"),
    pytest.mark.skipif(SANITIZED or platform.libc_ver()[0] != "glibc", reason="replaces glibc's allocator"),
]

JFF = """<structure><type>fa</type><automaton><state id="0" name="p"><initial/><final/></state>
<transition><from>0</from><to>0</to><read>a</read></transition></automaton></structure>"""
COMMANDS = [
    ["show", "-e", "S -> aA | Tt"],
    ["show", "-e", JFF],
    ["show", "-e", '{"kind": "regex", "text": "a|b"}'],
    ["dfa", "@blocks", "--steps"],
    ["run", "@blocks", "ab", "--steps", "--format", "json"],
    ["min", "-r", "(a|b)*ab", "--format", "att"],
    ["regex", "@blocks"],
    ["equiv", "-r", "a*", "-r", "(aa)*"],
    ["draw", "@blocks"],
    ["lex", "-e", "token identifier [a-z]+\nskip [ ]+", "-e", "ab ?"],
    ["cnf", "-e", "S -> aSb | ε"],
    ["ll1", "@expr"],
    ["lr", "@expr"],
    ["parse", "-e", "S -> SS | a", "a" * 45, "--format", "json"],
    ["words", "-e", "S -> aSb | ε", "--max-length", "4"],
    ["rpn", "-e", "1 + 2 * 3", "--run"],
    ["table", "@blocks", "--format", "latex"],
]


@pytest.fixture(scope="session")
def starver(tmp_path_factory):
    library = tmp_path_factory.mktemp("starve") / "starve.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, Path(__file__).with_name("starve.c")], check=True)
    return str(library)


@pytest.mark.parametrize("for_good", [False, pytest.param(True, marks=pytest.mark.heavy)])
@pytest.mark.parametrize("arguments", COMMANDS, ids=lambda arguments: arguments[0])
def test_no_failed_allocation_crashes_or_changes_the_result(starver, arguments, for_good):
    fed = run(*arguments, status=(0, 1))
    write("expected", fed.stdout)
    env = environment(LD_PRELOAD=starver, STARVE_STATUS=str(fed.returncode))
    done = subprocess.run(
        [BINARY, *arguments], capture_output=True, text=True, env=env | ({"STARVE_FOR_GOOD": "1"} if for_good else {})
    )
    assert "fault" not in done.stderr
    assert int(re.search(r"tried (\d+)", done.stderr)[1]) > 20
