"""Grammars and pushdown automata in their JSON forms: random ones, and plain answers about them."""

import itertools

from oracle.brute import all_words


def grammar(rules, start="S"):
    """Each rule is two sequences of names; a name that begins with a capital is a nonterminal."""
    names = dict.fromkeys([start, *(name for left, right in rules for name in (*left, *right))])
    return {
        "kind": "grammar",
        "start": start,
        "nonterminals": [name for name in names if name[0].isupper()],
        "terminals": [name for name in names if not name[0].isupper()],
        "rules": [{"left": list(left), "right": list(right)} for left, right in rules],
    }


def random_grammar(random):
    """Its names are those that the transformations would like to invent."""
    names = ["S", *random.sample(["A", "S'", "A'", "Xa", "Y1", "S1"], random.randint(0, 3))]
    symbols = names + ["a", "b"] * random.randint(1, 2)
    rules = [
        ((left,), tuple(random.choices(symbols, k=random.choice([0, 1, 1, 2, 2, 2, 3, 4]))))
        for left in names
        for _ in range(random.randint(1, 3))
    ]
    rules += [((left,), (random.choice("ab"),)) for left in names if random.random() < 0.4]
    return grammar(list(dict.fromkeys(random.sample(rules, len(rules)))))


def pairs(thing):
    return [(rule["left"][0], rule["right"]) for rule in thing["rules"]]


def least_set(step):
    found = set()
    while new := step(found) - found:
        found |= new
    return found


def nullable(thing):
    return least_set(lambda found: {left for left, right in pairs(thing) if set(right) <= found})


def useful_rules(thing):
    good = least_set(lambda found: {*thing["terminals"], *(a for a, right in pairs(thing) if set(right) <= found)})
    rules = [(left, right) for left, right in pairs(thing) if set(right) <= good]
    reached = least_set(lambda found: {thing["start"], *(x for a, right in rules if a in found for x in right)})
    return [(left, right) for left, right in rules if left in reached]


def first_and_follow(thing):
    """Both as sets of pairs of a symbol and a terminal; ε is in neither."""
    empty, rules = nullable(thing), pairs(thing)

    def begins(string, first):
        return {t for i, x in enumerate(string) if set(string[:i]) <= empty for y, t in first if y == x}

    first = least_set(
        lambda found: {(t, t) for t in thing["terminals"]} | {(a, t) for a, x in rules for t in begins(x, found)}
    )
    tails = [(left, x, right[i + 1:]) for left, right in rules for i, x in enumerate(right)]
    follow = least_set(
        lambda found: {(thing["start"], "$")}
        | {(x, t) for _, x, tail in tails for t in begins(tail, first)}
        | {(x, t) for left, x, tail in tails if set(tail) <= empty for y, t in found if y == left}
    )
    return first, follow


def forms(thing):
    """Whether it has each form, under the keys of classify."""
    names, start, rules, empty = set(thing["nonterminals"]), thing["start"], pairs(thing), nullable(thing)
    recurs = any(start in right for _, right in rules)
    no_epsilon = all(right or (left == start and not recurs) for left, right in rules)
    shapes = {"".join("N" if x in names else "t" for x in right) for _, right in rules if right}
    corners = {(a, x) for a, right in rules for i, x in enumerate(right) if set(right[:i]) <= empty}
    reach = least_set(lambda found: corners | {(a, d) for a, b in found for c, d in corners if b == c})
    heads = [(left, right[0]) for left, right in rules if right]
    return {
        "left_linear": all("N" not in shape[1:] for shape in shapes),
        "right_linear": all("N" not in shape[:-1] for shape in shapes),
        "strict_left_linear": no_epsilon and shapes <= {"t", "Nt"},
        "strict_right_linear": no_epsilon and shapes <= {"t", "tN"},
        "clean": useful_rules(thing) == rules,
        "no_epsilon": no_epsilon,
        "no_units": "N" not in shapes,
        "no_left_recursion": all(a != b for a, b in reach),
        "factored": len(set(heads)) == len(heads),
        "cnf": no_epsilon and shapes <= {"t", "NN"},
        "gnf": no_epsilon and all(shape[0] == "t" and "t" not in shape[1:] for shape in shapes),
    }


def rewritings(thing, form):
    return {
        form[:i] + tuple(rule["right"]) + form[i + len(rule["left"]):]
        for rule in thing["rules"]
        for i in range(len(form))
        if form[i:i + len(rule["left"])] == tuple(rule["left"])
    }


def searched_language(thing, widest):
    """The words that a grammar of any type derives with no form longer than WIDEST."""
    pending = [(thing["start"],)]
    seen = set(pending)
    while pending:
        new = {form for form in rewritings(thing, pending.pop()) if len(form) <= widest} - seen
        seen |= new
        pending += new
    return {form for form in seen if set(form) <= set(thing["terminals"])}


def random_pda(random):
    states, symbols = ["p", "q", "s"][: random.randint(1, 3)], ["Z", "X"]
    moves = [
        {
            "from": random.choice(states),
            "read": random.choice(["a", "b", "a", "b", ""]),
            "pop": random.choices(symbols, k=random.choice([0, 1, 1, 1, 1, 2])),
            "to": random.choice(states),
            "push": random.choices(symbols, k=random.choice([0, 0, 0, 1, 2, 2, 5])),
        }
        for _ in range(random.randint(3, 9))
    ]
    return {
        "kind": "pda",
        "alphabet": ["a", "b"],
        "stack_alphabet": symbols,
        "states": states,
        "start": "p",
        "stack": "Z",
        "final": random.sample(states, 1),
        "accept": random.choice(["final", "empty"]),
        "transitions": [move for i, move in enumerate(moves) if move not in moves[:i]],
    }


def pda_accepts(pda, word):
    """Saturates a finite automaton of the stacks from which each state and place leads to acceptance."""
    end = len(word)
    if pda["accept"] == "empty":
        goals, arcs = {(state, end) for state in pda["states"]}, {}
    else:
        goals = {"any", *((state, end) for state in pda["final"])}
        arcs = {(node, top): {"any"} for node in goals for top in pda["stack_alphabet"]}

    def walk(node, string):
        nodes = {node}
        for top in string:
            nodes = {target for source in nodes for target in arcs.get((source, top), ())}
        return nodes

    def add(source, top, targets):
        known = arcs.setdefault((source, top), set())
        new = targets - known
        known |= new
        return bool(new)

    changed = True
    while changed:
        changed = False
        for (number, move), place in itertools.product(enumerate(pda["transitions"]), range(end + 1)):
            if move["read"] and word[place:place + 1] != (move["read"],):
                continue
            node, ends = (move["from"], place), walk((move["to"], place + bool(move["read"])), move["push"])
            for depth, top in enumerate(move["pop"], 1):
                between = (number, place, depth)
                changed |= add(node, top, ends if depth == len(move["pop"]) else {between})
                node = between
            if not move["pop"]:
                for top in pda["stack_alphabet"]:
                    changed |= add(node, top, {target for last in ends for target in walk(last, [top])})
                if ends & goals and node not in goals:
                    goals.add(node)
                    changed = True
    return bool(walk((pda["start"], 0), [pda["stack"]]) & goals)


def pda_language(pda, longest):
    return {word for word in all_words(pda["alphabet"], longest) if pda_accepts(pda, word)}
