#include "sequences/text/date.h"
#include "station/cli/programme_output.h"
#include "station/cli/session.h"

static gboolean read_entry(const QcCli *cli, QcStressEntry *entry, GError **error)
{
    const char *at = qc_cli_text(cli, "at");
    QcSheetHints hints;

    *entry = (QcStressEntry){qc_cli_text(cli, "item"), qc_cli_text(cli, "serial"), 0,
                             qc_cli_text(cli, "reason")};
    if (!at)
        return TRUE;

    g_autoptr(GDateTime) time =
        qc_cli_sheet_hints(cli, &hints, error) ? qc_date_parse(at, hints.date_order, error) : NULL;
    if (!time) {
        g_prefix_error(error, "--at: ");
        return FALSE;
    }
    entry->time_us = MAX(g_date_time_to_unix(time) * G_USEC_PER_SEC, 1);
    return TRUE;
}

static gboolean log_stress(QcCli *cli, gboolean starts, GError **error)
{
    const char *name = qc_cli_operand(cli, 0);
    QcStressEntry entry;
    g_autoptr(QcStation) station =
        read_entry(cli, &entry, error) ? qc_cli_open_station(cli, error) : NULL;

    return station &&
           (starts ? qc_programme_start_stress(station, name, &entry, error)
                   : qc_programme_end_stress(station, name, &entry, error)) &&
           qc_cli_show_programme(cli, station, entry.item, entry.serial, error);
}

static gboolean run_start(QcCli *cli, GError **error)
{
    return log_stress(cli, TRUE, error);
}

static gboolean run_end(QcCli *cli, GError **error)
{
    return log_stress(cli, FALSE, error);
}

static gboolean run_attach(QcCli *cli, GError **error)
{
    QcSheetHints hints;
    QcLogRequest request = {qc_cli_text(cli, "item"), qc_cli_operand(cli, 1), &hints,
                            qc_cli_text(cli, "zone")};
    g_autoptr(QcStation) station =
        qc_cli_sheet_hints(cli, &hints, error) ? qc_cli_open_station(cli, error) : NULL;

    return station && qc_programme_attach(station, qc_cli_operand(cli, 0), &request, error) &&
           qc_cli_show_programme(cli, station, request.item, NULL, error);
}

static gboolean run_detach(QcCli *cli, GError **error)
{
    QcLogRequest request = {.item = qc_cli_text(cli, "item"), .path = qc_cli_operand(cli, 1)};
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station &&
           qc_programme_detach(station, NULL, qc_cli_operand(cli, 0), &request,
                               qc_cli_text(cli, "reason"), error) &&
           qc_cli_show_programme(cli, station, request.item, NULL, error);
}

static gboolean run_wait(QcCli *cli, GError **error)
{
    double hours = 0;
    g_autoptr(QcStation) station =
        qc_cli_quantity(cli, "hours", "h", &hours, error) ? qc_cli_open_station(cli, error) : NULL;

    return station && qc_programme_wait(station, qc_cli_operand(cli, 0), hours, error) &&
           qc_cli_show_programme(cli, station, NULL, NULL, error);
}

static const QcOption stress_options[] = {
    {"item", "ITEM", "For every unit of this test", FALSE},
    {"serial", "SERIAL", "For this unit alone", FALSE},
    {"at", "TIME", "When it happened, if that was earlier", FALSE},
    {"reason", "TEXT", "A remark; needed to end a stress early", FALSE},
    QC_OPTION_DATES,
    QC_OPTION_USER,
    {0},
};

static const QcOption attach_options[] = {
    {"item", "ITEM", "The test whose units were in the chamber", TRUE},
    {"zone", "ZONE", "Of the logger's clock, as UTC, +08:00 or Europe/Berlin; local by default",
     FALSE},
    QC_OPTION_ENCODING,
    QC_OPTION_DATES,
    QC_OPTION_USER,
    {0},
};

static const QcOption detach_options[] = {
    {"item", "ITEM", "The test that it was attached to", TRUE},
    {"reason", "TEXT", "Why", TRUE},
    QC_OPTION_USER,
    {0},
};

static const QcOption wait_options[] = {
    {"hours", "H", "How long; until the next unit is due by default", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand start_command = {
    "qualify start", "PROGRAMME", 1, 1, "Log the start of a stress", stress_options, run_start};
QC_REGISTER_COMMAND(start_command)

static const QcCommand end_command = {
    "qualify end",  "PROGRAMME", 1, 1, "Log the end of a stress, which starts the recovery time",
    stress_options, run_end};
QC_REGISTER_COMMAND(end_command)

static const QcCommand attach_command = {
    "qualify attach",
    "PROGRAMME LOG.csv",
    2,
    2,
    "Attach a chamber logger's file, and check it against the condition",
    attach_options,
    run_attach};
QC_REGISTER_COMMAND(attach_command)

static const QcCommand detach_command = {
    "qualify detach", "PROGRAMME LOG.csv", 2, 2, "Stop a wrong chamber log from counting",
    detach_options,   run_detach};
QC_REGISTER_COMMAND(detach_command)

static const QcCommand wait_command = {
    "qualify wait", "PROGRAMME", 1, 1, "Let time pass in a simulated programme",
    wait_options,   run_wait};
QC_REGISTER_COMMAND(wait_command)
