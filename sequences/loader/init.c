/* The init commands, and the gray table that they load. */
#include "sequences/loader/controllers.h"
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#include <string.h>

#define MAX_COMMANDS 256
#define MAX_PULSE_WIDTH 180

typedef struct {
    const QcModel *model;
    const QcYaml *values;
    guint8 pulse_widths[QC_MAX_GRAY_LEVELS];
    gboolean uses_contrast, uses_gray_table;
} InitReader;

static gboolean read_gray_table(QcModel *model, InitReader *reader, const QcYaml *root,
                                GError **error)
{
    const QcYaml *table = qc_yaml_get(root, "gray_table");
    int top = model->gray_levels - 1;

    model->gray_shares[top] = 1;
    if (top == 1)
        return !table || qc_yaml_fail(table, error, "the %s has no grays", model->controller);
    if (!table)
        return qc_yaml_fail(root, error, "the %s needs a gray_table", model->controller);
    if (!qc_field_check_items(table, QC_YAML_LIST, top, top, error))
        return FALSE;
    for (int level = 1; level <= top; level++) {
        const QcYaml *node = qc_field_item(table, level - 1);
        int width = 0;

        if (!qc_yaml_read_int(node, 0, MAX_PULSE_WIDTH, &width, error))
            return FALSE;
        if (level > 1 && width <= reader->pulse_widths[level - 1])
            return qc_yaml_fail(node, error, "GS%d must be wider than GS%d", level, level - 1);
        reader->pulse_widths[level] = width;
    }
    for (int level = 0; level < top; level++)
        model->gray_shares[level] = (double)reader->pulse_widths[level] / reader->pulse_widths[top];
    return TRUE;
}

/* "AE", "AEh" or "0xAE". */
static gboolean append_byte(GByteArray *bytes, const char *word, const QcYaml *node, GError **error)
{
    const char *digits = g_ascii_strncasecmp(word, "0x", 2) == 0 ? word + 2 : word;

    if (!g_ascii_isxdigit(digits[0]) || !g_ascii_isxdigit(digits[1]) ||
        (digits[2] && g_ascii_strcasecmp(digits + 2, "h") != 0))
        return qc_yaml_fail(node, error,
                            "\"%s\" is not two hexadecimal digits, contrast, gray_table or a name "
                            "from init_values",
                            word);

    guint8 byte = g_ascii_xdigit_value(digits[0]) * 16 + g_ascii_xdigit_value(digits[1]);

    g_byte_array_append(bytes, &byte, 1);
    return TRUE;
}

static gboolean append_word(InitReader *reader, GByteArray *bytes, const char *word,
                            const QcYaml *node, GError **error)
{
    const QcYaml *value = qc_yaml_get(reader->values, word);
    guint8 contrast = reader->model->contrast;

    if (value)
        return qc_yaml_check_kind(value, QC_YAML_TEXT, error) &&
               append_byte(bytes, value->text, value, error);
    if (g_str_equal(word, "contrast")) {
        g_byte_array_append(bytes, &contrast, 1);
        reader->uses_contrast = TRUE;
        return TRUE;
    }
    if (g_str_equal(word, "gray_table") && reader->model->gray_levels > 2) {
        g_byte_array_append(bytes, reader->pulse_widths + 1, reader->model->gray_levels - 1);
        reader->uses_gray_table = TRUE;
        return TRUE;
    }
    return append_byte(bytes, word, node, error);
}

static gboolean read_command(InitReader *reader, const QcYaml *node, QcInitCommand *command,
                             GError **error)
{
    if (!qc_yaml_check_kind(node, QC_YAML_TEXT, error))
        return FALSE;

    g_auto(GStrv) words = g_strsplit_set(node->text, " \t,", -1);
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    for (char **word = words; *word; word++)
        if (**word && !append_word(reader, bytes, *word, node, error))
            return FALSE;
    if (bytes->len == 0 || bytes->len > QC_INIT_MAX_ARGUMENTS + 1)
        return qc_yaml_fail(node, error, "give an opcode and up to %d arguments",
                            QC_INIT_MAX_ARGUMENTS);
    command->opcode = bytes->data[0];
    command->n_arguments = (int)bytes->len - 1;
    memcpy(command->arguments, bytes->data + 1, bytes->len - 1);
    if (command->opcode == qc_controller_facts_find(reader->model->controller, NULL)->display_on)
        return qc_yaml_fail(node, error,
                            "leave display-on out: power_up sends it once the panel rail is up");
    return TRUE;
}

gboolean qc_load_init(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *list = qc_yaml_get(root, "init");
    InitReader reader = {.model = model, .values = qc_yaml_get(root, "init_values")};

    if (!read_gray_table(model, &reader, root, error) ||
        (reader.values && !qc_yaml_check_kind(reader.values, QC_YAML_MAP, error)) ||
        !qc_field_check_items(list, QC_YAML_LIST, 1, MAX_COMMANDS, error))
        return FALSE;
    model->n_init = (int)list->items->len;
    model->init = g_new0(QcInitCommand, model->n_init);
    for (int i = 0; i < model->n_init; i++)
        if (!read_command(&reader, qc_field_item(list, i), &model->init[i], error))
            return FALSE;
    if (!reader.uses_contrast)
        return qc_yaml_fail(list, error,
                            "no command sets the contrast: write its argument as \"contrast\"");
    if (model->gray_levels > 2 && !reader.uses_gray_table)
        qc_model_warn(model, list, "init does not load gray_table, so it must be the default one");
    return TRUE;
}
