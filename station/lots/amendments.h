#pragma once

#include "db/runs.h"
#include "station/lots/station.h"

/* Signed changes to how a stored run stands; the run itself stays. Each is refused once the lot is
 * closed, and gives the run as it then stands, with details. */

/* Settles every open question of the run. `verdict` is pass or fail. With fail, `severity` is
 * QC_SEVERITY_NONE to take each question's own. A pass leaves other failures standing.
 *
 * A run that ended in an error can be settled only as a failure, by a supervisor and with a reason,
 * and where no other attempt at the unit counts. */
QcRun *qc_run_settle_review(QcStation *station, const QcUser *signer, const char *run_id,
                            QcVerdict verdict, QcSeverity severity, const char *reason,
                            GError **error);

/* Adds a defect that the camera missed, and grades the defects again by the run's own model. */
QcRun *qc_run_add_defect(QcStation *station, const QcUser *signer, const char *run_id,
                         const QcDefect *defect, const char *reason, GError **error);

/* A supervisor, with a reason: the attempt no longer counts, and the next valid one does. Until
 * there is one, the unit's place in the sample holds the lot's acceptance. */
QcRun *qc_run_set_aside(QcStation *station, const QcUser *signer, const char *run_id,
                        const char *reason, GError **error);

/* A supervisor, with a reason, gives up the place of a unit that was set aside and cannot be tested
 * again, so that the later units move up. `run_id` is any of its attempts. */
QcRun *qc_run_withdraw_unit(QcStation *station, const QcUser *signer, const char *run_id,
                            const char *reason, GError **error);

/* The run that a person means by a serial, with details. With `attempt` 0 that is the one that
 * counts in its lot or, outside any, the newest with a verdict; failing that, the newest. `lot` may
 * be NULL unless the serial is in several. */
QcRun *qc_run_find_attempt(QcStation *station, const char *lot, const char *serial, int attempt,
                           GError **error);
