/* Preferences: lines "name = value" in gramstep/config of the XDG configuration folder. */
#ifndef GS_UI_CONFIG_H
#define GS_UI_CONFIG_H

#include "base/vec.h"

struct ui_session;

enum ui_setting { UI_THEME, UI_LANG, UI_GLYPHS, UI_MOUSE, UI_DELAY, UI_SETTING_COUNT };

/* These follow the order of each setting's choices. */
enum ui_theme { UI_TERMINAL, UI_DARK, UI_LIGHT, UI_PROJECTOR, UI_MONO, UI_THEME_COUNT };
enum { UI_GLYPHS_UNICODE, UI_GLYPHS_ASCII };
enum { UI_MOUSE_ON, UI_MOUSE_OFF };
enum { UI_LEAST_DELAY = 20, UI_MOST_DELAY = 10000 };

struct ui_config {
    uint32_t values[UI_SETTING_COUNT]; /* the place of the choice; for the delay, milliseconds */
    bool chosen[UI_SETTING_COUNT];     /* by the user, and so worth saving */
};

struct ui_setting_kind {
    const char *name;
    const char *choices[UI_THEME_COUNT + 1]; /* none for a number */
    const char *help;
};

extern const struct ui_setting_kind ui_settings[UI_SETTING_COUNT];

/* Over what CONFIG holds. A bad line is a warning. */
void ui_config_load(struct gs_ctx *ctx, struct ui_config *config);
/* Fails on an unknown name or value. */
void ui_config_set(struct gs_ctx *ctx, struct ui_config *config, const char *name,
                   const char *value);
/* Keeps the file's other lines, and gives its path. */
const char *ui_config_save(struct gs_ctx *ctx, const struct ui_config *config);
const char *ui_config_value(struct gs_ctx *ctx, const struct ui_config *config,
                            enum ui_setting setting);
/* The command that gives a setting its next value. */
const char *ui_config_next(struct gs_ctx *ctx, const struct ui_config *config,
                           enum ui_setting setting);

#endif
