#pragma once

#include "fixtures/bench.h"
#include "station/run/run.h"
#include "tests/support/command.h"

/* Model text that leaves out all that needs the camera, so that a run takes a millisecond or two.
 */
#define WITHOUT_CAMERA "skip: [power_up.start_time, patterns, gray_steps, supply_range, defects]\n"

/* A model on a simulated bench. */
typedef struct {
    QcModel *model;
    QcBench *bench;
    QcSim *sim;
} Rig;

/* What is left out is the default. */
typedef struct {
    const char *model; /* a shipped one */
    const char *bus;
    const char *yaml; /* laid over the model */
    gboolean narrow;  /* cut down to a few columns, for speed */
    /* The simulated bench's file, with the first text replaced by the second. */
    const char *bench_from, *bench_to;
    gboolean real_time;
} RigSpec;

#define RIG(...) rig_open(&(RigSpec){.model = __VA_ARGS__})
#define SMALLEST "TSO6432-16"

Rig *rig_open(const RigSpec *spec);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

/* Writes that changed bench file into the test's folder, and gives its path. */
const char *write_bench_file(const char *from, const char *to);

/* Lays in a panel with these faults, given between commas or as NULL, and runs it. */
QcRunOutcome *rig_run(Rig *rig, const char *faults, const QcRunOptions *options);

/* Fails each `stride`th chance of a mishap in turn, asserts that the run ends in an error with the
 * panel off, and gives the number of runs. */
guint rig_sweep(Rig *rig, QcSimMishap mishap, guint stride);

void rig_assert_off(const Rig *rig);
void rig_assert_no_violation(const Rig *rig);

/* Prints the reasons where it is another. */
void assert_verdict(const QcResult *result, QcVerdict verdict);
/* NULL where there is none. */
const QcMeasurement *find_measurement(const QcResult *result, const char *name);
const QcReason *find_reason(const QcResult *result, const char *cause);
