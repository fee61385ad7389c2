/* Formulas copied from the source of a LaTeX or Markdown page. */
#include "read/cleaner.h"

static const struct {
    const char *names, *meaning;
} commands[] = {
    {"to rightarrow longrightarrow rarr", "->"},
    {"Rightarrow Longrightarrow", "=>"},
    {"leftarrow gets", "<-"},
    {"leftrightarrow", "<->"},
    {"Coloneqq", "::="},
    {"epsilon varepsilon eps", GS_EPSILON_TEXT},
    {"lambda", "λ"},
    {"Lambda", "Λ"},
    {"bot perp", GS_END_TEXT},
    {"mid vert textbar", "|"},
    {"langle lt textless", "<"},
    {"rangle gt textgreater", ">"},
    {"lbrace", "{"},
    {"rbrace", "}"},
    {"times", "×"},
    {"cdot", "·"},
    {"ast", "*"},
    {"dots ldots cdots", "..."},
    {"delta", "δ"},
    {"Sigma", "Σ"},
    {"emptyset varnothing", "∅"},
    {"phi varphi", "φ"},
    {"checkmark", "✓"},
    {"quad qquad", "\t"},
    {"hline toprule midrule bottomrule large Large small displaystyle left right item nonumber",
     ""},
};

static const char fonts[] = "text textrm textbf textit texttt textsf textsc mathrm mathbf mathit "
                            "mathtt mathsf mathcal boldsymbol operatorname mbox emph";

static bool replace_until(struct gs_cleaner *cleaner, struct gs_piece rest, const char *text) {
    gs_clean_replace(cleaner, (size_t)(rest.at - cleaner->at), text);
    return true;
}

static void take_arguments(struct gs_piece *rest) {
    while (gs_is_one_of((char)gs_piece_first(*rest), "{[")) {
        size_t depth = 0;
        do {
            depth += gs_is_one_of(*rest->at, "{[");
            depth -= gs_is_one_of(*rest->at, "}]");
        } while (++rest->at < rest->end && depth > 0);
    }
}

/* REST follows the backslash. */
static bool clean_command(struct gs_cleaner *cleaner, struct gs_piece rest) {
    struct gs_ctx *ctx = cleaner->ctx;
    struct gs_piece name = rest;
    while (rest.at<rest.end && * rest.at> 0 && gs_is_letter((unsigned char)*rest.at))
        rest.at++;
    name.end = rest.at;
    const char *meaning = NULL;
    for (size_t i = 0; i < GS_COUNT(commands) && !meaning; i++)
        if (gs_piece_among(name, commands[i].names))
            meaning = commands[i].meaning;
    if (gs_piece_among(name, "begin end")) {
        take_arguments(&rest);
        meaning = "";
    } else if (gs_piece_among(name, fonts) && gs_take(&rest, "{")) {
        GS_PUSH(ctx, &cleaner->groups, true);
        meaning = "";
    }
    if (!meaning && !cleaner->rule_seen && gs_is_letter(gs_clean_last(cleaner)))
        return false; /* the corner of a table: state\input */
    cleaner->seen.latex = true;
    if (!meaning)
        gs_error(ctx, gs_clean_span(cleaner, cleaner->at, (size_t)(rest.at - cleaner->at)),
                 _("type the character itself, or put the symbol in quotes"),
                 _("the LaTeX command \\%.*s is not known"), GS_PIECE(name));
    return replace_until(cleaner, rest, meaning ? meaning : "");
}

static bool clean_backslash(struct gs_cleaner *cleaner, struct gs_piece rest) {
    const char sign = rest.at < rest.end ? *rest.at : '\0';
    const bool in_latex = cleaner->dialect.latex || cleaner->dialect.math || cleaner->dialect.rows;
    if (sign > 0 && gs_is_letter((unsigned char)sign))
        return clean_command(cleaner, rest);
    if (!gs_is_one_of(sign, "\\[]()"
                            " ,;:!"
                            "{}$*#&%_|<>+-.`"))
        return false;
    rest.at++;
    if (sign == '\\') {
        cleaner->seen.rows = true;
        if (*rest.at == '[' && gs_is_digit((unsigned char)rest.at[1]))
            take_arguments(&rest);
        return replace_until(cleaner, rest, "\n");
    }
    if (gs_is_one_of(sign, " ,;:!"))
        return in_latex && replace_until(cleaner, rest, " ");
    if ((gs_is_one_of(sign, "[(") && !cleaner->arrow_on_line) ||
        (gs_is_one_of(sign, "])") && cleaner->in_display)) {
        cleaner->in_display = gs_is_one_of(sign, "[(");
        return replace_until(cleaner, rest, "");
    }
    return replace_until(cleaner, rest, (const char[]){sign, '\0'});
}

/* REST follows a $ that may open a cell such as $q_0$. */
static bool wraps_cell(const struct gs_cleaner *cleaner, struct gs_piece rest) {
    const uint32_t before = gs_clean_last(cleaner);
    const size_t length = strcspn(rest.at, "$ \t|,;\n");
    return !cleaner->rule_seen && !gs_is_run_character(before) && length > 0 &&
           rest.at[length] == '$' && strchr(" \t|,;&\n", rest.at[length + 1]);
}

static bool clean_dollar(struct gs_cleaner *cleaner, struct gs_piece rest) {
    struct gs_ctx *ctx = cleaner->ctx;
    if (!cleaner->dialect.math) {
        const uint32_t next = gs_piece_first(rest);
        cleaner->seen.math |= next == '\\' || next == '$' || wraps_cell(cleaner, rest);
        cleaner->dollar_before_arrow |= gs_is_letter(next) || next == '<';
        return false;
    }
    if (!cleaner->dialect.latex && !cleaner->seen.math)
        gs_note(ctx, gs_clean_span(cleaner, cleaner->at, 1), _("write the terminal as '$'"),
                _("each $ is read as a bound of a formula, and dropped"));
    cleaner->seen.math = true;
    cleaner->open_dollar = cleaner->open_dollar ? NULL : cleaner->at;
    return replace_until(cleaner, rest, "");
}

bool gs_clean_latex(struct gs_cleaner *cleaner) {
    const struct gs_piece rest = {cleaner->at + 1, cleaner->line.end};
    switch (*cleaner->at) {
    case '\\':
        return clean_backslash(cleaner, rest);
    case '$':
        return clean_dollar(cleaner, rest);
    case '&':
        return cleaner->dialect.rows && replace_until(cleaner, rest, "\t");
    case '~':
        return (cleaner->dialect.latex || cleaner->dialect.math) &&
               replace_until(cleaner, rest, " ");
    case '{':
        if (cleaner->groups.count)
            GS_PUSH(cleaner->ctx, &cleaner->groups, false);
        return false;
    case '}':
        return cleaner->groups.count && GS_POP(&cleaner->groups) &&
               replace_until(cleaner, rest, "");
    default:
        return false;
    }
}
