"""The formats that need no TeX and no browser."""

import csv
import io
import json
import os
import random
import re
import shlex
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from exported import HOSTILE, NAMES, SHOWCASE, hostile_source, sentences, svg_texts
from harness import needs, run, run_json, seeds, write

NO_PROGRAMS = {"PATH": "/nonexistent"}


class Page(HTMLParser):
    """The tags, attributes and texts of HTML."""

    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.texts = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.texts.append(data.strip())


def tool(*command, stdin):
    done = subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", check=True)
    assert done.stderr == ""
    return done.stdout


def rows_of(text):
    assert text.startswith("\ufeff")
    return list(csv.reader(io.StringIO(text[1:], newline="")))


def random_automaton(seed):
    chance = random.Random(seed)
    states = [f"q{i}" + "x" * chance.choice([0, 0, 0, 6]) for i in range(chance.randint(1, 9))]
    arcs = {(chance.choice(states), chance.choice("abc"), chance.choice(states)) for _ in range(2 * len(states))}
    return {
        "kind": "automaton",
        "alphabet": list("abc"),
        "states": states,
        "start": chance.sample(states, min(len(states), chance.choice([1, 1, 2]))),
        "final": [state for state in states if chance.random() < 0.3],
        "transitions": sorted(map(list, arcs)),
    }


def merged_arcs(automaton):
    labels = {}
    for source, symbol, target in automaton["transitions"]:
        labels.setdefault((source, target), []).append(symbol)
    return {ends: ",".join(symbols) for ends, symbols in labels.items()}


def text_boxes(picture):
    """Each text with its left, top, right and bottom."""
    for text in picture.iterfind(".//{*}text"):
        x, y, half = float(text.get("x")), float(text.get("y")), len(text.text or "") * 4.2
        yield text.text, (x - half, y - 11, x + half, y + 3)


def assert_tidy(svg):
    picture = ElementTree.fromstring(svg)
    boxes = list(text_boxes(picture))
    assert boxes
    for i, (text, (left, top, right, bottom)) in enumerate(boxes):
        assert 0 <= left and right <= float(picture.get("width")), text
        assert 0 <= top and bottom <= float(picture.get("height")), text
        for other, box in boxes[:i]:
            assert right <= box[0] or box[2] <= left or bottom <= box[1] or box[3] <= top, (text, other)


@pytest.mark.parametrize("line", SHOWCASE)
def test_every_algorithm_has_every_format(line):
    words = shlex.split(line)
    steps = sentences(words)
    written = {}
    for extension in "dot svg tikz tex md csv html".split():
        run(*words, "--steps", "-o", f"out.{extension}", status=(0, 1), env=NO_PROGRAMS)
        written[extension] = Path(f"out.{extension}").read_text(encoding="utf-8")
    assert written["dot"].startswith("digraph")
    assert_tidy(written["svg"])
    assert re.search(r"\\begin\{(tikzpicture|forest)\}", written["tikz"])
    assert rows_of(written["csv"])
    assert f"\\textbf{{{len(steps)}.}}" in written["tex"]
    assert f"**{len(steps)}.**" in written["md"]
    assert set(steps) <= set(Page(written["html"]).texts)


@pytest.mark.parametrize("line", SHOWCASE)
def test_picture_of_a_step_has_its_sentence_and_no_overlap(line):
    words = shlex.split(line)
    steps = sentences(words)
    middle = len(steps) // 2
    svg = run(*words, "--step", middle + 1, "--format", "svg", status=(0, 1)).stdout
    assert_tidy(svg)
    assert "".join(steps[middle].split()) in "".join("".join(svg_texts(svg)).split())


