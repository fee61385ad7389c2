"""LaTeX compiled by pdflatex, and the page stepped in headless Chromium."""

import base64
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from exported import NAMES, SHOWCASE, SUMS, hostile_source, sentences
from harness import needs, run, write

pytestmark = pytest.mark.heavy
needs_tex = needs("pdflatex", "pdftotext")


def squeezed(text):
    return re.sub(r"\s", "", text)


def pages_of(pdf):
    return subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, encoding="utf-8",
                          check=True).stdout.split("\f")[:-1]


def compiled(name):
    """The text of each page. Nothing may run off a page or lack a glyph."""
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name],
                          capture_output=True, encoding="latin-1", timeout=600)
    assert done.returncode == 0, done.stdout[-2000:]
    log = Path(name).with_suffix(".log").read_text(encoding="latin-1")
    assert not re.findall(r"Overfull.*|Missing character.*", log)
    return pages_of(Path(name).with_suffix(".pdf"))


def lesson_of(lines):
    return write("lesson.md", "".join(f"# Part {i}\n\nOn **`x`**:\n\n- one\n\n```gramstep\n{line}\n```\n\n"
                                      for i, line in enumerate(lines)))


@needs_tex
def test_a_document_with_every_kind_of_board_compiles_in_russian():
    run("lesson", lesson_of(SHOWCASE + [f"railroad {SUMS}"]), "-o", "all.tex", "--lang", "ru")
    text = "".join(compiled("all.tex"))
    assert all(f"Part {i}" in text for i in range(len(SHOWCASE)))


@needs_tex
def test_fragments_compile_with_the_preamble_that_they_name_and_names_stay_text():
    run("dfa", hostile_source(), "--steps", "--latex", "fragment", "-o", "solution.tex")
    run("show", hostile_source(), "-o", "diagram.tikz")
    leaves = " ".join(f"'{name}'" for name in ["[", "]", ",", "=", "中", "é", "λ"])
    run("parse", "-e", f"S -> {leaves}", leaves.replace("'", ""), "-o", "tree.tikz")
    needed = re.findall(r"^%   (.*)", Path("solution.tex").read_text() + Path("tree.tikz").read_text(), re.MULTILINE)
    preamble = "\n".join(line for line in dict.fromkeys(needed) if "[T1]" not in line)
    write("main.tex", f"\\documentclass{{article}}\\usepackage[paperwidth=90cm]{{geometry}}\n{preamble}\n"
                      "\\begin{document}\\input{solution}\n\n\\input{diagram.tikz}\n\n"
                      "\\input{tree.tikz}\\end{document}")
    text = squeezed("".join(compiled("main.tex")))
    assert [name for name in NAMES if name.isascii() and "`" not in name and name not in text] == []
    assert "[U+4E2D]" in text


@needs_tex
@pytest.mark.parametrize("line", ["dfa @blocks", "run @reduce abb⊥", "lr -e 'S -> aS | b' --method slr"])
def test_beamer_has_a_step_on_each_overlay(line):
    words = shlex.split(line)
    run(*words, "--latex", "beamer", "-o", "slides.tex")
    slides, steps = compiled("slides.tex"), sentences(words)
    assert len(slides) > len(steps)
    for number, (slide, step) in enumerate(zip(slides, steps), 1):
        assert f"{number}." in slide and max(re.findall(r"[a-eg-z]+", step), key=len) in slide


@needs_tex
@pytest.mark.parametrize("form", ["document", "beamer"])
def test_the_tables_and_links_of_a_lesson_compile(form):
    table = "| sign | share |\n| --- | --- |\n| `a&b` | 100% |"
    write("lesson.md", f"# Words\n\n[Notes](https://example.org)\n\n{table}\n\n```gramstep\nrun @even ab\n```\n")
    run("lesson", "lesson.md", "--latex", form, "-o", "lesson.tex")
    text = squeezed("".join(compiled("lesson.tex")))
    assert "Notes(https://example.org)" in text and "signsharea&b100%" in text


