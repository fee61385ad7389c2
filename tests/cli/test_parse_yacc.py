"""The reader of yacc and bison files."""

import pytest
from harness import ROOT, run, run_json, write

EVERYTHING = r"""
%{
#include <stdio.h> /* %} and %% in a comment */
static const char *brace = "%}";
%}
#line 7 "calc.y"
%require "3.2"
%define api.value.type {struct { int a; }}
%name-prefix = "calc"
%code requires { enum { X = '}' }; // }
}
%union { int number; }
%token <number> NUM 300 "number" LE _("<=")
%token <std::vector<a->b>> a
%type <number> exp
%destructor { free($$); } <*> exp
%left '+' "<="
%precedence NEG
%start input
%%
line: '\n' | exp '\012' { printf("\"}"); } | error '\x0a'
input[all]: %empty
     | input line ;;
%token LATE;
exp: "number" | exp[l] '+' exp[r] | exp LE exp | exp "<=" '\''
   | '-' exp %prec NEG
   | a <number>{ one(); }[x] { two(); } 'a' LATE %dprec 2 { last(); }
%%
int main(void) { ' unbalanced {
"""


def rules(grammar):
    return [" ".join([*rule["left"], ":", *rule["right"]]) for rule in grammar["rules"]]


@pytest.mark.parametrize("name", ["g.y", "pasted"])
def test_code_is_skipped_and_actions_in_the_middle_count(name):
    grammar = run_json("show", write(name, EVERYTHING))
    assert grammar["start"] == "input"
    assert rules(grammar) == [
        r"line : \n",
        r"line : exp \n",
        r"line : error \n",
        "input :",
        "input : input line",
        "exp : NUM",
        "exp : exp + exp",
        "exp : exp LE exp",
        "exp : exp LE '",
        "exp : - exp",
        "$@1 :",
        "$@2 :",
        "exp : a $@1 $@2 'a' LATE",
    ]
    assert run_json("lr", name)["settled_by_precedence"] == 6


def test_the_text_of_a_yacc_grammar_gives_the_same_table():
    write("g.gram", run("show", "@statements").stdout)
    again, first = run_json("lr", "g.gram"), run_json("lr", "@statements")
    assert (again["state_count"], again["conflicts"]) == (first["state_count"], [])


def test_a_copy_of_the_bundled_file_is_read():
    assert run("lr", ROOT / "data/examples/statements.y").stdout == run("lr", "@statements").stdout


def test_without_default_precedence_only_prec_counts():
    write("g.y", "%no-default-prec\n%left '+' '*'\n%%\ne: e '+' e %prec '+' | e '*' e | 'n';")
    assert len(run_json("lr", "g.y", status=1)["conflicts"]) == 2


@pytest.mark.parametrize(
    "text, message",
    [
        ("%token NUMBER\n%%\ne: NUMBRE;", "3:4: error: 'NUMBRE' is not a token and has no rules"),
        ("%token e\n%%\ne: 'a';", "1:8: error: 'e' is a token, but has rules"),
        ("%%\ne: 'a' { f(;", "2:8: error: this { is never closed"),
        ("%%\ne: 'a;\n", "2:4: error: this ' is never closed"),
        ("/* %%\ne: 'a';", "1:1: error: this /* is never closed"),
        ("%{\n%%\ne: 'a';", "1:1: error: this %{ is never closed"),
        ("%%\ne: e + e;", "2:6: error: '+' cannot stand here"),
        ("%%\ne: 'a' %empty;", "2:8: error: this right side is not empty"),
        ("%%\ne: '';", "2:4: error: there is nothing between the quotes"),
        ("%%\ne: 'a' %prec", "error: the file ends too early"),
        ("%tokne A\n%%\ne: A;", "did you mean '%token'?"),
        ("%left A\n%right A\n%%\ne: A;", "2:8: error: this token has a precedence already"),
        ("%token A\n%start A\n%%\ne: A;", "2:8: error: the start symbol is a token"),
        ("%start a b\n%%\na: b; b: 'b';", "1:10: error: 'b' cannot stand here"),
        ("e: 'a';", "after a line with %%"),
        ("%%\n%%\n", "there are no rules"),
    ],
)
def test_a_fault_has_its_place_and_cause(text, message):
    assert message in run("show", write("g.y", text), status=2).stderr


def test_a_file_cut_short_anywhere_is_read_or_refused():
    for size in range(0, len(EVERYTHING), 11):
        done = run("show", write("g.y", EVERYTHING[:size]), status=(0, 2))
        assert done.stdout or "error" in done.stderr


@pytest.mark.parametrize("declared, used", [("", "YYEOF"), ("%token END 0", "END"), ('%token END 0 "end"', '"end"')])
def test_the_end_token_in_a_rule_is_warned_of(declared, used):
    assert "3:8: warning: bison takes this" in run("lr", write("g.y", f"{declared}\n%%\ne: 'a' {used};")).stderr
    assert not run("lr", write("g.y", f"{declared}\n%token A 10\n%%\ne: A;")).stderr


def test_rules_that_bison_would_drop_are_warned_of():
    assert "3:1: warning: the nonterminal 'f' is unreachable" in run("lr", write("g.y", "%%\ne: 'a';\nf: e;")).stderr


def test_a_text_is_told_the_tokens_that_it_can_spell():
    write("g.y", "%token NAME LE \"<=\"\n%%\ne: NAME LE NAME | NAME error ';';")
    done = run("parse", "g.y", "--lexer", "@statement-tokens", "-e", "a b", status=1)
    assert "hint: expected '<=' (LE)\n" in done.stderr
