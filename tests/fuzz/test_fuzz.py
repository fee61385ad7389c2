"""A brief run of each fuzz target from a fixed seed; ./dev fuzz runs them for longer."""

import os
import subprocess

import pytest
from harness import BUILD, ROOT, SANITIZED

TARGETS = "any grammar automaton regex lexer pda yacc att json jff decoder lesson program command".split()


@pytest.mark.skipif(not SANITIZED, reason="needs the sanitized build")
def test_no_target_fails():
    done = subprocess.run(
        [ROOT / "tests/fuzz/run", BUILD, "0"], env={**os.environ, "FUZZ_RUNS": "1000"}, capture_output=True
    )
    report = (done.stdout + done.stderr).decode(errors="replace")
    assert done.returncode == 0, report
    assert [line.split(":")[0] for line in report.splitlines() if ": Done 1000 runs" in line] == TARGETS, report
