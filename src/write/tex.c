#include "write/tex.h"

#include <utf8proc.h>

#include "base/display.h"
#include "base/text.h"

/* A longer word may be broken anywhere. */
enum { LONGEST_WORD = 18, BREAK_EVERY = 6 };
enum { LEGEND_COLUMNS = 60 };

struct spelling {
    uint32_t character;
    const char *tex;
};

/* Braces end a command's name, hide brackets from forest and \\, and stop ligatures. */
static const struct spelling text_signs[] = {
    {'\\', "\\textbackslash{}"},
    {'{', "\\{"},
    {'}', "\\}"},
    {'$', "\\$"},
    {'&', "\\&"},
    {'#', "\\#"},
    {'%', "\\%"},
    {'_', "\\_"},
    {'^', "\\textasciicircum{}"},
    {'~', "\\textasciitilde{}"},
    {'<', "\\textless{}"},
    {'>', "\\textgreater{}"},
    {'|', "\\textbar{}"},
    {'"', "\\textquotedbl{}"},
    {'\'', "\\textquotesingle{}"},
    {'`', "\\textasciigrave{}"},
    {'[', "{[}"},
    {']', "{]}"},
    {'*', "{*}"},
    {U'«', "\\guillemotleft{}"},
    {U'»', "\\guillemotright{}"},
    {U'–', "\\textendash{}"},
    {U'—', "\\textemdash{}"},
    {U'…', "\\dots{}"},
    {U'“', "\\textquotedblleft{}"},
    {U'”', "\\textquotedblright{}"},
    {U'„', "\\quotedblbase{}"},
    {U'‘', "\\textquoteleft{}"},
    {U'’', "\\textquoteright{}"},
    {U'№', "\\textnumero{}"},
    {U'§', "\\S{}"},
    {U'°', "\\textdegree{}"},
    {U'␣', "\\textvisiblespace{}"},
    {U'ß', "\\ss{}"},
    {U'æ', "\\ae{}"},
    {U'ø', "\\o{}"},
    {U'Ø', "\\O{}"},
    {U'Æ', "\\AE{}"},
    {U'Ł', "\\L{}"},
    {U'ł', "\\l{}"},
    {0xA0, "~"},
};

static const struct spelling math_signs[] = {
    {U'→', "\\to"},
    {U'←', "\\gets"},
    {U'↔', "\\leftrightarrow"},
    {U'⇒', "\\Rightarrow"},
    {U'⇐', "\\Leftarrow"},
    {U'⇔', "\\Leftrightarrow"},
    {U'↑', "\\uparrow"},
    {U'↓', "\\downarrow"},
    {U'↦', "\\mapsto"},
    {U'↵', "\\hookleftarrow"},
    {U'↺', "\\circlearrowleft"},
    {U'⊥', "\\bot"},
    {U'⊤', "\\top"},
    {U'∅', "\\varnothing"},
    {U'⊢', "\\vdash"},
    {U'⊣', "\\dashv"},
    {U'∪', "\\cup"},
    {U'∩', "\\cap"},
    {U'∈', "\\in"},
    {U'∉', "\\notin"},
    {U'⊆', "\\subseteq"},
    {U'⊂', "\\subset"},
    {U'⊇', "\\supseteq"},
    {U'∖', "\\setminus"},
    {U'≠', "\\neq"},
    {U'≤', "\\leq"},
    {U'≥', "\\geq"},
    {U'≡', "\\equiv"},
    {U'≈', "\\approx"},
    {U'×', "\\times"},
    {U'÷', "\\div"},
    {U'±', "\\pm"},
    {U'−', "-"},
    {U'·', "\\cdot"},
    {U'•', "\\bullet"},
    {U'∘', "\\circ"},
    {U'∞', "\\infty"},
    {U'⟨', "\\langle"},
    {U'⟩', "\\rangle"},
    {U'′', "{}'"},
    {U'✓', "\\checkmark"},
    {U'✗', "\\times"},
    {U'▸', "\\blacktriangleright"},
    {U'◂', "\\blacktriangleleft"},
    {U'●', "\\bullet"},
    {U'○', "\\circ"},
    {U'□', "\\square"},
    {U'¬', "\\neg"},
    {U'∧', "\\wedge"},
    {U'∨', "\\vee"},
    {U'∀', "\\forall"},
    {U'∃', "\\exists"},
    {U'¹', "{}^1"},
    {U'²', "{}^2"},
    {U'³', "{}^3"},
    {U'ⁿ', "{}^n"},
    {U'⁺', "{}^+"},
    {U'µ', "\\mu"},
    {U'ϵ', "\\epsilon"},
};

