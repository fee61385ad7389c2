"""Random attribute grammars, with texts that they derive and the meaning of each by plain recursion.

Every rule begins with a terminal of its own, so a grammar is both LL(1) and LALR(1).
"""

import math

from oracle.programs import COMPARISONS, Evaluator, Fault

NONTERMINALS = ["S", "A'", "Имя"]
OPENERS = ["a", "if", "+", "*/", "??/", '"', "\\", "%s", "да"]
STRINGS = ["", "x", "-1.5", "я", "*/", "??/", "%n", '"', "\\", "\n", "{"]
TYPES = {"n": float, "s": str, "b": bool, "i": float, "value": float, "text": str, "column": float}


def as_text(value):
    if isinstance(value, float):
        if value == int(value) and abs(value) <= 2**53:
            return str(int(value))
        return next(text for text in (f"{value:.{digits}g}" for digits in (15, 16, 17)) if float(text) == value)
    return str(value).lower() if isinstance(value, bool) else value


def random_term(rng, kind, uses, depth):
    """A term is a constant, a list [place in the rule, attribute], or a tuple (operation, operands…)."""
    fitting = [use for use in uses if TYPES[use[1]] is kind]
    if depth == 0:
        if fitting and rng.random() < 0.75:
            return rng.choice(fitting)
        return rng.choice({float: [1.0, 2.0, 7.0, 0.1, 12345678901.0], str: STRINGS, bool: [True, False]}[kind])
    numbers, other = [float, float], rng.choice([float, str])
    forms = {
        float: [(sign, numbers) for sign in "+ - * + - * / % ^ min max".split()]
        + [(sign, [float]) for sign in ("neg", "abs", "floor")] + [("length", [str])],
        str: [("||", [str, rng.choice([float, bool, str])]), ("+", [str, str])],
        bool: [(rng.choice(list(COMPARISONS)), [other, other]), ("and", [bool, bool]), ("or", [bool, bool]),
               ("not", [bool]), ("!=", [bool, bool]), ("contains", [str, str])],
    }[kind]
    sign, kinds = rng.choice(forms + [("if", [bool, kind, kind])])
    return (sign, *(random_term(rng, part, uses, rng.randrange(depth)) for part in kinds))


def spell(term):
    if isinstance(term, list):
        return f"${term[0] or '$'}.{term[1]}"
    if isinstance(term, str):
        return '"' + term.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    if not isinstance(term, tuple):
        return as_text(term)
    sign, parts = term[0], [spell(part) for part in term[1:]]
    if sign == "if":
        return "(if {} then {} else {})".format(*parts)
    if sign in ("neg", "not"):
        return f"({'-' if sign == 'neg' else 'not'} {parts[0]})"
    if sign.isalpha() and sign not in ("and", "or"):
        return f"{sign}({', '.join(parts)})"
    return f"({parts[0]} {sign} {parts[1]})"


class Rule:
    """FLOW is "up" (synthesised only), "left" (L-attributed) or "any", which may be circular."""

    def __init__(self, rng, left, right, flow):
        self.left, self.right = left, right
        heirs = [place for place, symbol in enumerate([left, *right])
                 if symbol in NONTERMINALS[1:] and flow != "up"]

        def known(before):
            uses = [[place, "i"] for place in heirs if place < before]
            for place, symbol in enumerate(right[:before - 1], 1):
                names = "nsb" if symbol in NONTERMINALS else ["text", "column"] + ["value"] * (symbol == "num")
                uses += [[place, name] for name in names]
            return uses

        end = len(right) + 1
        self.equations = {(place, "i"): random_term(rng, float, known(end if flow == "any" else place), 1)
                          for place in heirs if place}
        for index, name in enumerate("nsb"):
            self.equations[0, name] = random_term(rng, TYPES[name], known(end) + [[0, n] for n in "nsb"[:index]], 2)
        self.prints = {position: random_term(rng, rng.choice([float, str]), known(position + 1), 1)
                       for position in range(1, end) if rng.random() < 0.3}

    def json(self):
        equations = "; ".join(f"{spell(list(key))} = {spell(term)}" for key, term in reversed(self.equations.items()))
        actions = [{"position": position, "text": f"print({spell(term)})"} for position, term in self.prints.items()]
        return {"left": [self.left], "right": self.right,
                "actions": actions + [{"position": len(self.right), "text": equations}]}


