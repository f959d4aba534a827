#include "station/sampling/terms.h"

#include "sequences/base/error.h"
#include "sequences/base/names.h"

#include <math.h>
#include <string.h>

#define LAST_PERCENT_AQL 10.0
#define AQL_MATCH 1e-9

static const char *const standard_names[] = {"iso2859-1", "z1.4", "mil-std-105e", NULL};
static const char *const standard_titles[] = {"ISO 2859-1", "ANSI/ASQ Z1.4", "MIL-STD-105E"};
static const char *const level_names[] = {"S-1", "S-2", "S-3", "S-4", "I", "II", "III", NULL};
static const char *const inspection_names[] = {"normal", "tightened", "reduced", NULL};
static const char *const scheme_names[] = {"single", "double", "c0", "screening", NULL};
static const char *const decision_names[] = {"pending", "accept", "reject", NULL};

static const char *const aql_names[QC_N_AQLS + 1] = {
    "0.010", "0.015", "0.025", "0.040", "0.065", "0.10", "0.15", "0.25", "0.40",
    "0.65",  "1.0",   "1.5",   "2.5",   "4.0",   "6.5",  "10",   "15",   "25",
    "40",    "65",    "100",   "150",   "250",   "400",  "650",  "1000", NULL};

typedef struct {
    const char *squeezed;
    int value;
} Spelling;

static char *squeeze(const char *text)
{
    GString *kept = g_string_new(NULL);

    for (; *text; text++) {
        if (!strchr(" -_./=", *text))
            g_string_append_c(kept, g_ascii_tolower(*text));
    }
    return g_string_free(kept, FALSE);
}

/* As qc_names_find(), but blind to punctuation, and with further spellings. */
static int find_spelling(const char *const *names, const Spelling *others, const char *what,
                         const char *text, GError **error)
{
    g_autofree char *typed = squeeze(text);

    for (int i = 0; names[i]; i++) {
        g_autofree char *name = squeeze(names[i]);
        if (g_str_equal(name, typed))
            return i;
    }
    for (; others && others->squeezed; others++) {
        if (g_str_equal(others->squeezed, typed))
            return others->value;
    }
    return qc_names_find(names, what, text, error);
}

const char *qc_standard_name(QcStandard standard)
{
    return standard_names[standard];
}

const char *qc_standard_title(QcStandard standard)
{
    return standard_titles[standard];
}

gboolean qc_standard_parse(const char *text, QcStandard *standard, GError **error)
{
    static const Spelling others[] = {
        {"iso2859", QC_STANDARD_ISO_2859_1}, {"gbt28281", QC_STANDARD_ISO_2859_1},
        {"gb28281", QC_STANDARD_ISO_2859_1}, {"ansiz14", QC_STANDARD_Z1_4},
        {"ansiasqz14", QC_STANDARD_Z1_4},    {"ansiasqcz14", QC_STANDARD_Z1_4},
        {"105e", QC_STANDARD_MIL_STD_105E},  {NULL, 0}};
    int found = find_spelling(standard_names, others, "standard", text, error);

    if (found < 0)
        return FALSE;
    *standard = (QcStandard)found;
    return TRUE;
}

const char *qc_level_name(QcLevel level)
{
    return level_names[level];
}

gboolean qc_level_parse(const char *text, QcLevel *level, GError **error)
{
    static const Spelling others[] = {
        {"Ⅰ", QC_LEVEL_I}, {"Ⅱ", QC_LEVEL_II}, {"Ⅲ", QC_LEVEL_III}, {NULL, 0}};
    int found = find_spelling(level_names, others, "inspection level", text, error);

    if (found < 0)
        return FALSE;
    *level = (QcLevel)found;
    return TRUE;
}

const char *qc_inspection_name(QcInspection inspection)
{
    return inspection_names[inspection];
}

gboolean qc_inspection_parse(const char *text, QcInspection *inspection, GError **error)
{
    int found = qc_names_find(inspection_names, "severity", text, error);

    if (found < 0)
        return FALSE;
    *inspection = (QcInspection)found;
    return TRUE;
}

const char *qc_scheme_name(QcScheme scheme)
{
    return scheme_names[scheme];
}

gboolean qc_scheme_parse(const char *text, QcScheme *scheme, GError **error)
{
    static const Spelling others[] = {
        {"zero", QC_SCHEME_ZERO}, {"100%", QC_SCHEME_SCREENING}, {NULL, 0}};
    int found = find_spelling(scheme_names, others, "sampling scheme", text, error);

    if (found < 0)
        return FALSE;
    *scheme = (QcScheme)found;
    return TRUE;
}

const char *qc_decision_name(QcDecision decision)
{
    return decision_names[decision];
}

gboolean qc_decision_parse(const char *text, QcDecision *decision, GError **error)
{
    int found = qc_names_find(decision_names, "decision", text, error);

    if (found < 0)
        return FALSE;
    *decision = (QcDecision)found;
    return TRUE;
}

double qc_aql_at(int column)
{
    return g_ascii_strtod(aql_names[column], NULL);
}

int qc_aql_column(double aql)
{
    for (int column = 0; column < QC_N_AQLS; column++) {
        if (fabs(qc_aql_at(column) - aql) < AQL_MATCH)
            return column;
    }
    return -1;
}

const char *qc_aql_name(double aql)
{
    int column = qc_aql_column(aql);

    return column < 0 ? NULL : aql_names[column];
}

gboolean qc_aql_parse(const char *text, double *aql, GError **error)
{
    g_autofree char *number = g_strstrip(g_strdelimit(g_strdup(text), ",", '.'));
    char *end = NULL;
    int column = qc_aql_column(g_ascii_strtod(number, &end));

    end += strspn(end, " ");
    if (column < 0 || (*end && !g_str_equal(end, "%"))) {
        g_autofree char *choices = g_strjoinv(", ", (char **)aql_names);
        return qc_fail(error, QC_ERROR_INPUT, "the tables have no AQL \"%s\": use one of %s", text,
                       choices);
    }
    *aql = qc_aql_at(column);
    return TRUE;
}

gboolean qc_aql_counts_defects(double aql)
{
    return aql > LAST_PERCENT_AQL + AQL_MATCH;
}
