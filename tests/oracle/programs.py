"""Random expressions and programs as trees, with their text and their meaning.

Nothing here parses or uses postfix code: a tree is printed, and evaluated by walking it.
"""

import math
import operator

USUAL = {"or": 1, "and": 2, "not": 3, "=": 4, "+": 5, "-": 5, "*": 6, "/": 6, "neg": 7, "^": 8}
PASCAL = {"=": 1, "or": 2, "+": 2, "-": 2, "and": 3, "*": 3, "/": 3, "not": 4, "neg": 4, "^": 5}
COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, ">": operator.gt, "<=": operator.le,
               ">=": operator.ge}
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
BOUNDS = [(-1, 1), (2, 5)]


class Fault(Exception):
    """Its text is a part of the message expected."""


class Jump(Exception):
    pass


def level(tree, priorities):
    if not isinstance(tree, tuple) or tree[0] == "subs":
        return 9
    return priorities["=" if tree[0] in COMPARISONS else tree[0]]


def infix(tree, priorities):
    """With brackets only where the priorities ask for them."""
    def part(child, least):
        text = infix(child, priorities)
        return text if level(child, priorities) >= least else f"({text})"

    if not isinstance(tree, tuple):
        return str(tree).lower()
    sign, own = tree[0], level(tree, priorities)
    if sign == "subs":
        return f"m[{part(tree[1], 0)}, {part(tree[2], 0)}]"
    if len(tree) == 2:
        return f"{'-' if sign == 'neg' else 'not '}{part(tree[1], own)}"
    return f"{part(tree[1], own + (sign == '^' or sign in COMPARISONS))} {sign} {part(tree[2], own + (sign != '^'))}"


def postfix(tree):
    if not isinstance(tree, tuple):
        return [str(tree).lower()]
    return [symbol for child in tree[1:] for symbol in postfix(child)] + [tree[0]]


def number_tree(rng, depth, arrays=False):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(["a", "b", "c", rng.randrange(10), rng.randrange(1, 5)])
    sign = rng.choice(["+", "+", "-", "-", "*", "*", "/", "^", "neg"] + ["subs"] * 2 * arrays)
    if sign == "subs":
        return element(rng)
    if sign == "neg":
        return sign, number_tree(rng, depth - 1, arrays)
    right = rng.randrange(4) if arrays and sign == "^" else number_tree(rng, depth - 1, arrays)
    return sign, number_tree(rng, depth - 1, arrays), right


def element(rng):
    return "subs", rng.choice([0, 1, ("neg", 1), "row"]), rng.choice([2, 3, 4, 5] * 8 + ["a"])


def truth_tree(rng, depth, arrays=False):
    if depth == 0:
        return rng.choice([True, False, "p"])
    sign = rng.choice(["and", "or", "not", rng.choice(list(COMPARISONS)), rng.choice(list(COMPARISONS))])
    child = number_tree if sign in COMPARISONS else truth_tree
    return (sign, *(child(rng, depth - 1, arrays) for _ in range(1 if sign == "not" else 2)))


class Evaluator:
    def __init__(self, memory, integers, lazy, inputs=()):
        self.memory, self.integers, self.lazy = dict(memory), integers, lazy
        self.inputs, self.output = list(inputs), []

    def place(self, target):
        if isinstance(target, str):
            return target
        subscripts = tuple(self.value(part) for part in target[1:])
        if not all(low <= subscript <= high for subscript, (low, high) in zip(subscripts, BOUNDS)):
            raise Fault("out of bounds")
        return subscripts

    def arithmetic(self, sign, a, b):
        if b == 0 and sign == "/" or not self.integers and sign == "^" and a == 0 and b < 0:
            raise Fault("division by zero")
        if sign in ARITHMETIC:
            return ARITHMETIC[sign](a, b)
        if self.integers:
            return a**b if sign == "^" else abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
        try:
            return math.pow(a, b) if sign == "^" else a / b
        except ValueError:
            raise Fault("not a real number")
        except OverflowError:
            raise Fault("overflow")

    def value(self, tree):
        if isinstance(tree, int):
            return tree if self.integers or isinstance(tree, bool) else float(tree)
        if isinstance(tree, str) or tree[0] == "subs":
            return self.memory[self.place(tree)]
        sign, a = tree[0], self.value(tree[1])
        if sign == "not":
            return not a
        if self.lazy and sign == ("or" if a else "and"):
            return a
        sign, a, b = ("-", 0, a) if sign == "neg" else (sign, a, self.value(tree[2]))
        if sign in ("and", "or"):
            return a and b if sign == "and" else a or b
        if sign in COMPARISONS:
            return COMPARISONS[sign](a, b)
        result = self.arithmetic(sign, a, b)
        if not (-2**63 <= result < 2**63 if self.integers else math.isfinite(result)):
            raise Fault("overflow")
        return result

    def run_block(self, statements):
        labels = {s[1]: index for index, s in enumerate(statements) if s[0] == "label"}
        index = 0
        while index < len(statements):
            try:
                self.run(statements[index])
                index += 1
            except Jump as jump:
                if jump.args[0] not in labels:
                    raise
                index = labels[jump.args[0]]

    def run_for(self, counter, start, step, limit, body):
        last = self.value(limit)
        self.memory[counter] = self.value(start)
        while self.memory[counter] * step <= last * step:
            self.run(body)
            self.memory[counter] += step

    def run(self, statement):
        kind, *parts = statement
        if kind in (":=", "read"):
            place = self.place(parts[0])
            if kind == "read" and not self.inputs:
                raise Fault("no more values")
            self.memory[place] = self.inputs.pop(0) if kind == "read" else self.value(parts[1])
        elif kind == "write":
            self.output.append(self.value(parts[0]))
        elif kind == "block":
            self.run_block(parts)
        elif kind == "if":
            self.run_block(parts[1:2] if self.value(parts[0]) else parts[2:])
        elif kind == "while":
            while self.value(parts[0]):
                self.run(parts[1])
        elif kind == "repeat":
            self.run_block(parts[1:])
            while not self.value(parts[0]):
                self.run_block(parts[1:])
        elif kind == "for":
            self.run_for(*parts)
        elif kind == "case":
            selector = self.value(parts[0])
            self.run_block([body for constants, body in parts[1:] if selector in constants or not constants][:1])
        elif kind == "goto":
            raise Jump(parts[0])
        else:
            self.run(parts[1])


