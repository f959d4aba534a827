#include "reports/qualification/programme_pdf.h"

#include "reports/base/words.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"
#include "reports/qualification/item_pages.h"
#include "reports/qualification/programme_words.h"

#define TRACE_ROOM 260

static const QcProgrammeItem *item_at(const QcProgramme *programme, guint index)
{
    return &g_array_index(programme->items, QcProgrammeItem, index);
}

static guint count_units(const QcProgrammeItem *item, QcVerdict verdict)
{
    guint count = 0;

    for (guint i = 0; i < item->units->len; i++) {
        const QcResult *result = g_array_index(item->units, QcProgrammeUnit, i).result;
        count += result && result->verdict == verdict;
    }
    return count;
}

static void add_banner(QcPdf *pdf, const QcProgramme *programme)
{
    guint counts[QC_QUALIFICATION_FAIL + 1] = {0};
    g_autofree char *word =
        g_utf8_strup(qc_words_qualification(qc_pdf_language(pdf), programme->verdict), -1);

    for (guint i = 0; i < programme->items->len; i++)
        counts[item_at(programme, i)->verdict]++;
    qc_pdf_banner(pdf, qc_ink_of_qualification(programme->verdict), word,
                  qc_pdf_format(pdf, "Test items passed: %u. Failed: %u. Unfinished: %u.",
                                counts[QC_QUALIFICATION_PASS], counts[QC_QUALIFICATION_FAIL],
                                counts[QC_QUALIFICATION_PENDING]));
}

static void add_summary(QcPdf *pdf, const QcProgramme *programme)
{
    QcLanguage language = qc_pdf_language(pdf);
    const QcColumn columns[] = {{qc_pdf_tr(pdf, "Test item"), 2.5, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Condition"), 4.2, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Units needed"), 0.9, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Units passed"), 0.9, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Units failed"), 0.9, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Verdict"), 1.2, QC_ALIGN_LEFT}};
    g_autoptr(QcTable) table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < programme->items->len; i++) {
        const QcProgrammeItem *item = item_at(programme, i);
        qc_table_text(table, qc_words_item(language, &item->test));
        qc_table_text(table, qc_pdf_message(pdf, item->test.condition));
        qc_table_format(table, "%d", item->test.samples);
        qc_table_format(table, "%u", count_units(item, QC_VERDICT_PASS));
        qc_table_format(table, "%u", count_units(item, QC_VERDICT_FAIL));
        qc_table_inked(table, qc_ink_of_qualification(item->verdict),
                       qc_words_qualification(language, item->verdict));
    }
}

static void add_name(GString *names, const char *name)
{
    g_string_append_printf(names, "%s%s", names->len ? ", " : "", name);
}

static void add_left_out(QcPdf *pdf, const QcProgramme *programme)
{
    const QcReliability *reliability = &programme->model->reliability;
    g_auto(GStrv) chosen = g_strsplit(programme->record->items, ",", -1);
    g_autoptr(GString) names = g_string_new(NULL);

    for (int i = 0; i < reliability->n_tests; i++) {
        if (!g_strv_contains((const char *const *)chosen, reliability->tests[i].name))
            add_name(names, qc_words_item(qc_pdf_language(pdf), &reliability->tests[i]));
    }
    if (reliability->n_lifetimes > 0 &&
        !g_strv_contains((const char *const *)chosen, QC_ITEM_LIFE_NAME))
        add_name(names, qc_pdf_tr(pdf, "Life test"));
    if (names->len > 0)
        qc_pdf_paragraph(
            pdf, qc_pdf_format(pdf, "The verdict leaves out these tests of the datasheet: %s.",
                               names->str));
}

