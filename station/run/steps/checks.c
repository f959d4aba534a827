/* What only a person can judge, with the panel off. */
#include "station/run/steps/step.h"

#include <math.h>

/* The simulated glass. */
#define THICKNESS_MM 0.7
#define PAD_WIDTH_MM 2.4

static gboolean applies(const QcRunner *runner)
{
    return runner->model->n_checks > 0;
}

static int find_check(const QcModel *model, QcDrawing drawing)
{
    for (int i = 0; i < model->n_checks; i++)
        if (model->checks[i].drawing == drawing)
            return i;
    return -1;
}

static QcAnswer measure_simulated_chip(const QcModel *model, int index, const QcSimAppearance *seen)
{
    const struct {
        const char *name;
        double size_mm;
    } sizes[] = {{"x", seen->chip_x_mm}, {"y", seen->chip_y_mm},
                 {"z", seen->chip_z_mm}, {"a", qc_geometry_width_mm(&model->geometry)},
                 {"s", PAD_WIDTH_MM},    {"t", fmax(THICKNESS_MM, seen->chip_z_mm)}};
    const QcCheck *check = &model->checks[index];
    QcAnswer answer = qc_answer_make(index, TRUE);

    for (int i = 0; i < check->n_sizes; i++)
        for (gsize known = 0; known < G_N_ELEMENTS(sizes); known++)
            if (g_str_equal(check->sizes[i].name, sizes[known].name))
                answer.sizes_mm[i] = sizes[known].size_mm;
    return answer;
}

static void answer_as_simulated(const QcModel *model, const QcSim *sim, GArray *answers)
{
    QcSimAppearance seen = qc_sim_examine(sim);
    int crack = find_check(model, QC_DRAWING_CRACK);
    int chip = find_check(model, QC_DRAWING_CORNER_CHIP);

    if (chip < 0)
        chip = find_check(model, QC_DRAWING_EDGE_CHIP);
    if (seen.cracked && crack >= 0) {
        QcAnswer answer = qc_answer_make(crack, TRUE);

        g_array_append_val(answers, answer);
    }
    if (seen.chipped && chip >= 0) {
        QcAnswer answer = measure_simulated_chip(model, chip, &seen);

        g_array_append_val(answers, answer);
    }
    qc_answers_clear_rest(answers, model);
}

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    QcSession *session = runner->session;
    const GArray *given = runner->options.answers;
    g_autoptr(GArray) answers = qc_answers_new();
    gint64 asked_at_us = qc_clock_now_us(session->clock);

    if (given)
        g_array_append_vals(answers, given->data, given->len);
    else if (session->observer->ask_checks)
        session->observer->ask_checks(session->observer, runner->model, answers,
                                      runner->options.cancellable);
    else if (qc_bench_sim(runner->bench))
        answer_as_simulated(runner->model, qc_bench_sim(runner->bench), answers);
    session->person_us += qc_clock_now_us(session->clock) - asked_at_us;
    if (!qc_session_check_stop(session, error))
        return FALSE;
    qc_answers_grade(answers, runner->model, step->name, runner->result);
    return TRUE;
}

const QcStepDriver qc_step_checks = {.applies = applies, .run = run};