@pytest.fixture(scope="module")
def chromium():
    webdriver = pytest.importorskip("selenium.webdriver")
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        pytest.skip("not installed: chromium chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
             "disable-component-update", "disable-sync", "disable-dev-shm-usage", "host-resolver-rules=MAP * ~NOTFOUND"]
    for flag in flags + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument("--" + flag)
    driver = webdriver.Chrome(service=webdriver.chrome.service.Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


class Browser:
    def __init__(self, driver):
        self.driver = driver
        self.keys = pytest.importorskip("selenium.webdriver.common.keys").Keys

    def open(self, *words, size=(1280, 720)):
        run(*words, "-o", "page.html", status=(0, 1))
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False})
        self.driver.get(Path("page.html").resolve().as_uri())

    def press(self, *keys):
        self.driver.switch_to.active_element.send_keys(*(getattr(self.keys, key, key) for key in keys))

    def click(self, name):
        self.driver.find_element("id", name).click()

    def seen(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
            ".map(e => e.textContent)", selector)

    def sentence(self):
        return "".join(self.seen(".sentence"))


@pytest.fixture
def browser(chromium):
    yield Browser(chromium)
    assert chromium.get_log("browser") == []


def test_the_page_shows_the_marks_of_the_terminal_at_every_step(browser):
    words = ["run", "@blocks", "aab"]
    browser.open(*words)
    for number, step in enumerate(sentences(words), 1):
        assert browser.sentence() == f"{number}. {step}"
        terminal = run(*words, "--step", number, "--width", 200, status=(0, 1)).stdout
        for role, opening in [("reason", "«"), ("result", "["), ("fault", "!")]:
            for text in browser.seen(f".bench .{role}.opens"):
                assert opening + text.lstrip("→* ") in terminal
        assert bool(browser.seen(".bench .result")) == ("[" in terminal)
        browser.press("ARROW_RIGHT")
    assert browser.seen(".outcome") and not browser.sentence()


def test_keys_buttons_and_slider_agree(browser):
    steps = [f"{i}. {step}" for i, step in enumerate(sentences(["dfa", "@blocks"]), 1)]
    browser.open("dfa", "@blocks")
    first_boards = browser.seen(".bench figure")
    browser.press("SPACE", "PAGE_DOWN", "ARROW_RIGHT", "PAGE_UP")
    assert browser.sentence() == steps[2]
    browser.press("END", "ARROW_LEFT")
    assert browser.sentence() == steps[-1] and browser.seen(".bench svg")
    browser.click("first")
    assert browser.seen(".bench figure") == first_boards
    browser.click("next")
    browser.press("SPACE")
    assert browser.sentence() == steps[2]
    browser.click("slider")
    assert browser.sentence() == steps[int(browser.driver.find_element("id", "slider").get_property("value")) - 1]
    browser.press("a")
    assert browser.seen(".step") == steps


def test_the_title_of_a_pane_zooms_it(browser):
    browser.open("dfa", "@blocks")
    titles = browser.seen(".panes figcaption")
    for wanted in (titles[:1], titles):
        browser.driver.find_element("css selector", ".panes button").click()
        assert browser.seen(".panes figcaption") == wanted != []
    assert len(titles) > 1


def test_names_stay_text_on_the_page(browser):
    browser.open("dfa", hostile_source())
    assert set(NAMES) <= set(browser.seen(".bench th"))
    assert len(browser.driver.find_elements("tag name", "script")) == 2


@pytest.mark.parametrize("size", [(360, 640), (1280, 720)])
def test_a_lesson_pages_through_with_sentence_and_controls_in_view(browser, size):
    browser.open("lesson", lesson_of(SHOWCASE), size=size)
    faults, titles = browser.driver.execute_script("""
        const faults = [], titles = new Set(), main = document.querySelector("main");
        for (let left = document.getElementById("slider").max; left > 0; left--) {
          titles.add(document.querySelector(".current h1").textContent);
          const parts = [...document.querySelectorAll("nav, .current.at-step .sentence")];
          const boxes = parts.map((part) => part.getBoundingClientRect());
          if (boxes.some((box) => box.bottom > innerHeight + 1 || box.right > innerWidth)
              || main.scrollWidth > main.clientWidth) faults.push(left);
          document.getElementById("next").click();
        }
        return [faults, [...titles]];""")
    assert faults == []
    assert titles == [f"Part {i}" for i in range(len(SHOWCASE))]


@needs("pdftotext")
def test_printing_gives_every_step(browser):
    browser.open("dfa", "@blocks", "--lang", "ru")
    browser.press("ARROW_RIGHT")
    text = squeezed("".join(pages_of(write("page.pdf", base64.b64decode(browser.driver.print_page())))))
    assert [step for step in sentences(["dfa", "@blocks", "--lang", "ru"]) if squeezed(step) not in text] == []
