#include "reports/qualification/gauge_pdf.h"
#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "station/cli/report_options.h"
#include "station/cli/session.h"
#include "station/qualification/gauge_study.h"

#include <math.h>
#include <string.h>

#define DIGITS 6
#define CELL_WIDTH 12

/* A table that is printed as text and gathered as JSON from the same cells. */
typedef struct {
    const char *name;
    double value;
} Cell;

static void print_heading(const QcCli *cli, const char *label, const Cell *cells, gsize n_cells)
{
    g_autoptr(GString) line = g_string_new(NULL);

    g_string_printf(line, "\n%-16s", label);
    for (gsize i = 0; i < n_cells; i++)
        g_string_append_printf(line, " %*s", CELL_WIDTH, cells[i].name);
    qc_cli_print(cli, "%s", line->str);
}

static void print_row(const QcCli *cli, const char *label, const Cell *cells, gsize n_cells,
                      JsonObject *object)
{
    g_autoptr(GString) line = g_string_new(NULL);

    g_string_printf(line, "%-16s", label);
    for (gsize i = 0; i < n_cells; i++) {
        g_autofree char *text =
            isnan(cells[i].value) ? g_strdup("-") : g_strdup_printf("%.5g", cells[i].value);
        g_string_append_printf(line, " %*s", (int)MAX(strlen(cells[i].name), CELL_WIDTH), text);
        qc_json_set_number(object, cells[i].name, cells[i].value, DIGITS);
    }
    qc_cli_print(cli, "%s", line->str);
}

/* The first row of `table` prints the heading too. */
static void add_row(const QcCli *cli, JsonObject *table, const char *title, const char *label,
                    const Cell *cells, gsize n_cells)
{
    JsonObject *row = json_object_new();

    if (json_object_get_size(table) == 0)
        print_heading(cli, title, cells, n_cells);
    print_row(cli, label, cells, n_cells, row);
    json_object_set_object_member(table, label, row);
}

static void print_type1(const QcCli *cli, const QcGaugeStudy *study, JsonObject *object)
{
    const QcType1 *found = &study->type1;
    const Cell cells[] = {{"mean", found->mean}, {"standard_deviation", found->deviation},
                          {"bias", found->bias}, {"bias_p", found->bias_p},
                          {"cg", found->cg},     {"cgk", found->cgk}};

    print_heading(cli, "", cells, G_N_ELEMENTS(cells));
    print_row(cli, study->quantity, cells, G_N_ELEMENTS(cells), object);
}

static void print_crossed(const QcCli *cli, const QcGaugeStudy *study, JsonObject *object)
{
    const QcGaugeRR *found = &study->rr;
    JsonObject *anova = json_object_new();
    JsonObject *components = json_object_new();

    for (int i = 0; i < QC_N_ANOVA_ROWS; i++) {
        const QcAnovaRow *row = &found->anova[i];
        const Cell cells[] = {{"degrees_of_freedom", row->freedom},
                              {"sum_of_squares", row->squares},
                              {"mean_square", row->mean_square},
                              {"f", row->f},
                              {"p", row->p}};
        add_row(cli, anova, "ANOVA", qc_anova_source_name(i), cells, G_N_ELEMENTS(cells));
    }
    for (int i = 0; i < QC_N_SPREADS; i++) {
        const QcSpread *spread = &found->spreads[i];
        const Cell cells[] = {{"variance", spread->variance},
                              {"standard_deviation", spread->deviation},
                              {"variance_percent", spread->contribution_percent},
                              {"study_percent", spread->study_percent},
                              {"tolerance_percent", spread->tolerance_percent}};
        add_row(cli, components, "Components", qc_spread_source_name(i), cells,
                G_N_ELEMENTS(cells));
    }
    qc_cli_print(cli, "\nDistinct categories: %d%s", found->distinct_categories,
                 found->pooled ? "; the interaction is pooled with repeatability" : "");
    json_object_set_object_member(object, "anova", anova);
    json_object_set_object_member(object, "components", components);
    json_object_set_boolean_member(object, "pooled", found->pooled);
    json_object_set_int_member(object, "distinct_categories", found->distinct_categories);
}

static void print_attribute(const QcCli *cli, const QcGaugeStudy *study, JsonObject *object)
{
    JsonObject *each = json_object_new();

    for (guint i = 0; i < study->agreements->len; i++) {
        const QcAgreement *found = &g_array_index(study->agreements, QcAgreement, i);
        const Cell cells[] = {{"consistent", found->consistent},
                              {"effectiveness", found->effectiveness},
                              {"miss_rate", found->miss_rate},
                              {"miss_rate_upper", found->miss_rate_upper},
                              {"false_alarm_rate", found->false_alarm_rate},
                              {"kappa", found->kappa}};
        if (found->appraiser)
            add_row(cli, each, "Appraiser", found->appraiser, cells, G_N_ELEMENTS(cells));
        else
            print_row(cli, "all together", cells, G_N_ELEMENTS(cells), object);
    }
    qc_cli_print(cli, "\nFleiss' kappa among the trials: %.3f", study->fleiss_kappa);
    json_object_set_object_member(object, "by_appraiser", each);
    qc_json_set_number(object, "fleiss_kappa", study->fleiss_kappa, DIGITS);
}

