#include "station/cli/invocation.h"

#include "sequences/base/error.h"
#include "sequences/base/paths.h"
#include "sequences/text/date.h"
#include "sequences/text/number.h"
#include "station/cli/registry.h"

#include <string.h>

void qc_cli_free(QcCli *cli)
{
    g_ptr_array_unref(cli->operands);
    g_hash_table_unref(cli->values);
    g_free(cli->default_db_path);
    g_free(cli);
}

/* GOption hands a callback the option as typed, and a file name's bytes unconverted, so that
 * Chinese text arrives whole in the C locale too. */
static gboolean keep_value(const char *typed, const char *value, gpointer data, GError **error)
{
    QcCli *cli = data;
    const char *name = g_str_equal(typed, "-o")   ? "output"
                       : g_str_equal(typed, "-h") ? "help"
                                                  : typed + strlen("--");
    GPtrArray *values = g_hash_table_lookup(cli->values, name);

    if (value && !g_utf8_validate(value, -1, NULL))
        return qc_fail(error, QC_ERROR_INPUT, "the value of %s is not UTF-8 text", typed);
    if (!values) {
        values = g_ptr_array_new_null_terminated(1, g_free, TRUE);
        g_hash_table_insert(cli->values, g_strdup(name), values);
    }
    g_ptr_array_add(values, g_strdup(value ? value : ""));
    return TRUE;
}

