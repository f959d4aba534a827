#pragma once

#include "station/run/steps/step.h"

/* Checks that the bench has every step's instruments, and then runs the steps in order. FALSE where
 * one could not go on; the panel may then still be powered. */
gboolean qc_sequence_run(QcRunner *runner, GError **error);
