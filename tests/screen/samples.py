"""What the screen tests work on."""

from harness import write

BLOCKS = "S -> B⊥ | ⊥\nB -> Bb | Aa\nA -> Aa | Bb | a\n"
ENDS_IN_B = "S -> aS | bS\nS -> b\n"
# Its DFA has 2^25 states, more than any test waits for.
EXPLOSION = "(a|b)*a(a|b){24}"


def blocks():
    return write("blocks.gram", BLOCKS)


def ends_in_b():
    return write("b.gram", ENDS_IN_B)


def ring(count):
    """A DFA whose states q0, q1, … follow each other on a."""
    moves = "".join(f"q{i} a q{(i + 1) % count}\n" for i in range(count))
    return write("ring.fa", f"start q0\nfinal q0\n{moves}")


def row(lines, head):
    """The cells of a table's row, without their marks."""
    rows = ("".join(" " if c in "→*«»[]!" else c for c in line).split() for line in lines)
    return next((cells[1:] for cells in rows if cells[:1] == [head]), None)
