#include "reports/scorecard/scorecard.h"

#include "reports/base/words.h"

#include <math.h>

static void clear_trend(gpointer data)
{
    g_array_unref(((QcTrend *)data)->points);
}

QcScorecard *qc_scorecard_new(void)
{
    QcScorecard *card = g_new0(QcScorecard, 1);

    card->lots = g_ptr_array_new_with_free_func((GDestroyNotify)qc_lot_outcome_free);
    card->trends = g_array_new(FALSE, FALSE, sizeof(QcTrend));
    g_array_set_clear_func(card->trends, clear_trend);
    card->switches = g_array_new(FALSE, FALSE, sizeof(QcSwitchEvent));
    card->standings = g_array_new(FALSE, FALSE, sizeof(QcModelStanding));
    return card;
}

void qc_scorecard_free(QcScorecard *card)
{
    if (!card)
        return;
    g_ptr_array_unref(card->lots);
    g_array_unref(card->trends);
    g_array_unref(card->switches);
    g_array_unref(card->standings);
    g_free(card);
}

gboolean qc_scorecard_counts(const QcLotOutcome *lot)
{
    return !lot->resubmitted && !g_str_equal(lot->decision, "pending");
}

char *qc_signals_describe(guint signals, QcLanguage language)
{
    static const char *const words[QC_N_SIGNALS] = {
        QC_N("beyond a control limit"),
        QC_N("two of three near a control limit"),
        QC_N("nine in a row on one side"),
        QC_N("six in a row rising or falling"),
    };
    GString *text = g_string_new(NULL);

    for (int i = 0; i < QC_N_SIGNALS; i++) {
        if (signals & 1U << i)
            g_string_append_printf(text, "%s%s", text->len ? qc_tr(language, "; ") : "",
                                   qc_tr(language, words[i]));
    }
    return g_string_free(text, FALSE);
}

char *qc_trend_title(const QcTrend *trend, QcLanguage language)
{
    if (!trend->measurement)
        return g_strdup(qc_tr(language, "Nonconforming units by lot (p-chart)"));
    return g_strdup_printf(qc_tr(language, "%s of %s, each lot's median"),
                           qc_words_term(language, trend->measurement), trend->model);
}

static void set_subtitle(QcChart *chart, const QcTrend *trend, QcLanguage language)
{
    const QcTrendPoint *points = (const QcTrendPoint *)trend->points->data, *first = NULL;
    guint n_flagged = 0, signals = 0;

    for (guint i = 0; i < trend->points->len; i++) {
        first = first || !points[i].signals ? first : &points[i];
        n_flagged += points[i].signals != 0;
        signals |= points[i].signals;
    }

    g_autofree char *why = qc_signals_describe(signals, language);

    if (first)
        qc_chart_set_subtitle(chart, qc_tr(language, "Lots flagged: %u, the first being %s (%s)."),
                              n_flagged, first->lot, why);
    else if (trend->points->len > 0 && isfinite(points[0].upper))
        qc_chart_set_subtitle(chart, "%s", qc_tr(language, "In control: no lot is flagged."));
    else
        qc_chart_set_subtitle(chart, "%s", qc_tr(language, "Too few lots for control limits."));
}

static QcChart *new_chart(const QcTrend *trend, QcLanguage language)
{
    g_autofree QcControlPoint *points = g_new(QcControlPoint, trend->points->len);
    g_autofree char *title = qc_trend_title(trend, language);

    for (guint i = 0; i < trend->points->len; i++) {
        const QcTrendPoint *point = &g_array_index(trend->points, QcTrendPoint, i);

        points[i] = (QcControlPoint){point->lot, point->value, point->lower, point->upper,
                                     point->signals != 0};
    }

    QcChart *chart = qc_control_chart_new(language, title, trend->unit, points, trend->points->len,
                                          trend->centre);

    if (!trend->measurement)
        qc_plot_set_range(chart, QC_AXIS_Y, 0, NAN);
    set_subtitle(chart, trend, language);
    return chart;
}

GPtrArray *qc_scorecard_charts(const QcScorecard *card, QcLanguage language)
{
    GPtrArray *charts = qc_chart_array_new();

    for (guint i = 0; i < card->trends->len; i++)
        g_ptr_array_add(charts, new_chart(&g_array_index(card->trends, QcTrend, i), language));
    return charts;
}

static const char *describe_cause(const char *name, QcLanguage language)
{
    static const char *const causes[][2] = {
        {"two_rejected", QC_N("Two of five or fewer lots in a row were rejected")},
        {"five_accepted", QC_N("Five lots in a row were accepted")},
        {"discontinued", QC_N("Five lots were rejected on tightened inspection")},
        {"reduced", QC_N("Reduced inspection was earned and approved")},
        {"reduced_rejected", QC_N("A lot was rejected on reduced inspection")},
        {"reduced_marginal", QC_N("A count lay between Ac and Re on reduced inspection")},
        {"reduced_approved", QC_N("Reduced inspection was approved")},
        {"corrective_action", QC_N("Corrective action was recorded")},
        {"severity_set", QC_N("A supervisor set the inspection")},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(causes); i++) {
        if (g_strcmp0(name, causes[i][0]) == 0)
            return qc_tr(language, causes[i][1]);
    }
    return qc_words_term(language, name);
}

char *qc_switch_event_describe(const QcSwitchEvent *event, QcLanguage language)
{
    if (!event->action)
        return g_strdup_printf(qc_tr(language, "%s (lot %s)."),
                               describe_cause(event->cause, language), event->lot);
    return g_strchomp(g_strdup_printf(qc_tr(language, "%s, signed by %s. %s"),
                                      describe_cause(event->action, language), event->person,
                                      event->reason ? event->reason : ""));
}
