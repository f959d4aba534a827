/* Gray steps: they must rise, be distinct and follow their table. A panel with grays shows them all
 * in one ramp; a one-bit panel steps through its contrast register. */
#include "station/run/steps/step.h"

#include "station/run/patterns.h"

#include <math.h>

#define PERCENT 100.0

/* How far a camera's response strays from a straight line, in percent of full light. */
#define LINEARITY_DOUBT 0.5

#define MAX_LEVELS (MAX(QC_MAX_GRAY_LEVELS, QC_STEP_MAX_CONTRASTS) + 1)

/* Light is a share of all dots on. */
typedef struct {
    char name[16];
    double found, expected;
} Level;

static gboolean look_at_ramp(QcRunner *runner, const QcStep *step, GError **error)
{
    g_autoptr(QcDotMap) ramp = qc_pattern_draw(runner->model, "gray_ramp", NULL);

    return qc_runner_show(runner, ramp, error) && qc_runner_look(runner, step, "ramp", ramp, error);
}

/* The model's own contrast needs no frame: all_on was taken at it. */
static gboolean look_at_contrasts(QcRunner *runner, const QcStep *step, GError **error)
{
    g_autoptr(QcDotMap) white = qc_pattern_draw_even(&runner->model->geometry, QC_DOT_FULL);

    for (int i = 0; i < step->n_contrasts && step->contrasts[i] < runner->model->contrast; i++) {
        g_autofree char *name = g_strdup_printf("%02x", step->contrasts[i]);

        if (!qc_session_set_contrast(runner->session, step->contrasts[i], error) ||
            !qc_runner_show(runner, white, error) ||
            !qc_runner_look(runner, step, name, white, error))
            return FALSE;
    }
    return qc_session_set_contrast(runner->session, runner->model->contrast, error);
}

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    return step->n_contrasts > 0 ? look_at_contrasts(runner, step, error)
                                 : look_at_ramp(runner, step, error);
}

/* Glare lifts every band alike, so they are measured from the black one. */
static int read_ramp(const QcRunner *runner, const QcLook *look, Level *levels)
{
    int top = runner->model->gray_levels - 1;
    double black = fmax(qc_runner_share_of_full(runner, look, 0), 0);

    for (int i = 0; i <= top; i++) {
        g_snprintf(levels[i].name, sizeof levels[i].name, "GS%d", i);
        levels[i].found = qc_runner_share_of_full(runner, look, i * QC_DOT_FULL / top) - black;
        levels[i].expected = runner->model->gray_shares[i];
    }
    return top + 1;
}

static int read_contrasts(const QcRunner *runner, const QcStep *step, const GPtrArray *looks,
                          Level *levels)
{
    levels[0] = (Level){"black", 0, 0};
    for (int i = 0; i < step->n_contrasts; i++) {
        Level *level = &levels[i + 1];

        g_snprintf(level->name, sizeof level->name, "contrast %02Xh", step->contrasts[i]);
        level->found = (guint)i < looks->len
                           ? qc_runner_share_of_full(runner, looks->pdata[i], QC_DOT_FULL)
                           : 1;
        level->expected = (step->contrasts[i] + 1.0) / (runner->model->contrast + 1);
    }
    return step->n_contrasts + 1;
}

/* A level whose dots are all dead has no light to judge, and the patterns have failed them. */
static void judge_looks(QcRunner *runner, const QcStep *step, const GPtrArray *looks)
{
    Level levels[MAX_LEVELS];
    int n_levels = step->n_contrasts > 0 ? read_contrasts(runner, step, looks, levels)
                                         : read_ramp(runner, looks->pdata[0], levels);
    double least_rise = INFINITY, greatest_error = -INFINITY;
    int flattest = 1, furthest = 1;

    for (int i = 1; i < n_levels; i++) {
        double rise = levels[i].found - levels[i - 1].found;
        double off = fabs(levels[i].found - levels[i].expected);

        if (levels[i].expected > levels[i - 1].expected && rise < least_rise) {
            least_rise = rise;
            flattest = i;
        }
        if (off > greatest_error) {
            greatest_error = off;
            furthest = i;
        }
    }
    qc_runner_measure(runner, step, "least_rise", PERCENT * least_rise, LINEARITY_DOUBT, "%");
    qc_runner_explain(runner, "from %s to %s", levels[flattest - 1].name, levels[flattest].name);
    qc_runner_measure(runner, step, "gamma_error", PERCENT * greatest_error, LINEARITY_DOUBT, "%");
    qc_runner_explain(runner, "%s gives %.1f %% of full light, not %.1f %%", levels[furthest].name,
                      PERCENT * levels[furthest].found, PERCENT * levels[furthest].expected);
}

const QcStepDriver qc_step_gray_steps = {.run = run, .judge_looks = judge_looks};
