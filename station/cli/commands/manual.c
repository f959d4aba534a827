#include "sequences/base/version.h"
#include "station/cli/help.h"
#include "station/cli/registry.h"

static void append_roff(GString *page, const char *request, const char *text)
{
    g_autoptr(GString) escaped = g_string_new(text);

    g_string_replace(escaped, "\\", "\\e", 0);
    g_string_replace(escaped, "-", "\\-", 0);
    g_string_append_printf(page, "%s\n\\&%s\n", request, escaped->str);
}

static void append_options(GString *page, const QcOption *option)
{
    for (; option && option->name; option++) {
        g_autofree char *name = qc_help_option(option);

        append_roff(page, ".TP\n.B", name);
        append_roff(page, ".", option->help);
    }
}

static gboolean run(QcCli *cli, G_GNUC_UNUSED GError **error)
{
    const GPtrArray *commands = qc_commands();
    g_autoptr(GString) page = g_string_new(NULL);

    g_string_printf(page, ".\\\" -*- coding: UTF-8 -*-\n.TH OLEDQC 1 \"\" \"oledqc %s\"\n",
                    qc_version());
    append_roff(page, ".SH NAME",
                "oledqc, oledqc-gui - test small OLED modules and judge lots of them");
    append_roff(page, ".SH SYNOPSIS", "oledqc COMMAND [OPTION...]");
    append_roff(page, ".br", "oledqc-gui [OPTION...]");
    append_roff(
        page, ".SH DESCRIPTION",
        "Runs a model's test sequence on a real or simulated bench, judges each panel by its "
        "datasheet, and keeps lots and their reports. oledqc-gui is the operator's app, on the "
        "same records; \"oledqc-gui --help\" lists its options.");
    append_roff(page, ".SH OPTIONS", "Every command takes these, anywhere after its name.");
    append_options(page, qc_common_options);
    g_string_append(page, ".SH COMMANDS\n");
    for (guint i = 0; i < commands->len; i++) {
        const QcCommand *command = commands->pdata[i];
        g_autofree char *synopsis = qc_help_synopsis(command);

        append_roff(page, ".SS", synopsis);
        append_roff(page, ".PP", command->summary);
        append_options(page, command->options);
    }
    append_roff(page, ".SH EXIT STATUS", QC_HELP_EXIT_STATUS);
    append_roff(page, ".SH FILES",
                "Records are in $XDG_DATA_HOME/oledqc. Your own models and benches go in "
                "$XDG_CONFIG_HOME/oledqc/models and benches. The full manual is in "
                "share/doc/oledqc under the installation's prefix.");
    g_string_truncate(page, page->len - 1);
    qc_cli_print(cli, "%s", page->str);
    return TRUE;
}

static const QcCommand command = {
    .name = "manual",
    .summary = "Print the manual page, for \"man -l -\"",
    .run = run,
};
QC_REGISTER_COMMAND(command)
