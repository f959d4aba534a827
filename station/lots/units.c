#include "station/lots/units.h"

#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "station/lots/admission.h"
#include "station/qualification/fitness.h"

/* `bench` may be NULL. */
static QcTicket *admit(QcStation *station, const QcModel *model, gboolean simulated, QcBench *bench,
                       const QcUnitRequest *request, GError **error)
{
    g_autoptr(QcTicket) ticket = qc_ticket_issue(station, model, simulated, request, error);

    if (ticket && ticket->lot && !simulated && !qc_fitness_require(station, bench, error))
        return NULL;
    return g_steal_pointer(&ticket);
}

gboolean qc_unit_admit(QcStation *station, const QcModel *model, gboolean simulated,
                       const QcUnitRequest *request, QcAdmission *admission, GError **error)
{
    g_autoptr(QcTicket) ticket = admit(station, model, simulated, NULL, request, error);

    if (ticket && admission)
        *admission = ticket->admission;
    return ticket != NULL;
}

QcRun *qc_unit_test(QcStation *station, QcBench *bench, const QcUnitRequest *request,
                    const QcRunOptions *options, QcRunOutcome **outcome, GError **error)
{
    const QcModel *model = qc_bench_model(bench);
    g_autoptr(QcTicket) ticket =
        admit(station, model, qc_bench_sim(bench) != NULL, bench, request, error);

    if (outcome)
        *outcome = NULL;
    if (!ticket || !qc_ticket_require_reason(ticket, error))
        return NULL;
    if (options && g_cancellable_is_cancelled(options->cancellable)) {
        qc_fail(error, QC_ERROR_STOPPED, "stopped before %s was started, so nothing was recorded",
                ticket->serial);
        return NULL;
    }
    g_autoptr(QcRunOutcome) ran = qc_run_unit(bench, model, options);
    QcRun *run = qc_unit_store(station, model, qc_bench_name(bench), request, ran, error);

    if (outcome)
        *outcome = g_steal_pointer(&ran);
    return run;
}
