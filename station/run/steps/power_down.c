/* The planned power-down. A run that ends early gets the same one from the runner. */
#include "station/run/steps/step.h"

static gboolean run(QcRunner *runner, G_GNUC_UNUSED const QcStep *step, GError **error)
{
    return qc_session_lower_power(runner->session, error);
}

const QcStepDriver qc_step_power_down = {.run = run};
