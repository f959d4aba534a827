#include "station/cli/help.h"

#include "station/cli/registry.h"

char *qc_help_option(const QcOption *option)
{
    return g_strdup_printf("%s--%s%s%s", g_str_equal(option->name, "output") ? "-o, " : "",
                           option->name, option->value ? " " : "",
                           option->value ? option->value : "");
}

char *qc_help_synopsis(const QcCommand *command)
{
    GString *text = g_string_new(NULL);

    g_string_printf(text, "oledqc %s", command->name);
    if (command->operands)
        g_string_append_printf(text, " %s", command->operands);
    for (const QcOption *option = command->options; option && option->name; option++) {
        if (option->required)
            g_string_append_printf(text, " --%s %s", option->name, option->value);
    }
    g_string_append(text, " [OPTION...]");
    return g_string_free(text, FALSE);
}

char *qc_help_command(const QcCommand *command)
{
    g_autoptr(GPtrArray) options = qc_command_list_options(command);
    g_autofree char *synopsis = qc_help_synopsis(command);
    GString *text = g_string_new(NULL);

    g_string_printf(text, "Usage: %s\n\n%s\n\nOptions:\n", synopsis, command->summary);
    for (guint i = 0; i < options->len; i++) {
        const QcOption *option = options->pdata[i];
        g_autofree char *name = qc_help_option(option);

        g_string_append_printf(text, "  %-26s  %s\n", name, option->help);
    }
    return g_string_free(text, FALSE);
}

char *qc_help_overview(const char *group)
{
    const GPtrArray *commands = qc_commands();
    g_autoptr(GString) list = g_string_new(NULL);

    for (guint i = 0; i < commands->len; i++) {
        const QcCommand *command = commands->pdata[i];

        if (!group || qc_command_is_in_group(command, group))
            g_string_append_printf(list, "  %-20s  %s\n", command->name, command->summary);
    }
    if (list->len == 0)
        return NULL;
    return g_strdup_printf(
        "Usage: oledqc COMMAND [OPTION...]\n\n"
        "Tests small OLED modules and judges lots of them.\n\n"
        "Commands:\n%s\n"
        "\"oledqc COMMAND --help\" lists a command's options. New here? Try \"oledqc demo\",\n"
        "or the operator's app, oledqc-gui.\n"
        "Exit status: " QC_HELP_EXIT_STATUS "\n",
        list->str);
}
