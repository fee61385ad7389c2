"""Random regular objects, and facts about them straight from the definitions."""

import re

from oracle.brute import all_words


def random_automaton(rng, most=6, epsilon=True, alphabet="ab"):
    names = rng.choice(["ABCDEFHS", [f"q{i}" for i in range(8)], ["A", "B", "AB", "{A,B}", "a", "∅", "0", "A'"]])
    states = rng.sample(list(names), rng.randint(1, most))
    labels = list(alphabet) * 2 + [""] * (epsilon and rng.random() < 0.5)
    moves = {(rng.choice(states), rng.choice(labels), rng.choice(states)) for _ in range(len(states) * 5 // 2)}
    return {
        "kind": "automaton",
        "alphabet": rng.sample(alphabet, len(alphabet)),
        "states": states,
        "start": rng.sample(states, min(len(states), rng.choice([1, 1, 2]))),
        "final": [state for state in states if rng.random() < 0.4],
        "transitions": sorted(map(list, moves)),
    }


def random_dfa(rng, size, alphabet="ab", filled=0.85):
    """Copies of a smaller automaton's states, so that there is something to merge."""
    kinds = max(1, size // 2)
    moves = {(k, a): rng.randrange(kinds) for k in range(kinds) for a in alphabet if rng.random() < filled}
    final = {k for k in range(kinds) if rng.random() < 0.5}
    return {
        "kind": "automaton",
        "alphabet": list(alphabet),
        "states": [f"q{i}" for i in range(size)],
        "start": ["q0"],
        "final": [f"q{i}" for i in range(size) if i % kinds in final],
        "transitions": [
            [f"q{i}", a, f"q{rng.randrange(moves[i % kinds, a], size, kinds)}"]
            for i in range(size)
            for a in alphabet
            if (i % kinds, a) in moves
        ],
    }


def random_linear_grammar(rng):
    names = ["S", *rng.sample(["A", "B", "H", "F", "S1"], rng.randint(0, 3))]
    left = rng.random() < 0.5
    rules = set()
    for _ in range(rng.randint(2, 9)):
        terminals = tuple(rng.choices("ab", k=rng.choice([0, 1, 1, 1, 1, 2, 3])))
        other = (rng.choice(names),) if rng.random() < 0.7 else ()
        rules.add((rng.choice(names), other + terminals if left else terminals + other))
    return {
        "kind": "grammar",
        "start": "S",
        "nonterminals": names,
        "terminals": ["a", "b"],
        "rules": [{"left": [name], "right": list(right)} for name, right in sorted(rules)],
    }


def random_regex(rng, depth=4):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["a", "b", "a", "b", "[ab]", "ε", "∅"][: 7 if rng.random() < 0.3 else 5])
    a, b = random_regex(rng, depth - 1), random_regex(rng, depth - 1)
    suffix = rng.choice(["*", "*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}"])
    return rng.choice([f"({a}|{b})", a + b, a + b, f"({a}){suffix}"])


def regex_language(text, longest):
    """Over a and b, by sets of short words; a backtracking matcher would take too long on nested stars."""
    tokens = re.findall(r"\[\w+\]|\{[\d,]+\}|.", text) + [")"]

    def then(first, second):
        return {x + y for x in first for y in second if len(x + y) <= longest}

    def repeat(body, suffix):
        counts = {"*": "0,", "+": "1,", "?": "0,1"}.get(suffix, suffix[1:-1]).split(",")
        least = int(counts[0])
        words, power = set(), {()}
        for copies in range(int(counts[-1] or least + longest) + 1):
            words |= power if copies >= least else set()
            power = then(power, body)
        return words

    def union():
        words, sequence = set(), {()}
        while (token := tokens.pop(0)) != ")":
            if token == "|":
                words, sequence = words | sequence, {()}
                continue
            part = union() if token == "(" else {"ε": {()}, "∅": set()}.get(token, {(c,) for c in token.strip("[]")})
            while tokens[0][0] in "*+?{":
                part = repeat(part, tokens.pop(0))
            sequence = then(sequence, part)
        return words | sequence

    return union()


def is_deterministic(automaton):
    cells = [(source, symbol) for source, symbol, _ in automaton["transitions"]]
    return len(automaton["start"]) == 1 and len(set(cells)) == len(cells) and all(symbol for _, symbol in cells)


def is_complete(automaton):
    cells = {(source, symbol) for source, symbol, _ in automaton["transitions"] if symbol}
    return len(cells) == len(automaton["states"]) * len(automaton["alphabet"])


def minimal_size(automaton):
    """Brzozowski: reversing and determinising twice gives the minimal automaton with no dead state."""
    start, final, moves = set(automaton["start"]), set(automaton["final"]), automaton["transitions"]
    for _ in range(2):
        entering = {}
        for source, symbol, target in moves:
            entering.setdefault((target, symbol), set()).add(source)

        def back(states, symbol):
            return {source for state in states for source in entering.get((state, symbol), ())}

        def closed(states):
            while not back(states, "") <= states:
                states = states | back(states, "")
            return frozenset(states)

        blocks, moves = [closed(final)], []
        for block in blocks:
            for symbol in automaton["alphabet"]:
                if target := closed(back(block, symbol)):
                    moves.append((block, symbol, target))
                    blocks += [] if target in blocks else [target]
        start, final = {blocks[0]}, {block for block in blocks if block & start}
    return len(blocks)


def least(words):
    return "".join(min(words, key=lambda word: (len(word), word)))


def everything(longest, alphabet="ab"):
    return set(all_words(alphabet, longest))
