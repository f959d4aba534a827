#pragma once

#include "fixtures/bench.h"
#include "station/run/run.h"
#include "tests/support/command.h"

/* A model on a simulated bench. */
typedef struct {
    QcModel *model;
    QcBench *bench;
    QcSim *sim;
} Rig;

/* `bus` is NULL for the default. */
Rig *rig_open(const char *model, const char *bus);
/* A model file's text. */
Rig *rig_open_text(const char *text, const char *bus);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

/* A shipped model cut down to a few dots, so that a run takes milliseconds; `more` is further YAML.
 */
char *tiny_model_text(const char *shipped, const char *more);
Rig *rig_open_tiny(const char *shipped, const char *bus, const char *more);

/* Lays in a panel with these faults, given between commas or as NULL, and runs it. */
QcRunOutcome *rig_run(Rig *rig, const char *faults, const QcRunOptions *options);

void rig_assert_off(const Rig *rig);
void rig_assert_no_violation(const Rig *rig);

/* Prints the reasons where it is another. */
void assert_verdict(const QcResult *result, QcVerdict verdict);
/* NULL where there is none. */
const QcMeasurement *find_measurement(const QcResult *result, const char *name);
const QcReason *find_reason(const QcResult *result, const char *cause);
