#include "sequences/text/json.h"
#include "station/cli/command.h"
#include "station/sampling/oc_curve.h"

#define CURVE_POINTS 41
#define PRINTED_POINTS 11
#define DIGITS 6

static gboolean read_request(const QcCli *cli, QcPlanRequest *request, GError **error)
{
    const char *standard = qc_cli_text(cli, "standard");
    const char *level = qc_cli_text(cli, "level");
    const char *inspection = qc_cli_text(cli, "severity");
    const char *scheme = qc_cli_text(cli, "scheme");
    gint64 lot_size = 0;

    if (!qc_cli_count(cli, "lot-size", 1, QC_MAX_LOT_SIZE, &lot_size, error))
        return FALSE;
    *request = (QcPlanRequest){.level = QC_LEVEL_II, .lot_size = (int)lot_size};
    return qc_aql_parse(qc_cli_text(cli, "aql"), &request->aql, error) &&
           (!standard || qc_standard_parse(standard, &request->standard, error)) &&
           (!level || qc_level_parse(level, &request->level, error)) &&
           (!inspection || qc_inspection_parse(inspection, &request->inspection, error)) &&
           (!scheme || qc_scheme_parse(scheme, &request->scheme, error));
}

static void set_stage(JsonObject *object, const QcStage *stage)
{
    json_object_set_int_member(object, "n", stage->n);
    json_object_set_int_member(object, "ac", stage->ac);
    json_object_set_int_member(object, "re", stage->re);
}

static void set_characteristic(JsonObject *object, const QcPlan *plan, QcOcBasis basis)
{
    QcRisks risks = qc_oc_risks(plan, basis);
    g_autoptr(GArray) curve = qc_oc_curve(plan, basis, 0, CURVE_POINTS);
    JsonArray *points = json_array_new();

    qc_json_set_text(object, "distribution", qc_oc_distribution_name(plan, basis));
    qc_json_set_number(object, "producer_risk", risks.producer_risk, DIGITS);
    qc_json_set_number(object, "consumer_risk", risks.consumer_risk, DIGITS);
    qc_json_set_number(object, "percent_at_95", risks.percent_at_95, DIGITS);
    qc_json_set_number(object, "percent_at_50", risks.percent_at_50, DIGITS);
    qc_json_set_number(object, "limiting_percent", risks.limiting_percent, DIGITS);
    qc_json_set_number(object, "aoql_percent", risks.aoql_percent, DIGITS);
    qc_json_set_number(object, "aoql_at_percent", risks.aoql_at_percent, DIGITS);
    for (guint i = 0; i < curve->len; i++) {
        const QcOcPoint *point = &g_array_index(curve, QcOcPoint, i);
        JsonObject *item = json_object_new();
        qc_json_set_number(item, "percent", point->percent, DIGITS);
        qc_json_set_number(item, "acceptance", point->acceptance, DIGITS);
        json_array_add_object_element(points, item);
    }
    json_object_set_array_member(object, "oc", points);
}

static void print_json(const QcCli *cli, const QcPlan *plan)
{
    const QcPlanRequest *request = &plan->request;
    const char letter[] = {plan->code_letter, '\0'};
    g_autoptr(JsonObject) object = json_object_new();
    JsonObject *process = json_object_new();
    JsonObject *second = plan->n_stages > 1 ? json_object_new() : NULL;

    qc_json_set_text(object, "standard", qc_standard_name(request->standard));
    qc_json_set_text(object, "level", qc_level_name(request->level));
    qc_json_set_text(object, "severity", qc_inspection_name(request->inspection));
    qc_json_set_text(object, "scheme", qc_scheme_name(request->scheme));
    qc_json_set_number(object, "aql", request->aql, DIGITS);
    json_object_set_int_member(object, "lot_size", request->lot_size);
    qc_json_set_text(object, "code_letter", letter);
    set_stage(object, &plan->stages[0]);
    if (second)
        set_stage(second, &plan->stages[1]);
    json_object_set_object_member(object, "second", second);
    json_object_set_boolean_member(object, "whole_lot", qc_plan_takes_whole_lot(plan));
    set_characteristic(object, plan, QC_OC_LOT);
    set_characteristic(process, plan, QC_OC_PROCESS);
    json_object_set_object_member(object, "process", process);
    qc_cli_print_json(cli, object);
}

