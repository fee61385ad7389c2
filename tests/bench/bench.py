"""Times gramstep beside its peers: whole processes, file in to file out, in turn. Every answer is checked.

The two yacc grammars are not part of the project. Give --grammars a folder with
  c11.y       c11.y of github.com/DiUS/cser at 68ea14bd (MIT)
  postgres.y  crates/parser-generator/resources/gram.y of
              github.com/future-architect/postgresql-cst-parser at 2217fa4d (PostgreSQL, BSD-3-Clause)
"""

import argparse
import json
import math
import os
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import workloads

HERE = Path(__file__).resolve().parent
SUMS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | i\n"
TOKENS = {"keyword": 784184, "identifier": 2908468, "integer": 599679, "op2": 508018, "op1": 4959053}
Check = Callable[[str], bool]


@dataclass
class Job:
    command: list[str]
    right: Check  # given the text of OUTPUT
    source: str  # the input that sets the floor
    output: str = "stdout"
    piped: bool = False  # SOURCE is standard input


@dataclass
class Figures:
    seconds: float
    mib: float


def run_once(job: Job, wrapper: list[str]) -> float:
    with open(job.source if job.piped else os.devnull) as stdin, open("stdout", "w") as stdout:
        started = time.perf_counter()
        done = subprocess.run(wrapper + job.command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL)
        seconds = time.perf_counter() - started
    if done.returncode not in (0, 1):
        sys.exit(f"status {done.returncode}: {' '.join(job.command)}")
    return seconds


def checked_peak(job: Job) -> float:
    """A run of its own, as GNU time would add its start to a short job's time."""
    Path(job.output).unlink(missing_ok=True)
    run_once(job, ["/usr/bin/time", "-q", "-f", "%M", "-o", "peak"])
    if not job.right(Path(job.output).read_text("utf-8")):
        sys.exit(f"wrong answer: {' '.join(job.command)}")
    return int(Path("peak").read_text()) / 1024


def measure(jobs: list[Job], runs: int) -> list[Figures]:
    peaks = [checked_peak(job) for job in jobs]
    times: list[list[float]] = [[] for _ in jobs]
    while len(times[0]) < runs or sum(sum(own) for own in times) < 1:
        for job, own in zip(jobs, times):
            own.append(run_once(job, []))
    return [Figures(statistics.median(own), peak) for own, peak in zip(times, peaks)]


def floor(job: Job) -> float:
    """Reading the input and writing the output, with no work between."""
    run_once(job, [])
    result = Path(job.output).read_bytes()
    times = []
    for _ in range(3):
        started = time.perf_counter()
        with open(job.source, "rb", buffering=0) as source:
            while source.read(1 << 16):
                pass
        Path("copy").write_bytes(result)
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def att_size(text: str) -> tuple[int, int, int]:
    """States, arcs and final states that can be reached from the first state."""
    lines = [line.split() for line in text.splitlines()]
    leaving: dict[str, list[str]] = {}
    for fields in lines:
        if len(fields) > 2:
            leaving.setdefault(fields[0], []).append(fields[1])
    pending = [lines[0][0]]
    seen = set(pending)
    while pending:
        fresh = set(leaving.get(pending.pop(), ())) - seen
        seen |= fresh
        pending += fresh
    finals = sum(len(fields) <= 2 and fields[0] in seen for fields in lines)
    return len(seen), sum(len(leaving.get(state, ())) for state in seen), finals


def automaton_race(program: str, command: str, name: str, size: tuple[int, int, int]) -> list[Job]:
    source, work = f"{name}.att", "determinize net" if command == "dfa" else "minimize net"
    ours = [program, command, source, "-o", "out.att"]
    foma = ["foma", "-q", "-e", f"read att {source}", "-e", work, "-e", "write att out.att", "-s"]
    return [Job(line, lambda text: att_size(text) == size, source, "out.att") for line in (ours, foma)]


