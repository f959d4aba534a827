#include "sequences/model/checks.h"

#include <math.h>

static void start_clause(GString *text)
{
    if (text->len > 0)
        g_string_append(text, ", ");
}

static void describe_size(GString *text, const QcCheck *check, const QcCheckSize *size)
{
    if (size->max_of >= 0) {
        start_clause(text);
        g_string_append_printf(text, "%s ≤ %s", size->name, check->sizes[size->max_of].name);
        if (size->max_divisor != 1)
            g_string_append_printf(text, "/%g", size->max_divisor);
    }
    if (isnan(size->min_mm) && isnan(size->max_mm))
        return;
    start_clause(text);
    if (isnan(size->min_mm))
        g_string_append_printf(text, "%s ≤ %g mm", size->name, size->max_mm);
    else if (isnan(size->max_mm))
        g_string_append_printf(text, "%s ≥ %g mm", size->name, size->min_mm);
    else
        g_string_append_printf(text, "%s %g to %g mm", size->name, size->min_mm, size->max_mm);
}

char *qc_check_describe_rule(const QcCheck *check)
{
    GString *text = g_string_new(check->n_sizes == 0 ? "none allowed" : "");

    for (int i = 0; i < check->n_sizes; i++)
        describe_size(text, check, &check->sizes[i]);
    return g_string_free(text, FALSE);
}
