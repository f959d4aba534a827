#include "reports/claim/pack.h"

#include "db/files.h"
#include "reports/base/output.h"
#include "reports/base/words.h"
#include "reports/claim/zip.h"
#include "reports/export/exports.h"
#include "reports/lot/lot_pdf.h"
#include "reports/lot/summary.h"
#include "reports/messages/translate.h"
#include "sequences/base/error.h"

typedef struct {
    const QcLotReport *report;
    QcPackOrder *order;
    QcLanguage language;
    QcZip *zip;
    GString *units, *left_out; /* lines of the README */
} Pack;

static gboolean add_documents_from(const Pack *pack, const char *scratch, GError **error)
{
    const QcLotReport *report = pack->report;
    const QcPackOrder *order = pack->order;
    g_autofree char *path = g_build_filename(scratch, "document", NULL);

    return qc_lot_write_pdf(report, order->style, path, order->cancellable, error) &&
           qc_zip_add_file(pack->zip, "report.pdf", path, error) &&
           qc_lot_write_xlsx(report, pack->language, path, error) &&
           qc_zip_add_file(pack->zip, "data/lot.xlsx", path, error) &&
           qc_lot_write_csv(report, order->decimal_comma, path, error) &&
           qc_zip_add_file(pack->zip, "data/lot.csv", path, error) &&
           qc_lot_write_json(report, path, error) &&
           qc_zip_add_file(pack->zip, "data/lot.json", path, error) &&
           qc_zip_add_text(pack->zip, "data/model.yaml", report->model->source, error);
}

static gboolean add_documents(const Pack *pack, GError **error)
{
    g_autofree char *scratch = g_dir_make_tmp("oledqc-claim-XXXXXX", error);

    if (!scratch)
        return qc_blame(error, QC_ERROR_STORAGE);

    gboolean added = add_documents_from(pack, scratch, error);

    qc_folder_remove(scratch);
    return added;
}

/* NULL where the file is as it was stored. */
static const char *find_flaw(const QcEvidenceFile *file)
{
    if (file->removed)
        return QC_N("removed under the retention setting");
    if (!g_file_test(file->path, G_FILE_TEST_IS_REGULAR))
        return QC_N("missing from the station");
    return qc_file_has_hash(file->path, file->sha256) ? NULL : QC_N("changed since it was stored");
}

static gboolean add_unit(const Pack *pack, const QcReportAttempt *attempt, const QcRun *run,
                         GError **error)
{
    g_autofree char *serial = qc_output_safe_name(run->serial);
    g_autofree char *folder = g_strdup_printf("evidence/%04u-%s", attempt->position, serial);
    guint n_files_before = qc_zip_count_files(pack->zip);

    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);

        if (file->kind == QC_EVIDENCE_FRAME && pack->order->without_frames)
            continue;

        const char *flaw = find_flaw(file);
        g_autofree char *base = g_path_get_basename(file->path);
        g_autofree char *name =
            g_strconcat(folder, file->kind == QC_EVIDENCE_FRAME ? "/captures/" : "/", base, NULL);

        if (flaw) {
            g_string_append_printf(pack->left_out, "  %s: %s\n", name, qc_tr(pack->language, flaw));
            pack->order->n_left_out++;
        } else if (!qc_output_go_on(pack->order->cancellable, error) ||
                   !qc_zip_add_file(pack->zip, name, file->path, error)) {
            return FALSE;
        }
    }
    g_string_append_printf(pack->units, "\n  %s (%s)\n", run->serial,
                           qc_zip_count_files(pack->zip) > n_files_before
                               ? folder
                               : qc_tr(pack->language, "no pictures"));
    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        g_autofree char *text = qc_message_translate(pack->language, reason->text);

        g_string_append(pack->units, "    ");
        g_string_append_printf(pack->units, qc_tr(pack->language, "%s: %s"),
                               reason->verdict == QC_VERDICT_FAIL
                                   ? qc_words_severity(pack->language, reason->severity)
                                   : qc_words_verdict(pack->language, reason->verdict),
                               text);
        g_string_append_c(pack->units, '\n');
    }
    return TRUE;
}

static gboolean add_evidence(const Pack *pack, GError **error)
{
    for (guint i = 0; i < pack->report->attempts->len; i++) {
        const QcReportAttempt *attempt = qc_lot_report_attempt(pack->report, i);

        if (!qc_attempt_is_disputed(attempt))
            continue;

        g_autoptr(QcRun) run = pack->report->load(pack->report, attempt, error);

        if (!run || !add_unit(pack, attempt, run, error))
            return FALSE;
    }
    return TRUE;
}

