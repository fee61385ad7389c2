"""Parsing straight from the definitions, for grammars in their JSON form. Rules count from 1."""

import functools
import math
import random
import subprocess
from pathlib import Path
from xml.etree import ElementTree

END = "$"


def rules_of(grammar):
    """Rule 0 is the added one."""
    return [("'", (grammar["start"],))] + [(rule["left"][0], tuple(rule["right"])) for rule in grammar["rules"]]


def closed(start, more):
    found, pending = set(start), list(start)
    while pending:
        for item in more(pending.pop()):
            if item not in found:
                found.add(item)
                pending.append(item)
    return frozenset(found)


def is_clean(grammar):
    rules, productive = rules_of(grammar), set(grammar["terminals"])
    for _ in rules:
        productive |= {left for left, right in rules if productive.issuperset(right)}
    reached = closed(["'"], lambda symbol: [s for left, right in rules if left == symbol for s in right])
    return productive & reached >= {*grammar["nonterminals"], *grammar["terminals"]}


def random_grammar(seed, clean=False, terminals="abc"):
    rng = random.Random(seed)
    while True:
        names, letters = "SABC"[: rng.randint(1, 4)], terminals[: rng.randint(2, len(terminals))]
        pool, sizes = names + letters * rng.randint(1, 3), rng.choice([(0, 1, 2, 2, 3), (1, 2, 3, 3)])
        rules = [
            (left, tuple(rng.choices(pool, k=rng.choice(sizes)))) for left in names for _ in range(rng.randint(1, 3))
        ]
        grammar = {
            "kind": "grammar",
            "start": "S",
            "nonterminals": list(names),
            "terminals": sorted({symbol for _, right in rules for symbol in right} - set(names)),
            "rules": [{"left": [left], "right": list(right)} for left, right in dict.fromkeys(rules)],
        }
        if grammar["terminals"] and (not clean or is_clean(grammar)):
            return grammar


def count_trees(grammar, word):
    """The number of trees, or math.inf: first what derives each part, then a search that notices cycles."""
    rules, size = rules_of(grammar), len(word)
    derives = {(symbol, at, at + 1) for at, symbol in enumerate(word) if symbol in grammar["terminals"]}

    def cuts(right, start, end):
        if not right:
            return [()] if start == end else []
        heads = [(right[0], start, at) for at in range(start, end + 1) if (right[0], start, at) in derives]
        return [(head, *rest) for head in heads for rest in cuts(right[1:], head[2], end)]

    for length in range(size + 1):
        for start in range(size - length + 1):
            while new := {
                (left, start, start + length) for left, right in rules if cuts(right, start, start + length)
            } - derives:
                derives |= new
    counts = {}

    def count(part):
        if part not in counts and part[0] not in grammar["terminals"]:
            counts[part] = math.inf
            ways = [cut for left, right in rules if left == part[0] for cut in cuts(right, *part[1:])]
            counts[part] = sum(math.prod(map(count, cut)) for cut in ways)
        return counts.get(part, 1)

    return count(("'", 0, size)) if ("'", 0, size) in derives else 0


def leaves(grammar, tree):
    """The word of a tree, each node of which is checked against its rule."""
    if tree["symbol"] in grammar["terminals"]:
        assert not tree["children"]
        return (tree["symbol"],)
    assert rules_of(grammar)[tree["rule"]] == (tree["symbol"], tuple(child["symbol"] for child in tree["children"]))
    return tuple(leaf for child in tree["children"] for leaf in leaves(grammar, child))


def can_continue(grammar, prefix):
    """Whether a word of a clean grammar begins so: A… derives the beginnings of A's words."""
    extra = [
        {"left": [left + "…"], "right": [*right[:at], right[at] + "…"]}
        for left, right in rules_of(grammar)[1:]
        for at in range(len(right))
    ] + [{"left": [symbol + "…"], "right": [symbol]} for symbol in grammar["terminals"]]
    beginnings = {**grammar, "start": grammar["start"] + "…", "rules": grammar["rules"] + extra}
    return not prefix or count_trees(beginnings, prefix) > 0


