"""Drives the real program in a pseudo-terminal, and reads its screen as a user would see it."""

import fcntl
import os
import pty
import re
import select
import signal
import struct
import subprocess
import termios
import time
from itertools import takewhile

import pyte

from harness import BINARY, environment

ESC, ENTER, TAB, BACKSPACE = "\x1b", "\r", "\t", "\x7f"
UP, DOWN, RIGHT, LEFT, HOME, END = ("\x1bO" + letter for letter in "ABCDHF")
PAGE_UP, PAGE_DOWN, DELETE, BACK_TAB = "\x1b[5~", "\x1b[6~", "\x1b[3~", "\x1b[Z"
WORD_LEFT, WORD_RIGHT, TOP, BOTTOM = ("\x1b[1;5" + letter for letter in "DCHF")
F1, F2, F3, F4, F5 = "\x1bOP", "\x1bOQ", "\x1bOR", "\x1bOS", "\x1b[15~"
PATIENCE = 60


def ctrl(letter):
    return chr(ord(letter.upper()) & 0x1F)


def paste(text):
    return f"\x1b[200~{text}\x1b[201~"


def mouse(button, x, y):
    """Button 0 is a click, 64 and 65 are the wheel; X and Y count from 0."""
    press = f"\x1b[<{button};{x + 1};{y + 1}"
    return press + "M" + (press + "m" if button < 64 else "")


class Screen(pyte.Screen):
    """With the sequences that ncurses uses and pyte lacks."""

    last = " "

    def draw(self, data):
        self.last = data[-1]
        super().draw(data)

    def repeat(self, count=1):
        self.draw(self.last * count)

    def shift(self, count, edge, move):
        x, y = self.cursor.x, self.cursor.y
        self.cursor.y = (self.margins or (0, self.lines - 1))[edge]
        for _ in range(count or 1):
            move()
        self.cursor.x, self.cursor.y = x, y

    def scroll_up(self, count=1):
        self.shift(count, 1, self.index)

    def scroll_down(self, count=1):
        self.shift(count, 0, self.reverse_index)


class Stream(pyte.ByteStream):
    csi = {**pyte.ByteStream.csi, "b": "repeat", "S": "scroll_up", "T": "scroll_down"}
    events = pyte.ByteStream.events | {"repeat", "scroll_up", "scroll_down"}


