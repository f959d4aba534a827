#include "station/cli/programme_output.h"
#include "station/cli/session.h"

static gboolean run_settle(QcCli *cli, GError **error)
{
    const char *serial = qc_cli_text(cli, "serial");
    QcVerdict verdict = QC_VERDICT_ERROR;
    g_autoptr(QcStation) station = qc_verdict_parse(qc_cli_text(cli, "verdict"), &verdict, error)
                                       ? qc_cli_open_station(cli, error)
                                       : NULL;

    return station &&
           qc_programme_settle(station, NULL, qc_cli_operand(cli, 0), serial, verdict,
                               qc_cli_text(cli, "reason"), error) &&
           qc_cli_show_programme(cli, station, NULL, serial, error);
}

static gboolean run_withdraw(QcCli *cli, GError **error)
{
    const char *serial = qc_cli_text(cli, "serial");
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station &&
           qc_programme_withdraw(station, NULL, qc_cli_operand(cli, 0), serial,
                                 qc_cli_text(cli, "reason"), error) &&
           qc_cli_show_programme(cli, station, NULL, serial, error);
}

static gboolean run_close(QcCli *cli, GError **error)
{
    const char *name = qc_cli_operand(cli, 0);
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    if (!station || !qc_programme_close(station, NULL, name, qc_cli_text(cli, "reason"), error))
        return FALSE;

    g_autoptr(QcProgramme) programme = qc_programme_load(station, name, error);
    if (!programme)
        return FALSE;
    qc_cli_print_programme(cli, programme, NULL, NULL);
    qc_cli_raise_status(cli, qc_exit_of_qualification(programme->verdict));
    return TRUE;
}

static const QcOption settle_options[] = {
    {"serial", "SERIAL", "The unit under review, or one that its stress has broken", TRUE},
    {"verdict", "pass|fail", "What it comes to", TRUE},
    {"reason", "TEXT", "Why", TRUE},
    QC_OPTION_USER,
    {0},
};

static const QcOption withdraw_options[] = {
    {"serial", "SERIAL", "The unit to take out", TRUE},
    {"reason", "TEXT", "Why", TRUE},
    QC_OPTION_USER,
    {0},
};

static const QcOption close_options[] = {
    {"reason", "TEXT", "A remark; needed to close with no verdict", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand settle_command = {
    "qualify settle", "PROGRAMME", 1, 1, "Settle a qualification unit's review",
    settle_options,   run_settle};
QC_REGISTER_COMMAND(settle_command)

static const QcCommand withdraw_command = {
    "qualify withdraw", "PROGRAMME", 1, 1, "Take a unit out of a programme, to be replaced",
    withdraw_options,   run_withdraw};
QC_REGISTER_COMMAND(withdraw_command)

static const QcCommand close_command = {
    "qualify close",
    "PROGRAMME",
    1,
    1,
    "Sign a programme's verdict, after which it does not change",
    close_options,
    run_close};
QC_REGISTER_COMMAND(close_command)