/* From Α and from α. */
static const char *const greek[][25] = {
    {"A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
     "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       "?",
     "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"},
    {"\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
     "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
     "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
     "\\varphi", "\\chi",  "\\psi",   "\\omega"},
};

static const struct spelling accents[] = {
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"},  {0x303, "~"}, {0x304, "="},
    {0x306, "u"}, {0x307, "."}, {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"},
    {0x30C, "v"}, {0x327, "c"}, {0x328, "k"},
};

static const char *find(const struct spelling *table, size_t count, uint32_t character) {
    for (size_t i = 0; i < count; i++)
        if (table[i].character == character)
            return table[i].tex;
    return NULL;
}

/* Those of the font encoding T2A. */
static bool is_cyrillic(uint32_t character) {
    return (character >= U'Ѐ' && character <= U'џ') || character == U'Ґ' || character == U'ґ';
}

static bool put_accented(struct gs_out *out, uint32_t character) {
    utf8proc_int32_t parts[4];
    if (utf8proc_decompose_char((utf8proc_int32_t)character, parts, GS_COUNT(parts),
                                UTF8PROC_DECOMPOSE, NULL) != 2 ||
        parts[0] < 'A' || parts[0] > 'z')
        return false;
    const char *accent = find(accents, GS_COUNT(accents), (uint32_t)parts[1]);
    if (accent)
        gs_putf(out, "\\%s{%c}", accent, parts[0]);
    return accent;
}

static void put_character(struct gs_out *out, uint32_t character) {
    char buffer[12];
    const char *tex = find(text_signs, GS_COUNT(text_signs), character);
    if (tex) {
        gs_put(out, tex);
    } else if ((character >= ' ' && character <= '~') || is_cyrillic(character)) {
        gs_put_utf8(out, character);
    } else if ((tex = find(math_signs, GS_COUNT(math_signs), character))) {
        gs_putf(out, "$%s$", tex);
    } else if ((character >= U'Α' && character <= U'Ω') ||
               (character >= U'α' && character <= U'ω')) {
        gs_putf(out, "$%s$",
                character < U'α' ? greek[0][character - U'Α'] : greek[1][character - U'α']);
    } else if (character >= U'₀' && character <= U'₉') {
        gs_putf(out, "${}_%u$", character - U'₀');
    } else if ((tex = gs_stand_in(character, true, buffer))) {
        for (; *tex; tex++) {
            const char *sign = find(text_signs, GS_COUNT(text_signs), (uint32_t)*tex);
            gs_put(out, sign ? sign : *tex == '-' ? "-{}" : (const char[]){*tex, '\0'});
        }
    } else if (!put_accented(out, character)) {
        gs_putf(out, "{[}U+%04X{]}", character);
    }
}

void gs_put_tex(struct gs_out *out, const char *text) {
    for (uint32_t character, last = ' ', word = 0; (character = gs_utf8_next(&text));
         last = character) {
        word = character == ' ' ? 0 : word + 1;
        if (word > LONGEST_WORD && word % BREAK_EVERY == 0)
            gs_put(out, "\\allowbreak{}");
        if (character == last && (character == '-' || character == ','))
            gs_put(out, "{}");
        if (character == ' ' && last == ' ')
            gs_put_char(out, '~');
        else
            put_character(out, character);
    }
}

void gs_put_tex_marked(struct gs_out *out, const char *text, enum gs_role role) {
    if (role)
        gs_putf(out, "\\gsmark{gs%s}{", gs_pens[role].name);
    gs_put_tex(out, text);
    gs_put(out, role ? "}" : "");
}

void gs_put_tex_board(struct gs_out *out, const char *title, const char *fitting,
                      const char *content, const char *legend) {
    gs_put(out, "\\gsboard{");
    gs_put_tex(out, title ? title : "");
    gs_putf(out, "}{\\adjustbox{%s}{%%\n%s}}{", fitting, content);
    const gs_strings lines = legend ? gs_wrap(out->ctx, legend, LEGEND_COLUMNS) : (gs_strings){0};
    for (uint32_t i = 0; i < lines.count; i++) {
        gs_put(out, i ? "\\\\" : "\\begin{tabular}{@{}l@{}}");
        gs_put_tex(out, lines.at[i]);
    }
    gs_put(out, lines.count ? "\\end{tabular}}" : "}");
}

static bool has_cyrillic(const char *text) {
    for (uint32_t character; (character = gs_utf8_next(&text));)
        if (is_cyrillic(character))
            return true;
    return false;
}

static void put_packages(struct gs_out *out, const char *prefix, const char *body) {
    gs_putf(out, "%s\\usepackage[%s]{fontenc}\n%s\\usepackage[utf8]{inputenc}\n", prefix,
            has_cyrillic(body) ? "T2A" : "T1", prefix);
    gs_putf(out, "%s\\usepackage{amssymb,array,xcolor%s}\n", prefix,
            strstr(body, "\\adjustbox") ? ",adjustbox" : "");
    if (strstr(body, "\\begin{tikzpicture}"))
        gs_putf(out,
                "%s\\usepackage{tikz}\n%s\\usetikzlibrary{automata,arrows.meta,shapes.geometric}\n",
                prefix, prefix);
    if (strstr(body, "\\begin{forest}"))
        gs_putf(out, "%s\\usepackage{forest}\n", prefix);
}

/* A document that defines any of these first keeps its own. */
static void put_definitions(struct gs_out *out, const char *body) {
    for (enum gs_role role = GS_ROLE_REASON; role <= GS_ROLE_FAULT; role++) {
        const struct gs_pen *pen = &gs_pens[role];
        if (strstr(body, gs_format(out->ctx, "gs%s", pen->name)))
            gs_putf(out, "\\providecolor{gs%s}{HTML}{%s}\\providecolor{gs%swash}{HTML}{%s}\n",
                    pen->name, pen->ink, pen->name, pen->wash);
    }
    if (strstr(body, "\\gsmark"))
        gs_put(out, "\\providecommand{\\gsmark}[2]{\\textcolor{#1}{\\bfseries\\boldmath #2}}\n");
    if (strstr(body, "\\gsboard"))
        gs_put(
            out,
            "\\providecommand{\\gsboard}[3]{\\leavevmode\\vtop{\\hbox{\\small\\itshape\\strut "
            "#1}%\n"
            "  \\nointerlineskip\\kern2pt\\hbox{#2}\\nointerlineskip\\kern2pt\\hbox{\\footnotesize "
            "#3}"
            "\\kern4pt}}\n");
    if (strstr(body, "\\gsstruck"))
        gs_put(out, "\\providecommand{\\gsstruck}[1]{\\textcolor{gray}{\\sbox0{#1}"
                    "\\rlap{\\rule[0.5ex]{\\wd0}{0.4pt}}\\usebox0}}\n");
}

void gs_put_tex_file(struct gs_out *out, enum gs_tex_frame frame, const char *body) {
    static const char *const openings[] = {
        [GS_TEX_FRAGMENT] = "% The preamble needs:\n",
        [GS_TEX_PICTURE] = "\\documentclass[border=4pt]{standalone}\n",
        [GS_TEX_ARTICLE] = "\\documentclass[a4paper]{article}\n"
                           "\\usepackage[margin=2cm]{geometry}\n"
                           "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{4pt}\n"
                           "\\raggedright\n\\raggedbottom\n",
        [GS_TEX_BEAMER] = "\\documentclass[aspectratio=169,10pt,t]{beamer}\n"
                          "\\usefonttheme{serif}\n\\setlength{\\parskip}{3pt}\n"
                          "\\setbeamersize{text margin left=6mm, text margin right=6mm}\n"
                          "\\splitmaxdepth=4pt % a board hangs from its line\n"
                          "\\setbeamertemplate{navigation symbols}{}\n"
                          "\\setbeamertemplate{frametitle continuation}{}\n",
    };
    gs_put(out, openings[frame]);
    put_packages(out, frame == GS_TEX_FRAGMENT ? "%   " : "", body);
    put_definitions(out, body);
    gs_put(out, frame == GS_TEX_FRAGMENT ? "" : "\\begin{document}\n\\frenchspacing\n");
    gs_put(out, *body ? body : "\\mbox{}\n");
    gs_put(out, frame == GS_TEX_FRAGMENT ? "" : "\\end{document}\n");
}