class Terminal:
    def __init__(self, *arguments, size=(80, 24), env=None, program=BINARY, emulate=True):
        self.screen = Screen(*size)
        self.stream = Stream(self.screen) if emulate else None
        self.output = bytearray()
        self.master, self.slave = pty.openpty()
        os.set_blocking(self.master, False)
        self.set_size(*size)
        self.first_modes = termios.tcgetattr(self.slave)
        self.process = subprocess.Popen(
            [program, *arguments],
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            env=environment(**{"TERM": "xterm-256color", "ESCDELAY": "10", **(env or {})}),
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        # Keys sent before the program has set the terminal's modes would be taken for a typed line.
        self.until(lambda: self.output, "for it to start")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            self.process.kill()
        self.process.wait()
        self.hang_up()
        os.close(self.slave)

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
        self.master = None

    def set_size(self, columns, rows):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        self.screen.reset()
        self.set_size(columns, rows)
        self.process.send_signal(signal.SIGWINCH)

    def has_output(self, seconds=0):
        return bool(select.select([] if self.master is None else [self.master], [], [], seconds)[0])

    def pump(self, seconds):
        """Takes in what the program has written; says whether there was anything."""
        if not self.has_output(seconds):
            return False
        data = os.read(self.master, 1 << 16)
        self.output += data
        if self.stream:
            self.stream.feed(data)
        return True

    def send(self, *keys):
        data = b"".join(key if isinstance(key, bytes) else key.encode() for key in keys)
        deadline = time.monotonic() + PATIENCE
        while data:
            assert time.monotonic() < deadline and self.process.poll() is None, self.report("to take keys")
            if select.select([], [self.master], [], 0)[1]:
                data = data[os.write(self.master, data[:512]) :]
            else:
                self.pump(0.05)
        return self

    def command(self, line):
        return self.send(":", line, ENTER)

    @property
    def lines(self):
        rows = (self.screen.buffer[y] for y in range(self.screen.lines))
        return ["".join(row[x].data for x in range(self.screen.columns)).rstrip() for row in rows]

    @property
    def text(self):
        return "\n".join(self.lines)

    def last_words(self):
        fault = re.search(rb"ERROR: |runtime error", self.output)
        return self.output[fault.start() if fault else -500 :][:4000].decode(errors="replace")

    def report(self, wanted):
        while self.pump(0):
            pass
        ended = self.process.poll()
        return f"waited {wanted}; the screen is\n{self.text}" + (
            "" if ended is None else f"\nit ended with {ended}:\n{self.last_words()}"
        )

    def until(self, condition, wanted="for a condition", pause=0.02):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            ended = self.process.poll() is not None
            if not self.pump(pause) and ended or time.monotonic() > deadline:
                assert condition(), self.report(wanted)
        return self

    def wait(self, *texts, gone=()):
        def seen():
            text = self.text
            return all(part in text for part in texts) and not any(part in text for part in gone)

        return self.until(seen, f"for {texts} without {gone}")

    def repainted(self):
        """The bytes of the whole screen, once every key sent has been dealt with.

        Ctrl-L makes the program clear the screen and paint it from the top to the last row."""
        while self.pump(0):
            pass
        start = len(self.output)
        self.send(ctrl("L"))
        self.until(lambda: b"\x1b[2J" in self.output[start:], "for a repaint")
        self.rest()
        return bytes(self.output[self.output.rindex(b"\x1b[2J") :])

    def rest(self):
        self.until(lambda: self.is_asleep() and not self.has_input() and not self.pump(0), "for it to sleep", 0.002)

    def settled(self):
        self.repainted()
        return self.text

    def after(self, *keys):
        return self.send(*keys).settled()

    def has_input(self):
        return struct.unpack("i", fcntl.ioctl(self.slave, termios.FIONREAD, bytes(4)))[0] > 0

    def processor_time(self):
        return time.clock_gettime(~self.process.pid << 3 | 2)  # what clock_getcpuclockid gives on Linux

    def is_asleep(self):
        try:
            with open(f"/proc/{self.process.pid}/stat") as status:
                return status.read().rpartition(")")[2].split()[0] == "S"
        except FileNotFoundError:
            return not self.pump(0.2)

    def find(self, text):
        """The column and row where TEXT first stands."""
        self.wait(text).rest()
        return next((line.index(text), y) for y, line in enumerate(self.lines) if text in line)

    def pane(self, title):
        """The inside of the box whose title begins so, as lines."""
        self.rest()
        lines = [line.ljust(self.screen.columns) for line in self.lines]
        for top, line in enumerate(lines):
            if found := re.search(rf"[┌┏] {re.escape(title)}.*?[┐┓]", line):
                rows = (row[found.start() : found.end()] for row in lines[top + 1 :])
                return [row[1:-1].rstrip() for row in takewhile(lambda row: row[0] not in "└┗", rows)]
        raise AssertionError(self.report(f"for the pane {title}"))

    def cell(self, x, y):
        return self.screen.buffer[y][x]

    def ended(self):
        self.until(lambda: self.process.poll() is not None, "for it to end")
        while self.pump(0):
            pass
        return self.process.returncode

    def is_restored(self):
        """Whether the modes, the main screen and pasting are as they were found."""
        return (
            termios.tcgetattr(self.slave) == self.first_modes
            and self.output.rfind(b"\x1b[?1049l") > self.output.rfind(b"\x1b[?1049h")
            and self.output.rfind(b"\x1b[?2004l") > self.output.rfind(b"\x1b[?2004h")
        )