def is_open(statement):
    """Whether an else after it would be taken for its own."""
    kind = statement[0]
    return kind == "if" and len(statement) == 3 or kind in ("if", "while", "for", "label") and is_open(statement[-1])


def text(statement, priorities):
    def show(tree):
        return infix(tree, priorities)

    def before_else(part):
        return text(("block", part) if is_open(part) else part, priorities)

    kind, *parts = statement
    if kind == ":=":
        return f"{show(parts[0])} := {show(parts[1])}"
    if kind in ("read", "write"):
        return f"{kind}({show(parts[0])})"
    if kind == "goto":
        return f"goto {parts[0]}"
    if kind == "case":
        branches = [f"{', '.join(map(str, constants))}: " if constants else "else " for constants, _ in parts[1:]]
        bodies = [head + text(body, priorities) for head, (_, body) in zip(branches, parts[1:])]
        return f"case {show(parts[0])} of {'; '.join(bodies)} end"
    if kind in ("block", "repeat"):
        body = ";\n".join(text(part, priorities) for part in parts[kind == "repeat":])
        return f"begin {body} end" if kind == "block" else f"repeat {body} until {show(parts[0])}"
    last = text(parts[-1], priorities)
    if kind == "if":
        return f"if {show(parts[0])} then " + (f"{before_else(parts[1])} else " if len(parts) == 3 else "") + last
    if kind == "for":
        counter, start, step, limit, _ = parts
        return f"for {counter} := {show(start)} {'to' if step > 0 else 'downto'} {show(limit)} do {last}"
    return f"while {show(parts[0])} do {last}" if kind == "while" else f"{parts[0]}: {last}"


class Author:
    """Every loop and jump back has a counter of its own, so that each program ends."""

    def __init__(self, rng):
        self.rng, self.counters = rng, []

    def simple(self):
        rng = self.rng
        number, truth = number_tree(rng, 2, True), truth_tree(rng, 3, True)
        target = rng.choice(["a", "b", "c", element(rng)])
        return rng.choice([(":=", target, number), (":=", target, number), (":=", "p", truth), ("write", number),
                           ("write", truth), ("read", target), (":=", "row", rng.randrange(2))])

    def statement(self, depth, exits=()):
        rng = self.rng
        if depth == 0:
            return ("goto", rng.choice(exits)) if exits and rng.random() < 0.2 else self.simple()
        kind = rng.choice(["if", "else", "block", "while", "repeat", "for", "case", "skip", "again"])
        name = f"k{len(self.counters)}"
        self.counters.append(name)
        one, two = (self.statement(rng.randrange(depth), exits + (name,) * (kind == "skip")) for _ in range(2))
        test, start, count = truth_tree(rng, 3, True), (":=", name, 0), (":=", name, ("+", name, 1))
        if kind in ("if", "else"):
            return ("if", test, one, two)[:3 + (kind == "else")]
        if kind == "while":
            return "block", start, ("while", ("and", ("<", name, 3), test), ("block", count, one))
        if kind == "repeat":
            return "block", start, ("repeat", ("or", (">", name, 2), test), count, one, two)
        if kind == "for":
            limit = rng.choice([rng.randrange(4), ("+", "row", 1), ("+", name, 2)])
            return "block", start, ("for", name, rng.randrange(4), rng.choice([1, -1]), limit, one)
        if kind == "case":
            constants = rng.sample(range(-2, 6), 4)
            last = (constants[3:] if rng.random() < 0.5 else [], self.simple())
            return "case", number_tree(rng, 1, True), (constants[:2], one), (constants[2:3], two), last
        if kind == "skip":
            return "block", ("if", test, ("goto", name)), one, two, ("label", name, self.simple())
        if kind == "again":
            return "block", start, ("label", name, count), one, ("if", ("<", name, 3), ("goto", name))
        return "block", one, two


def random_program(rng, priorities):
    """The tree of the body, and the text of the whole."""
    author = Author(rng)
    cells = [("subs", i if i >= 0 else ("neg", -i), j) for i in range(-1, 2) for j in range(2, 6)]
    variables = ["a", "b", "c", *cells]
    body = ("block", (":=", "p", True), (":=", "row", 0), *((":=", v, rng.randrange(2, 6)) for v in variables),
            *(author.statement(3) for _ in range(3)), *(("write", v) for v in variables))
    integers = ", ".join(["a", "b", "c", "row", *author.counters])
    return body, f"program var {integers}: int, p: bool, m: array [-1..1, 2..5] of int;\n{text(body, priorities)} @"
