#include "sequences/text/json.h"

#include <math.h>
#include <string.h>

#define ONE_LINE (-1)
#define MEASUREMENT_DIGITS 9

static void append_string(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    g_string_append_c(out, '"');
    for (const char *at = valid; *at; at++) {
        if (*at == '\n')
            g_string_append(out, "\\n");
        else if (g_ascii_iscntrl(*at))
            g_string_append_printf(out, "\\u%04x", *at);
        else if (*at == '"' || *at == '\\')
            g_string_append_printf(out, "\\%c", *at);
        else
            g_string_append_c(out, *at);
    }
    g_string_append_c(out, '"');
}

static void append_double(GString *out, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    if (!isfinite(value)) {
        g_string_append(out, "null");
        return;
    }
    g_ascii_formatd(text, sizeof(text), "%.15g", value);
    if (g_ascii_strtod(text, NULL) != value)
        g_ascii_dtostr(text, sizeof(text), value);
    g_string_append(out, text);
    /* Typed readers then see a real number in this member every time. */
    if (!strpbrk(text, ".e"))
        g_string_append(out, ".0");
}

static void append_break(GString *out, int indent)
{
    if (indent != ONE_LINE)
        g_string_append_printf(out, "\n%*s", indent, "");
}

static int deeper(int indent)
{
    return indent == ONE_LINE ? ONE_LINE : indent + 2;
}

static void append_node(GString *out, JsonNode *node, int indent);

static void append_object(GString *out, JsonObject *object, int indent)
{
    g_autoptr(GList) names = json_object_get_members(object);

    g_string_append_c(out, '{');
    for (const GList *name = names; name; name = name->next) {
        append_break(out, deeper(indent));
        append_string(out, name->data);
        g_string_append(out, indent == ONE_LINE ? ":" : ": ");
        append_node(out, json_object_get_member(object, name->data), deeper(indent));
        if (name->next)
            g_string_append_c(out, ',');
        else
            append_break(out, indent);
    }
    g_string_append_c(out, '}');
}

static void append_array(GString *out, JsonArray *array, int indent)
{
    guint length = json_array_get_length(array);

    g_string_append_c(out, '[');
    for (guint i = 0; i < length; i++) {
        append_break(out, deeper(indent));
        append_node(out, json_array_get_element(array, i), deeper(indent));
        if (i + 1 < length)
            g_string_append_c(out, ',');
        else
            append_break(out, indent);
    }
    g_string_append_c(out, ']');
}

static void append_node(GString *out, JsonNode *node, int indent)
{
    GType type = json_node_get_value_type(node);

    if (JSON_NODE_HOLDS_OBJECT(node))
        append_object(out, json_node_get_object(node), indent);
    else if (JSON_NODE_HOLDS_ARRAY(node))
        append_array(out, json_node_get_array(node), indent);
    else if (type == G_TYPE_STRING && json_node_get_string(node))
        append_string(out, json_node_get_string(node));
    else if (type == G_TYPE_DOUBLE)
        append_double(out, json_node_get_double(node));
    else if (type == G_TYPE_INT64)
        g_string_append_printf(out, "%" G_GINT64_FORMAT, json_node_get_int(node));
    else if (type == G_TYPE_BOOLEAN)
        g_string_append(out, json_node_get_boolean(node) ? "true" : "false");
    else
        g_string_append(out, "null");
}

static char *to_text(JsonObject *object, int indent)
{
    GString *out = g_string_new(NULL);

    append_object(out, object, indent);
    return g_string_free(out, FALSE);
}

char *qc_json_to_line(JsonObject *object)
{
    return to_text(object, ONE_LINE);
}

char *qc_json_to_pretty(JsonObject *object)
{
    return to_text(object, 0);
}

void qc_json_set_text(JsonObject *object, const char *name, const char *text)
{
    if (text)
        json_object_set_string_member(object, name, text);
    else
        json_object_set_null_member(object, name);
}

void qc_json_set_number(JsonObject *object, const char *name, double value, int digits)
{
    char format[16];
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    if (!isfinite(value)) {
        json_object_set_null_member(object, name);
        return;
    }
    g_snprintf(format, sizeof(format), "%%.%dg", digits);
    g_ascii_formatd(text, sizeof(text), format, value);
    json_object_set_double_member(object, name, g_ascii_strtod(text, NULL));
}

static JsonObject *describe_defect(const QcDefect *defect)
{
    const int digits = 6;
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "kind", qc_defect_kind_name(defect->kind));
    qc_json_set_number(object, "x_mm", defect->x_mm, digits);
    qc_json_set_number(object, "y_mm", defect->y_mm, digits);
    qc_json_set_number(object, "length_mm", defect->length_mm, digits);
    qc_json_set_number(object, "width_mm", defect->width_mm, digits);
    qc_json_set_number(object, "angle_deg", defect->angle_deg, digits);
    qc_json_set_number(object, "length_uncertainty_mm", defect->length_doubt_mm, 2);
    qc_json_set_number(object, "width_uncertainty_mm", defect->width_doubt_mm, 2);
    if (defect->row != QC_NO_INDEX)
        json_object_set_int_member(object, "row", defect->row);
    if (defect->column != QC_NO_INDEX)
        json_object_set_int_member(object, "column", defect->column);
    if (*defect->detail)
        qc_json_set_text(object, "detail", defect->detail);
    qc_json_set_text(object, "standing", qc_standing_name(defect->standing));
    qc_json_set_text(object, "rule", defect->rule);
    return object;
}

static JsonObject *describe_measurement(const QcMeasurement *measurement)
{
    const QcLimit *limit = &measurement->limit;
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "name", measurement->name);
    qc_json_set_text(object, "step", measurement->step);
    qc_json_set_number(object, "value", measurement->value, MEASUREMENT_DIGITS);
    qc_json_set_number(object, "uncertainty", measurement->doubt, 2);
    qc_json_set_text(object, "unit", limit->unit);
    qc_json_set_number(object, "low", limit->low, MEASUREMENT_DIGITS);
    qc_json_set_number(object, "high", limit->high, MEASUREMENT_DIGITS);
    qc_json_set_text(object, "origin", limit->origin && *limit->origin ? limit->origin : NULL);
    qc_json_set_text(object, "verdict", qc_verdict_name(measurement->verdict));
    return object;
}

void qc_json_set_result(JsonObject *object, const QcResult *result)
{
    JsonArray *reasons = json_array_new();
    JsonArray *defects = json_array_new();
    JsonArray *measurements = json_array_new();

    for (guint i = 0; i < result->reasons->len; i++)
        json_array_add_string_element(reasons, ((QcReason *)result->reasons->pdata[i])->text);
    for (guint i = 0; i < result->defects->len; i++)
        json_array_add_object_element(
            defects, describe_defect(&g_array_index(result->defects, QcDefect, i)));
    for (guint i = 0; i < result->measurements->len; i++)
        json_array_add_object_element(measurements, describe_measurement(&g_array_index(
                                                        result->measurements, QcMeasurement, i)));

    qc_json_set_text(object, "verdict", qc_verdict_name(result->verdict));
    qc_json_set_text(object, "severity", qc_severity_name(result->severity));
    json_object_set_array_member(object, "reasons", reasons);
    json_object_set_array_member(object, "defects", defects);
    json_object_set_array_member(object, "measurements", measurements);
}