static void print_plan(const QcCli *cli, const QcPlan *plan)
{
    const QcPlanRequest *request = &plan->request;
    const QcStage *last = &plan->stages[plan->n_stages - 1];
    g_autofree char *stages = qc_plan_describe(plan);

    qc_cli_print(cli, "%s, level %s, %s, %s, AQL %s, lot of %d",
                 qc_standard_title(request->standard), qc_level_name(request->level),
                 qc_inspection_name(request->inspection), qc_scheme_name(request->scheme),
                 qc_aql_name(request->aql), request->lot_size);
    qc_cli_print(cli, "Code letter %c: %s", plan->code_letter, stages);
    if (qc_plan_takes_whole_lot(plan))
        qc_cli_print(cli, "Inspect every unit of the lot.");
    if (request->scheme == QC_SCHEME_DOUBLE && plan->n_stages == 1)
        qc_cli_print(cli,
                     "There is no double plan for this lot and AQL, so this is the single one.");
    if (last->re > last->ac + 1)
        qc_cli_print(cli,
                     "A count between Ac and Re accepts the lot, and ends reduced inspection.");
    if (qc_aql_counts_defects(request->aql))
        qc_cli_print(cli, "Count nonconformities: quality is in nonconformities per 100 units.");
}

static void print_characteristic(const QcCli *cli, const QcPlan *plan)
{
    QcRisks lot = qc_oc_risks(plan, QC_OC_LOT);
    QcRisks process = qc_oc_risks(plan, QC_OC_PROCESS);
    g_autoptr(GArray) curve = qc_oc_curve(plan, QC_OC_LOT, 0, PRINTED_POINTS);
    const char *row = "%-26s %14.2f %% %10.2f %%";
    const char *quality_row = "%-26s %14.4g %% %10.4g %%";

    qc_cli_print(cli, "\n%-26s %16s %12s", "", "this lot", "process");
    qc_cli_print(cli, "%-26s %16s %12s", "", qc_oc_distribution_name(plan, QC_OC_LOT),
                 qc_oc_distribution_name(plan, QC_OC_PROCESS));
    qc_cli_print(cli, row, "Producer's risk at the AQL", 100 * lot.producer_risk,
                 100 * process.producer_risk);
    qc_cli_print(cli, quality_row, "Limiting quality", lot.limiting_percent,
                 process.limiting_percent);
    qc_cli_print(cli, row, "Consumer's risk there", 100 * lot.consumer_risk,
                 100 * process.consumer_risk);
    qc_cli_print(cli, quality_row, "AOQL", lot.aoql_percent, process.aoql_percent);
    qc_cli_print(cli, "\nAccepted at a quality of");
    for (guint i = 0; i < curve->len; i++) {
        const QcOcPoint *point = &g_array_index(curve, QcOcPoint, i);
        g_autofree char *quality = g_strdup_printf("%10.4g %%", point->percent);
        qc_cli_print(cli, row, quality, 100 * point->acceptance,
                     100 * qc_oc_acceptance(plan, QC_OC_PROCESS, point->percent));
    }
}

static gboolean run(QcCli *cli, GError **error)
{
    QcPlanRequest request;
    QcPlan plan;

    if (!read_request(cli, &request, error) || !qc_plan_find(&request, &plan, error))
        return FALSE;
    if (qc_cli_flag(cli, "json")) {
        print_json(cli, &plan);
    } else {
        print_plan(cli, &plan);
        print_characteristic(cli, &plan);
    }
    return TRUE;
}

static const QcOption options[] = {
    {"lot-size", "N", "Units in the lot", TRUE},
    {"aql", "A", "Acceptance quality limit, 0.010 to 1000", TRUE},
    {"level", "LEVEL", "S-1 to S-4, I, II (default) or III", FALSE},
    {"severity", "normal|tightened|reduced", "Severity of inspection (default: normal)", FALSE},
    {"standard", "iso2859-1|z1.4|mil-std-105e", "Whose tables (default: iso2859-1)", FALSE},
    {"scheme", "single|double|c0|screening", "Kind of plan (default: single)", FALSE},
    {0},
};

static const QcCommand plan_command = {
    .name = "plan",
    .summary = "Look up a sampling plan, with its OC curve, risks and AOQL",
    .options = options,
    .run = run,
};

QC_REGISTER_COMMAND(plan_command)
