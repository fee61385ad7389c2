"""Longest match straight from its definition, on pattern trees: no automaton is built.

A tree is ("set", characters, negated), ("cat", parts), ("alt", parts) or ("rep", part, least, most).
"""

from dataclasses import dataclass, field

SPECIAL = set('\\|*+?()[]{}.^$-/"<> ')


def escaped(character):
    return "\\n" if character == "\n" else "\\x20" if character == " " else \
        "\\" + character if character in SPECIAL else character


def written(tree):
    """The pattern as gramstep, flex and Python all read it."""
    if tree[0] == "set":
        members = "".join(map(escaped, tree[1]))
        return members if len(tree[1]) == 1 and not tree[2] else f"[{'^' * tree[2]}{members}]"
    if tree[0] == "rep":
        _, part, least, most = tree
        suffix = {(0, None): "*", (1, None): "+", (0, 1): "?"}.get((least, most), f"{{{least},{most or ''}}}")
        return f"({written(part)}){suffix}"
    return "(" + ("|" if tree[0] == "alt" else "").join(map(written, tree[1])) + ")"


def random_tree(rng, letters, depth=3, negation=0.15):
    kind = rng.choice(["set", "cat", "cat", "alt", "rep"]) if depth else "set"
    if kind == "set":
        return "set", rng.sample(letters, rng.choice([1, 1, 1, 2, 3])), rng.random() < negation
    if kind == "rep":
        bounds = rng.choice([(0, None), (0, None), (1, None), (1, None), (0, 1), (2, None), (1, 3), (2, 2)])
        return "rep", random_tree(rng, letters, depth - 1, negation), *bounds
    return kind, [random_tree(rng, letters, depth - 1, negation) for _ in range(rng.randint(2, 3))]


def ends(tree, text, starts, touched):
    """Where matches from STARTS can end. TOUCHED collects every place that a partial match reaches."""
    if tree[0] == "set":
        found = {at + 1 for at in starts if at < len(text) and (text[at] in tree[1]) != tree[2]}
        touched |= found
        return found
    if tree[0] == "alt":
        return set().union(*(ends(part, text, starts, touched) for part in tree[1]))
    if tree[0] == "cat":
        for part in tree[1]:
            starts = ends(part, text, starts, touched)
        return starts
    _, part, least, most = tree
    for _ in range(least):
        starts = ends(part, text, starts, touched)
    found = set(starts)
    while starts and least != most:
        starts = ends(part, text, starts, touched) - found
        found |= starts
        least += 1
    return found


@dataclass
class Rule:
    kind: str  # list, token, skip, error, comment or string
    name: str = ""
    tree: tuple = ()
    words: list = field(default_factory=list)
    nocase: bool = False
    opener: str = ""
    closer: str = ""
    escape: str = ""
    nested: bool = False

    def line(self):
        if self.kind == "list":
            return f"list {self.name} {' '.join(self.words)}" + f"\nnocase {self.name}" * self.nocase
        if self.opener:
            options = " nested" * self.nested + f" escape {self.escape}" * bool(self.escape)
            return f"{self.kind} {self.name} {self.opener} {self.closer}{options}"
        return f"{self.kind} {self.name} {written(self.tree)}"

    def word_trees(self):
        cases = (lambda c: {c.lower(), c.upper()}) if self.nocase else (lambda c: {c})
        return [("cat", [("set", sorted(cases(c)), False) for c in word]) for word in self.words]

    def enclosed(self, text, at):
        """The end of a comment or string whose opener ends at AT, and whether it is closed."""
        depth = 1
        while at < len(text) and (self.kind == "comment" or text[at] != "\n"):
            if self.escape and text.startswith(self.escape * (2 if self.escape == self.closer else 1), at):
                at += 2
            elif text.startswith(self.closer, at):
                at, depth = at + len(self.closer), depth - 1
                if not depth:
                    return at, True
            elif self.nested and text.startswith(self.opener, at):
                at, depth = at + len(self.opener), depth + 1
            else:
                at += 1
        return min(at, len(text)), False

    def match(self, text, start, touched):
        """The end of the longest match, or START."""
        if self.opener:
            opener = ("cat", [("set", [c], False) for c in self.opener])
            end = max(ends(opener, text, {start}, touched), default=start)
            return end if end == start or self.nested else self.enclosed(text, end)[0]
        return max(ends(self.tree or ("alt", self.word_trees()), text, {start}, touched), default=start)


def scan(rules, text):
    """Tokens as (class, number, text, line, column), and errors as (text, line, column)."""
    ordered = sorted(rules, key=lambda rule: rule.kind != "list")
    tables = {rule.name: [] for rule in rules}
    for rule in rules:
        tables[rule.name] += [word.lower() if rule.nocase else word for word in rule.words]
    tokens, errors, start = [], [], 0
    while start < len(text):
        touched = {start + 1}
        end, rule = max(((rule.match(text, start, touched), rule) for rule in ordered), key=lambda pair: pair[0])
        good = end > start and rule.kind != "error"
        if end == start:
            end = max(touched)
        elif rule.opener:
            end, good = rule.enclosed(text, start + len(rule.opener))
        place = (text[start:end], text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start))
        if not good:
            errors.append(place)
        elif rule.kind not in ("skip", "comment"):
            table, key = tables[rule.name], place[0].lower() if rule.nocase else place[0]
            table += [key] * (key not in table)
            tokens.append((rule.name, table.index(key) + 1, *place))
        start = end
    return tokens, errors
