/* Writes walking bits to the controller's RAM and reads them back. */
#include "station/run/steps/step.h"

static gboolean applies(const QcRunner *runner)
{
    return qc_panel_can_read_back(qc_bench_panel(runner->bench));
}

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    int wrong_bytes = 0;

    qc_session_note_picture(runner->session, NULL);
    if (!qc_panel_read_back(qc_bench_panel(runner->bench), &wrong_bytes, error))
        return FALSE;
    qc_runner_measure(runner, step, "wrong_bytes", wrong_bytes, 0, "");
    return TRUE;
}

const QcStepDriver qc_step_read_back = {.applies = applies, .run = run};