def lexer_race(program: str) -> list[Job]:
    subprocess.run(["flex", "-Cf", "-o", "count.c", HERE / "peers/count.l"], check=True)
    subprocess.run(["gcc", "-O2", "-o", "count", "count.c"], check=True)

    def right(text: str) -> bool:
        return all(re.search(rf"\b{name}\W+{count}\b", text) for name, count in TOKENS.items())

    source = "source50m.txt"
    ours = [program, "lex", str(HERE / "count.lex"), source, "--count"]
    return [Job(ours, right, source), Job(["./count"], right, source, piped=True)]


def table_race(program: str, grammar: Path, method: str, states: int, conflicts: int) -> list[Job]:
    ours = [program, "lr", str(grammar), "--method", method]
    bison = ["bison", *(["-Dlr.type=canonical-lr"] if method == "lr1" else []), "-o", "out.c", str(grammar)]

    def right(text: str) -> bool:
        whole = json.loads(subprocess.run([*ours, "--format", "json"], capture_output=True).stdout)
        return str(states) in text and (whole["state_count"], len(whole["conflicts"])) == (states, conflicts)

    def bison_right(text: str) -> bool:
        return bool(re.search(rf"#define YYNSTATES +{states + 1}\b", text))

    return [Job(ours, right, str(grammar)), Job(bison, bison_right, str(grammar), "out.c")]


def parse_job(program: str, grammar: str, word: str, trees: int) -> Job:
    def right(text: str) -> bool:
        return "accepted" in text and bool(re.search(rf"\b({trees}{'|one' if trees == 1 else ''})\b", text))

    return Job([program, "parse", "-e", grammar, "--word-file", word], right, word)


def catalan(n: int) -> int:
    return math.comb(2 * n, n) // (n + 1)


def earley_race(program: str, name: str, grammar: str, word: str, trees: int) -> list[Job]:
    lark = [sys.executable, str(HERE / "peers/earley.py"), "lark", name, word]
    return [parse_job(program, grammar, word, trees), Job(lark, lambda text: text == "accept\n", word)]


def races(program: str, grammars: Path | None) -> Iterator[tuple[str, str, Callable[[], list[Job]] | None]]:
    """Each is a name, the peer, and what makes the two jobs; None where its input is absent."""
    nth20 = (1048576, 2097152, 524288)
    yield "dfa nth20", "foma", lambda: automaton_race(program, "dfa", "nth20", nth20)
    yield "dfa tv", "foma", lambda: automaton_race(program, "dfa", "tv", (258508, 516958, 258271))
    yield "min nth20", "foma", lambda: automaton_race(program, "min", "nth20", nth20)
    yield "min tv", "foma", lambda: automaton_race(program, "min", "tv", (191015, 381976, 190792))
    yield "min dfa1m", "foma", lambda: automaton_race(program, "min", "dfa1m", (797428, 1594856, 398865))
    yield "lex --count source50m", "flex -Cf", lambda: lexer_race(program)
    for file, method, states, conflicts in (("postgres.y", "lalr", 6473, 0), ("c11.y", "lr1", 2813, 7)):
        path = (grammars or HERE) / file
        race = (lambda: table_race(program, path, method, states, conflicts)) if path.exists() else None
        yield f"lr {file} ({method})", "bison", race
    yield "parse sum100001", "lark", lambda: earley_race(program, "sum", SUMS, "sum100001.txt", 1)
    yield "parse ss200", "lark", lambda: earley_race(program, "ss", "S -> S S | a", "ss200.txt", catalan(199))
    yield "start-up: dfa nth4", "foma", lambda: automaton_race(program, "dfa", "nth4", (16, 32, 8))


def compare(program: str, grammars: Path | None, wanted: str, runs: int) -> None:
    print("| work | peer | gramstep s | peer s | speed | gramstep MiB | peer MiB | floor s |")
    print("| --- | --- | --- | --- | --- | --- | --- | --- |")
    for name, peer, race in races(program, grammars):
        if wanted not in name:
            continue
        if not race:
            print(f"| {name} | {peer} | skipped: no --grammars | | | | | |")
            continue
        jobs = race()
        ours, theirs = measure(jobs, runs)
        print(
            f"| {name} | {peer} | {ours.seconds:.3g} | {theirs.seconds:.3g} | {theirs.seconds / ours.seconds:.1f}× "
            f"| {ours.mib:.1f} | {theirs.mib:.1f} | {floor(jobs[0]):.4f} |",
            flush=True,
        )