@pytest.mark.parametrize("graphviz", [pytest.param(True, marks=needs("dot")), False])
@pytest.mark.parametrize("seed", seeds(20))
def test_arrows_of_a_picture_join_the_right_states(seed, graphviz):
    automaton = random_automaton(seed)
    svg = run("show", "-e", json.dumps(automaton), "--format", "svg", env={} if graphviz else NO_PROGRAMS).stdout
    assert_tidy(svg)
    picture = ElementTree.fromstring(svg)
    rings = [[float(ring.get(key)) for key in ("cx", "cy", "rx", "ry")] for ring in picture.iterfind("{*}ellipse")]
    assert len(rings) == len(automaton["states"]) + len(automaton["final"])

    def state_at(x, y):
        for name, (left, top, right, bottom) in text_boxes(picture):
            for cx, cy, rx, ry in rings:
                inside = ((x - cx) / (rx + 5)) ** 2 + ((y - cy) / (ry + 5)) ** 2 < 1
                if inside and left < cx < right and top < cy < bottom:
                    return name
        return None

    # An arrow is a curve from its tail, and then a head from its tip.
    ends = [state_at(*map(float, re.match(r"M([\d.]+),([\d.]+)", path.get("d")).groups()))
            for path in picture.iterfind("{*}path")]
    wanted = [*merged_arcs(automaton), *((None, state) for state in automaton["start"])]
    assert sorted(zip(ends[::2], ends[1::2]), key=str) == sorted(wanted, key=str)


@needs("dot")
@pytest.mark.parametrize("seed", seeds(6))
def test_graphviz_reads_the_automaton_back_from_dot(seed):
    automaton = random_automaton(seed)
    graph = json.loads(tool("dot", "-Tjson0", stdin=run("show", "-e", json.dumps(automaton), "--format", "dot").stdout))
    names = [node["label"] for node in graph["objects"]]
    arcs = {(names[edge["tail"]], names[edge["head"]]): edge.get("label", "") for edge in graph["edges"]}
    assert arcs == merged_arcs(automaton) | {("", state): "" for state in automaton["start"]}
    doubled = [node["label"] for node in graph["objects"] if node["shape"] == "doublecircle" or "peripheries" in node]
    assert doubled == automaton["final"]


@pytest.mark.parametrize("seed", seeds(6))
def test_tikz_holds_the_automaton(seed):
    automaton = random_automaton(seed)
    tikz = run("show", "-e", json.dumps(automaton), "--format", "tikz").stdout
    states = {name: options for options, name in re.findall(r"\\node\[state(.*?)\] \((\w+)\)", tikz)}
    assert list(states) == automaton["states"]
    assert {name for name in states if "initial" in states[name]} == set(automaton["start"])
    assert [name for name in states if "accepting" in states[name]] == automaton["final"]
    arcs = {tuple(re.findall(r"\((q\w+)\)", arc)): re.search(r"\{(.*)\}", arc)[1]
            for arc in re.findall(r"\\draw.*?;", tikz, re.DOTALL)}
    assert arcs == merged_arcs(automaton)


@pytest.mark.parametrize("seed", seeds(20))
def test_no_state_of_a_jflap_file_stands_on_another_or_on_an_arc(seed):
    machine = ElementTree.fromstring(run("show", "-e", json.dumps(random_automaton(seed)), "--format", "jff").stdout)
    places = {state.get("id"): complex(float(state.findtext("x")), float(state.findtext("y")))
              for state in machine.iter("state")}
    for name, place in places.items():
        assert min(place.real, place.imag) >= 60
        assert all(abs(place - places[other]) >= 80 for other in places if other != name)
        for move in machine.iter("transition"):
            begin, end = places[move.findtext("from")], places[move.findtext("to")]
            if place not in (begin, end):
                assert min(abs(begin + (end - begin) * i / 200 - place) for i in range(200)) > 20


def test_forest_holds_the_tree():
    tikz = run("parse", "-e", "S -> aSb | c", "acb", "--format", "tikz").stdout
    outline = re.sub(r"\s|, [a-z ]+", "", tikz[tikz.index("\n["):tikz.index("\\end")])
    assert outline == "[{S}[{a}][{S}[{c}]][{b}]]"


