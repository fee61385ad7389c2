import subprocess
from pathlib import Path

import pytest
from harness import BUILD, environment


@pytest.mark.parametrize("name", sorted(source.stem for source in Path(__file__).parent.glob("*.c")))
def test_unit_program(name):
    program = BUILD / "tests/unit" / name
    if "CMOCKA_TRUE\"]=\"#" in (BUILD / "config.status").read_text():
        pytest.skip("configured without cmocka")
    done = subprocess.run([program], capture_output=True, text=True, env=environment())
    assert done.returncode == 0, done.stdout + done.stderr
