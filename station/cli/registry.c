#include "station/cli/registry.h"

#include <string.h>

const QcOption qc_common_options[] = {
    {"db", "FILE", "The database (default: oledqc/oledqc.db in the XDG data folder)", FALSE},
    {"json", NULL, "Print one JSON object a line, and nothing else", FALSE},
    {"help", NULL, "Show this help", FALSE},
    {NULL, NULL, NULL, FALSE},
};

static GPtrArray *commands;

void qc_command_register(const QcCommand *command)
{
    guint place = 0;

    if (!commands)
        commands = g_ptr_array_new();
    while (place < commands->len &&
           strcmp(((const QcCommand *)commands->pdata[place])->name, command->name) < 0)
        place++;
    g_ptr_array_insert(commands, (int)place, (QcCommand *)command);
}

const GPtrArray *qc_commands(void)
{
    return commands;
}

GPtrArray *qc_command_list_options(const QcCommand *command)
{
    GPtrArray *options = g_ptr_array_new();

    for (const QcOption *option = command->options; option && option->name; option++)
        g_ptr_array_add(options, (QcOption *)option);
    for (const QcOption *option = qc_common_options; option->name; option++)
        g_ptr_array_add(options, (QcOption *)option);
    return options;
}

const QcCommand *qc_command_find(const char *name)
{
    for (guint i = 0; i < commands->len; i++) {
        const QcCommand *command = commands->pdata[i];

        if (g_str_equal(command->name, name))
            return command;
    }
    return NULL;
}

gboolean qc_command_is_in_group(const QcCommand *command, const char *group)
{
    return g_str_has_prefix(command->name, group) && command->name[strlen(group)] == ' ';
}
