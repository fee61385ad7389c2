"""Runs the program as a user would, in a clean environment."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("GRAMSTEP_BUILD", ROOT / "build"))
BINARY = str(BUILD / "gramstep")
# Under the sanitizers a run costs ten times as much, and a cap on address space breaks it.
SANITIZED = bool(os.environ.get("GRAMSTEP_SANITIZED"))
CRASH = 99


def environment(**extra):
    """HOME is the test's own folder, which is also the current one."""
    return {
        "PATH": os.environ["PATH"],
        "HOME": os.getcwd(),
        "LC_ALL": "C.UTF-8",
        "ASAN_OPTIONS": f"exitcode={CRASH}",
        "LSAN_OPTIONS": f"suppressions={ROOT}/tests/leaks.supp:print_suppressions=0",
        "UBSAN_OPTIONS": f"halt_on_error=1:print_stacktrace=1:exitcode={CRASH}",
        **extra,
    }


def run(*arguments, status=0, stdin="", env=None):
    """STATUS is the exit status wanted, several allowed ones, or None for any that the program defines."""
    done = subprocess.run(
        [BINARY, *map(str, arguments)],
        input=stdin if isinstance(stdin, bytes) else stdin.encode(),
        capture_output=True,
        env=environment(**(env or {})),
        timeout=120,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    allowed = (0, 1, 2, 3) if status is None else (status,) if isinstance(status, int) else status
    assert done.returncode in allowed, f"{arguments} gave {done.returncode}\n{stdin!r:.2000}\n{done.stderr}"
    return done


def run_json(command, *arguments, **options):
    """An argument that is a dict is passed as a JSON source."""
    words = [w for a in arguments for w in (["-e", json.dumps(a)] if isinstance(a, dict) else [a])]
    return json.loads(run(command, "--format", "json", *words, **options).stdout)


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def seeds(count):
    """The seeds of a property test; GRAMSTEP_SEEDS multiplies them for a longer hunt."""
    factor = float(os.environ.get("GRAMSTEP_SEEDS", 0.2 if SANITIZED else 1))
    return range(max(2, int(count * factor)))


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {' '.join(missing)}")
