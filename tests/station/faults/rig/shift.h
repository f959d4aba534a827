#pragma once

#include "tests/station/faults/rig/hardware.h"
#include "tests/support/command.h"

/* Unit after unit of one lot, each through an `oledqc run` of its own, with a tally of what was
 * printed to hold against the database. */
typedef struct Shift Shift;

/* `hardware` outlives it, and is NULL for the simulated bench. The database is the test's. */
Shift *shift_new(Hardware *hardware);
void shift_free(Shift *shift);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shift, shift_free)

/* What is left out does not happen. */
typedef struct {
    const char *fault;  /* of the panel, as --inject takes it */
    QcSimMishap mishap; /* of the hardware, at this chance: */
    guint mishap_chance;
    DiskMishap disk; /* at this step: */
    guint disk_step;
    guint kill_after_ms;
    guint kill_after_calls; /* to the hardware */
} Plan;

typedef struct {
    int status;          /* as QcOutcome has it */
    const char *verdict; /* interned, as is the next; NULL where none was printed */
    const char *words;   /* its reasons, and its standard error */
    gboolean killed;
    guint ms, calls;
    guint disk_steps, steps_to_verdict; /* 0 where it was killed */
} Ending;

Ending shift_run(Shift *shift, const Plan *plan);

/* The same in two halves, and another command of oledqc with the hardware in reach. */
typedef struct Running Running;
Running *shift_start(Shift *shift, const Plan *plan);
Running *shift_start_command(Shift *shift, const char *const *arguments);
void shift_signal(const Running *running, int signal_number);
Ending shift_finish(Shift *shift, Running *running);

typedef struct {
    guint shown;        /* verdicts that were printed */
    guint lost;         /* of those, the ones that are not on record as they were printed */
    guint stored;       /* runs on record: a kill can come between the commit and the printing */
    guint half_records; /* runs that lack a measurement, a reason, a defect or a picture */
    guint stray_files;  /* evidence that no run names */
    gboolean sound;     /* by `db verify`, which also hashes each evidence file */
} Audit;

Audit shift_audit(const Shift *shift);
/* Nothing lost, nothing half there, nothing stray, and sound. */
gboolean audit_is_clean(const Audit *audit);

/* For a benchmark, before anything else: a home folder of its own, as a test has. */
char *shift_make_home(void);
