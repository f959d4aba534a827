#include "reports/qualification/item_pages.h"

#include "reports/base/words.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"
#include "reports/qualification/programme_charts.h"
#include "reports/qualification/programme_words.h"

#include <math.h>

#define SECTION_ROOM 260
#define CHART_HEIGHT 150
#define PICTURE_HEIGHT 95
#define MOST_EXCURSIONS 25
#define MOST_DEFECTS 8

static const QcProgrammeUnit *unit_at(const QcProgrammeItem *item, guint index)
{
    return &g_array_index(item->units, QcProgrammeUnit, index);
}

static const char *time_of(QcPdf *pdf, const QcProgrammeUnit *unit, QcEventKind kind)
{
    const QcEvent *event = qc_events_find(unit->record->events, kind);

    return qc_pdf_keep(pdf, qc_words_time(event ? event->time_us : 0));
}

static const char *value_of(QcPdf *pdf, const QcRun *run, const char *name)
{
    const QcMeasurement *measurement = qc_result_find_measurement(run ? run->result : NULL, name);

    if (!measurement || !isfinite(measurement->value))
        return "–";
    return qc_pdf_keep(
        pdf, g_strdup_printf(*measurement->limit.unit ? "%#.4g" : "%.4f", measurement->value));
}

/* "before → after", and the change below it. */
static void add_change(QcPdf *pdf, QcTable *table, const QcProgrammeUnit *unit, const char *name,
                       const char *change_name)
{
    const QcMeasurement *change = qc_result_find_measurement(unit->result, change_name);
    g_autoptr(GString) text = g_string_new(value_of(pdf, unit->before, name));

    if (unit->after)
        g_string_append_printf(text, " → %s", value_of(pdf, unit->after, name));
    if (change)
        g_string_append_printf(text, "\n%s", qc_pdf_keep(pdf, qc_words_change(change)));
    if (change && change->verdict != QC_VERDICT_PASS)
        qc_table_inked(table, qc_ink_of_verdict(change->verdict), text->str);
    else
        qc_table_text(table, text->str);
}

static const char *heading_with_unit(QcPdf *pdf, const QcProgrammeItem *item, const char *title,
                                     const char *name)
{
    for (guint i = 0; i < item->units->len; i++) {
        const QcRun *run = unit_at(item, i)->before;
        const QcMeasurement *measurement =
            qc_result_find_measurement(run ? run->result : NULL, name);
        if (measurement)
            return qc_pdf_keep(pdf, g_strdup_printf("%s, %s", title, measurement->limit.unit));
    }
    return title;
}

static void add_values(QcPdf *pdf, const QcProgrammeItem *item)
{
    QcLanguage language = qc_pdf_language(pdf);
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Serial"), 1.5, QC_ALIGN_LEFT},
        {heading_with_unit(pdf, item, qc_pdf_tr(pdf, "Luminance"), "luminance"), 1.7,
         QC_ALIGN_RIGHT},
        {heading_with_unit(pdf, item, qc_pdf_tr(pdf, "Current"), "total_current"), 1.5,
         QC_ALIGN_RIGHT},
        {"CIE x", 1.7, QC_ALIGN_RIGHT},
        {"CIE y", 1.7, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Added defects"), 0.9, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Verdict"), 1.2, QC_ALIGN_LEFT}};
    g_autoptr(QcTable) table =
        qc_table_begin(pdf, qc_words_item(language, &item->test), columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < item->units->len; i++) {
        const QcProgrammeUnit *unit = unit_at(item, i);
        qc_table_text(table, unit->record->serial);
        add_change(pdf, table, unit, "luminance", "luminance_change");
        add_change(pdf, table, unit, "total_current", "current_change");
        add_change(pdf, table, unit, "cie_x", "cie_x_change");
        add_change(pdf, table, unit, "cie_y", "cie_y_change");
        if (unit->result && unit->after)
            qc_table_format(table, "%u", unit->result->defects->len);
        else
            qc_table_text(table, NULL);
        qc_table_inked(table,
                       unit->result ? qc_ink_of_verdict(unit->result->verdict) : QC_INK_MUTED,
                       qc_words_unit_state(language, unit));
    }
}

