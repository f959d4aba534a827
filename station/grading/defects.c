/* Each row has its own count, so a larger size is not always worse: it may move a spot from a full
 * row to a free one. Hence every place that a defect may fall is weighed, not just the two ends. */
#include "station/grading/grading.h"

#include "station/grading/placement.h"
#include "station/grading/shapes.h"

#include <math.h>

#define MOST_NAMED 3

typedef struct {
    QcDefect *defect;
    QcPlacement place;
} Item;

typedef struct {
    const QcOqc *oqc;
    QcResult *result;
    Item *items;
    guint n_items;
} Grading;

typedef struct {
    const char *text;
    const char *origin;
    QcSeverity severity;
} Rule;

static void add_reason(Grading *grading, const Rule *rule, QcVerdict verdict,
                       const GPtrArray *items)
{
    const QcStanding standing =
        verdict == QC_VERDICT_FAIL ? QC_STANDING_REJECTED : QC_STANDING_DOUBTFUL;
    const Item *first = items->pdata[0];
    g_autoptr(GString) found = g_string_new(NULL);

    for (guint i = 0; i < items->len; i++) {
        QcDefect *defect = ((Item *)items->pdata[i])->defect;

        defect->standing = MAX(defect->standing, standing);
        if (i < MOST_NAMED) {
            g_autofree char *description = qc_defect_describe(defect);
            g_string_append_printf(found, "%s%s", i ? "; " : "", description);
        }
    }
    if (items->len > MOST_NAMED)
        g_string_append_printf(found, "; and %u more", items->len - MOST_NAMED);
    qc_result_add_reason(
        grading->result, verdict, rule->severity, qc_defect_kind_name(first->defect->kind),
        rule->origin, "%s (%s). %s %u: %s", rule->text, rule->origin,
        verdict == QC_VERDICT_FAIL ? "Found" : "Within the uncertainty, there may be", items->len,
        found->str);
}

/* Whether it falls in these rows, or where none is allowed, at every size. */
static gboolean must_fall_in(const Item *item, QcRowSet rows)
{
    return !item->place.may_be_ignored && item->place.rows && !(item->place.rows & ~rows);
}

static gboolean is_rejected(const Item *item)
{
    return item->defect->standing == QC_STANDING_REJECTED;
}

static void judge_forbidden(Grading *grading, QcVerdict verdict)
{
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) by_rule = g_hash_table_new(NULL, NULL);

    for (Item *item = grading->items; item < grading->items + grading->n_items; item++) {
        const QcPlacement *place = &item->place;

        if (!place->forbidding_rule || is_rejected(item) ||
            (verdict == QC_VERDICT_FAIL && (place->may_be_ignored || place->rows)))
            continue;
        if (!g_hash_table_contains(by_rule, place->forbidding_rule)) {
            g_ptr_array_add(groups, g_ptr_array_new());
            g_hash_table_insert(by_rule, (char *)place->forbidding_rule,
                                groups->pdata[groups->len - 1]);
        }
        g_ptr_array_add(g_hash_table_lookup(by_rule, place->forbidding_rule), item);
    }
    for (guint i = 0; i < groups->len; i++) {
        const GPtrArray *group = groups->pdata[i];
        const QcPlacement *place = &((const Item *)group->pdata[0])->place;

        add_reason(
            grading,
            &(Rule){place->forbidding_rule, place->forbidding_origin, place->forbidding_severity},
            verdict, group);
    }
}

/* A review leaves out what is already rejected. */
static void judge_count(Grading *grading, const Rule *rule, QcRowSet rows, guint allowed,
                        QcVerdict verdict)
{
    g_autoptr(GPtrArray) counted = g_ptr_array_new();

    for (Item *item = grading->items; item < grading->items + grading->n_items; item++) {
        if (verdict == QC_VERDICT_FAIL ? must_fall_in(item, rows)
                                       : (item->place.rows & rows) && !is_rejected(item))
            g_ptr_array_add(counted, item);
    }
    if (counted->len > allowed)
        add_reason(grading, rule, verdict, counted);
}

/* Several rows together hold no more than the sum of their counts. */
static void judge_rows(Grading *grading, QcRowSet rows, QcVerdict verdict)
{
    g_autoptr(GString) text = g_string_new(NULL);
    Rule rule = {.severity = QC_SEVERITY_MAJOR};
    guint allowed = 0;

    for (const QcOqcTable *table = grading->oqc->tables;
         table < grading->oqc->tables + grading->oqc->n_tables; table++) {
        for (int row = 0; row < table->n_rows; row++) {
            if (!(rows & qc_row_set_of(table - grading->oqc->tables, row)))
                continue;
            g_string_append_printf(text, "%s%s", text->len ? ", and " : "",
                                   qc_row_name(table, row));
            allowed += table->rows[row].allowed;
            rule.origin = table->origin;
            rule.severity = MIN(rule.severity, table->severity);
        }
    }
    rule.text = text->str;
    judge_count(grading, &rule, rows, allowed, verdict);
}

static void judge_each_row(Grading *grading, QcVerdict verdict)
{
    for (int table = 0; table < grading->oqc->n_tables; table++) {
        for (int row = 0; row < grading->oqc->tables[table].n_rows; row++)
            judge_rows(grading, qc_row_set_of(table, row), verdict);
    }
}