@needs("dot")
def test_item_graph_has_the_items_moves_and_conflicts_of_the_table():
    words = ["lr", "-e", "S -> Sa | SS | b", "--method", "lr0"]
    table = run_json(*words, status=1)
    graph = json.loads(tool("dot", "-Tjson0", stdin=run(*words, "--format", "dot", status=1).stdout))
    boxes = {node["_gvid"]: node["label"].split("\\l")[:-1] for node in graph["objects"] if node["label"]}
    assert [lines[0] for lines in boxes.values()] == [str(state) for state in range(table["state_count"])]
    assert sorted(boxes[0]) == sorted(["0", "S' → •S", "S → •Sa", "S → •SS", "S → •b"])
    arcs = [edge for edge in graph["edges"] if edge["tail"] in boxes]
    for state, lines in boxes.items():
        after_dots = {line.split("•")[1][:1] for line in lines[1:]} - {""}
        assert sorted(arc["label"] for arc in arcs if arc["tail"] == state) == sorted(after_dots)
    for arc in arcs:
        assert any(arc["label"] + "•" in line for line in boxes[arc["head"]])
    marked = {int(boxes[node["_gvid"]][0]) for node in graph["objects"] if "fillcolor" in node}
    assert marked == {conflict["state"] for conflict in table["conflicts"]} != set()


def test_each_move_of_a_pushdown_automaton_has_its_own_line():
    svg = run("draw", "@palindromes", "--format", "svg").stdout
    assert {"a;ε/A", "b;ε/B", "a;A/ε"} <= set(svg_texts(svg))


@needs("dot")
def test_wide_labels_of_neighbouring_loops_keep_apart():
    a, b = "a" * 22, "b" * 22
    assert_tidy(run("show", "-e", f"start p\nfinal q\np {a} p\np c q\nq {b} q", "--format", "svg").stdout)


@needs("dot")
def test_no_arc_runs_through_the_label_of_a_loop():
    picture = ElementTree.fromstring(run("draw", "@model-diagram", "--format", "svg").stdout)
    left, top, right, bottom = next(box for text, box in text_boxes(picture) if text.startswith("blank"))
    for path in picture.iterfind("{*}path"):
        points = [complex(float(x), float(y)) for x, y in re.findall(r"([\d.]+),([\d.]+)", path.get("d"))]
        for a, b, c, d in (points[i:i + 4] for i in range(0, len(points) - 3, 3)):
            for t in (i / 50 for i in range(51)):
                at = a * (1 - t) ** 3 + 3 * b * t * (1 - t) ** 2 + 3 * c * t * t * (1 - t) + d * t ** 3
                assert not (left < at.real < right and top < at.imag < bottom)


def test_a_picture_of_a_bare_verdict_says_how_to_get_the_boards():
    assert "add --steps" in run("run", "@reduce", "abbabb", "-o", "x.svg").stderr
    assert "Parse tree" in svg_texts(run("run", "@reduce", "abbabb", "--steps", "--format", "svg").stdout)


def test_a_picture_is_not_of_an_empty_tree():
    assert_tidy(run("parse", "@expr", "+", "--method", "slr", "--steps", "--format", "svg", status=1).stdout)


def test_names_stay_text_in_svg():
    assert set(NAMES) <= set(svg_texts(run("show", hostile_source(), "--format", "svg").stdout))


@needs("dot")
@pytest.mark.parametrize("board", ["1", "2"])
def test_names_stay_text_through_graphviz(board):
    graph = run("show", hostile_source(), "--format", "dot", "--board", board).stdout
    assert set(NAMES) <= set(svg_texts(tool("dot", "-Tsvg", stdin=graph)))


def test_names_stay_text_in_csv():
    rows = rows_of(run("show", hostile_source(), "--format", "csv").stdout)
    assert rows[0][1:-1] == ["'" + name if name[0] in "=+-@" else name for name in HOSTILE["alphabet"]]
    assert not [field for row in rows for field in row if re.match(r"\s*[-=+@].", field)]
    assert len({len(row) for row in rows}) == 1


