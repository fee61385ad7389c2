"""What each drill's problems must be like, and their answers worked out afresh.

Each function takes a problem in its JSON form, asserts its conditions, and gives the parts of the answers to its
short tasks. The languages of constructions are compared by the tests.
"""

import itertools
import re

from oracle import grammars, parsing, regular
from oracle.brute import language


def words(thing, longest=6):
    if thing["kind"] != "regex":
        return {"".join(word) for word in language(thing, longest)}
    pattern = re.compile(thing["text"].replace("ε", "(?:)"))
    letters = sorted(set(thing["text"]) & set("abc"))
    strings = ("".join(word) for size in range(longest + 1) for word in itertools.product(letters, repeat=size))
    return set(filter(pattern.fullmatch, strings))


def rules_of(problem):
    return [(left, "".join(right)) for left, right in grammars.pairs(problem["given"])]


def derivation(problem, word, rightmost=False):
    """The numbers of the rules of the one such derivation."""
    rules, empty = rules_of(problem), grammars.nullable(problem["given"])
    found, pending = [], [("S", [])]
    while pending:
        form, used = pending.pop()
        places = [at for at, symbol in enumerate(form) if symbol.isupper()]
        if form == word:
            found.append(used)
        elif places and sum(symbol not in empty for symbol in form) <= len(word) and len(used) < 12:
            if word.startswith(form[: places[0]]) and word.endswith(form[places[-1] + 1:]):
                at = places[-rightmost]
                pending += [
                    (form[:at] + right + form[at + 1:], [*used, str(number)])
                    for number, (left, right) in enumerate(rules, 1)
                    if left == form[at]
                ]
    assert len(found) == 1
    return found[0]


def asked(problem, pattern):
    return [match for task in problem["tasks"] for match in re.findall(pattern, task["question"])]


def form_of_model(problem):
    return grammars.forms(problem["tasks"][0]["model"])


def derive(problem):
    answers = [derivation(problem, problem["text"], side) for side in (False, True)]
    assert answers[0] != answers[1]
    return answers


def bnf(problem):
    body = problem["text"].split("::=")[1].replace(" ", "")
    assert "{" in body
    pattern = body.translate(str.maketrans({"{": "(", "}": ")*", "[": "(", "]": ")?"}))
    if "S" not in body:
        strings = ("".join(word) for size in range(5) for word in itertools.product("abcd", repeat=size))
        assert words(problem["tasks"][0]["model"], 4) == set(filter(re.compile(pattern).fullmatch, strings))


def classify(problem):
    rules = [("".join(rule["left"]), "".join(rule["right"])) for rule in problem["given"]["rules"]]
    assert all(right for _, right in rules), "textbooks differ on ε-rules"
    if any(len(left) > len(right) for left, right in rules):
        return [["0"]]
    if any(len(left) > 1 for left, _ in rules):
        for left, right in rules:
            in_context = (right.startswith(left[:at]) and right.endswith(left[at + 1:]) for at in range(len(left))
                          if left[at].isupper())
            assert any(in_context), "noncontracting and context-sensitive must agree"
        return [["1"]]
    forms = grammars.forms(problem["given"])
    strict = forms["strict_left_linear"] or forms["strict_right_linear"]
    assert strict == (forms["left_linear"] or forms["right_linear"]), "textbooks differ on A → wB"
    return [["3" if strict else "2"]]


def run(problem):
    by_right = {right: left for left, right in rules_of(problem)}
    assert len(by_right) == len(rules_of(problem)), "the reductions must leave no choice"

    def reduced(word):
        return list(itertools.accumulate(word, lambda head, symbol: by_right.get(head + symbol, "?"), initial=""))[1:]

    assert reduced(problem["text"])[-1] == "S"
    return [reduced(problem["text"]), ["yes" if reduced(asked(problem, r"Is (\S+) in")[0])[-1] == "S" else "no"]]


def table(problem):
    moves = {(right[:-1] or "H", right[-1], left) for left, right in rules_of(problem)}
    assert set(map(tuple, problem["tasks"][0]["model"]["transitions"])) == moves


def dfa(problem):
    model = problem["tasks"][0]["model"]
    assert regular.is_deterministic(model) and len(model["states"]) <= 7
    assert sum(len(state) > 1 for state in model["states"]) == problem["level"]


def noeps(problem):
    empty = grammars.nullable(problem["given"])
    assert empty and "S" not in empty and all(rule["right"] for rule in problem["tasks"][0]["model"]["rules"])


def grammar(problem):
    forms = grammars.forms(problem["given"])
    assert forms["strict_left_linear"] and not forms["right_linear"] and form_of_model(problem)["right_linear"]


def minimal(problem):
    given, model = problem["given"], problem["tasks"][0]["model"]
    assert regular.is_deterministic(given) and regular.is_complete(given) and regular.is_complete(model)
    assert len(given["states"]) > len(model["states"]) == regular.minimal_size(given) >= 3
    reached = parsing.closed(given["start"], lambda state: [t for s, _, t in given["transitions"] if s == state])
    assert reached == set(given["states"])


def nfa(problem):
    text = problem["given"]["text"]
    assert "*" in text and "|" in text and "+" not in text and len(text) < 25


def regex(problem):
    assert len(problem["given"]["states"]) == regular.minimal_size(problem["given"]) == problem["level"] + 1