class Scheme:
    def __init__(self, rng, flow):
        self.rules = []
        for left in NONTERMINALS:
            for index, opener in enumerate(rng.sample(OPENERS, 3)):
                pool = ["num", "id", ";"] + NONTERMINALS * 2 * bool(index)
                right = rng.choices(pool, k=rng.randint(1, 3)) if len(self.rules) != 2 else NONTERMINALS[1:]
                self.rules.append(Rule(rng, left, [opener, *right], flow))

    def json(self):
        terminals = sorted({symbol for rule in self.rules for symbol in rule.right} - set(NONTERMINALS))
        return {"kind": "grammar", "start": "S", "nonterminals": NONTERMINALS, "terminals": terminals,
                "rules": [rule.json() for rule in self.rules]}


class Node:
    """A random derivation of SYMBOL, whose tokens are appended to WORDS."""

    def __init__(self, rng, scheme, symbol, words, depth=3, parent=None, place=0):
        self.parent, self.place, self.values, self.rule = parent, place, {}, None
        if symbol not in NONTERMINALS:
            text = {"num": rng.choice(["3", "12", "0.25", "007"]), "id": rng.choice(["x1", "имя"])}.get(symbol, symbol)
            self.values = {"text": text, "column": float(sum(len(word) + 1 for word in words) + 1),
                           "value": float(text) if symbol == "num" else text}
            words.append(text)
            return
        self.rule = rng.choice([rule for rule in scheme.rules if rule.left == symbol][:3 if depth else 1])
        self.nodes = [self] + [Node(rng, scheme, part, words, depth - 1, self, place)
                               for place, part in enumerate(self.rule.right, 1)]

    def attribute(self, name):
        if name not in self.values:
            self.values[name] = None
            owner, place = (self.parent, self.place) if name == "i" else (self, 0)
            self.values[name] = owner.whole(owner.rule.equations[place, name])
        if self.values[name] is None:
            raise Fault("circular")
        return self.values[name]

    def whole(self, term):
        """An action waits for every attribute that it names, even in a branch not taken."""
        pending = [term]
        while pending:
            part = pending.pop()
            if isinstance(part, list):
                self.value(part)
            elif isinstance(part, tuple):
                pending += part[1:]
        return self.value(term)

    def value(self, term):
        if isinstance(term, list):
            return self.nodes[term[0]].attribute(term[1])
        if not isinstance(term, tuple):
            return term
        sign, a = term[0], self.value(term[1])
        if sign == "if":
            return self.value(term[2 if a else 3])
        if sign in ("and", "or"):
            return self.value(term[2]) if a == (sign == "and") else a
        operands = [a, *map(self.value, term[2:])]
        if sign == "%" and operands[1] == 0:
            raise Fault("division by zero")
        result = {
            **COMPARISONS, "min": min, "max": max, "abs": abs, "%": math.fmod, "neg": lambda x: -x,
            "floor": lambda x: float(math.floor(x)), "length": lambda x: float(len(x)), "not": lambda x: not x,
            "contains": str.__contains__, "||": lambda x, y: as_text(x) + as_text(y),
        }.get(sign, lambda x, y: Evaluator({}, False, False).arithmetic(sign, x, y))(*operands)
        if isinstance(result, float) and math.isinf(result):
            raise Fault("overflow")
        return result

    def walk(self):
        """What is printed; it also computes every attribute."""
        if not self.rule:
            return ""
        output = ""
        for place in range(1, len(self.nodes)):
            output += self.nodes[place].walk()
            output += as_text(self.whole(self.rule.prints[place])) if place in self.rule.prints else ""
        for place, name in self.rule.equations:
            self.nodes[place].attribute(name)
        return output