/* Defects on the border of two rows may be too many for both together. */
static void judge_shared_rows(Grading *grading)
{
    g_autoptr(GHashTable) tried = g_hash_table_new(g_int64_hash, g_int64_equal);

    for (Item *item = grading->items; item < grading->items + grading->n_items; item++) {
        if (must_fall_in(item, item->place.rows) && !is_rejected(item) &&
            g_hash_table_add(tried, &item->place.rows))
            judge_rows(grading, item->place.rows, QC_VERDICT_FAIL);
    }
}

static void judge_total(Grading *grading, QcVerdict verdict)
{
    const QcOqc *oqc = grading->oqc;
    g_autoptr(GString) text = g_string_new("Total of");
    Rule rule = {.origin = oqc->total_origin, .severity = QC_SEVERITY_MAJOR};
    QcRowSet rows = 0;

    if (oqc->total_allowed == QC_NO_INDEX)
        return;
    for (int table = 0; table < oqc->n_tables; table++) {
        if (!oqc->tables[table].in_total)
            continue;
        g_string_append_printf(text, "%s %s", rows ? " and" : "", oqc->tables[table].name);
        rows |= qc_row_set_of_table(table);
        rule.severity = MIN(rule.severity, oqc->tables[table].severity);
    }
    g_string_append_printf(text, ": %d allowed", oqc->total_allowed);
    rule.text = text->str;
    judge_count(grading, &rule, rows, oqc->total_allowed, verdict);
}

/* Fills `pair` with the first two that are too close: at their shortest for a failure, and at their
 * longest for a review. */
static gboolean find_close_pair(const GPtrArray *lines, double spacing_mm, QcVerdict verdict,
                                GPtrArray *pair)
{
    const int sign = verdict == QC_VERDICT_FAIL ? -1 : +1;

    for (guint i = 0; i < lines->len; i++) {
        QcDefect one = qc_defect_at_extreme(((Item *)lines->pdata[i])->defect, sign);

        for (guint j = 0; j < i; j++) {
            QcDefect other = qc_defect_at_extreme(((Item *)lines->pdata[j])->defect, sign);

            if (qc_line_distance_mm(&one, &other) <= spacing_mm + QC_SAME_SIZE_MM) {
                g_ptr_array_add(pair, lines->pdata[j]);
                g_ptr_array_add(pair, lines->pdata[i]);
                return TRUE;
            }
        }
    }
    return FALSE;
}

static void judge_spacing(Grading *grading, int index, QcVerdict verdict)
{
    const QcOqcTable *table = &grading->oqc->tables[index];
    const QcRowSet rows = qc_row_set_of_table(index);
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    g_autoptr(GPtrArray) pair = g_ptr_array_new();

    for (Item *item = grading->items; item < grading->items + grading->n_items; item++) {
        if (!is_rejected(item) && (verdict == QC_VERDICT_FAIL ? must_fall_in(item, rows)
                                                              : (item->place.rows & rows) != 0))
            g_ptr_array_add(lines, item);
    }
    if (!find_close_pair(lines, table->spacing_mm, verdict, pair))
        return;

    g_autofree char *text = g_strdup_printf("%s: the distance between two must exceed %g mm",
                                            table->name, table->spacing_mm);
    add_reason(grading, &(Rule){text, table->origin, table->severity}, verdict, pair);
}

static void judge(Grading *grading, QcVerdict verdict)
{
    judge_forbidden(grading, verdict);
    judge_each_row(grading, verdict);
    if (verdict == QC_VERDICT_FAIL)
        judge_shared_rows(grading);
    for (int table = 0; table < grading->oqc->n_tables; table++) {
        if (grading->oqc->tables[table].spacing_mm > 0)
            judge_spacing(grading, table, verdict);
    }
    judge_total(grading, verdict);
}

static gboolean is_measured(const QcDefect *defect)
{
    return isfinite(defect->x_mm + defect->y_mm + defect->angle_deg + defect->length_mm +
                    defect->width_mm + defect->length_doubt_mm + defect->width_doubt_mm);
}

void qc_grade_defects(const QcOqc *oqc, const QcGeometry *geometry, QcResult *result)
{
    g_autofree Item *items = g_new(Item, result->defects->len + 1);
    Grading grading = {oqc, result, items, 0};

    for (guint i = 0; i < result->defects->len; i++) {
        QcDefect *defect = &g_array_index(result->defects, QcDefect, i);
        const char *kind = qc_defect_kind_name(defect->kind);

        if (qc_defect_kind_is_sized(defect->kind) && !is_measured(defect)) {
            qc_result_add_reason(result, QC_VERDICT_ERROR, QC_SEVERITY_NONE, kind, "",
                                 "A %s could not be measured: test the unit again", kind);
            continue;
        }
        Item item = {defect, qc_place_defect(oqc, geometry, defect)};
        defect->rule = item.place.rule;
        defect->standing = item.place.is_ignored ? QC_STANDING_IGNORED : QC_STANDING_ALLOWED;
        items[grading.n_items++] = item;
    }
    judge(&grading, QC_VERDICT_FAIL);
    judge(&grading, QC_VERDICT_REVIEW);
}
