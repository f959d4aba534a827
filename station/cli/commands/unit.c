/* One stored run: looking at it, and the signed changes to how it stands. */

#include "station/cli/run_output.h"
#include "station/cli/session.h"
#include "station/lots/amendments.h"

/* Gives the run as it stands afterwards. */
typedef QcRun *(*Action)(QcCli *cli, QcStation *station, const QcRun *run, GError **error);

static QcRun *find_run(const QcCli *cli, QcStation *station, GError **error)
{
    const char *name = qc_cli_operand(cli, 0);
    gint64 attempt = 0;
    QcRun *by_id = qc_db_load_run(qc_station_db(station), name, NULL);

    if (by_id || !qc_cli_count(cli, "attempt", 1, G_MAXINT, &attempt, error))
        return by_id;
    return qc_run_find_attempt(station, qc_cli_text(cli, "lot"), name, (int)attempt, error);
}

static gboolean act(QcCli *cli, Action action, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcRun) run = station ? find_run(cli, station, error) : NULL;
    g_autoptr(QcRun) amended = run && action ? action(cli, station, run, error) : NULL;

    if (!run || (action && !amended))
        return FALSE;
    qc_cli_print_stored_run(cli, amended ? amended : run);
    return TRUE;
}

static QcRun *settle(QcCli *cli, QcStation *station, const QcRun *run, GError **error)
{
    const char *severity_name = qc_cli_text(cli, "severity");
    QcSeverity severity = QC_SEVERITY_NONE;
    QcVerdict verdict;

    if (!qc_verdict_parse(qc_cli_operand(cli, 1), &verdict, error) ||
        (severity_name && !qc_severity_parse(severity_name, &severity, error)))
        return NULL;
    return qc_run_settle_review(station, NULL, run->id, verdict, severity,
                                qc_cli_text(cli, "reason"), error);
}

static QcRun *add_defect(QcCli *cli, QcStation *station, const QcRun *run, GError **error)
{
    QcDefectKind kind;

    if (!qc_defect_kind_parse(qc_cli_operand(cli, 1), &kind, error))
        return NULL;
    QcDefect defect = qc_defect_of_kind(kind);

    if (!qc_cli_quantity(cli, "x", "mm", &defect.x_mm, error) ||
        !qc_cli_quantity(cli, "y", "mm", &defect.y_mm, error) ||
        !qc_cli_quantity(cli, "length", "mm", &defect.length_mm, error))
        return NULL;
    defect.width_mm = qc_defect_kind_is_long(kind) ? 0 : defect.length_mm;
    if (!qc_cli_quantity(cli, "width", "mm", &defect.width_mm, error) ||
        !qc_cli_quantity(cli, "angle", "", &defect.angle_deg, error))
        return NULL;
    return qc_run_add_defect(station, NULL, run->id, &defect, qc_cli_text(cli, "reason"), error);
}

static gboolean run_show(QcCli *cli, GError **error)
{
    return act(cli, NULL, error);
}

static gboolean run_review(QcCli *cli, GError **error)
{
    return act(cli, settle, error);
}

static gboolean run_defect(QcCli *cli, GError **error)
{
    return act(cli, add_defect, error);
}

/* A verdict that was set aside decides nothing, so it sets no exit status. */
static gboolean run_set_aside(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcRun) run = station ? find_run(cli, station, error) : NULL;
    g_autoptr(QcRun) amended =
        run ? qc_run_set_aside(station, NULL, run->id, qc_cli_text(cli, "reason"), error) : NULL;

    if (!amended)
        return FALSE;
    g_autoptr(JsonObject) object = qc_stored_run_to_json(amended);

    qc_cli_print(cli, "Attempt %d of %s (%s) is set aside. Its next valid attempt counts.",
                 amended->attempt, amended->serial, qc_verdict_name(amended->standing.verdict));
    qc_cli_print_json(cli, object);
    return TRUE;
}

static gboolean run_withdraw(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcRun) run = station ? qc_run_find_attempt(station, qc_cli_text(cli, "lot"),
                                                         qc_cli_operand(cli, 0), 0, error)
                                   : NULL;
    g_autoptr(QcRun) amended =
        run ? qc_run_withdraw_unit(station, NULL, run->id, qc_cli_text(cli, "reason"), error)
            : NULL;

    if (!amended)
        return FALSE;
    g_autoptr(JsonObject) object = qc_stored_run_to_json(amended);

    qc_cli_print(cli, "%s is withdrawn from the sample of lot %s. The units after it move up.",
                 amended->serial, amended->lot);
    qc_cli_print_json(cli, object);
    return TRUE;
}

// clang-format off
#define OPTIONS_THAT_FIND_A_RUN                                                    \
    {"lot", "LOT", "Needed where the serial is in more than one", FALSE},          \
    {"attempt", "N", "Instead of the attempt that counts", FALSE}
// clang-format on

static const QcOption show_options[] = {OPTIONS_THAT_FIND_A_RUN, {0}};

static const QcOption review_options[] = {
    OPTIONS_THAT_FIND_A_RUN,
    {"severity", "major|minor", "Of a failure; each question's own unless given", FALSE},
    {"reason", "TEXT", "What was seen", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcOption defect_options[] = {
    OPTIONS_THAT_FIND_A_RUN,
    {"x", "MM", "Its centre, from the left edge of the active area", TRUE},
    {"y", "MM", "Its centre, down from the top edge", TRUE},
    {"length", "MM", "Its long axis", FALSE},
    {"width", "MM", "Its short axis; a spot is round unless this is given", FALSE},
    {"angle", "DEGREES", "Of the long axis, from x toward y", FALSE},
    {"reason", "TEXT", "What was seen", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcOption set_aside_options[] = {
    OPTIONS_THAT_FIND_A_RUN,
    {"reason", "TEXT", "Why the verdict does not speak of the panel", TRUE},
    QC_OPTION_USER,
    {0},
};

static const QcOption withdraw_options[] = {
    {"lot", "LOT", "Needed where the serial is in more than one", FALSE},
    {"reason", "TEXT", "Why the unit cannot be tested again", TRUE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand unit_show = {
    "unit show",  "SERIAL|RUN", 1, 1, "Show a stored run with its measurements and evidence",
    show_options, run_show};
QC_REGISTER_COMMAND(unit_show)

static const QcCommand unit_review = {
    "unit review",
    "SERIAL|RUN pass|fail",
    2,
    2,
    "Settle a run's open review, or fail a panel that cannot be tested",
    review_options,
    run_review};
QC_REGISTER_COMMAND(unit_review)

static const QcCommand unit_defect = {
    "unit defect",
    "SERIAL|RUN KIND",
    2,
    2,
    "Add a defect that the camera missed, and grade the unit again",
    defect_options,
    run_defect};
QC_REGISTER_COMMAND(unit_defect)

static const QcCommand unit_set_aside = {
    "unit set-aside",  "SERIAL|RUN", 1, 1, "Stop an attempt from counting, so that a retest does",
    set_aside_options, run_set_aside};
QC_REGISTER_COMMAND(unit_set_aside)

static const QcCommand unit_withdraw = {
    "unit withdraw",
    "SERIAL",
    1,
    1,
    "Give up the place of a set-aside unit that cannot be retested",
    withdraw_options,
    run_withdraw};
QC_REGISTER_COMMAND(unit_withdraw)
