"""Times the workbench from a key press to the redrawn screen, on large tables and long traces.

Usage: redraw.py BUILD [--grammars FOLDER] [--only TEXT]. It fails if the 99th percentile of any row is
16 ms or more. FOLDER holds postgres.y, as for bench.py.
"""

import argparse
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

import workloads

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from screen.terminal import DOWN, END, ENTER, HOME, LEFT, Terminal, ctrl  # type: ignore[import]  # noqa: E402

GOAL_MS = 16
PRESSES = 200
SIZE = (120, 40)
SCROLLING = [DOWN, ctrl("D"), ">", ctrl("U"), "<"]
STEPPING = [" ", " ", END, LEFT, LEFT, HOME]


@dataclass
class Scene:
    name: str
    command: str
    ready: str  # on the screen once the command has run
    keys: list[str]  # each changes the screen, round and round
    first: str = ""  # keys that lead to the view


def scenes(grammars: Path | None) -> Iterator[Scene]:
    for name, text in {**workloads.dfa("dfa10k", 10_000), **workloads.nth(20)}.items():
        Path(name).write_text(text)
    rng = Random(1)
    Path("random.txt").write_text("".join("ab"[workloads.below(rng, 2)] for _ in range(100_000)))
    Path("reducible.txt").write_text("abb" * 33_334)
    Path("sum.txt").write_text("+".join(["n"] * 12_500))
    yield Scene("10,000 states, scrolling", "open dfa10k.att", "10000", SCROLLING)
    yield Scene("10,000 states, 100,000 steps", "run dfa10k.att --word-file random.txt", "step 1/1000", STEPPING)
    reduction = "run @reduce --word-file reducible.txt"
    yield Scene("100,000 reductions", reduction, "step 1/1000", STEPPING)
    yield Scene("100,000 reductions, with the tree", reduction, "step 1/1000", STEPPING, first="v")
    yield Scene("100,000 steps of an LR parser", "parse @expr --method slr --word-file sum.txt", "step 1/1000",
                STEPPING)
    yield Scene("1,048,576 states, scrolling", "dfa nth20.att", "step 1/", SCROLLING, first=END + " ")
    if grammars:
        yield Scene("postgres.y, scrolling", f"lr '{grammars / 'postgres.y'}'", "step 1/", SCROLLING + ["l", "h"])


def press(terminal: Terminal, key: str) -> tuple[float, float]:
    """Milliseconds until the last byte of the new screen, and of processor time."""
    start, used = time.perf_counter(), terminal.processor_time()
    terminal.send(key)
    assert terminal.pump(10), f"the key {key!r} changed nothing"
    end = time.perf_counter()
    while not terminal.is_asleep() or terminal.has_output():
        if terminal.pump(0.001):
            end = time.perf_counter()
    return (end - start) * 1000, (terminal.processor_time() - used) * 1000


def measure(program: str, scene: Scene) -> bool:
    with Terminal(size=SIZE, program=program) as terminal:
        terminal.wait("Examples")
        start = time.perf_counter()
        terminal.send(":", scene.command, ENTER).wait(scene.ready, gone=["Examples"])
        opened = time.perf_counter() - start
        terminal.send(scene.first).settled()
        terminal.stream = None
        walls, works = zip(*(press(terminal, scene.keys[i % len(scene.keys)]) for i in range(PRESSES)))
    worst, worst_work = (statistics.quantiles(times, n=100)[-1] for times in (walls, works))
    print(f"| {scene.name} | {opened:.2f} s | {statistics.median(walls):.1f} ms | {worst:.1f} ms "
          f"| {statistics.median(works):.1f} ms | {worst_work:.1f} ms |", flush=True)
    return bool(worst < GOAL_MS)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--grammars", type=Path)
    parser.add_argument("--only", default="")
    options = parser.parse_args()
    program, grammars = str(options.build.resolve() / "gramstep"), options.grammars and options.grammars.resolve()
    print("| screen of 120×40 | opens in | key, median | 99th percentile | processor, median | 99th percentile |")
    print("| --- | --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        return int(not all([measure(program, scene) for scene in scenes(grammars) if options.only in scene.name]))


if __name__ == "__main__":
    sys.exit(main())
