#include "session/config.h"

#include <unistd.h>

#include "base/diag.h"
#include "base/file.h"
#include "base/text.h"
#include "read/decode.h"

const struct ui_setting_kind ui_settings[UI_SETTING_COUNT] = {
    [UI_THEME] = {"theme",
                  {"terminal", "dark", "light", "projector", "mono"},
                  N_("colours: terminal, dark, light, projector or mono")},
    [UI_LANG] = {"lang", {"en", "ru"}, N_("language: en or ru")},
    [UI_GLYPHS] = {"glyphs",
                   {"unicode", "ascii"},
                   N_("unicode, or ascii for a font that lacks some signs")},
    [UI_MOUSE] = {"mouse", {"on", "off"}, N_("on, or off to select text with the mouse")},
    [UI_DELAY] = {"delay", {NULL}, N_("milliseconds between steps in play")},
};

static uint32_t choice_count(const struct ui_setting_kind *kind) {
    uint32_t count = 0;
    while (kind->choices[count])
        count++;
    return count;
}

static enum ui_setting setting_named(const char *name) {
    enum ui_setting setting = 0;
    while (setting < UI_SETTING_COUNT && !gs_same(ui_settings[setting].name, name))
        setting++;
    return setting;
}

static uint32_t read_value(const struct ui_setting_kind *kind, const char *text) {
    for (uint32_t i = 0; kind->choices[i]; i++)
        if (gs_same(kind->choices[i], text))
            return i;
    uint64_t number;
    if (kind->choices[0] || !gs_parse_number(text, &number))
        return GS_NONE;
    return number >= UI_LEAST_DELAY && number <= UI_MOST_DELAY ? (uint32_t)number : GS_NONE;
}

/* Gives what is wrong, with its remedy, or no message. */
static struct gs_diag assign(struct gs_ctx *ctx, struct ui_config *config, const char *name,
                             const char *text) {
    const enum ui_setting setting = setting_named(name);
    if (setting == UI_SETTING_COUNT) {
        const char *names[UI_SETTING_COUNT];
        for (size_t i = 0; i < UI_SETTING_COUNT; i++)
            names[i] = ui_settings[i].name;
        return (struct gs_diag){
            .message = gs_format(ctx, _("there is no setting '%s'"), name),
            .remedy = gs_format(ctx, _("write %s"), gs_list_or(ctx, names, UI_SETTING_COUNT))};
    }
    const struct ui_setting_kind *kind = &ui_settings[setting];
    const uint32_t value = read_value(kind, text);
    if (value == GS_NONE)
        return (struct gs_diag){
            .message = gs_format(ctx, _("'%s' is not a value of %s"), text, name),
            .remedy = kind->choices[0]
                          ? gs_format(ctx, _("write %s"),
                                      gs_list_or(ctx, kind->choices, choice_count(kind)))
                          : gs_format(ctx, _("write a number from %d to %d"), UI_LEAST_DELAY,
                                      UI_MOST_DELAY)};
    config->values[setting] = value;
    config->chosen[setting] = true;
    return (struct gs_diag){0};
}

void ui_config_set(struct gs_ctx *ctx, struct ui_config *config, const char *name,
                   const char *value) {
    const struct gs_diag fault = assign(ctx, config, name, value);
    if (fault.message)
        gs_fail(ctx, GS_NOWHERE, fault.remedy, "%s", fault.message);
}

struct config_line {
    struct gs_span span;
    const char *name, *value;
};

typedef GS_VEC(struct config_line) config_lines;

static config_lines read_lines(struct gs_ctx *ctx, const char *path) {
    config_lines lines = {0};
    if (!path || access(path, R_OK) != 0)
        return lines;
    const struct gs_source *source = gs_decode(ctx, path, gs_file_read(ctx, path), NULL);
    for (const char *at = source->text; *at;) {
        const size_t length = strcspn(at, "\n"), meant = strcspn(at, "#\n");
        const size_t name = strcspn(at, "=#\n"), value = GS_MIN(name + 1, meant);
        GS_PUSH(ctx, &lines,
                (struct config_line){{source, (uint32_t)(at - source->text), (uint32_t)length},
                                     gs_trim(ctx, gs_strndup(ctx, at, name)),
                                     gs_trim(ctx, gs_strndup(ctx, at + value, meant - value))});
        at += length + (at[length] != '\0');
    }
    return lines;
}

void ui_config_load(struct gs_ctx *ctx, struct ui_config *config) {
    const config_lines lines =
        read_lines(ctx, gs_user_path(ctx, GS_FOLDER_CONFIG, "config", false));
    for (uint32_t i = 0; i < lines.count; i++) {
        const struct config_line *line = &lines.at[i];
        if (!*line->name && !*line->value)
            continue;
        const struct gs_diag fault = assign(ctx, config, line->name, line->value);
        if (fault.message)
            gs_warn(ctx, line->span, fault.remedy, "%s", fault.message);
    }
}

const char *ui_config_value(struct gs_ctx *ctx, const struct ui_config *config,
                            enum ui_setting setting) {
    const uint32_t value = config->values[setting];
    return setting == UI_DELAY ? gs_format(ctx, "%u", value) : ui_settings[setting].choices[value];
}

const char *ui_config_next(struct gs_ctx *ctx, const struct ui_config *config,
                           enum ui_setting setting) {
    const struct ui_setting_kind *kind = &ui_settings[setting];
    const uint32_t count = choice_count(kind);
    return gs_format(ctx, "set %s %s", kind->name,
                     count ? kind->choices[(config->values[setting] + 1) % count] : "");
}

static void put_setting(struct gs_out *out, const struct ui_config *config,
                        enum ui_setting setting) {
    gs_putf(out, "%s = %s", ui_settings[setting].name, ui_config_value(out->ctx, config, setting));
}

const char *ui_config_save(struct gs_ctx *ctx, const struct ui_config *config) {
    const char *path = gs_user_path(ctx, GS_FOLDER_CONFIG, "config", true);
    if (!path)
        gs_fail(ctx, GS_NOWHERE, _("set HOME or XDG_CONFIG_HOME"),
                _("there is no folder for the settings"));
    const config_lines lines = read_lines(ctx, path);
    bool written[UI_SETTING_COUNT] = {0};
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < lines.count; i++) {
        const struct gs_span span = lines.at[i].span;
        const char *rest = gs_strndup(ctx, span.source->text + span.offset, span.length);
        const enum ui_setting setting = setting_named(lines.at[i].name);
        if (setting < UI_SETTING_COUNT && config->chosen[setting]) {
            put_setting(&out, config, setting);
            written[setting] = true;
            rest += strcspn(rest, "#");
            gs_put(&out, *rest ? "  " : "");
        }
        gs_putf(&out, "%s\n", rest);
    }
    for (enum ui_setting setting = 0; setting < UI_SETTING_COUNT; setting++) {
        if (config->chosen[setting] && !written[setting]) {
            put_setting(&out, config, setting);
            gs_put_char(&out, '\n');
        }
    }
    gs_file_write(ctx, path, gs_out_text(&out), out.length);
    return path;
}