class Sets:
    def __init__(self, grammar):
        self.rules = rules_of(grammar)
        self.first = {symbol: {symbol} for symbol in [*grammar["terminals"], END]}
        self.first |= {symbol: set() for symbol in [*grammar["nonterminals"], "'"]}
        self.follow = {symbol: set() for symbol in self.first} | {"'": {END}}
        total = None
        while total != (total := sum(map(len, [*self.first.values(), *self.follow.values()]))):
            for left, right in self.rules:
                self.first[left] |= self.of(right)
                for at, symbol in enumerate(right):
                    self.follow[symbol] |= self.before(right[at + 1:], self.follow[left])

    def of(self, symbols):
        if not symbols:
            return {""}
        head = self.first[symbols[0]]
        return head - {""} | self.of(symbols[1:]) if "" in head else head

    def before(self, symbols, following):
        first = self.of(symbols)
        return first - {""} | following if "" in first else first


def ll1_table(grammar):
    sets, table = Sets(grammar), {name: {} for name in grammar["nonterminals"]}
    for number, (left, right) in list(enumerate(sets.rules))[1:]:
        for terminal in sets.before(right, sets.follow[left]):
            table[left].setdefault(terminal, []).append(number)
    return table


def lr_table(grammar, method):
    """The start state and, for each state, its moves and its reductions by terminal. Rule 0 accepts."""
    sets = Sets(grammar)
    rules, canonical = sets.rules, method in ("lalr", "lr1")

    @functools.cache
    def predicted(item):
        rule, dot, ahead = item
        rest = rules[rule][1][dot:]
        aheads = sets.before(rest[1:], {ahead}) if canonical else [None]
        return [(n, 0, a) for n, (left, _) in enumerate(rules) if rest[:1] == (left,) for a in aheads]

    @functools.cache
    def moves(state):
        kernels = {}
        for rule, dot, ahead in state:
            if dot < len(rules[rule][1]):
                kernels.setdefault(rules[rule][1][dot], []).append((rule, dot + 1, ahead))
        return {symbol: closed(kernel, predicted) for symbol, kernel in kernels.items()}

    def name(state):
        return frozenset(item[:2] for item in state) if method == "lalr" else state

    start, table = closed([(0, 0, END if canonical else None)], predicted), {}
    for state in closed([start], lambda state: moves(state).values()):
        _, reductions = table.setdefault(name(state), ({s: name(t) for s, t in moves(state).items()}, {}))
        for rule, dot, ahead in state:
            if dot == len(rules[rule][1]):
                everywhere = method == "lr0" and rule > 0
                aheads = [*grammar["terminals"], END] if everywhere else sets.follow[rules[rule][0]]
                for terminal in [ahead] if canonical else aheads:
                    reductions.setdefault(terminal, set()).add(rule)
    return name(start), table


def bison_table(path, method):
    """The same from bison's report, after precedence, with the cells that %nonassoc forbids."""
    options = [f"-Dlr.type={'lalr' if method == 'lalr' else 'canonical-lr'}", "-Dlr.keep-unreachable-state"]
    subprocess.run(
        ["bison", "-Wnone", *options, "-Dlr.default-reduction=accepting", "--xml=report.xml", "-o", "out.c", path],
        check=True,
    )
    table, forbidden = {}, set()
    for state in ElementTree.fromstring(Path("report.xml").read_text()).iter("state"):
        number = state.get("number")
        moves = {move.get("symbol").strip("'"): move.get("state") for move in state.iter("transition")}
        reductions = {END: {0}} if moves.pop("$end", None) else {}
        for reduction in state.iter("reduction"):
            if reduction.get("rule") != "accept":
                symbol = reduction.get("symbol").strip("'").replace("$end", END)
                reductions.setdefault(symbol, set()).add(int(reduction.get("rule")))
        forbidden |= {(number, error.get("symbol").strip("'")) for error in state.iter("error")}
        table[number] = moves, reductions
    return "0", table, forbidden
