#pragma once

#include "tests/station/faults/rig/shift.h"

/* Both trials end with a whole run, which clears away what the others left. */

typedef struct {
    guint at_a_time;         /* anywhere in the run */
    guint at_a_disk_step;    /* among the writes of its evidence and its record */
    guint at_the_commit;     /* among the last few of them before the verdict is printed */
    guint at_the_close;      /* among those that follow, as the database is closed */
    guint at_a_device_call;  /* which only the hardware has */
    guint after_the_verdict; /* of all those, the ones that came once it was printed */
} Kills;

/* Goes on until SIGKILL has ended `count` runs, of good and bad panels, at seeded moments.
 * `hardware` is the shift's. */
Kills trial_kill(Shift *shift, Hardware *hardware, guint count, guint32 seed);

typedef struct {
    guint runs;      /* that the mishap struck */
    guint made_good; /* of those, the ones that gave their verdict all the same */
} Sweep;

/* Each fails every `stride`th chance in turn, and aborts at a run that ends as it must not.
 *
 * The hardware: the run is an error, and nothing is left on. The one exception is a USB transfer
 * before anything has been switched on, where opening the adapter anew lets the whole test run. */
Sweep trial_sweep_hardware(Shift *shift, Hardware *hardware, QcSimMishap mishap, guint stride);
/* The disk: there is no verdict, or else the right one, which shift_audit() then finds on record.
 */
Sweep trial_sweep_disk(Shift *shift, DiskMishap mishap, guint stride);
