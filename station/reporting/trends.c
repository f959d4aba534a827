#include "station/reporting/trends.h"

#include "db/query.h"
#include "sequences/text/number.h"
#include "station/lots/status.h"
#include "station/reporting/statistics.h"

#include <math.h>

/* A lot's luminance and its lit panels' currents. */
#define TRENDED_VALUES                                                                             \
    "SELECT number, name, unit, value FROM runs JOIN measurements ON run = runs.id"                \
    " WHERE lot = ? AND value IS NOT NULL AND name NOT GLOB '*sleep*'"                             \
    " AND (name GLOB '*luminance' OR name GLOB '*_current')"                                       \
    " ORDER BY name NOT GLOB '*luminance', name"

static QcTrend *add_trend(QcScorecard *card, const char *model, const char *measurement,
                          const char *unit)
{
    QcTrend trend = {model, measurement, unit, NAN,
                     g_array_new(FALSE, FALSE, sizeof(QcTrendPoint))};

    g_array_append_val(card->trends, trend);
    return &g_array_index(card->trends, QcTrend, card->trends->len - 1);
}

static void add_point(QcTrend *trend, const QcLotOutcome *lot, double value)
{
    QcTrendPoint point = {.lot = g_intern_string(lot->name), .value = value};

    g_array_append_val(trend->points, point);
}

static void add_p_chart(QcScorecard *card)
{
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(int));
    QcTrend *trend = add_trend(card, NULL, NULL, "%");

    for (guint i = 0; i < card->lots->len; i++) {
        const QcLotOutcome *lot = card->lots->pdata[i];

        if (!qc_scorecard_counts(lot) || lot->units == 0)
            continue;
        add_point(trend, lot, 100.0 * lot->nonconforming / lot->units);
        g_array_append_val(sizes, lot->units);
    }
    qc_trend_judge_shares(trend, (const int *)sizes->data);
}

static QcTrend *find_trend(QcScorecard *card, const char *model, const char *measurement,
                           const char *unit)
{
    for (guint i = 0; i < card->trends->len; i++) {
        QcTrend *trend = &g_array_index(card->trends, QcTrend, i);

        if (trend->measurement == measurement && g_ascii_strcasecmp(trend->model, model) == 0)
            return trend;
    }
    return add_trend(card, g_intern_string(model), measurement, unit);
}

/* The median, so that one dead panel is no drift. `counted` holds the numbers of the runs that
 * count. */
static gboolean add_medians(QcScorecard *card, QcDb *db, const QcLotOutcome *lot,
                            GHashTable *counted, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db, TRENDED_VALUES, QC_BIND(qc_text(lot->lot_id)));
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));

    for (gboolean more = qc_rows_next(rows); more;) {
        const char *name = qc_rows_intern(rows, "name");
        QcTrend *trend = find_trend(card, lot->model, name, qc_rows_intern(rows, "unit"));

        g_array_set_size(values, 0);
        for (; more && qc_rows_intern(rows, "name") == name; more = qc_rows_next(rows)) {
            const char *unit = qc_rows_intern(rows, "unit");
            double value = qc_rows_real(rows, "value");
            gint64 number = qc_rows_int(rows, "number");

            if (unit != trend->unit) /* the model file was edited between lots */
                value = unit && trend->unit ? qc_quantity_convert(value, unit, trend->unit) : NAN;
            if (isfinite(value) && g_hash_table_contains(counted, &number))
                g_array_append_val(values, value);
        }
        if (values->len > 0)
            add_point(trend, lot, qc_sorted_median(values));
    }
    return qc_rows_finish(rows, error);
}

static gboolean add_lot_medians(QcScorecard *card, QcStation *station, const QcLotOutcome *lot,
                                GError **error)
{
    g_autoptr(GArray) units = qc_lot_list_units(station, &(QcLot){.id = lot->lot_id}, error);
    g_autoptr(GHashTable) counted = g_hash_table_new(g_int64_hash, g_int64_equal);

    for (guint i = 0; units && i < units->len; i++)
        g_hash_table_add(counted, &g_array_index(units, QcLotUnit, i).run_number);
    return units && add_medians(card, qc_station_db(station), lot, counted, error);
}

gboolean qc_scorecard_add_trends(QcScorecard *card, QcStation *station, QcProgress *progress,
                                 GError **error)
{
    if (card->units == 0)
        return TRUE;
    add_p_chart(card);
    progress->n_planned += card->lots->len;
    for (guint i = 0; i < card->lots->len; i++) {
        const QcLotOutcome *lot = card->lots->pdata[i];

        if (!qc_progress_step(progress, error) ||
            (qc_scorecard_counts(lot) && !add_lot_medians(card, station, lot, error)))
            return FALSE;
    }
    for (guint i = 1; i < card->trends->len; i++)
        qc_trend_judge_individuals(&g_array_index(card->trends, QcTrend, i));
    return TRUE;
}
