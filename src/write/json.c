/* The steps of a trace in JSON. */
#include "write/report.h"

static void put_parts(struct gs_json *json, const struct gs_question *question) {
    static const char *const forms[] = {"one", "set", "sequence"};
    gs_json_object(json, "question");
    gs_json_string(json, "prompt", question->prompt);
    gs_json_string(json, "form", forms[question->form]);
    gs_json_array(json, "answer");
    for (uint32_t i = 0; i < question->right.count; i++)
        gs_json_string(json, NULL, question->right.at[i].text);
    gs_json_end_array(json);
    gs_json_end_object(json);
}

void gs_json_steps(struct gs_json *json, const struct gs_trace *trace, uint32_t only_step) {
    gs_json_array(json, "steps");
    for (uint32_t i = 0; i < trace->steps.count; i++) {
        const struct gs_step *step = &trace->steps.at[i];
        if (only_step != GS_NONE && only_step != i)
            continue;
        gs_json_object(json, NULL);
        gs_json_string(json, "text", step->text);
        if (step->heading)
            gs_json_string(json, "heading", step->heading);
        if (step->question)
            put_parts(json, step->question);
        if (step->choice)
            gs_json_strings(json, "alternatives", step->choice->alternatives.at,
                            step->choice->alternatives.count);
        gs_json_end_object(json);
    }
    gs_json_end_array(json);
}
