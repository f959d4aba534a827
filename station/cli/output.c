#include "station/cli/invocation.h"

#include "sequences/text/json.h"

#include <stdio.h>

void qc_cli_raise_status(QcCli *cli, QcExit status)
{
    static const int ranks[] = {[QC_EXIT_DONE] = 0,
                                [QC_EXIT_PENDING] = 1,
                                [QC_EXIT_FAIL] = 2,
                                [QC_EXIT_USAGE] = 3,
                                [QC_EXIT_ERROR] = 4};

    if (ranks[status] > ranks[cli->status])
        cli->status = status;
}

QcExit qc_exit_of_verdict(QcVerdict verdict)
{
    static const QcExit statuses[] = {[QC_VERDICT_ERROR] = QC_EXIT_ERROR,
                                      [QC_VERDICT_FAIL] = QC_EXIT_FAIL,
                                      [QC_VERDICT_REVIEW] = QC_EXIT_PENDING,
                                      [QC_VERDICT_PASS] = QC_EXIT_DONE};

    return statuses[verdict];
}

/* A serial or a note may hold control codes, which a terminal would obey. */
G_GNUC_PRINTF(2, 0) static void print_line(FILE *stream, const char *format, va_list args)
{
    g_autofree char *raw = g_strdup_vprintf(format, args);
    g_autofree char *text = g_utf8_make_valid(raw, -1);

    for (char *at = text; *at; at++) {
        if (g_ascii_iscntrl(*at) && *at != '\n' && *at != '\t')
            *at = '?';
    }
    fprintf(stream, "%s\n", text);
    fflush(stream);
}

void qc_cli_print(const QcCli *cli, const char *format, ...)
{
    va_list args;

    if (qc_cli_flag(cli, "json"))
        return;
    va_start(args, format);
    print_line(stdout, format, args);
    va_end(args);
}

void qc_cli_note(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    print_line(stderr, format, args);
    va_end(args);
}

void qc_cli_print_json(const QcCli *cli, JsonObject *object)
{
    if (!qc_cli_flag(cli, "json"))
        return;

    g_autofree char *line = qc_json_to_line(object);
    puts(line);
    fflush(stdout);
}

static void print_defects(const QcCli *cli, const GArray *defects)
{
    const guint most_listed = 20;

    for (guint i = 0; i < MIN(defects->len, most_listed); i++) {
        const QcDefect *defect = &g_array_index(defects, QcDefect, i);
        g_autofree char *description = qc_defect_describe(defect);

        qc_cli_print(cli, "  %-8s  %s", qc_standing_name(defect->standing), description);
    }
    if (defects->len > most_listed)
        qc_cli_print(cli, "  and %u more defects, which --json lists", defects->len - most_listed);
}

void qc_cli_print_result(QcCli *cli, const char *label, const QcResult *result, JsonObject *members)
{
    g_autofree char *verdict = g_ascii_strup(qc_verdict_name(result->verdict), -1);

    qc_cli_raise_status(cli, qc_exit_of_verdict(result->verdict));
    if (qc_cli_flag(cli, "json")) {
        qc_json_set_result(members, result);
        qc_cli_print_json(cli, members);
        return;
    }
    if (result->severity == QC_SEVERITY_NONE)
        qc_cli_print(cli, "%s: %s", label, verdict);
    else
        qc_cli_print(cli, "%s: %s (%s)", label, verdict, qc_severity_name(result->severity));
    for (guint i = 0; i < result->reasons->len; i++)
        qc_cli_print(cli, "  - %s", ((const QcReason *)result->reasons->pdata[i])->text);
    print_defects(cli, result->defects);
}