static void add_times(QcPdf *pdf, const QcProgrammeItem *item)
{
    const QcColumn columns[] = {{qc_pdf_tr(pdf, "Serial"), 1.5, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Stress began"), 2.1, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Stress ended"), 2.1, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Hours"), 0.7, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Measured again"), 2.1, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Chamber log"), 1.7, QC_ALIGN_LEFT}};
    g_autoptr(QcTable) table = qc_table_begin(pdf, qc_words_item(qc_pdf_language(pdf), &item->test),
                                              columns, G_N_ELEMENTS(columns));
    gboolean lacks_log = item->samples->len == 0 && qc_chamber_applies(&item->test);

    for (guint i = 0; i < item->units->len; i++) {
        const QcProgrammeUnit *unit = unit_at(item, i);
        const char *chamber =
            unit->chamber ? qc_pdf_keep(pdf, qc_words_chamber(qc_pdf_language(pdf), unit->chamber))
                          : qc_pdf_tr(pdf, "none attached");
        if (!qc_events_find(unit->record->events, QC_EVENT_STRESS_START))
            continue;
        qc_table_text(table, unit->record->serial);
        qc_table_text(table, time_of(pdf, unit, QC_EVENT_STRESS_START));
        qc_table_text(table, time_of(pdf, unit, QC_EVENT_STRESS_END));
        qc_table_format(table, "%.1f", unit->stressed_h);
        qc_table_text(table, time_of(pdf, unit, QC_EVENT_FINAL));
        if (unit->chamber && !unit->chamber->met)
            qc_table_inked(table, QC_INK_WARNING, chamber);
        else
            qc_table_text(table, unit->chamber || lacks_log ? chamber : NULL);
    }
}

static void add_remark(QcPdf *pdf, const QcProgrammeUnit *unit, const char *text)
{
    qc_pdf_paragraph(pdf, qc_pdf_keep(pdf, g_strdup_printf("%s: %s", unit->record->serial, text)));
}

/* NULL for an event that the tables show, or that is routine. */
static const char *tell_event(QcPdf *pdf, const QcEvent *event)
{
    const char *when = qc_pdf_keep(pdf, qc_words_time(event->time_us));

    if (event->kind == QC_EVENT_GAP)
        return qc_pdf_format(pdf, "not driven for %.2f h from %s: %s", event->hours, when,
                             qc_pdf_message(pdf, event->detail));
    if (event->kind == QC_EVENT_SETTLED)
        return qc_pdf_format(pdf, "settled by %s at %s: %s", event->person, when, event->detail);
    if (event->kind == QC_EVENT_WITHDRAWN)
        return qc_pdf_format(pdf, "withdrawn by %s at %s: %s", event->person, when, event->detail);
    if (event->kind != QC_EVENT_STRESS_START && event->kind != QC_EVENT_STRESS_END)
        return NULL;
    if (event->detail)
        return qc_pdf_format(pdf, "%s noted at %s: %s", event->person, when, event->detail);
    if (event->recorded_us - event->time_us > G_TIME_SPAN_HOUR)
        return qc_pdf_format(pdf, "the time %s was entered by %s at %s", when, event->person,
                             qc_pdf_keep(pdf, qc_words_time(event->recorded_us)));
    return NULL;
}

