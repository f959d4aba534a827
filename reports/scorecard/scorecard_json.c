#include "reports/export/json_parts.h"
#include "reports/scorecard/documents.h"

static void set_trend(JsonObject *object, const QcTrend *trend)
{
    static const char *const signal_names[QC_N_SIGNALS] = {"beyond_limits", "near_limit", "shift",
                                                           "trend"};

    qc_json_set_text(object, "name", trend->measurement ? trend->measurement : "nonconforming");
    qc_json_set_text(object, "model", trend->model);
    qc_json_set_text(object, "unit", trend->unit);
    qc_json_set_figure(object, "centre", trend->centre);

    JsonArray *points = qc_json_add_array(object, "points");

    for (guint i = 0; i < trend->points->len; i++) {
        const QcTrendPoint *point = &g_array_index(trend->points, QcTrendPoint, i);
        JsonObject *member = qc_json_append_object(points);

        qc_json_set_text(member, "lot", point->lot);
        qc_json_set_figure(member, "value", point->value);
        qc_json_set_figure(member, "lower", point->lower);
        qc_json_set_figure(member, "upper", point->upper);

        JsonArray *signals = qc_json_add_array(member, "signals");

        for (int bit = 0; bit < QC_N_SIGNALS; bit++) {
            if (point->signals & 1U << bit)
                json_array_add_string_element(signals, signal_names[bit]);
        }
    }
}

static void set_switch(JsonObject *object, const QcSwitchEvent *event)
{
    qc_json_set_text(object, "time", event->time);
    qc_json_set_text(object, "model", event->model);
    qc_json_set_text(object, "class", qc_class_name(event->defect_class));
    qc_json_set_text(object, "inspection", event->inspection);
    qc_json_set_text(object, "cause", event->cause);
    qc_json_set_text(object, "lot", event->lot);
    qc_json_set_text(object, "action", event->action);
    qc_json_set_text(object, "person", event->person);
    qc_json_set_text(object, "reason", event->reason);
}

static void set_standing(JsonObject *object, const QcModelStanding *standing)
{
    qc_json_set_text(object, "model", standing->model);
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        qc_json_set_text(object, qc_class_name(index), standing->inspections[index]);
}

JsonObject *qc_scorecard_to_json(const QcScorecard *card)
{
    JsonObject *root = json_object_new();

    qc_json_set_text(root, "supplier", card->supplier);
    qc_json_set_text(root, "model", card->model);
    json_object_set_int_member(root, "lots", card->n_lots);
    json_object_set_int_member(root, "accepted", card->n_accepted);
    json_object_set_int_member(root, "units", card->units);
    json_object_set_int_member(root, "nonconforming", card->nonconforming);
    json_object_set_int_member(root, "first_pass", card->first_pass);
    qc_json_set_figure(root, "acceptance_percent", card->acceptance_percent);
    qc_json_set_figure(root, "first_pass_percent", card->first_pass_percent);
    qc_json_set_figure(root, "ppm", card->ppm);
    qc_json_set_figure(root, "ppm_low", card->ppm_low);
    qc_json_set_figure(root, "ppm_high", card->ppm_high);

    JsonArray *charts = qc_json_add_array(root, "charts");
    JsonArray *switches = qc_json_add_array(root, "switches");
    JsonArray *next_lots = qc_json_add_array(root, "next_lots");

    for (guint i = 0; i < card->standings->len; i++)
        set_standing(qc_json_append_object(next_lots),
                     &g_array_index(card->standings, QcModelStanding, i));
    for (guint i = 0; i < card->trends->len; i++)
        set_trend(qc_json_append_object(charts), &g_array_index(card->trends, QcTrend, i));
    for (guint i = 0; i < card->switches->len; i++)
        set_switch(qc_json_append_object(switches),
                   &g_array_index(card->switches, QcSwitchEvent, i));
    return root;
}
