#pragma once

#include "fixtures/bench.h"
#include "station/qualification/programme.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

#define PROGRAMME "Q1"

/* The quickest model, under the fullest criteria. */
const char *strict_model_path(void);

/* A station whose wall clock a test can move on. */
QcStation *open_station(void);
void pass_hours(double hours);

QcBench *open_bench(const QcModel *model);

/* A simulated programme of one item, with one unit, "U1", whose baseline is taken. */
typedef struct {
    QcStation *station;
    QcProgramme *programme;
    QcBench *bench;
    const QcProgrammeItem *item;
} Rig;

Rig *rig_new(const char *item, const char *faults);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

/* Reads the programme again. */
const QcProgrammeUnit *rig_unit(Rig *rig);
/* Logs a stress of so many hours. */
void rig_stress(Rig *rig, double hours);
/* Waits out the recovery time, and measures U1 with this fault, which may be NULL. */
const QcProgrammeUnit *rig_finish(Rig *rig, const char *fault);

/* The reasons, a line each. The result is interned. */
const char *reasons_of(const QcResult *result);

/* What an outside reader finds in a PDF file, with runs of white space as one space. */
char *read_pdf(const char *path);
