/* Shows glyphs from CGRAM in every character cell, and compares them dot by dot. */
#include "station/run/steps/step.h"

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    g_autoptr(QcDotMap) glyphs = qc_panel_character_picture(&runner->model->geometry);

    /* Black first: graphic RAM that stays on show must not pass for characters. */
    if (!qc_runner_show_pattern(runner, "all_off", error))
        return FALSE;
    qc_session_note_picture(runner->session, NULL);
    return qc_panel_show_characters(qc_bench_panel(runner->bench), glyphs, error) &&
           qc_session_guard(runner->session, error) &&
           qc_runner_look(runner, step, "glyphs", glyphs, error);
}

static void judge_looks(QcRunner *runner, const QcStep *step, const GPtrArray *looks)
{
    qc_runner_measure(runner, step, "wrong_character_dots",
                      qc_runner_count_wrong_dots(runner, looks->pdata[0]), 0, "");
}

const QcStepDriver qc_step_character_mode = {.run = run, .judge_looks = judge_looks};
