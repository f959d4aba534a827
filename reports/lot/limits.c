#include "reports/lot/sections.h"

#include <math.h>

static void add_limit_row(QcPdf *pdf, QcTable *table, const char *item, const char *rule,
                          QcSeverity severity, const char *origin)
{
    QcLanguage language = qc_pdf_language(pdf);
    g_autofree char *source = qc_origin_describe(origin, language);

    qc_table_text(table, item);
    qc_table_text(table, rule);
    qc_table_text(table, qc_words_severity(language, severity));
    if (qc_origin_is_station_default(origin))
        qc_table_inked(table, QC_INK_WARNING, source);
    else
        qc_table_text(table, source);
}

static gboolean is_of_a_check(const QcModel *model, const char *measurement)
{
    g_autofree char *owner = g_strndup(measurement, strcspn(measurement, "."));

    for (int i = 0; i < model->n_checks; i++) {
        if (g_str_equal(owner, model->checks[i].name))
            return TRUE;
    }
    return FALSE;
}

static void add_measured_limits(QcPdf *pdf, QcTable *table, const QcLotReport *report)
{
    for (guint i = 0; i < report->measured->len; i++) {
        const QcMeasured *measured = &g_array_index(report->measured, QcMeasured, i);
        const QcLimit *limit = &measured->limit;

        if (qc_limit_is_set(limit) && !is_of_a_check(report->model, measured->name))
            add_limit_row(pdf, table, qc_words_term(qc_pdf_language(pdf), measured->name),
                          qc_pdf_keep(pdf, qc_words_limit(limit)), limit->severity, limit->origin);
    }
}

static const char *describe_rows(QcPdf *pdf, const QcOqc *oqc, const QcOqcTable *table)
{
    const char *size = table->shape == QC_TABLE_ROUND ? "Φ" : "W";
    double above_mm = table->ignored_up_to_mm;
    GString *text = g_string_new(qc_pdf_format(pdf, "%s ≤ %g mm: ignored", size, above_mm));

    for (int i = 0; i < table->n_rows; i++) {
        const QcOqcRow *row = &table->rows[i];

        if (isfinite(row->up_to_mm))
            g_string_append_printf(text, "\n%g < %s ≤ %g mm", above_mm, size, row->up_to_mm);
        else
            g_string_append_printf(text, "\n%s > %g mm", size, above_mm);
        if (table->shape == QC_TABLE_LONG && isfinite(row->length_up_to_mm))
            g_string_append_printf(text, ", L ≤ %g mm", row->length_up_to_mm);
        g_string_append(text, qc_pdf_format(pdf, ": %d allowed", row->allowed));
        above_mm = row->up_to_mm;
    }
    if (isfinite(above_mm)) {
        g_string_append_printf(text, "\n%s > %g mm", size, above_mm);
        g_string_append(text,
                        table->wider_table == QC_NO_INDEX
                            ? qc_pdf_format(pdf, ": %d allowed", 0)
                            : qc_pdf_format(pdf, ": judged as %s",
                                            qc_words_term(qc_pdf_language(pdf),
                                                          oqc->tables[table->wider_table].name)));
    }
    if (table->spacing_mm > 0)
        g_string_append_printf(text, "\n%s",
                               qc_pdf_format(pdf, "More than %g mm apart", table->spacing_mm));
    return qc_pdf_keep(pdf, g_string_free(text, FALSE));
}

static gboolean is_same_rule(const QcOqcRule *one, const QcOqcRule *other)
{
    return one->table == other->table &&
           (one->table != QC_NO_INDEX ||
            (one->severity == other->severity && one->origin == other->origin));
}

/* The kinds that share this kind's rule; NULL unless it is the first of them. */
static const char *list_kinds(QcPdf *pdf, const QcOqc *oqc, QcDefectKind first)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++) {
        if (kind == QC_DEFECT_STAIN || !is_same_rule(&oqc->rules[kind], &oqc->rules[first]))
            continue;
        if (kind < first)
            return NULL;
        g_string_append_printf(text, "%s%s", text->len ? qc_pdf_tr(pdf, "; ") : "",
                               qc_words_defect_kind(qc_pdf_language(pdf), kind));
    }
    return text->len ? qc_pdf_keep(pdf, g_strdup(text->str)) : NULL;
}

static void add_defect_limits(QcPdf *pdf, QcTable *table, const QcOqc *oqc)
{
    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++) {
        const QcOqcRule *rule = &oqc->rules[kind];
        const char *kinds = list_kinds(pdf, oqc, kind);

        if (kinds && rule->table == QC_NO_INDEX) {
            add_limit_row(pdf, table, kinds, qc_pdf_tr(pdf, "None allowed"), rule->severity,
                          rule->origin);
        } else if (kinds) {
            const QcOqcTable *rows = &oqc->tables[rule->table];

            add_limit_row(pdf, table, kinds, describe_rows(pdf, oqc, rows), rows->severity,
                          rows->origin);
        }
    }
    if (oqc->total_allowed != QC_NO_INDEX)
        add_limit_row(pdf, table, qc_pdf_tr(pdf, "Counted defects in all"),
                      qc_pdf_format(pdf, "≤ %d", oqc->total_allowed), QC_SEVERITY_NONE,
                      oqc->total_origin);
}

static void add_check_limits(QcPdf *pdf, QcTable *table, const QcModel *model)
{
    for (int i = 0; i < model->n_checks; i++) {
        const QcCheck *check = &model->checks[i];
        g_autofree char *rule = qc_check_describe_rule(check);

        add_limit_row(pdf, table, qc_words_term(qc_pdf_language(pdf), check->name),
                      check->n_sizes ? qc_pdf_message(pdf, rule) : qc_pdf_tr(pdf, "None allowed"),
                      check->severity, check->origin);
    }
}

static gboolean has_other_revision(const QcLotReport *report)
{
    const GArray *revisions = report->uses[QC_USE_MODEL_REVISION];

    return revisions->len > 1 ||
           (revisions->len == 1 &&
            !g_str_equal(g_array_index(revisions, QcUse, 0).name, report->lot->model_revision));
}

void qc_lot_add_limits(QcPdf *pdf, const QcLotReport *report)
{
    const QcOqc *oqc = &report->model->oqc;
    const char *title = qc_pdf_tr(pdf, "Limits and where they come from");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Item"), 24, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Limit"), 36, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Class"), 7, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Limit set by"), 33, QC_ALIGN_LEFT},
    };

    qc_pdf_heading(pdf, title, 120);
    qc_pdf_note(pdf, qc_pdf_format(
                         pdf,
                         "A station default fills a gap in the datasheet, and does not bind the "
                         "supplier. L is length, W is width, and Φ is their mean. Defects count in "
                         "the active area and %g mm round it. A dot is dim under %g %% of its "
                         "neighbours, and a region is mura beyond %g %% from the panel's level.",
                         oqc->rim_mm, 100 * oqc->dim_below, 100 * oqc->mura_beyond));
    if (has_other_revision(report))
        qc_pdf_paragraph(
            pdf, qc_pdf_tr(pdf, "The model file changed after the lot opened. Each unit was "
                                "judged by the revision of its time; the rules for defects "
                                "below are those at the opening."));

    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    add_measured_limits(pdf, table, report);
    add_defect_limits(pdf, table, oqc);
    add_check_limits(pdf, table, report->model);
}