/* What the verdict owes to a person's word, for a reader who stops at page one. */
static void add_reservations(QcPdf *pdf, const QcProgramme *programme)
{
    g_autoptr(GString) settled = g_string_new(NULL);
    g_autoptr(GString) withdrawn = g_string_new(NULL);
    g_autoptr(GString) unlogged = g_string_new(NULL);

    for (guint i = 0; i < programme->items->len; i++) {
        const QcProgrammeItem *item = item_at(programme, i);
        gboolean stressed = FALSE;
        for (guint k = 0; k < item->units->len; k++) {
            const QcUnitRecord *unit = g_array_index(item->units, QcProgrammeUnit, k).record;
            if (!qc_events_find(unit->events, QC_EVENT_STRESS_START))
                continue;
            stressed = TRUE;
            if (qc_events_find(unit->events, QC_EVENT_WITHDRAWN))
                add_name(withdrawn, unit->serial);
            else if (qc_events_find(unit->events, QC_EVENT_SETTLED))
                add_name(settled, unit->serial);
        }
        if (stressed && qc_chamber_applies(&item->test) && item->samples->len == 0)
            add_name(unlogged, qc_words_item(qc_pdf_language(pdf), &item->test));
    }
    if (settled->len > 0)
        qc_pdf_paragraph(pdf, qc_pdf_format(pdf, "Settled by an engineer: %s.", settled->str));
    if (withdrawn->len > 0)
        qc_pdf_paragraph(
            pdf, qc_pdf_format(pdf, "Withdrawn after the stress began: %s.", withdrawn->str));
    if (unlogged->len > 0)
        qc_pdf_paragraph(
            pdf, qc_pdf_format(pdf, "No chamber log shows the condition of: %s.", unlogged->str));
}

static void add_first_page(QcPdf *pdf, const QcProgramme *programme)
{
    const QcProgrammeRecord *record = programme->record;
    const QcEvent *closed = programme->closed;
    const QcFact wide[] = {{qc_pdf_tr(pdf, "Supplier"), record->supplier},
                           {qc_pdf_tr(pdf, "Datasheet"), programme->model->datasheet},
                           {qc_pdf_tr(pdf, "Note"), record->note},
                           {qc_pdf_tr(pdf, "Note on closing"), closed ? closed->detail : NULL}};
    const QcFact narrow[] = {
        {qc_pdf_tr(pdf, "Model"), record->model},
        {qc_pdf_tr(pdf, "Opened"), qc_pdf_keep(pdf, qc_words_time(record->opened_us))},
        {qc_pdf_tr(pdf, "Recovery time"),
         qc_pdf_keep(pdf, qc_words_quantity(programme->model->reliability.recovery_h, "h"))},
        {qc_pdf_tr(pdf, "Closed"), qc_pdf_keep(pdf, qc_words_time(closed ? closed->time_us : 0))}};
    const QcSignature signatures[] = {
        {qc_pdf_tr(pdf, "Quality engineer"), closed ? closed->person : NULL,
         closed ? qc_pdf_keep(pdf, qc_words_day(closed->time_us)) : NULL},
        {qc_pdf_tr(pdf, "Supervisor"), NULL, NULL}};

    qc_pdf_title(pdf, qc_pdf_tr(pdf, "Qualification report"), record->name);
    add_banner(pdf, programme);
    qc_pdf_facts_under(pdf, wide, G_N_ELEMENTS(wide), narrow, G_N_ELEMENTS(narrow));
    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Test items"), 0);
    add_summary(pdf, programme);
    add_left_out(pdf, programme);
    add_reservations(pdf, programme);
    qc_pdf_sign_off(pdf, signatures, G_N_ELEMENTS(signatures));
}

static void add_once(GPtrArray *texts, char *text)
{
    if (g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL))
        g_free(text);
    else
        g_ptr_array_add(texts, text);
}

static const char *join(QcPdf *pdf, GPtrArray *texts, const char *separator)
{
    g_ptr_array_add(texts, NULL);
    return qc_pdf_keep(pdf, g_strjoinv(separator, (char **)texts->pdata));
}

typedef struct {
    GPtrArray *operators, *software, *instruments;
} Trace;

