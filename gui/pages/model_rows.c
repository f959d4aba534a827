#include "gui/pages/model_rows.h"

#include "gui/base/words.h"
#include "reports/base/words.h"

#include <math.h>

#define INDENT "    "
#define REVISION_DIGITS 12

/* It takes the rule. A limit that binds no supplier stands out. */
static void add_rule(QcCells *rows, const char *subject, char *rule, QcSeverity severity,
                     const char *origin)
{
    qc_cells_start_row(
        rows, NULL, origin && qc_origin_is_station_default(origin) ? QC_TONE_DOUBT : QC_TONE_QUIET);
    qc_cells_add(rows, subject);
    qc_cells_take(rows, rule);
    qc_cells_add(rows, qc_say(qc_severity_name(severity)));
    qc_cells_take(rows, qc_say_message(origin));
}

void qc_model_add_limits(QcCells *rows, const QcModel *model)
{
    for (int i = 0; i < model->n_steps; i++) {
        const QcStep *step = &model->steps[i];
        g_autofree char *title = g_strdup_printf("%d. %s", i + 1, qc_say_title(step->title));
        add_rule(rows, title, NULL, QC_SEVERITY_NONE, NULL);
        for (int j = 0; j < step->n_limits; j++) {
            const QcLimit *limit = &step->limits[j].limit;
            g_autofree char *name = g_strconcat(INDENT, qc_say(step->limits[j].name), NULL);
            if (qc_limit_is_set(limit))
                add_rule(rows, name, qc_words_limit(limit), limit->severity, limit->origin);
        }
    }
}

static char *list_kinds(const QcOqc *oqc, int table)
{
    GString *text = g_string_new(NULL);

    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++)
        if (oqc->rules[kind].table == table && kind != QC_DEFECT_STAIN)
            g_string_append_printf(text, "%s%s", text->len ? ", " : "",
                                   qc_say(qc_defect_kind_name(kind)));
    return g_string_free(text, FALSE);
}

static void add_band(QcCells *rows, const char *size, double above_mm, const QcOqcRow *band,
                     char *rule)
{
    g_autoptr(GString) text = g_string_new(INDENT);

    if (isinf(band->up_to_mm))
        g_string_append_printf(text, "%s > %g mm", size, above_mm);
    else if (above_mm > 0)
        g_string_append_printf(text, "%g < %s ≤ %g mm", above_mm, size, band->up_to_mm);
    else
        g_string_append_printf(text, "%s ≤ %g mm", size, band->up_to_mm);
    if (isfinite(band->length_up_to_mm) && *size == 'W')
        g_string_append_printf(text, ", L ≤ %g mm", band->length_up_to_mm);
    add_rule(rows, text->str, rule, QC_SEVERITY_NONE, NULL);
}

static char *say_allowed(int count)
{
    return count ? g_strdup_printf(_("%d allowed"), count) : g_strdup(_("None allowed"));
}

static void add_table(QcCells *rows, const QcOqc *oqc, int index)
{
    const QcOqcTable *table = &oqc->tables[index];
    const char *size = table->shape == QC_TABLE_ROUND ? "Φ" : "W";
    g_autofree char *kinds = list_kinds(oqc, index);
    double above_mm = table->ignored_up_to_mm;

    add_rule(rows, kinds,
             table->spacing_mm > 0 ? g_strdup_printf(_("Over %g mm apart"), table->spacing_mm)
                                   : NULL,
             table->severity, table->origin);
    if (above_mm > 0)
        add_band(rows, size, 0, &(QcOqcRow){above_mm, INFINITY, 0}, g_strdup(_("Ignored")));
    for (int i = 0; i < table->n_rows; i++) {
        add_band(rows, size, above_mm, &table->rows[i], say_allowed(table->rows[i].allowed));
        above_mm = table->rows[i].up_to_mm;
    }
    if (isfinite(above_mm))
        add_band(rows, size, above_mm, &(QcOqcRow){INFINITY, INFINITY, 0},
                 table->wider_table == QC_NO_INDEX ? say_allowed(0)
                                                   : g_strdup(_("Judged as a spot")));
}

void qc_model_add_tables(QcCells *rows, const QcModel *model)
{
    const QcOqc *oqc = &model->oqc;

    for (int i = 0; i < oqc->n_tables; i++)
        add_table(rows, oqc, i);
    if (oqc->total_allowed != QC_NO_INDEX)
        add_rule(rows, _("Spots and lines in all"), say_allowed(oqc->total_allowed),
                 QC_SEVERITY_NONE, oqc->total_origin);
    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++)
        if (oqc->rules[kind].table == QC_NO_INDEX && kind != QC_DEFECT_STAIN)
            add_rule(rows, qc_say(qc_defect_kind_name(kind)), say_allowed(0),
                     oqc->rules[kind].severity, oqc->rules[kind].origin);
}

void qc_model_add_checks(QcCells *rows, const QcModel *model)
{
    for (int i = 0; i < model->n_checks; i++) {
        const QcCheck *check = &model->checks[i];
        g_autofree char *rule = check->n_sizes ? qc_check_describe_rule(check) : NULL;
        add_rule(rows, qc_say_title(check->title), rule ? qc_say_message(rule) : say_allowed(0),
                 check->severity, check->origin);
    }
}

void qc_model_add_facts(QcCells *facts, const QcModel *model)
{
    const QcGeometry *geometry = &model->geometry;
    g_autoptr(GString) buses = g_string_new(model->controller);

    qc_cells_add_fact(facts, _("Datasheet"), model->datasheet);
    for (int i = 0; i < model->n_buses; i++)
        g_string_append_printf(buses, "%s%s", i ? ", " : " · ",
                               qc_bus_kind_name(model->buses[i].kind));
    qc_cells_add_fact(facts, _("Controller"), buses->str);
    qc_cells_take_fact(facts, _("Dots"),
                       g_strdup_printf("%d × %d · %.2f × %.2f mm", geometry->columns,
                                       geometry->rows, qc_geometry_width_mm(geometry),
                                       qc_geometry_height_mm(geometry)));
    for (QcRailRole role = 0; role < QC_N_RAILS; role++) {
        const QcRail *rail = &model->rails[role];
        if (rail->name)
            qc_cells_take_fact(
                facts, rail->name,
                g_strdup_printf(_("%g V (%g to %g V, never over %g V), cut off at %g mA"),
                                rail->nominal_v, rail->min_v, rail->max_v, rail->absolute_max_v,
                                rail->cutoff_ma));
    }
    qc_cells_take_fact(
        facts, _("Sampling"),
        g_strdup_printf(_("%s, level %s · AQL %g major, %g minor"),
                        qc_words_standard(qc_gui_language(), model->sampling.standard),
                        model->sampling.level, model->sampling.major_aql,
                        model->sampling.minor_aql));
    qc_cells_add_fact(facts, _("File"), model->path);
    qc_cells_take_fact(facts, _("Revision"), g_strndup(model->revision, REVISION_DIGITS));
}