def saved(name: str, text: str) -> str:
    Path(name).write_text(text, "utf-8")
    return name


def sized_jobs(program: str, tenths: int) -> Iterator[tuple[str, Job]]:
    """The work at TENTHS of its full size, which is 1 or 10."""

    def job(right: Check, command: str, source: str, *rest: str) -> Job:
        return Job([program, command, source, *rest], right, source)

    def made(files: dict[str, str]) -> str:
        name, text = next(iter(files.items()))
        return saved(f"{tenths}-{name}", text)

    def has(part: str) -> Check:
        return lambda text: part in text

    def has_states(least: int, most: int) -> Check:
        return lambda text: least <= att_size(text)[0] <= most

    depth = 20 if tenths == 10 else 17
    nth, exact = made(workloads.nth(depth)), has_states(2**depth, 2**depth)
    yield "dfa nth20 (nth17: an eighth)", job(exact, "dfa", nth, "--format", "att")
    yield "min nth20 (nth17: an eighth)", job(exact, "min", nth, "--format", "att")
    states = 797428 if tenths == 10 else 79607
    random_dfa = made(workloads.dfa("dfa", 100_000 * tenths))
    yield "min dfa1m", job(has_states(states, states), "min", random_dfa, "--format", "att")
    text = "source50m.txt" if tenths == 10 else made(workloads.source(5_000_000))
    yield "lex --count source50m", job(has("keyword"), "lex", str(HERE / "count.lex"), text, "--count")
    yield "parse sum100001", parse_job(program, SUMS, f"sum{10_000 * tenths + 1}.txt", 1)
    length = 200 if tenths == 10 else 93
    word = saved(f"ss{length}.txt", "a" * length)
    yield "parse ss200 (ss93: a tenth of n³)", parse_job(program, "S -> S S | a", word, catalan(length - 1))
    rules = 10_000 * tenths
    chain = "".join(f"N{i} -> a N{i + 1} | b\n" for i in range(rules // 2 - 1)) + f"N{rules // 2 - 1} -> a | c\n"
    for command in ("table", "sets"):
        yield f"{command}, 100,000 rules", job(has(f"N{rules // 2 - 1}"), command, saved(f"{rules}.gram", chain))
    word = saved(f"right{tenths}.txt", "a" * 10_000 * tenths)
    yield "parse, right recursion, 100,000 symbols", parse_job(program, "S -> a S | a", word, 1)
    word = saved(f"run{tenths}.txt", "ab" * 50_000 * tenths)
    loop = saved("loop.fa", "start p\nfinal p\np a q\nq b p\n")
    yield "run, 1,000,000 symbols", job(has("accepted"), "run", loop, "--words", word)
    traced = ("--words", word, "--steps", "--max-steps", "1100000", "--max-memory", "4000")
    yield "the same with --steps", job(has(f"\n{100_000 * tenths}. "), "run", loop, *traced)


def growth(program: str, runs: int) -> None:
    print("| work | tenth s | full s | time | tenth MiB | full MiB |")
    print("| --- | --- | --- | --- | --- | --- |")
    for (name, small), (_, large) in zip(sized_jobs(program, 1), sized_jobs(program, 10)):
        tenth, full = measure([small, large], runs)
        print(
            f"| {name} | {tenth.seconds:.3g} | {full.seconds:.3g} | {full.seconds / tenth.seconds:.1f}× "
            f"| {tenth.mib:.1f} | {full.mib:.1f} |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("build", type=Path)
    parser.add_argument("only", nargs="?", help="'growth', or a part of the names of the rows to run")
    parser.add_argument("--grammars", type=Path)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    build, grammars = options.build.resolve(), options.grammars and options.grammars.resolve()
    folder = build / "bench"
    if not (folder / "ss400.txt").exists():
        workloads.main([str(folder)])
    os.chdir(folder)
    os.environ["LC_ALL"] = "C.UTF-8"
    if options.only != "growth":
        compare(str(build / "gramstep"), grammars, options.only or "", options.runs)
    if options.only in (None, "growth"):
        print()
        growth(str(build / "gramstep"), options.runs)


if __name__ == "__main__":
    main()