static void append_facts(GString *text, QcLanguage language, const char *const (*facts)[2],
                         gsize n_facts)
{
    for (gsize i = 0; i < n_facts; i++) {
        if (!facts[i][1])
            continue;
        g_string_append(text, "  ");
        g_string_append_printf(text, qc_tr(language, "%s: %s"), qc_tr(language, facts[i][0]),
                               facts[i][1]);
        g_string_append_c(text, '\n');
    }
}

static void append_claim(GString *text, const QcLotReport *report, QcLanguage language)
{
    const QcLot *lot = report->lot;
    const char *const facts[][2] = {
        {QC_N("Supplier"), lot->supplier},   {QC_N("Lot"), lot->name},
        {QC_N("Model"), lot->model},         {QC_N("Order number"), lot->order_number},
        {QC_N("Date code"), lot->date_code}, {QC_N("Ship date"), lot->shipped_on},
    };
    g_autofree char *stamps = qc_lot_describe_stamps(report, language);
    g_autofree char *why = qc_lot_describe_decision(report, language);
    g_autofree char *cosmetic = qc_claim_describe(&report->deadlines[QC_CLAIM_COSMETIC], language);
    g_autofree char *function = qc_claim_describe(&report->deadlines[QC_CLAIM_FUNCTION], language);
    const char *const days[][2] = {{QC_N("Cosmetic defects"), cosmetic},
                                   {QC_N("Functional defects"), function}};

    g_string_append_printf(text, "%s%s%s\n\n", qc_tr(language, "Claim on a rejected lot"),
                           *stamps ? "  " : "", stamps);
    append_facts(text, language, facts, G_N_ELEMENTS(facts));
    g_string_append_printf(text, "\n%s\n\n%s\n\n", why, qc_tr(language, "Last day to claim"));
    append_facts(text, language, days, G_N_ELEMENTS(days));
}

static void append_contents(GString *text, QcLanguage language)
{
    static const char *const contents[][2] = {
        {"report.pdf", QC_N("the lot inspection report")},
        {"data/", QC_N("every attempt as XLSX, CSV and JSON, and the model file with its limits")},
        {"evidence/", QC_N("pictures of each nonconforming unit; \"oledqc inspect\" judges a "
                           "captures folder again")},
        {"SHA256SUMS", QC_N("checksums, for \"sha256sum -c SHA256SUMS\"")},
    };

    g_string_append_printf(text, "\n%s\n\n", qc_tr(language, "Contents"));
    for (gsize i = 0; i < G_N_ELEMENTS(contents); i++)
        g_string_append_printf(text, "  %-12s%s\n", contents[i][0],
                               qc_tr(language, contents[i][1]));
}

static gboolean add_readme(const Pack *pack, GError **error)
{
    QcLanguage language = pack->language;
    g_autoptr(GString) text = g_string_new("\xEF\xBB\xBF"); /* for Windows's editors */
    g_autofree char *made_by = qc_words_made_by(language, pack->report->made_at_us);

    append_claim(text, pack->report, language);
    append_contents(text, language);
    g_string_append_printf(text, "\n%s\n%s", qc_tr(language, "Nonconforming units"),
                           pack->units->str);
    if (pack->left_out->len > 0)
        g_string_append_printf(text, "\n%s\n\n%s", qc_tr(language, "Evidence that is left out"),
                               pack->left_out->str);
    g_string_append_printf(text, "\n%s\n", made_by);
    return qc_zip_add_text(pack->zip, "README.txt", text->str, error);
}

gboolean qc_lot_write_pack(const QcLotReport *report, QcPackOrder *order, const char *path,
                           GError **error)
{
    g_autofree char *name = qc_output_safe_name(report->lot->name);
    g_autofree char *folder = g_strconcat("claim-", name, NULL);
    g_autoptr(QcZip) zip = qc_zip_open(path, folder, report->made_at_us, error);
    g_autoptr(GString) units = g_string_new(NULL);
    g_autoptr(GString) left_out = g_string_new(NULL);
    Pack pack = {report, order, order->style.language, zip, units, left_out};

    order->n_left_out = 0;
    if (!zip || !add_documents(&pack, error) || !add_evidence(&pack, error) ||
        !add_readme(&pack, error) || !qc_zip_commit(zip, error))
        return FALSE;
    order->n_files = qc_zip_count_files(zip);
    return TRUE;
}