static void add_remarks(QcPdf *pdf, const QcProgrammeItem *item, const QcProgrammeUnit *unit)
{
    const GArray *events = unit->record->events;
    const QcMeasurement *sticking = qc_result_find_measurement(unit->result, "image_sticking");

    if (item->kind == QC_ITEM_LIFE && unit->life.n_readings > 0)
        add_remark(pdf, unit, qc_pdf_keep(pdf, qc_words_life(qc_pdf_language(pdf), &unit->life)));
    if (sticking)
        add_remark(
            pdf, unit,
            qc_pdf_format(pdf, "the blocks differ from the rest by %.2f %%", sticking->value));
    for (guint i = 0; unit->result && i < unit->result->reasons->len; i++)
        add_remark(pdf, unit,
                   qc_pdf_message(pdf, ((const QcReason *)unit->result->reasons->pdata[i])->text));
    if (item->test.operating && qc_events_find(events, QC_EVENT_STRESS_END) &&
        !qc_events_find(events, QC_EVENT_DRIVE_START))
        add_remark(pdf, unit, qc_pdf_tr(pdf, "this station did not drive it during the stress"));
    for (guint i = 0; i < events->len; i++) {
        const char *text = tell_event(pdf, &g_array_index(events, QcEvent, i));
        if (text)
            add_remark(pdf, unit, text);
    }
}

static gboolean has_excursion(const GArray *excursions, const QcExcursion *wanted)
{
    for (guint i = 0; i < excursions->len; i++) {
        const QcExcursion *each = &g_array_index(excursions, QcExcursion, i);
        if (each->kind == wanted->kind && each->start_us == wanted->start_us)
            return TRUE;
    }
    return FALSE;
}

/* Units that shared a chamber share its excursions, so each is listed once. */
static void add_excursions(QcPdf *pdf, const QcProgrammeItem *item)
{
    const QcColumn columns[] = {{qc_pdf_tr(pdf, "Excursion"), 1.5, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Began"), 2.1, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Minutes"), 1, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Extreme"), 1.4, QC_ALIGN_RIGHT},
                                {"", 4.2, QC_ALIGN_LEFT}};
    g_autoptr(GArray) listed = g_array_new(FALSE, FALSE, sizeof(QcExcursion));
    QcTable *table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));
    gboolean more = FALSE;

    for (guint i = 0; i < item->units->len; i++) {
        const QcChamberCheck *check = unit_at(item, i)->chamber;
        for (guint k = 0; check && k < check->excursions->len && !more; k++) {
            const QcExcursion *each = &g_array_index(check->excursions, QcExcursion, k);
            if (has_excursion(listed, each))
                continue;
            more = listed->len == MOST_EXCURSIONS;
            if (more)
                break;
            g_array_append_vals(listed, each, 1);
            qc_table_text(table, qc_words_excursion(qc_pdf_language(pdf), each->kind));
            qc_table_text(table, qc_pdf_keep(pdf, qc_words_time(each->start_us)));
            qc_table_format(table, "%.0f",
                            (double)(each->end_us - each->start_us) / G_TIME_SPAN_MINUTE);
            qc_table_text(table,
                          isnan(each->extreme) ? NULL : qc_pdf_keep(pdf, qc_words_extreme(each)));
            qc_table_text(table, each->harsher
                                     ? qc_pdf_tr(pdf, "harsher than the datasheet's condition")
                                     : NULL);
        }
    }
    qc_table_end(table);
    if (more)
        qc_pdf_note(
            pdf,
            qc_pdf_tr(pdf,
                      "There are more excursions: “oledqc qualify status --json” lists them all."));
}

/* In pairs, and an odd last one across the page. */
static void add_charts(QcPdf *pdf, const QcProgramme *programme, const QcProgrammeItem *item)
{
    g_autoptr(GPtrArray) charts = qc_programme_item_charts(programme, item, qc_pdf_language(pdf));
    g_autoptr(QcChart) odd =
        charts->len % 2 ? g_ptr_array_steal_index(charts, charts->len - 1) : NULL;

    qc_pdf_charts(pdf, charts, 2, CHART_HEIGHT);
    if (odd)
        qc_pdf_chart(pdf, odd, CHART_HEIGHT);
}

static void add_picture(GArray *pictures, const QcEvidenceFile *file, const char *title,
                        const char *caption)
{
    if (file)
        g_array_append_vals(pictures,
                            &(QcFigure){.path = file->path,
                                        .mm_per_pixel = fmax(file->mm_per_px, 0),
                                        .title = title,
                                        .caption = caption,
                                        .sha256 = file->sha256},
                            1);
}

