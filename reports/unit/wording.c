#include "reports/unit/wording.h"

#include "reports/base/words.h"

#include <math.h>

#define MAX_NAMED_DEFECTS 3

/* A table or kind, perhaps its band of sizes, and what that band allows. */
#define RULE_FORM "^([\\w ]+)(, [^:]+)?: (?:(\\d+|none) allowed|ignored)$"

static char *translate_rule(const char *rule, QcLanguage language)
{
    g_autoptr(GRegex) form = g_regex_new(RULE_FORM, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    if (language == QC_LANGUAGE_ENGLISH || !g_regex_match(form, rule, 0, &match))
        return g_strdup(rule);

    g_autofree char *subject = g_match_info_fetch(match, 1), *band = g_match_info_fetch(match, 2);
    g_autofree char *count = g_match_info_fetch(match, 3);
    g_autofree char *name = g_strdelimit(g_ascii_strdown(subject, -1), " ", '_');
    g_autofree char *row = g_strconcat(qc_words_term(language, name), band, NULL);
    g_autofree char *allowed = g_strdup_printf(qc_tr(language, "%s allowed"), count ? count : "");
    const char *outcome = g_strcmp0(count, "none") == 0 ? qc_tr(language, "None allowed") : allowed;

    return g_strdup_printf(qc_tr(language, "%s: %s"), row,
                           count && *count ? outcome : qc_tr(language, "Ignored"));
}

char *qc_defect_describe_for_report(const QcDefect *defect, QcLanguage language)
{
    g_autofree char *size = qc_words_defect_size(defect);
    g_autofree char *rule = defect->rule ? translate_rule(defect->rule, language) : NULL;
    GString *text = g_string_new(size);

    g_string_append_printf(text, "%sx %.2f mm, y %.2f mm", *size ? "\n" : "", defect->x_mm,
                           defect->y_mm);
    if (defect->row != QC_NO_INDEX) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, qc_tr(language, "Row %d"), defect->row);
    }
    if (defect->column != QC_NO_INDEX) {
        g_string_append(text, defect->row == QC_NO_INDEX ? "\n" : qc_tr(language, "; "));
        g_string_append_printf(text, qc_tr(language, "Column %d"), defect->column);
    }
    if (rule)
        g_string_append_printf(text, "\n%s", rule);
    return g_string_free(text, FALSE);
}

static void append_measurements(GString *text, const QcReason *reason, const GArray *measurements,
                                QcLanguage language)
{
    for (guint i = 0; i < measurements->len; i++) {
        const QcMeasurement *measurement = &g_array_index(measurements, QcMeasurement, i);
        g_autofree char *owner = g_strndup(measurement->name, strcspn(measurement->name, "."));

        if (measurement->verdict == QC_VERDICT_PASS || !isfinite(measurement->value) ||
            (!g_str_equal(measurement->name, reason->cause) && !g_str_equal(owner, reason->cause)))
            continue;

        g_autofree char *value = qc_words_quantity(measurement->value, measurement->limit.unit);
        g_autofree char *limit = qc_words_limit(&measurement->limit);

        g_string_append_printf(text, qc_tr(language, "%s is %s, and its limit is %s."),
                               qc_words_term(language, measurement->name), value, limit);
        g_string_append_c(text, '\n');
    }
}

/* A reason for a table's row starts with that row, as its defects name it. */
static void append_defects(GString *text, const QcReason *reason, const GArray *defects,
                           QcLanguage language)
{
    for (guint i = 0, n_named = 0; i < defects->len && n_named < MAX_NAMED_DEFECTS; i++) {
        const QcDefect *defect = &g_array_index(defects, QcDefect, i);

        if (!defect->rule || !g_str_has_prefix(reason->text, defect->rule))
            continue;

        g_autofree char *size = qc_words_defect_size(defect);
        g_autofree char *rule = translate_rule(defect->rule, language);
        g_autofree char *found =
            g_strchomp(g_strconcat(qc_words_defect_kind(language, defect->kind), " ", size, NULL));

        g_string_append_printf(text, qc_tr(language, "Found: %s. The rule: %s."), found, rule);
        g_string_append_c(text, '\n');
        n_named++;
    }
}

char *qc_reason_describe_for_report(const QcReason *reason, const QcResult *result,
                                    QcLanguage language)
{
    GString *text = g_string_new(NULL);

    if (language != QC_LANGUAGE_ENGLISH && reason->cause) {
        append_measurements(text, reason, result->measurements, language);
        append_defects(text, reason, result->defects, language);
    }
    g_string_append(text, reason->text);
    return g_string_free(text, FALSE);
}