def lex(problem):
    listed = dict(re.findall(r"list (\w+) (.*)", problem["given"]["text"]))
    tables = {1: [], 2: listed["keyword"].split(), 3: listed["delimiter"].split(), 4: []}
    lexemes = re.findall(r"[a-z][a-z0-9]*|[0-9]+|[<>:]=|[<>=]", re.sub(r"\{.*?\}", " ", problem["text"]))
    assert any(word.startswith(keyword) and word != keyword for word in lexemes for keyword in tables[2])
    pairs = []
    for word in lexemes:
        kind = 2 if word in tables[2] else 3 if word in tables[3] else 4 if word.isdigit() else 1
        tables[kind] += [word] * (word not in tables[kind])
        pairs.append(f"({kind},{tables[kind].index(word) + 1})")
    return [lexemes, pairs]


def ambiguity(problem):
    word = problem["tasks"][0]["answer"]
    assert 3 <= len(word) <= 6 and 1 < parsing.count_trees(problem["given"], word) < 100
    return [[word]]


def sets(problem):
    found = parsing.Sets(problem["given"])
    assert any(left == "S" and "" in found.first[right[0]] for left, right in rules_of(problem) if right)
    return [
        {symbol or "ε" for symbol in getattr(found, kind.lower())[name]}
        for kind, name in asked(problem, r"(FIRST|FOLLOW)\((\w)\)")
    ]


def noleft(problem):
    assert not grammars.forms(problem["given"])["no_left_recursion"] and form_of_model(problem)["no_left_recursion"]


def ll1(problem):
    rows = parsing.ll1_table(problem["given"]).values()
    cells = [cell for row in rows for cell in row.items()]
    columns = [{ahead for ahead, rules in cells if int(number) in rules} for number in asked(problem, r"rule (\d)")]
    return [*columns, ["no" if any(len(rules) > 1 for _, rules in cells) else "yes"]]


def lr(problem):
    state, states = parsing.lr_table(problem["given"], "slr")
    for moves, reductions in states.values():
        assert all(len(rules) == 1 and ahead not in moves for ahead, rules in reductions.items())
    for symbol in asked(problem, r"start by (\w+)")[0]:
        state = states[state][0][symbol]
    assert all(rule for rule, _, _ in state), "textbooks differ on the added rule"
    rules = dict(enumerate(rules_of(problem), 1))
    items = {f"{rules[n][0]} → {rules[n][1][:dot]}•{rules[n][1][dot:]}" for n, dot, _ in state}
    number = int(asked(problem, r"rule (\d)")[0])
    aheads = {ahead for _, reductions in states.values() for ahead, used in reductions.items() if number in used}
    return [items, aheads, derivation(problem, problem["text"], rightmost=True)[::-1]]


def cyk(problem):
    given = problem["given"]
    assert grammars.forms(given)["cnf"]
    return [
        {name for name in given["nonterminals"] if parsing.count_trees({**given, "start": name}, part)}
        for part in asked(problem, r"derive (\w+)")
    ]


def rpn(problem):
    class Code(str):
        """Python ranks these operators as the problems do."""

    for name, sign in dict(add="+", sub="-", mul="*", truediv="/", pow="^").items():
        setattr(Code, f"__{name}__", lambda left, right, sign=sign: Code("".join([left, right, sign])))
    assert "(" in problem["text"]
    return [list(eval(problem["text"].replace("^", "**"), {letter: Code(letter) for letter in "abcdefgh"}))]


def jumps(problem):
    """Counts places only: an operand or a sign takes one, and a label with its jump takes two."""
    tokens = [*re.findall(r"\w+|:=|<>|[^\s()]", problem["text"]), ";"]
    labels, place = [], 1

    def plain():
        nonlocal place
        while tokens[0] not in ("then", "else", "do", "until", ";"):
            place += bool(tokens.pop(0))

    def jump(target=None):
        nonlocal place
        place += 2
        labels.append(target)
        return len(labels) - 1

    def statement():
        start, keyword = place, tokens.pop(0) if tokens[0] in ("if", "while", "repeat") else None
        if keyword == "repeat":
            statement()
            tokens.pop(0)
            plain()
            jump(start)
            return
        plain()
        if keyword:
            tokens.pop(0)
            skip = jump()
            statement()
            if keyword == "while":
                jump(start)
            elif tokens[0] == "else":
                tokens.pop(0)
                over = jump()
                labels[skip], skip = place, over
                statement()
            labels[skip] = place

    while tokens:
        statement()
        tokens.pop(0)
    assert len(labels) >= 2
    return [[str(label)] for label in labels]


def address(problem):
    bounds = [range(int(low), int(high) + 1) for low, high in re.findall(r"(-?\d)\.\.(-?\d)", problem["text"])]
    element = tuple(map(int, re.findall(r"-?\d", problem["text"].split(" a[")[1])))
    base, size = map(int, re.search(r"address (\d+).* (\d) bytes", problem["statement"]).groups())
    way = -1 if "by columns" in problem["statement"] else 1
    return [[str(base + size * list(itertools.product(*bounds[::way])).index(element[::way]))]]


DRILLS = {"min": minimal} | {
    drill.__name__: drill
    for drill in (derive, bnf, classify, run, table, dfa, noeps, grammar, nfa, regex, lex, ambiguity, sets, noleft,
                  ll1, lr, cyk, rpn, jumps, address)
}