static void trace_run(QcPdf *pdf, const Trace *trace, const QcRun *run)
{
    if (!run)
        return;
    add_once(trace->operators, g_strdup(run->operator_name));
    add_once(trace->software, g_strdup(run->software));
    for (guint i = 0; i < run->instruments->len; i++) {
        const QcInstrumentRecord *used = &g_array_index(run->instruments, QcInstrumentRecord, i);
        add_once(trace->instruments,
                 g_strdup_printf(
                     "%s: %s%s", qc_words_term(qc_pdf_language(pdf), used->role), used->identity,
                     used->due_on ? qc_pdf_format(pdf, ", calibration due %s", used->due_on) : ""));
    }
}

static void add_traceability(QcPdf *pdf, const QcProgramme *programme)
{
    const QcProgrammeRecord *record = programme->record;
    g_autoptr(GPtrArray) operators = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) software = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) instruments = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) logs = g_ptr_array_new_with_free_func(g_free);
    const Trace trace = {operators, software, instruments};

    for (guint i = 0; i < programme->items->len; i++) {
        const GArray *units = item_at(programme, i)->units;
        for (guint k = 0; k < units->len; k++) {
            trace_run(pdf, &trace, g_array_index(units, QcProgrammeUnit, k).before);
            trace_run(pdf, &trace, g_array_index(units, QcProgrammeUnit, k).after);
        }
    }
    for (guint i = 0; i < record->logs->len; i++) {
        const QcChamberLog *log = &g_array_index(record->logs, QcChamberLog, i);
        const char *fate = log->detached
                               ? qc_pdf_format(pdf, "detached by %s: %s", log->detached->person,
                                               log->detached->detail)
                               : qc_pdf_format(pdf, "attached by %s", log->attached->person);
        add_once(logs,
                 g_strdup_printf("%s (SHA-256 %.16s…), %s", log->file_name, log->sha256, fate));
    }
    const QcFact facts[] = {{qc_pdf_tr(pdf, "Station"), record->station},
                            {qc_pdf_tr(pdf, "Opened by"), record->opened_by},
                            {qc_pdf_tr(pdf, "Operators"), join(pdf, operators, ", ")},
                            {qc_pdf_tr(pdf, "Software"), join(pdf, software, ", ")},
                            {qc_pdf_tr(pdf, "Model file revision"), record->model_revision},
                            {qc_pdf_tr(pdf, "Instruments"), join(pdf, instruments, "\n")},
                            {qc_pdf_tr(pdf, "Chamber logs"), join(pdf, logs, "\n")}};

    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Traceability"), TRACE_ROOM);
    qc_pdf_facts(pdf, facts, G_N_ELEMENTS(facts), 1);
}

static gboolean compose(QcPdf *pdf, gconstpointer data, GError **error G_GNUC_UNUSED)
{
    const QcProgramme *programme = data;

    add_first_page(pdf, programme);
    qc_pdf_new_page(pdf);
    for (guint i = 0; i < programme->items->len; i++) {
        if (item_at(programme, i)->units->len > 0)
            qc_pdf_programme_item(pdf, programme, item_at(programme, i));
    }
    add_traceability(pdf, programme);
    return TRUE;
}

gboolean qc_programme_write_pdf(const QcProgramme *programme, const QcReportStyle *style,
                                const char *path, GCancellable *cancellable, GError **error)
{
    const QcProgrammeRecord *record = programme->record;
    g_autofree char *subject =
        g_strdup_printf("%s · %s · %s", record->name, record->model, record->supplier);
    g_autofree char *footer = qc_words_made_by(style->language, g_get_real_time());
    QcPdfSetup setup = {.style = *style,
                        .title = qc_tr(style->language, "Qualification report"),
                        .subject = subject,
                        .footer = footer,
                        .simulated = record->simulated,
                        .provisional = !programme->closed};

    return qc_pdf_write(path, &setup, compose, programme, cancellable, error);
}