def test_names_stay_text_in_html():
    page = Page(run("dfa", hostile_source(), "--format", "html").stdout)
    assert page.tags.count("script") == 2
    assert set(NAMES) <= set(page.texts)
    assert not [name for name, _ in page.attributes if name in ("src", "href") or name.startswith("on")]


@needs("cmark-gfm")
def test_names_stay_text_in_markdown():
    words = ["dfa", hostile_source()]
    markdown = run(*words, "--steps", "--format", "md").stdout
    page = Page(tool("cmark-gfm", "--unsafe", "-e", "table", "-e", "strikethrough", "-e", "autolink", stdin=markdown))
    assert set(NAMES) | set(sentences(words)) <= set(page.texts)
    assert not {"script", "img", "a", "li"} & set(page.tags)
    markdown = run("show", words[1], "--format", "md").stdout
    labels = re.findall(r'"(.*?)"', re.search(r"```mermaid.*?```", markdown, re.DOTALL)[0])
    assert set(NAMES) <= {re.sub(r"#(\d+);", lambda code: chr(int(code[1])), label) for label in labels}
    assert not [label for label in labels if re.search(r"[<&`*\\]", label)]


def test_a_fence_in_a_rule_does_not_end_the_block():
    grammar = {"kind": "grammar", "start": "S", "nonterminals": ["S"], "terminals": ["````"],
               "rules": [{"left": ["S"], "right": ["````"]}]}
    assert "\n`````text\n" in run("show", "-e", json.dumps(grammar), "--format", "md").stdout


def test_csv_is_the_table():
    done = run("show", "-e", "start p\nfinal q\np a q\nq b p\nq b q", "--format", "csv")
    assert rows_of(done.stdout) == [["", "a", "b"], ["→ p", "q", "-"], ["* q", "-", "pq"]]
    assert done.stdout.count("\r\n") == 3


def test_board_is_chosen_by_title_or_number():
    source = hostile_source()
    by_title = run("show", source, "--format", "csv", "--board", "diagram").stdout
    assert by_title == run("show", source, "--format", "csv", "--board", "2").stdout
    assert rows_of(by_title)[0] == ["from", "label", "to"]
    refusal = run("show", source, "-o", "x.svg", "--board", "7", status=2).stderr
    assert "1 (Transition table) or 2 (State diagram)" in refusal


@needs("dot")
@pytest.mark.parametrize("name, magic", [("x.png", b"\x89PNG"), ("x.PDF", b"%PDF")])
def test_graphviz_makes_png_and_pdf(name, magic):
    assert run("dfa", "@blocks", "--step", 3, "-o", name).stderr == ""
    assert Path(name).read_bytes().startswith(magic)


def test_without_graphviz_png_fails_and_keeps_the_old_file():
    write("x.png", "old")
    assert "install the package graphviz" in run("dfa", "@blocks", "-o", "x.png", status=2, env=NO_PROGRAMS).stderr
    assert os.listdir() == ["x.png"] and Path("x.png").read_text() == "old"


def test_without_graphviz_the_page_comes_with_one_note():
    done = run("dfa", "@blocks", "--format", "html", env=NO_PROGRAMS)
    assert "<svg" in done.stdout and done.stderr.count("Graphviz is not installed") == 1


@pytest.mark.parametrize("script", ["echo no luck >&2; exit 1", "echo node 0 1e-5 x; echo edge 0 2 99999 1"])
def test_a_broken_graphviz_still_gives_a_picture(script):
    os.chmod(write("dot", f"#!{shutil.which('sh')}\n{script}\n"), 0o755)
    assert_tidy(run("dfa", "@blocks", "--format", "svg", env={"PATH": os.getcwd()}).stdout)


def test_export_spares_the_source():
    write("g.md", "S -> aS | b\n")
    assert "overwrite the source" in run("show", "g.md", "-o", "g.md", status=2).stderr
    assert Path("g.md").read_text() == "S -> aS | b\n"


