"""Each stated limit from just below and just above, and inputs that are deep or long, in capped memory and time."""

import resource
import subprocess

import pytest
from harness import BINARY, SANITIZED, environment, write

DEFAULT_DEPTH, GREATEST_DEPTH = 1000, 5000
CHAIN = 2000 if SANITIZED else 20_000


def capped(*arguments, mib=2048):
    """The caps end a runaway; no test here depends on speed."""

    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (100, 100))
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (mib << 20, mib << 20))
            resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))

    return subprocess.run(
        [BINARY, *map(str, arguments)], capture_output=True, text=True, env=environment(), preexec_fn=cap
    )


def assert_done(done):
    assert done.returncode in (0, 1) and done.stdout, done.stderr[-500:]


def assert_refused(done, option):
    assert done.returncode == 3 and option in done.stderr, done.stderr[-500:]


def nth_from_end(n):
    moves = "".join(f"q{i} {letter} q{i + 1}\n" for i in range(1, n) for letter in "ab")
    return write("nth.fa", f"start q0\nfinal q{n}\nq0 a q0\nq0 b q0\nq0 a q1\n{moves}")


@pytest.mark.parametrize("command", ["dfa", "min"])
def test_the_limit_on_states_is_exact(command):
    assert_done(capped(command, nth_from_end(8), "--max-states", 256))
    assert_refused(capped(command, nth_from_end(8), "--max-states", 255), "--max-states")


def test_the_limit_on_lr_states_is_exact():
    assert_done(capped("lr", "@expr", "--max-states", 12))
    assert_refused(capped("lr", "@expr", "--max-states", 11), "--max-states")


@pytest.mark.heavy
def test_the_default_limit_on_states_holds_a_million_and_refuses_the_next_power():
    assert_done(capped("dfa", nth_from_end(20), "--format", "att"))
    assert_refused(capped("dfa", nth_from_end(21), "--format", "att"), "--max-states")


def test_the_limit_on_size_is_exact():
    source = write("g.gram", "S -> a\n" + "# " * 500)
    assert_done(capped("show", source, "--max-size", 1007))
    assert_refused(capped("show", source, "--max-size", 1006), "--max-size")


def test_a_file_over_the_default_size_is_refused_unread():
    with open("huge.gram", "wb") as sparse:
        sparse.truncate((256 << 20) + 1)
    assert_refused(capped("show", "huge.gram", mib=128), "--max-size")


def test_an_endless_stream_is_refused():
    assert_refused(capped("show", "/dev/zero", "--max-size", 1 << 20), "--max-size")


def test_an_endless_program_meets_the_default_limit_on_steps():
    program = "program var x: int; begin while true do x := 1 end @"
    assert_refused(capped("rpn", "-e", program, "--run"), "--max-steps")


def test_past_its_budget_a_trace_ends_and_the_result_still_comes():
    loop = ("run", "-e", "start p\nfinal p\np a p", "--steps", "--max-steps", 50)
    short, long = capped(*loop, "a" * 40), capped(*loop, "a" * 60)
    assert "--max-steps" not in short.stdout and "--max-steps" in long.stdout
    assert all(done.returncode == 0 and "accepted" in done.stdout.splitlines()[-1] for done in (short, long))


def test_the_limit_on_memory():
    assert_done(capped("dfa", nth_from_end(16), "--format", "att", "--max-memory", 64))
    assert_refused(capped("dfa", nth_from_end(16), "--format", "att", "--max-memory", 1), "--max-memory")


@pytest.mark.skipif(SANITIZED, reason="needs a cap on address space")
def test_a_machine_short_of_memory_gives_a_message():
    assert_refused(capped("dfa", nth_from_end(22), "--max-states", 9_000_000, mib=48), "out of memory")


def nested(depth, opening, core, closing):
    return opening * depth + core + closing * depth


NESTINGS = {
    "regex": lambda n: ("min", write("deep.re", nested(n, "(", "a", ")"))),
    "stars": lambda n: ("min", write("deep.re", nested(n // 2, "(a", "b", ")*"))),
    "ebnf": lambda n: ("railroad", "--ebnf", write("deep.gram", "S = " + nested(n, "( ", "'a'", " )"))),
    "options": lambda n: ("bnf", "--ebnf", write("deep.gram", "S = " + nested(n // 2, "[ a ", "b", " ]"))),
    "pattern": lambda n: ("lex", write("deep.lex", "token t " + nested(n, "(", "a", ")")), "-e", "a"),
    "action": lambda n: ("translate", write("deep.gram", f"S -> a {{ S.v = {nested(n, '(', '1', ')')} }}"), "-e", "a"),
    "program": lambda n: (
        "rpn",
        "--run",
        write("deep.txt", f"program var x: int; begin {nested(n, 'begin ', 'write(1)', ' end')} end @"),
    ),
}


@pytest.mark.parametrize("kind", NESTINGS)
def test_nesting_works_up_to_its_limit_and_is_refused_past_it(kind):
    margin = 10  # the outermost construct and the innermost may count as levels too
    assert_done(capped(*NESTINGS[kind](DEFAULT_DEPTH - margin)))
    assert_refused(capped(*NESTINGS[kind](2 * DEFAULT_DEPTH + margin)), "--max-depth")
    assert_refused(capped(*NESTINGS[kind](200_000), "--max-depth", GREATEST_DEPTH), "--max-depth")
    if not SANITIZED:  # their frames are several times larger
        assert_done(capped(*NESTINGS[kind](GREATEST_DEPTH - margin), "--max-depth", GREATEST_DEPTH))


def test_the_limit_on_nesting_is_exact():
    assert_done(capped(*NESTINGS["regex"](DEFAULT_DEPTH)))
    assert_refused(capped(*NESTINGS["regex"](DEFAULT_DEPTH + 1)), "--max-depth")


def test_deep_json_and_xml_are_refused_with_a_message():
    for name, text in (("deep.json", '{"kind": ' + "[" * 200_000), ("deep.jff", "<structure>" + "<a>" * 200_000)):
        done = capped("show", write(name, text))
        assert done.returncode in (2, 3) and "error:" in done.stderr


CHAINS = {"right": "N{0} -> a N{1}", "left": "N{0} -> N{1} a", "unit": "N{0} -> N{1}"}
ON_CHAINS = (
    "show classify table dfa min noeps clean regex reverse sets nounit noleft factor cnf ll1 lr items pda words",
    "run parse derive",
)


@pytest.mark.parametrize("shape", CHAINS)
@pytest.mark.parametrize("command", " ".join(ON_CHAINS).split())
def test_a_long_chain_of_rules_needs_no_deep_stack_and_no_square_of_memory(command, shape):
    rules = "".join(CHAINS[shape].format(i, i + 1) + "\n" for i in range(CHAIN)) + f"N{CHAIN} -> a\n"
    word = ["a" * (1 if shape == "unit" else CHAIN + 1)] if command in ON_CHAINS[1].split() else []
    options = ["--max-length", 3, "--format", "json"] if command == "words" else []
    done = capped(command, write("chain.gram", rules), *word, *options, mib=512)
    if (command, shape) in (("derive", "left"), ("derive", "right")) and not SANITIZED:
        assert_refused(done, "--max-")  # its answer has the square of the word's length
    else:
        assert done.returncode == 0 and done.stdout, done.stderr[-500:]
