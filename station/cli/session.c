#include "station/cli/session.h"

#include "sequences/base/error.h"
#include "sequences/text/date.h"
#include "station/lots/accounts.h"

#include <stdio.h>
#include <unistd.h>

#define PIN_LINE_BYTES 256

char *qc_cli_read_pin(const char *variable, const char *prompt, GError **error)
{
    const char *pin = g_getenv(variable);
    char line[PIN_LINE_BYTES];

    if (!pin)
        pin = isatty(STDIN_FILENO) ? getpass(prompt) : fgets(line, sizeof line, stdin);
    if (!pin) {
        qc_fail(error, QC_ERROR_INPUT, "a PIN is needed: type it, or set %s", variable);
        return NULL;
    }
    g_autofree char *typed = g_strndup(pin, strcspn(pin, "\r\n"));

    return g_utf8_make_valid(typed, -1);
}

QcStation *qc_cli_open_station(const QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_station_open(qc_cli_db_path(cli), error);
    const char *name = qc_cli_text(cli, "user");
    g_autofree char *pin = NULL;

    if (!station || !name)
        return g_steal_pointer(&station);
    if (qc_station_has_accounts(station)) {
        pin = qc_cli_read_pin("OLEDQC_PIN", "PIN: ", error);
        if (!pin)
            return NULL;
    }
    return qc_station_sign_in(station, name, pin, error) ? g_steal_pointer(&station) : NULL;
}

static GDateTime *read_time(const QcCli *cli, const char *name, GError **error)
{
    QcSheetHints hints;

    if (!qc_cli_sheet_hints(cli, &hints, error))
        return NULL;
    GDateTime *time = qc_date_parse(qc_cli_text(cli, name), hints.date_order, error);

    if (!time)
        g_prefix_error(error, "--%s: ", name);
    return time;
}

gboolean qc_cli_day(const QcCli *cli, const char *name, char **day, GError **error)
{
    g_autoptr(GDateTime) time = qc_cli_flag(cli, name) ? read_time(cli, name, error) : NULL;

    *day = time ? g_date_time_format(time, "%Y-%m-%d") : NULL;
    return time || !qc_cli_flag(cli, name);
}

static gboolean read_bound(const QcCli *cli, const char *name, gboolean takes_whole_day,
                           char **stored, GError **error)
{
    const char *text = qc_cli_text(cli, name);
    g_autoptr(GDateTime) typed = text ? read_time(cli, name, error) : NULL;

    *stored = NULL;
    if (!typed)
        return !text;
    g_autoptr(GDateTime) bound = g_date_time_add_days(typed, takes_whole_day && !strchr(text, ':'));

    *stored = qc_db_format_time(bound ? bound : typed);
    return TRUE;
}

gboolean qc_cli_period(const QcCli *cli, char **since, char **until, GError **error)
{
    return read_bound(cli, "since", FALSE, since, error) &&
           read_bound(cli, "until", TRUE, until, error);
}

char *qc_cli_local_time(const char *stored)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(stored, NULL);
    g_autoptr(GDateTime) local = time ? g_date_time_to_local(time) : NULL;

    return local ? g_date_time_format(local, "%Y-%m-%d %H:%M") : g_strdup(stored);
}