def test_export_in_a_session_takes_the_step_on_show_or_the_one_named():
    words = ["run", "@reduce", "abbabb"]
    run("repl", stdin=" ".join(words) + "\nstep 3\nexport shown.svg\nexport named.svg --step 5\n")
    for name, step in [("shown.svg", 3), ("named.svg", 5)]:
        assert Path(name).read_text() == run(*words, "--step", step, "--format", "svg").stdout


def test_export_in_a_lesson_writes_all_of_it_and_spares_it():
    lesson = "# One\n\nProse.\n\n# Two\n\n```gramstep\ndfa @blocks\n```\n"
    write("l.md", lesson)
    run("repl", stdin="lesson l.md\nexport l.html\nexport l.md\n", status=None)
    assert Path("l.html").read_text() == run("lesson", "l.md", "--format", "html").stdout
    assert Path("l.md").read_text() == lesson


def test_glyphs_stay_whatever_the_terminal_is():
    assert "⊥" in run("dfa", "@blocks", "--format", "md", env={"LC_ALL": "C"}).stdout


def test_a_large_automaton_is_whole_in_dot_and_csv_and_summed_up_on_a_page():
    source = write("big.fa", "start s0\nfinal s3000\n" + "".join(f"s{i} a s{i + 1}\n" for i in range(3000)))
    assert run("show", source, "--format", "dot").stdout.count("->") == 3001
    assert len(rows_of(run("show", source, "--format", "csv").stdout)) == 3002
    assert "shown: 1–1000 of 3001" in run("show", source, "--format", "md").stdout
    assert "too large" in run("show", source, "--format", "tikz", status=2).stderr


def test_every_bundled_lesson_becomes_a_page():
    lessons = run_json("examples")["lessons"]
    assert lessons
    for lesson in lessons:
        page = Page(run("lesson", "@" + lesson["name"], "--format", "html", env=NO_PROGRAMS).stdout)
        assert lesson["title"] in page.texts and page.tags.count("script") > 1


def test_prose_of_a_lesson_is_markdown_and_its_html_is_text():
    write("l.md", "# T\n\nA **b *c* d** `e*f` a*b* <i>g</i> [h](https://example.org) [j](javascript:k)\n\n"
                  "- one\n  two\n- three\n\n3. x\n\n| p | q |\n|---|---|\n| `a\\|b` | r |\n")
    html = run("lesson", "l.md", "--format", "html").stdout.replace("\n", "")
    assert ("<p>A <strong>b </strong><strong><em>c</em></strong><strong> d</strong> <code>e*f</code> a*b* "
            '&lt;i&gt;g&lt;/i&gt; <a href="https://example.org">h</a> [j](javascript:k)</p>') in html
    assert '<ul><li>one two</li><li>three</li></ul><ol start="3"><li>x</li></ol>' in html
    assert "<tr><th>p</th><th>q</th><tr><td><code>a|b</code></td><td>r</td>" in html


def test_a_document_says_the_prose_of_two_demonstrations_once():
    write("l.md", "# T\n\nSome prose.\n\n```gramstep\ndfa @blocks\n```\n\n```gramstep\nmin @minimal\n```\n")
    markdown = run("lesson", "l.md", "--format", "md").stdout
    assert markdown.count("Some prose.") == 1 and markdown.count("$ gramstep") == 2


@pytest.mark.parametrize("command, complaint", [("dfaa", "dfaa"), ("dfa -o other.txt", "-o"), ("quit", "quit")])
def test_a_bad_demonstration_is_placed_in_the_lesson(command, complaint):
    write("l.md", f"# T\n\n```grammar\nS -> aS | b\n```\n\n```gramstep\n{command}\n```\n")
    done = run("lesson", "l.md", "-o", "l.html", status=2)
    assert "l.md:8:" in done.stderr and complaint in done.stderr
    assert os.listdir() == ["l.md"]
