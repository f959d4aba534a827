#pragma once

/* What testing a unit and importing its result share. */

#include "station/lots/status.h"
#include "station/lots/units.h"

/* How a serial stands in a lot, or outside any where `lot` is NULL. */
gboolean qc_admission_read(QcStation *station, const QcLot *lot, const char *serial,
                           QcAdmission *admission, GError **error);

/* A run by the person signed in, with its place in the records but no result yet. */
QcRun *qc_run_start_record(QcStation *station, const QcLot *lot, const char *serial,
                           const QcAdmission *admission, GError **error);

/* A unit that may be tested. */
typedef struct {
    QcLot *lot; /* NULL outside any */
    char *serial, *retest_reason, *note;
    QcAdmission admission;
} QcTicket;

void qc_ticket_free(QcTicket *ticket);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcTicket, qc_ticket_free)

/* Every check of qc_unit_admit() but the station's fitness. */
QcTicket *qc_ticket_issue(QcStation *station, const QcModel *model, gboolean simulated,
                          const QcUnitRequest *request, GError **error);
gboolean qc_ticket_require_reason(const QcTicket *ticket, GError **error);

/* QC_ERROR_REFUSED where the lot has `units` units already, and no room for `serial`. */
gboolean qc_lot_require_room(const QcLot *lot, int units, const char *serial, GError **error);
/* The same, counting them. */
gboolean qc_lot_check_room(QcStation *station, const QcLot *lot, const char *serial,
                           GError **error);

/* Stores the run, and a retest's line on the audit trail. Inside a transaction. */
gboolean qc_run_finish_record(QcStation *station, QcRun *run, const QcAdmission *admission,
                              GError **error);
