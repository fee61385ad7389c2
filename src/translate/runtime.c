#include "translate/runtime.h"

#include "base/text.h"

/* Each stands after those that it calls. */
static const struct helper {
    const char *name, *calls[3];
    bool needs_math;
    const char *text;
} table[] = {
    /* clang-format off */
    {"number", {0}, false,
     "static value number(double x) {\n"
     "    if (x != x)\n"
     "        fail(2, \"the result is not a real number\");\n"
     "    if (x > DBL_MAX || x < -DBL_MAX)\n"
     "        fail(2, \"overflow\");\n"
     "    return (value){NUMBER, x == 0 ? 0 : x, NULL};\n"
     "}\n"},
    {"truth", {0}, false,
     "static value truth(int holds) {\n"
     "    return (value){TRUTH, holds != 0, NULL};\n"
     "}\n"},
    {"string", {0}, false,
     "static value string(const char *text) {\n"
     "    return (value){STRING, 0, text};\n"
     "}\n"},
    {"checked", {0}, false,
     "static value checked(value a, enum kind kind) {\n"
     "    if (a.kind != kind)\n"
     "        fail(2, \"type mismatch\");\n"
     "    return a;\n"
     "}\n"},
    {"real", {"checked"}, false,
     "static double real(value a) {\n"
     "    return checked(a, NUMBER).number;\n"
     "}\n"},
    {"holds", {"checked"}, false,
     "static int holds(value a) {\n"
     "    return checked(a, TRUTH).number != 0;\n"
     "}\n"},
    {"text_of", {0}, false,
     "/* A number gets the fewest digits that tell it from all others. */\n"
     "static const char *text_of(value a, char digits[32]) {\n"
     "    if (a.kind != NUMBER)\n"
     "        return a.kind == STRING ? a.string : a.number != 0 ? \"true\" : \"false\";\n"
     "    if (a.number <= 0x1p53 && a.number >= -0x1p53 && a.number == (double)(long long)a.number) {\n"
     "        snprintf(digits, 32, \"%lld\", (long long)a.number);\n"
     "        return digits;\n"
     "    }\n"
     "    for (int precision = 15; precision <= 17; precision++) {\n"
     "        snprintf(digits, 32, \"%.*g\", precision, a.number);\n"
     "        if (strtod(digits, NULL) == a.number)\n"
     "            break;\n"
     "    }\n"
     "    return digits;\n"
     "}\n"},
    {"print", {"text_of"}, false,
     "static void print(value a) {\n"
     "    char digits[32];\n"
     "    const char *text = text_of(a, digits);\n"
     "    if (*text)\n"
     "        line_is_open = text[strlen(text) - 1] != '\\n';\n"
     "    fputs(text, stdout);\n"
     "}\n"},
    {"join", {"text_of", "string"}, false,
     "/* Strings live until the program ends. */\n"
     "static struct block {\n"
     "    struct block *earlier;\n"
     "} *blocks;\n"
     "\n"
     "static value join(value a, value b) {\n"
     "    char digits[2][32];\n"
     "    const char *first = text_of(a, digits[0]), *second = text_of(b, digits[1]);\n"
     "    if (a.kind == TRUTH && b.kind == TRUTH)\n"
     "        fail(2, \"type mismatch\");\n"
     "    struct block *block = malloc(sizeof *block + strlen(first) + strlen(second) + 1);\n"
     "    if (!block)\n"
     "        fail(3, \"out of memory\");\n"
     "    block->earlier = blocks;\n"
     "    blocks = block;\n"
     "    return string(strcat(strcpy((char *)(block + 1), first), second));\n"
     "}\n"},
    {"add", {"join", "number", "real"}, false,
     "static value add(value a, value b) {\n"
     "    return a.kind == STRING && b.kind == STRING ? join(a, b) : number(real(a) + real(b));\n"
     "}\n"},
    {"subtract", {"number", "real"}, false,
     "static value subtract(value a, value b) {\n"
     "    return number(real(a) - real(b));\n"
     "}\n"},
    {"multiply", {"number", "real"}, false,
     "static value multiply(value a, value b) {\n"
     "    return number(real(a) * real(b));\n"
     "}\n"},
    {"minimum", {"number", "real"}, false,
     "static value minimum(value a, value b) {\n"
     "    return number(real(a) < real(b) ? a.number : b.number);\n"
     "}\n"},
    {"maximum", {"number", "real"}, false,
     "static value maximum(value a, value b) {\n"
     "    return number(real(a) > real(b) ? a.number : b.number);\n"
     "}\n"},
    {"divide", {"number", "real"}, false,
     "static value divide(value a, value b) {\n"
     "    if (real(b) == 0)\n"
     "        fail(2, \"division by zero\");\n"
     "    return number(real(a) / real(b));\n"
     "}\n"},
    {"modulo", {"number", "real"}, true,
     "static value modulo(value a, value b) {\n"
     "    if (real(b) == 0)\n"
     "        fail(2, \"division by zero\");\n"
     "    return number(fmod(real(a), real(b)));\n"
     "}\n"},
    {"power", {"number", "real"}, true,
     "static value power(value a, value b) {\n"
     "    if (real(a) == 0 && real(b) < 0)\n"
     "        fail(2, \"division by zero\");\n"
     "    return number(pow(real(a), real(b)));\n"
     "}\n"},
    {"negate", {"number", "real"}, false,
     "static value negate(value a) {\n"
     "    return number(-real(a));\n"
     "}\n"},
    {"absolute", {"number", "real"}, false,
     "static value absolute(value a) {\n"
     "    return number(real(a) < 0 ? -a.number : a.number);\n"
     "}\n"},
    {"round_down", {"number", "real"}, true,
     "static value round_down(value a) {\n"
     "    return number(floor(real(a)));\n"
     "}\n"},
    {"order", {"checked", "real"}, false,
     "static int order(value a, value b) {\n"
     "    if (a.kind == STRING)\n"
     "        return strcmp(a.string, checked(b, STRING).string);\n"
     "    return (real(a) > real(b)) - (real(a) < real(b));\n"
     "}\n"},
    {"equal", {"order", "holds"}, false,
     "static int equal(value a, value b) {\n"
     "    return a.kind == TRUTH ? holds(a) == holds(b) : order(a, b) == 0;\n"
     "}\n"},
    {"token_value", {"number", "string"}, false,
     "/* The number that TEXT spells, or else TEXT itself. */\n"
     "static value token_value(const char *text) {\n"
     "    const char *end = text + (*text == '-' || *text == '+');\n"
     "    size_t count = strspn(end, \"0123456789\");\n"
     "    end += count;\n"
     "    if (count && *end == '.') {\n"
     "        count = strspn(end + 1, \"0123456789\");\n"
     "        end += 1 + count;\n"
     "    }\n"
     "    if (count && (*end == 'e' || *end == 'E')) {\n"
     "        end += 1 + (end[1] == '-' || end[1] == '+');\n"
     "        count = strspn(end, \"0123456789\");\n"
     "        end += count <= 6 ? count : 0;\n"
     "    }\n"
     "    const double x = strtod(text, NULL);\n"
     "    return count && !*end && x <= DBL_MAX && x >= -DBL_MAX ? number(x) : string(text);\n"
     "}\n"},
    {"to_number", {"token_value", "checked"}, false,
     "static value to_number(value a) {\n"
     "    a = token_value(checked(a, STRING).string);\n"
     "    if (a.kind != NUMBER)\n"
     "        fail(2, \"the string is not a number\");\n"
     "    return a;\n"
     "}\n"},
    {"length_of", {"number", "checked"}, false,
     "static value length_of(value a) {\n"
     "    double characters = 0;\n"
     "    for (const char *at = checked(a, STRING).string; *at; at++)\n"
     "        characters += (*at & 0xC0) != 0x80;\n"
     "    return number(characters);\n"
     "}\n"},
    {"contains", {"truth", "checked"}, false,
     "static value contains(value a, value b) {\n"
     "    return truth(strstr(checked(a, STRING).string, checked(b, STRING).string) != NULL);\n"
     "}\n"},
    {"refuse", {"checked"}, false,
     "static value refuse(value message) {\n"
     "    fail(1, checked(message, STRING).string);\n"
     "    return message;\n"
     "}\n"},
    /* clang-format on */
};

_Static_assert(GS_COUNT(table) <= 8 * sizeof(gs_helpers), "a bit for each helper");

const char *gs_helper(gs_helpers *helpers, const char *name) {
    for (size_t i = 0; i < GS_COUNT(table); i++)
        if (gs_same(table[i].name, name))
            *helpers |= (gs_helpers)1 << i;
    return name;
}

bool gs_helpers_need_math(gs_helpers helpers) {
    for (size_t i = 0; i < GS_COUNT(table); i++)
        if (helpers >> i & 1 && table[i].needs_math)
            return true;
    return false;
}

void gs_put_helpers(struct gs_out *out, gs_helpers helpers) {
    for (size_t i = GS_COUNT(table); i-- > 0;)
        for (size_t j = 0; helpers >> i & 1 && j < GS_COUNT(table[i].calls) && table[i].calls[j];
             j++)
            gs_helper(&helpers, table[i].calls[j]);
    for (size_t i = 0; i < GS_COUNT(table); i++)
        if (helpers >> i & 1)
            gs_putf(out, "%s\n", table[i].text);
}