static int index_of_defect(const GArray *defects, const QcDefect *wanted)
{
    for (guint i = 0; i < defects->len; i++) {
        const QcDefect *each = &g_array_index(defects, QcDefect, i);
        if (each->kind == wanted->kind && each->x_mm == wanted->x_mm && each->y_mm == wanted->y_mm)
            return (int)i;
    }
    return QC_NO_INDEX;
}

/* Of a unit that did not pass, or gained a defect. */
static void add_pictures(QcPdf *pdf, const QcProgrammeUnit *unit)
{
    g_autoptr(GArray) pictures = g_array_new(FALSE, FALSE, sizeof(QcFigure));
    const char *serial = unit->record->serial;

    if (!unit->result || !unit->after ||
        (unit->result->verdict == QC_VERDICT_PASS && unit->result->defects->len == 0))
        return;
    add_picture(pictures, qc_run_find_evidence(unit->before, QC_EVIDENCE_OVERVIEW, QC_NO_INDEX),
                serial, qc_pdf_tr(pdf, "Before the stress"));
    add_picture(pictures, qc_run_find_evidence(unit->after, QC_EVIDENCE_OVERVIEW, QC_NO_INDEX),
                serial, qc_pdf_tr(pdf, "After the stress"));
    for (guint i = 0; i < MIN(unit->result->defects->len, MOST_DEFECTS); i++) {
        const QcDefect *defect = &g_array_index(unit->result->defects, QcDefect, i);
        add_picture(pictures,
                    qc_run_find_evidence(unit->after, QC_EVIDENCE_CROP,
                                         index_of_defect(unit->after->result->defects, defect)),
                    qc_words_defect_kind(qc_pdf_language(pdf), defect->kind),
                    qc_pdf_keep(pdf, qc_words_defect_size(defect)));
    }
    for (guint i = 0; i < pictures->len; i++)
        g_array_index(pictures, QcFigure, i).owner = serial;
    qc_pdf_pictures(pdf, (const QcFigure *)pictures->data, pictures->len, 3, PICTURE_HEIGHT);
}

void qc_pdf_programme_item(QcPdf *pdf, const QcProgramme *programme, const QcProgrammeItem *item)
{
    QcLanguage language = qc_pdf_language(pdf);
    const QcReliabilityTest *test = &item->test;

    const QcFact facts[] = {
        {qc_pdf_tr(pdf, "Condition"), qc_pdf_message(pdf, test->condition)},
        {qc_pdf_tr(pdf, "Criteria"),
         qc_pdf_keep(pdf, qc_words_criteria(language, programme, item))},
        {qc_pdf_tr(pdf, "Origin"), qc_pdf_message(pdf, test->origin)},
        {qc_pdf_tr(pdf, "Station defaults"),
         test->defaults && *test->defaults ? qc_pdf_message(pdf, test->defaults) : NULL}};

    qc_pdf_heading(
        pdf,
        qc_pdf_keep(pdf, g_strdup_printf("%s: %s", qc_words_item(language, test),
                                         qc_words_qualification(language, item->verdict))),
        SECTION_ROOM);
    qc_pdf_facts(pdf, facts, G_N_ELEMENTS(facts), 1);
    add_values(pdf, item);
    add_times(pdf, item);
    for (guint i = 0; i < item->units->len; i++)
        add_remarks(pdf, item, unit_at(item, i));
    add_excursions(pdf, item);
    add_charts(pdf, programme, item);
    if (item->kind == QC_ITEM_LIFE)
        qc_pdf_note(pdf, qc_pdf_tr(pdf, "The interval allows for the scatter of the readings, and "
                                        "for a decay that goes on at between all and half of its "
                                        "recent rate. It does not allow for one that speeds up."));
    for (guint i = 0; i < item->units->len; i++)
        add_pictures(pdf, unit_at(item, i));
}
