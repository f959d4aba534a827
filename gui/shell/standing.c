#include "gui/shell/standing.h"

#include "gui/base/words.h"
#include "gui/shell/notice.h"
#include "gui/shell/request.h"
#include "gui/shell/window.h"
#include "station/lots/accounts.h"
#include "station/plant/sync.h"
#include "station/qualification/fitness.h"

typedef struct {
    QcJob job;
    QcApp *app;
    GCancellable *quitting;
    gboolean asked_for;
} Sync;

static void show_plant(QcRequest *request, const QcPlantLink *link)
{
    gboolean stale = link->connection && qc_plant_history_is_stale(request->station, link);
    g_autoptr(GString) text = g_string_new(stale ? _("History may be stale") : NULL);

    if (link->waiting_entries > 0) {
        g_string_append(text, text->len ? " · " : "");
        g_string_append_printf(text, _("%ld to send"), (long)link->waiting_entries);
    }
    qc_update_text(request->update, "plant", text->len ? text->str : _("In sync"));
    qc_update_tone(request->update, "plant",
                   stale || link->failure ? QC_TONE_DOUBT : QC_TONE_PLAIN);
    qc_update_show(request->update, "plant", link->connection != NULL);
}

static void show_fitness(QcUpdate *update, const QcFitness *fitness, gboolean simulated)
{
    const QcUnfitness *open = NULL;

    for (guint i = fitness->problems->len; i-- > 0;)
        if (!g_array_index(fitness->problems, QcUnfitness, i).signed_for)
            open = &g_array_index(fitness->problems, QcUnfitness, i);
    qc_update_show(update, "fitness", open != NULL);
    if (open)
        qc_update_textf(update, "fitness_text", "%s · %s",
                        fitness->stopped && !simulated ? _("Real lots are stopped")
                                                       : _("The station needs attention"),
                        open->put_right ? _("A supervisor has to sign before lots go on")
                                        : qc_say(qc_unfit_kind_name(open->kind)));
}

static gboolean read_standing(QcRequest *request, GError **error)
{
    QcUser user = qc_station_user(request->station);
    gboolean simulated = qc_request_is_simulated(request);

    qc_fields_set(request->fields, "simulated", simulated ? "yes" : NULL);
    request->user = request->user.name ? user : request->user;
    qc_update_text(request->update, "user", user.name ? user.name : _("Sign in"));
    qc_update_tone(request->update, "user", user.name ? QC_TONE_PLAIN : QC_TONE_DOUBT);
    qc_fields_set(request->fields, "accounts",
                  qc_station_has_accounts(request->station) ? "yes" : NULL);
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(qc_request_db(request), error);
    g_autoptr(QcFitness) fitness =
        link ? qc_fitness_read(request->station, NULL, simulated, error) : NULL;
    if (!fitness)
        return FALSE;
    show_plant(request, link);
    show_fitness(request->update, fitness, simulated);
    return TRUE;
}

static void on_standing_read(QcRequest *request)
{
    QcApp *app = request->app;

    app->has_accounts = qc_request_get(request, "accounts") != NULL;
    app->simulated = qc_request_get(request, "simulated") != NULL;
    qc_layout_show(app->layout, "banner", app->simulated);
    /* Since they signed in, the account may have gone or changed its role. */
    if (g_strcmp0(app->user.name, qc_request_get(request, "signed_in")) == 0)
        app->user = request->user;
}

void qc_standing_refresh(QcApp *app)
{
    QcRequest *request = qc_request_new(app, app->layout, read_standing);

    qc_fields_set(request->fields, "signed_in", app->user.name);
    request->then = on_standing_read;
    qc_request_send(request, QC_LANE_RECORDS);
}

/* A failure is noted in the records, and shows from there. */
static gboolean sync_once(QcJob *job, GError **error)
{
    QcStation *station = qc_worker_station(job->worker, error);
    g_autoptr(QcPlantLink) link =
        station ? qc_db_load_plant_link(qc_station_db(station), error) : NULL;
    QcSyncTally tally = {0};

    return link && (!link->connection ||
                    qc_plant_sync(station, NULL, ((Sync *)job)->quitting, &tally, error));
}

static void on_synced(QcJob *job)
{
    QcApp *app = ((Sync *)job)->app;

    if (app->idle_timer || app->closed)
        return;
    if (((Sync *)job)->asked_for) {
        g_autofree char *text =
            job->error ? qc_say_message(job->error->message) : g_strdup(_("In sync"));
        qc_app_notify(app, job->error ? QC_TONE_DOUBT : QC_TONE_GOOD, text);
    }
    if (app->page == QC_PAGE_STATION)
        qc_window_refresh(app);
    else
        qc_standing_refresh(app);
}

static void clear_sync(QcJob *job)
{
    g_object_unref(((Sync *)job)->quitting);
}

static void start_sync(QcApp *app, gboolean asked_for)
{
    Sync *sync = g_new0(Sync, 1);

    *sync = (Sync){{.work = sync_once, .done = on_synced, .clear = clear_sync},
                   app,
                   g_object_ref(app->quitting),
                   asked_for};
    qc_worker_run(app->workers[QC_LANE_PLANT], &sync->job);
}

void qc_standing_sync_now(QcApp *app)
{
    qc_app_notify(app, QC_TONE_BUSY, _("Syncing with the plant database…"));
    start_sync(app, TRUE);
}

static gboolean on_sync_due(gpointer app)
{
    qc_standing_sync(app);
    return G_SOURCE_REMOVE;
}

void qc_standing_sync(QcApp *app)
{
    g_clear_handle_id(&app->plant_timer, g_source_remove);
    app->plant_timer = g_timeout_add_seconds(QC_SYNC_INTERVAL_S, on_sync_due, app);
    if (!qc_worker_is_busy(app->workers[QC_LANE_PLANT]))
        start_sync(app, FALSE);
}
