#include "sequences/base/error.h"
#include "sequences/base/version.h"
#include "station/cli/help.h"
#include "station/cli/invocation.h"
#include "station/cli/registry.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>

static QcExit report(const GError *error)
{
    qc_cli_note("oledqc: %s", error->message);
    if (g_error_matches(error, QC_ERROR, QC_ERROR_INPUT) ||
        g_error_matches(error, QC_ERROR, QC_ERROR_REFUSED))
        return QC_EXIT_USAGE;
    return QC_EXIT_ERROR;
}

static void print_warning(G_GNUC_UNUSED const char *domain, G_GNUC_UNUSED GLogLevelFlags level,
                          const char *message, G_GNUC_UNUSED gpointer data)
{
    qc_cli_note("warning: %s", message);
}

/* The words name a group of commands, or nothing that is known. */
static QcExit explain(const QcCli *cli)
{
    const char *group = qc_cli_operand(cli, 0);
    const char *second = qc_cli_operand(cli, 1);
    g_autofree char *overview = qc_help_overview(group);
    gboolean asked = qc_cli_flag(cli, "help");

    if (!overview) {
        qc_cli_note("oledqc: unknown command \"%s\": \"oledqc --help\" lists them", group);
        return QC_EXIT_USAGE;
    }
    if (second && !asked)
        qc_cli_note("oledqc: unknown command \"%s %s\"", group, second);
    fputs(overview, asked ? stdout : stderr);
    return asked ? QC_EXIT_DONE : QC_EXIT_USAGE;
}

static QcExit run_command(QcCli *cli)
{
    g_autoptr(GError) error = NULL;

    if (qc_cli_flag(cli, "help")) {
        g_autofree char *help = qc_help_command(cli->command);
        g_autofree char *group = qc_help_overview(cli->command->name);

        printf("%s%s%s", help, group ? "\n" : "", group ? group : "");
        return QC_EXIT_DONE;
    }
    if (!qc_cli_check_usage(cli, &error)) {
        g_autofree char *synopsis = qc_help_synopsis(cli->command);

        qc_cli_note("oledqc: %s\nUsage: %s", error->message, synopsis);
        return QC_EXIT_USAGE;
    }
    if (!cli->command->run(cli, &error))
        qc_cli_raise_status(cli, report(error));
    return cli->status;
}

static QcExit run(char **words)
{
    g_autoptr(GError) error = NULL;

    if (g_strcmp0(*words, "--version") == 0) {
        printf("oledqc %s\n", qc_version());
        return QC_EXIT_DONE;
    }
    if (g_strcmp0(*words, "help") == 0)
        *words = "--help";

    g_autoptr(QcCli) cli = qc_cli_parse(words, &error);
    if (!cli)
        return report(error);
    return cli->command ? run_command(cli) : explain(cli);
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    /* Only the character set follows the locale: numbers and messages are the same in all. */
    setlocale(LC_CTYPE, "");
    /* A limit on file size then fails the write, as a full disk does. */
    signal(SIGXFSZ, SIG_IGN);
    g_log_set_handler(QC_LOG_DOMAIN, G_LOG_LEVEL_MESSAGE, print_warning, NULL);

    QcExit status = run(argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        qc_cli_note("oledqc: cannot write to standard output");
        return QC_EXIT_ERROR;
    }
    return status;
}