static void print_study(QcCli *cli, const QcGaugeStudy *study, const char *report)
{
    static void (*const printers[])(const QcCli *, const QcGaugeStudy *,
                                    JsonObject *) = {print_type1, print_crossed, print_attribute};
    static const QcExit statuses[] = {QC_EXIT_FAIL, QC_EXIT_PENDING, QC_EXIT_DONE};
    g_autoptr(JsonObject) object = json_object_new();

    qc_json_set_text(object, "kind", qc_study_kind_name(study->kind));
    qc_json_set_text(object, "source", study->source);
    json_object_set_boolean_member(object, "simulated", study->simulated);
    qc_json_set_text(object, "rating", qc_rating_name(study->rating));
    json_object_set_int_member(object, "parts", study->parts->len);
    json_object_set_int_member(object, "appraisers", study->appraisers->len);
    json_object_set_int_member(object, "trials", study->trials->len);
    qc_json_set_number(object, "tolerance", study->tolerance, DIGITS);
    qc_json_set_number(object, "reference", study->reference, DIGITS);
    qc_json_set_text(object, "report", report);
    qc_cli_print(cli, "%s: %s (parts: %u, appraisers: %u, trials: %u)",
                 study->simulated ? "Simulated gauge study" : "Gauge study",
                 qc_rating_name(study->rating), study->parts->len, study->appraisers->len,
                 study->trials->len);
    printers[study->kind](cli, study, object);
    if (report)
        qc_cli_print(cli, "Report: %s", report);
    qc_cli_print_json(cli, object);
    qc_cli_raise_status(cli, statuses[study->rating]);
}

static QcGaugeStudy *make_study(const QcCli *cli, QcStudyKind kind, GError **error)
{
    const char *path = qc_cli_operand(cli, 0);
    const char *name = qc_cli_text(cli, "study");
    QcGaugeRequest request = {kind, qc_cli_text(cli, "measurement"), NAN, NAN};
    QcSheetHints hints = {.encoding = qc_cli_text(cli, "encoding")};

    if (!path == !name) {
        qc_fail(error, QC_ERROR_INPUT,
                "give either a CSV file, or --study for the station's own runs");
        return NULL;
    }
    if (!qc_cli_quantity(cli, "tolerance", "", &request.tolerance, error) ||
        !qc_cli_quantity(cli, "reference", "", &request.reference, error))
        return NULL;
    if (path)
        return qc_gauge_study_read(path, &hints, &request, error);
    if (!request.measurement)
        request.measurement = "luminance";

    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    return station ? qc_gauge_study_gather(station, name, &request, error) : NULL;
}

static gboolean analyse(QcCli *cli, QcStudyKind kind, GError **error)
{
    const char *report = qc_cli_text(cli, "output");
    QcReportStyle style;
    g_autoptr(QcGaugeStudy) study =
        qc_cli_report_style(cli, &style, error) ? make_study(cli, kind, error) : NULL;

    if (study && report)
        qc_cli_warn_of_ending(report, "pdf");
    if (!study ||
        (report && !qc_gauge_write_pdf(study, &style, report, qc_cli_catch_signals(cli), error)))
        return FALSE;
    print_study(cli, study, report);
    return TRUE;
}

static gboolean run_type1(QcCli *cli, GError **error)
{
    return analyse(cli, QC_STUDY_TYPE1, error);
}

static gboolean run_crossed(QcCli *cli, GError **error)
{
    return analyse(cli, QC_STUDY_RR, error);
}

static gboolean run_attribute(QcCli *cli, GError **error)
{
    return analyse(cli, QC_STUDY_ATTRIBUTE, error);
}

/* Each kind of study takes the options from its own first one on. */
enum {
    FIRST_OF_TYPE1 = 0,
    FIRST_OF_CROSSED = 1,
    FIRST_OF_ATTRIBUTE = 3
};

static const QcOption options[] = {
    [FIRST_OF_TYPE1] = {"reference", "VALUE", "The part's true value, for the bias and Cgk", FALSE},
    [FIRST_OF_CROSSED] = {"tolerance", "WIDTH",
                          "Between the limits; a two-sided limit's own by default", FALSE},
    {"measurement", "NAME", "What was measured; with --study, luminance by default", FALSE},
    [FIRST_OF_ATTRIBUTE] = {"study", "NAME", "Take the runs of `gauge measure` instead of a file",
                            FALSE},
    {"output", "FILE.pdf", "Write a report too", FALSE},
    QC_OPTION_LANGUAGE,
    QC_OPTION_PAPER,
    QC_OPTION_ENCODING,
    {0},
};

static const QcCommand type1_command = {"gauge type1",
                                        "[READINGS.csv]",
                                        0,
                                        1,
                                        "Work out Cg and Cgk from one part measured many times",
                                        options + FIRST_OF_TYPE1,
                                        run_type1};
QC_REGISTER_COMMAND(type1_command)

static const QcCommand crossed_command = {"gauge rr",
                                          "[READINGS.csv]",
                                          0,
                                          1,
                                          "Work out a crossed gauge R&R by ANOVA",
                                          options + FIRST_OF_CROSSED,
                                          run_crossed};
QC_REGISTER_COMMAND(crossed_command)

static const QcCommand attribute_command = {
    "gauge attribute",
    "[VERDICTS.csv]",
    0,
    1,
    "Work out kappa, misses and false alarms against known verdicts",
    options + FIRST_OF_ATTRIBUTE,
    run_attribute};
QC_REGISTER_COMMAND(attribute_command)