static void add_entry(GOptionGroup *group, const QcOption *option)
{
    const gboolean has_letter =
        g_str_equal(option->name, "output") || g_str_equal(option->name, "help");
    const GOptionEntry entries[] = {
        {option->name, has_letter ? *option->name : '\0',
         option->value ? G_OPTION_FLAG_FILENAME : G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK,
         keep_value, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };

    g_option_group_add_entries(group, entries);
}

/* An unknown option's value may be a secret, as in --password=..., and errors end up in logs. */
static void drop_value(GError **error)
{
    if (error && g_error_matches(*error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION))
        (*error)->message[strcspn((*error)->message, "=")] = '\0';
}

/* With no command, it reads the common options and passes over the others. */
static gboolean read_words(QcCli *cli, char **words, GError **error)
{
    static const QcCommand no_command = {0};
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GPtrArray) options =
        qc_command_list_options(cli->command ? cli->command : &no_command);
    GOptionGroup *group = g_option_group_new("", "", "", cli, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    gboolean separated = FALSE;

    for (guint i = 0; i < options->len; i++)
        add_entry(group, options->pdata[i]);
    g_option_context_set_main_group(context, group);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_ignore_unknown_options(context, !cli->command);
    g_strv_builder_add(builder, "oledqc");
    g_strv_builder_addv(builder, (const char **)words);

    g_auto(GStrv) rest = g_strv_builder_end(builder);
    g_hash_table_remove_all(cli->values);
    g_ptr_array_set_size(cli->operands, 0);
    if (!g_option_context_parse_strv(context, &rest, error)) {
        drop_value(error);
        return qc_blame(error, QC_ERROR_INPUT);
    }
    for (char **word = rest + 1; *word; word++) {
        if (!g_utf8_validate(*word, -1, NULL))
            return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is not UTF-8 text", *word);
        if (!separated && g_str_equal(*word, "--"))
            separated = TRUE;
        else
            g_ptr_array_add(cli->operands, g_strdup(*word));
    }
    return TRUE;
}

static const QcCommand *find_in_group(const char *group, const char *word)
{
    g_autofree char *name = word ? g_strconcat(group, " ", word, NULL) : NULL;

    return name ? qc_command_find(name) : NULL;
}

/* Options may stand between a command's two words, and only a command's own table tells their
 * values from its second word. So each later word is tried. */
static const QcCommand *find_command(QcCli *cli, char **words)
{
    g_auto(GStrv) typed = g_strdupv((char **)cli->operands->pdata);

    if (cli->operands->len == 0)
        return NULL;
    const QcCommand *direct = find_in_group(typed[0], typed[1]);
    if (direct)
        return direct;
    for (char **word = typed + 1; *word; word++) {
        cli->command = find_in_group(typed[0], *word);
        if (cli->command && read_words(cli, words, NULL) &&
            g_strcmp0(qc_cli_operand(cli, 1), *word) == 0)
            return cli->command;
    }
    return qc_command_find(typed[0]);
}

QcCli *qc_cli_parse(char **words, GError **error)
{
    g_autoptr(QcCli) cli = g_new0(QcCli, 1);

    cli->operands = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    cli->values =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    cli->default_db_path = qc_path_data("oledqc.db");
    if (!read_words(cli, words, error))
        return NULL;
    cli->command = find_command(cli, words);
    if (!read_words(cli, words, error)) {
        g_prefix_error(error, "%s: ", cli->command ? cli->command->name : "usage");
        return NULL;
    }
    if (cli->command)
        g_ptr_array_remove_range(
            cli->operands, 0, MIN(cli->operands->len, strchr(cli->command->name, ' ') ? 2U : 1U));
    return g_steal_pointer(&cli);
}

gboolean qc_cli_check_usage(const QcCli *cli, GError **error)
{
    const QcCommand *command = cli->command;

    for (const QcOption *option = command->options; option && option->name; option++) {
        if (option->required && !qc_cli_flag(cli, option->name))
            return qc_fail(error, QC_ERROR_INPUT, "%s needs --%s %s", command->name, option->name,
                           option->value);
    }
    /* To SQLite an empty name is a temporary database, where every record would be lost. */
    if (!*qc_cli_db_path(cli))
        return qc_fail(error, QC_ERROR_INPUT, "--db is empty");
    if (cli->operands->len < command->min_operands)
        return qc_fail(error, QC_ERROR_INPUT, "%s needs %s", command->name, command->operands);
    if (cli->operands->len > command->max_operands)
        return qc_fail(error, QC_ERROR_INPUT, "%s does not take \"%s\"", command->name,
                       qc_cli_operand(cli, command->max_operands));
    return TRUE;
}

guint qc_cli_count_operands(const QcCli *cli)
{
    return cli->operands->len;
}

const char *qc_cli_operand(const QcCli *cli, guint index)
{
    return index < cli->operands->len ? cli->operands->pdata[index] : NULL;
}

gboolean qc_cli_flag(const QcCli *cli, const char *name)
{
    return g_hash_table_contains(cli->values, name);
}

const char *qc_cli_text(const QcCli *cli, const char *name)
{
    const GPtrArray *values = g_hash_table_lookup(cli->values, name);

    return values ? values->pdata[values->len - 1] : NULL;
}

const char *const *qc_cli_texts(const QcCli *cli, const char *name)
{
    static const char *const none[] = {NULL};
    const GPtrArray *values = g_hash_table_lookup(cli->values, name);

    return values ? (const char *const *)values->pdata : none;
}

static gboolean name_option(const char *name, GError **error)
{
    g_prefix_error(error, "--%s: ", name);
    return FALSE;
}

gboolean qc_cli_count(const QcCli *cli, const char *name, gint64 min, gint64 max, gint64 *value,
                      GError **error)
{
    const char *text = qc_cli_text(cli, name);

    return !text || qc_count_parse(text, min, max, value, error) || name_option(name, error);
}

gboolean qc_cli_quantity(const QcCli *cli, const char *name, const char *unit, double *value,
                         GError **error)
{
    const char *text = qc_cli_text(cli, name);

    return !text || qc_number_parse(text, value, NULL) ||
           qc_quantity_parse(text, unit, value, error) || name_option(name, error);
}

gboolean qc_cli_sheet_hints(const QcCli *cli, QcSheetHints *hints, GError **error)
{
    const char *order = qc_cli_text(cli, "dates");

    *hints = (QcSheetHints){.encoding = qc_cli_text(cli, "encoding")};
    return !order || qc_date_order_parse(order, &hints->date_order, error) ||
           name_option("dates", error);
}

const char *qc_cli_db_path(const QcCli *cli)
{
    const char *path = qc_cli_text(cli, "db");

    return path ? path : cli->default_db_path;
}
