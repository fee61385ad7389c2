"""Languages by exhaustive search, straight from the definitions. Words are tuples of symbols."""

import itertools


def all_words(alphabet, longest):
    return [word for length in range(longest + 1) for word in itertools.product(alphabet, repeat=length)]


def automaton_language(automaton, longest):
    """Walks every path, remembering the pairs of state and word read."""
    leaving = {}
    for source, symbol, target in automaton["transitions"]:
        leaving.setdefault(source, []).append(((symbol,) if symbol else (), target))
    pending = [(state, ()) for state in automaton["start"]]
    seen = set(pending)
    while pending:
        state, word = pending.pop()
        for read, target in leaving.get(state, ()):
            pair = (target, word + read)
            if len(pair[1]) <= longest and pair not in seen:
                seen.add(pair)
                pending.append(pair)
    final = set(automaton["final"])
    return {word for state, word in seen if state in final}


def grammar_language(grammar, longest):
    """The least solution of a context-free grammar's equations, one word length at a time."""
    yields = {name: [set() for _ in range(longest + 1)] for name in grammar["nonterminals"]}

    def spelled(symbols, length):
        if not symbols:
            return set() if length else {()}
        first = yields.get(symbols[0], [set(), {(symbols[0],)}])
        return {
            head + tail
            for size, heads in enumerate(first[: length + 1])
            if heads
            for tail in spelled(symbols[1:], length - size)
            for head in heads
        }

    for length in range(longest + 1):
        total = None
        while total != (total := sum(len(sets[length]) for sets in yields.values())):
            for rule in grammar["rules"]:
                yields[rule["left"][0]][length] |= spelled(rule["right"], length)
    return set().union(*yields[grammar["start"]])


def language(thing, longest):
    return {"automaton": automaton_language, "grammar": grammar_language}[thing["kind"]](thing, longest)
