#include "reports/unit/findings.h"

#include "reports/base/words.h"
#include "reports/lot/summary.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"

#include <math.h>

#define FIGURE_COLUMNS 4
#define FIGURE_HEIGHT 96.0
#define CAPTION_HEIGHT 70.0
#define HEADER_HEIGHT 24.0
#define REASON_HEIGHT 38.0
#define MAX_CROPS 11

const char *qc_pdf_standing(QcPdf *pdf, const QcRunStanding *standing)
{
    QcLanguage language = qc_pdf_language(pdf);
    QcSeverity severity = qc_run_standing_severity(standing);

    if (severity == QC_SEVERITY_NONE)
        return qc_words_verdict(language, standing->verdict);
    return qc_pdf_format(pdf, "%s (%s)", qc_words_verdict(language, standing->verdict),
                         qc_words_severity(language, severity));
}

static gboolean has_defect(const QcRun *run, gboolean on_surface)
{
    for (guint i = 0; i < run->result->defects->len; i++) {
        const QcDefect *defect = &g_array_index(run->result->defects, QcDefect, i);

        if (defect->standing != QC_STANDING_IGNORED &&
            !qc_defect_kind_is_surface(defect->kind) == !on_surface)
            return TRUE;
    }
    return FALSE;
}

double qc_pdf_findings_height(const QcRun *run)
{
    const guint most_rows = 6;
    gboolean has_pictures =
        run->evidence->len > 0 && (has_defect(run, FALSE) || has_defect(run, TRUE));

    return HEADER_HEIGHT + MIN(run->result->reasons->len, most_rows) * REASON_HEIGHT +
           (has_pictures ? FIGURE_HEIGHT + CAPTION_HEIGHT : 0);
}

static void add_amendments(QcPdf *pdf, const QcRun *run)
{
    for (guint i = 0; i < run->amendments->len; i++) {
        const QcAmendment *amendment = &g_array_index(run->amendments, QcAmendment, i);
        g_autofree char *time = qc_words_stored_time(amendment->recorded_at);
        const char *kind =
            qc_words_term(qc_pdf_language(pdf), qc_amendment_kind_name(amendment->kind));

        qc_pdf_note(pdf, qc_pdf_format(pdf, "%s, signed by %s, %s. %s", kind, amendment->person,
                                       time, amendment->reason ? amendment->reason : ""));
    }
}

void qc_pdf_findings(QcPdf *pdf, const QcRun *run)
{
    QcLanguage language = qc_pdf_language(pdf);
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Cause"), 17, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Verdict"), 13, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "What was found, and the rule"), 45, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Limit set by"), 25, QC_ALIGN_LEFT},
    };
    QcTable *table = qc_table_begin(pdf, run->serial, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];

        qc_table_text(table, qc_words_term(language, reason->cause));
        qc_table_inked(table, qc_ink_of_verdict(reason->verdict),
                       reason->verdict == QC_VERDICT_FAIL
                           ? qc_words_severity(language, reason->severity)
                           : qc_words_verdict(language, reason->verdict));
        qc_table_text(table, qc_pdf_message(pdf, reason->text));
        qc_table_take(table, qc_origin_describe(run->imported ? NULL : reason->origin, language));
    }
    qc_table_end(table);
    if (run->note && *run->note)
        qc_pdf_note(pdf, qc_pdf_format(pdf, "Note: %s", run->note));
    add_amendments(pdf, run);
}

static const QcEvidenceFile *find_file(const QcRun *run, QcEvidenceKind kind, int defect)
{
    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);

        if (file->kind == kind && (kind != QC_EVIDENCE_CROP || file->defect == defect))
            return file;
    }
    return NULL;
}

static QcFigure figure_of(const QcEvidenceFile *file, const char *title)
{
    return (QcFigure){
        .path = file->removed ? NULL : file->path, .sha256 = file->sha256, .title = title};
}

/* A crop has its own scale bar, but an overview's is too small to read on paper. */
static void add_overview(GArray *figures, const QcEvidenceFile *file, const char *title)
{
    if (!file)
        return;

    QcFigure figure = figure_of(file, title);

    figure.wide = TRUE;
    figure.mm_per_pixel = isfinite(file->mm_per_px) ? file->mm_per_px : 0;
    g_array_append_val(figures, figure);
}

/* Its size, its place and the table row that judged it, a line each. */
static const char *describe_defect(QcPdf *pdf, const QcDefect *defect)
{
    g_autofree char *size = qc_words_defect_size(defect);
    GString *text = g_string_new(size);

    g_string_append_printf(text, "%sx %.2f mm, y %.2f mm", *size ? "\n" : "", defect->x_mm,
                           defect->y_mm);
    if (defect->row != QC_NO_INDEX)
        g_string_append_printf(text, "\n%s", qc_pdf_format(pdf, "Row %d", defect->row));
    if (defect->column != QC_NO_INDEX)
        g_string_append_printf(text, "%s%s",
                               defect->row == QC_NO_INDEX ? "\n" : qc_pdf_tr(pdf, "; "),
                               qc_pdf_format(pdf, "Column %d", defect->column));
    if (defect->rule)
        g_string_append_printf(text, "\n%s", qc_pdf_message(pdf, defect->rule));
    return qc_pdf_keep(pdf, g_string_free(text, FALSE));
}

/* Returns how many defects that weigh have no picture here. */
static guint add_crops(QcPdf *pdf, GArray *figures, const QcRun *run)
{
    QcLanguage language = qc_pdf_language(pdf);
    const GArray *defects = run->result->defects;
    guint n_shown = 0, n_left = 0;

    for (int standing = QC_STANDING_REJECTED; standing > QC_STANDING_IGNORED; standing--) {
        for (guint i = 0; i < defects->len; i++) {
            const QcDefect *defect = &g_array_index(defects, QcDefect, i);
            const QcEvidenceFile *file = find_file(run, QC_EVIDENCE_CROP, (int)i);

            if ((int)defect->standing != standing || !file)
                continue;
            if (++n_shown > MAX_CROPS) {
                n_left++;
                continue;
            }

            QcFigure figure =
                figure_of(file, qc_pdf_format(pdf, "%u. %s: %s", i + 1,
                                              qc_words_defect_kind(language, defect->kind),
                                              qc_words_standing(language, defect->standing)));

            figure.caption = describe_defect(pdf, defect);
            g_array_append_val(figures, figure);
        }
    }
    return n_left;
}

void qc_pdf_evidence(QcPdf *pdf, const QcRun *run)
{
    g_autoptr(GArray) figures = g_array_new(FALSE, FALSE, sizeof(QcFigure));

    if (has_defect(run, FALSE))
        add_overview(figures, find_file(run, QC_EVIDENCE_OVERVIEW, QC_NO_INDEX),
                     qc_pdf_tr(pdf, "The whole panel"));
    if (has_defect(run, TRUE))
        add_overview(figures, find_file(run, QC_EVIDENCE_LAMP, QC_NO_INDEX),
                     qc_pdf_tr(pdf, "Under the lamp"));

    guint n_left = add_crops(pdf, figures, run);

    for (guint i = 0; i < figures->len; i++)
        g_array_index(figures, QcFigure, i).owner = run->serial;
    qc_pdf_pictures(pdf, (QcFigure *)figures->data, figures->len, FIGURE_COLUMNS, FIGURE_HEIGHT);
    if (n_left > 0)
        qc_pdf_note(pdf, qc_pdf_format(pdf, "Further crops, in the records: %u.", n_left));
}
