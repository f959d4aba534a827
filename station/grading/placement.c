#include "station/grading/placement.h"

#include "station/grading/shapes.h"

#include <math.h>

/* A stain at least this many times as long as wide is a line. */
#define LINE_ASPECT 3

typedef struct {
    double low, high;
} Span;

typedef struct {
    char text[24];
} Size;

/* Two decimals as the datasheets print them, or more where a limit has more. */
static Size size_of(double mm)
{
    Size size;

    g_ascii_formatd(size.text, sizeof(size.text),
                    fabs(mm * 100 - round(mm * 100)) < 1e-6 ? "%.2f" : "%.4g", mm);
    return size;
}

G_GNUC_PRINTF(1, 2) static const char *intern(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    return g_intern_string(text);
}

static const char *symbol_of(const QcOqcTable *table)
{
    return table->shape == QC_TABLE_ROUND ? "Φ" : "W";
}

/* `row` may be one past the last. */
static double lower_end_mm(const QcOqcTable *table, int row)
{
    return row == 0 ? table->ignored_up_to_mm : table->rows[row - 1].up_to_mm;
}

static const char *band_name(const QcOqcTable *table, int row)
{
    if (row == table->n_rows || isinf(table->rows[row].up_to_mm))
        return intern("%s, %s > %s mm", table->name, symbol_of(table),
                      size_of(lower_end_mm(table, row)).text);
    return intern("%s, %s < %s ≤ %s mm", table->name, size_of(lower_end_mm(table, row)).text,
                  symbol_of(table), size_of(table->rows[row].up_to_mm).text);
}

const char *qc_row_name(const QcOqcTable *table, int row)
{
    const QcOqcRow *limits = &table->rows[row];

    if (table->shape == QC_TABLE_ROUND || isinf(limits->length_up_to_mm))
        return intern("%s: %d allowed", band_name(table, row), limits->allowed);
    return intern("%s, L ≤ %s mm: %d allowed", band_name(table, row),
                  size_of(limits->length_up_to_mm).text, limits->allowed);
}

static gboolean is_within(double size_mm, double limit_mm)
{
    return size_mm <= limit_mm + QC_SAME_SIZE_MM;
}

static void forbid(QcPlacement *placement, const QcOqcTable *table, const char *rule)
{
    placement->rule = rule;
    placement->forbidding_rule = rule;
    placement->forbidding_origin = table->origin;
    placement->forbidding_severity = table->severity;
}

static void place_in_row(QcPlacement *placement, const QcOqc *oqc, int index, int row, Span length)
{
    const QcOqcTable *table = &oqc->tables[index];
    const double longest_mm =
        table->shape == QC_TABLE_LONG ? table->rows[row].length_up_to_mm : INFINITY;

    if (is_within(length.low, longest_mm)) {
        placement->rows |= qc_row_set_of(index, row);
        placement->rule = qc_row_name(table, row);
    }
    if (!is_within(length.high, longest_mm))
        forbid(
            placement, table,
            intern("%s, L > %s mm: none allowed", band_name(table, row), size_of(longest_mm).text));
}

static void place_in_table(QcPlacement *placement, const QcOqc *oqc, int index, Span length,
                           Span width)
{
    const QcOqcTable *table = &oqc->tables[index];
    const Span diameter = {(length.low + width.low) / 2, (length.high + width.high) / 2};
    const Span size = table->shape == QC_TABLE_ROUND ? diameter : width;
    const double last_mm = lower_end_mm(table, table->n_rows);

    if (is_within(size.low, table->ignored_up_to_mm)) {
        placement->may_be_ignored = TRUE;
        placement->rule = intern("%s, %s ≤ %s mm: ignored", table->name, symbol_of(table),
                                 size_of(table->ignored_up_to_mm).text);
    }
    for (int row = 0; row < table->n_rows; row++) {
        if (is_within(size.low, table->rows[row].up_to_mm) &&
            !is_within(size.high, lower_end_mm(table, row)))
            place_in_row(placement, oqc, index, row, length);
    }
    if (is_within(size.high, last_mm))
        return;
    if (table->shape == QC_TABLE_LONG && table->wider_table != QC_NO_INDEX)
        place_in_table(placement, oqc, table->wider_table, length,
                       (Span){fmax(width.low, last_mm), width.high});
    else
        forbid(placement, table, intern("%s: none allowed", band_name(table, table->n_rows)));
}

static QcDefectKind judged_kind(const QcDefect *defect)
{
    if (defect->kind != QC_DEFECT_STAIN)
        return defect->kind;
    return is_within(LINE_ASPECT * defect->width_mm, defect->length_mm) ? QC_DEFECT_DARK_LINE
                                                                        : QC_DEFECT_DARK_SPOT;
}

static QcPlacement place_between(const QcOqc *oqc, const QcGeometry *geometry, QcDefectKind kind,
                                 const QcDefect *least, const QcDefect *greatest)
{
    const QcOqcRule *rule = &oqc->rules[kind];
    const gboolean is_long = qc_defect_kind_is_long(kind);
    QcPlacement placement = {0};

    if (qc_defect_kind_is_sized(kind)) {
        if (!qc_defect_reaches_zone(greatest, is_long, geometry, oqc->rim_mm))
            return (QcPlacement){.may_be_ignored = TRUE,
                                 .rule = intern("Outside the %s area: ignored",
                                                oqc->rim_mm > 0 ? "viewing" : "active")};
        placement.may_be_ignored = !qc_defect_reaches_zone(least, is_long, geometry, oqc->rim_mm);
    }
    if (rule->table != QC_NO_INDEX) {
        place_in_table(&placement, oqc, rule->table, (Span){least->length_mm, greatest->length_mm},
                       (Span){least->width_mm, greatest->width_mm});
        return placement;
    }

    g_autofree char *name = g_strdelimit(g_strdup(qc_defect_kind_name(kind)), "_", ' ');
    *name = g_ascii_toupper(*name);
    forbid(&placement, &(QcOqcTable){.origin = rule->origin, .severity = rule->severity},
           intern("%s: none allowed", name));
    return placement;
}

QcPlacement qc_place_defect(const QcOqc *oqc, const QcGeometry *geometry, const QcDefect *defect)
{
    const QcDefectKind kind = judged_kind(defect);
    const QcDefect least = qc_defect_at_extreme(defect, -1);
    const QcDefect greatest = qc_defect_at_extreme(defect, +1);
    const QcPlacement measured = place_between(oqc, geometry, kind, defect, defect);
    QcPlacement placement = place_between(oqc, geometry, kind, &least, &greatest);

    placement.may_be_ignored |= defect->borderline;
    placement.rule = measured.rule;
    placement.is_ignored = measured.may_be_ignored;
    if (measured.forbidding_rule) {
        placement.forbidding_rule = measured.forbidding_rule;
        placement.forbidding_origin = measured.forbidding_origin;
        placement.forbidding_severity = measured.forbidding_severity;
    }
    return placement;
}
