#include "sequences/text/sheet_layout.h"

#include "sequences/base/error.h"
#include "sequences/text/number.h"

#include <string.h>

#define SEPARATORS ";,\t|"
#define MAX_TITLE_ROWS 60
#define MAX_HEADINGS 1024
#define MAX_HEADING_BYTES 256

typedef struct {
    QcSheetLayout layout;
    guint line;
    guint n_required, n_found;
    gboolean is_unsplit;  /* it is one cell that ends with another separator */
    const char *missing;  /* the first required column that it lacks */
    const char *repeated; /* a column that it has twice */
} Candidate;

/* The better a heading fits, the higher: its own name beats a synonym. */
typedef enum {
    FIT_NONE,
    FIT_SYNONYM,
    FIT_NAME,
} Fit;

/* Lower-case letters and digits alone; with `bare`, only those before a bracket. */
static char *fold(const char *heading, gboolean bare)
{
    g_autofree char *normal = g_utf8_normalize(heading, -1, G_NORMALIZE_NFKC);
    GString *folded = g_string_new(NULL);

    for (const char *at = normal; *at && !(bare && strchr("([", *at)); at = g_utf8_next_char(at)) {
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(folded, g_unichar_tolower(g_utf8_get_char(at)));
    }
    return g_string_free(folded, FALSE);
}

const char *qc_sheet_bracketed_unit(const char *heading)
{
    g_autofree char *normal = g_utf8_normalize(heading, -1, G_NORMALIZE_NFKC);
    const char *open = strpbrk(normal, "([");
    g_autofree char *inside = open ? g_strndup(open + 1, strcspn(open + 1, ")]")) : NULL;
    const char *unit = inside ? qc_quantity_unit(inside) : NULL;

    return unit && *unit ? unit : NULL;
}

/* A column's name and then its synonyms, folded. */
static GStrv fold_spellings(const QcSheetColumn *column)
{
    g_autofree char *all = g_strjoin("|", column->name, column->synonyms, NULL);
    GStrv spellings = g_strsplit(all, "|", -1);

    for (char **spelling = spellings; *spelling; spelling++) {
        g_autofree char *raw = *spelling;

        *spelling = fold(raw, FALSE);
    }
    return spellings;
}

static Fit fit_of(const char *const *spellings, const char *whole, const char *bare)
{
    for (int i = 0; spellings[i]; i++) {
        if (*spellings[i] && (g_str_equal(spellings[i], whole) || g_str_equal(spellings[i], bare)))
            return i == 0 ? FIT_NAME : FIT_SYNONYM;
    }
    return FIT_NONE;
}

static Candidate try_row(const QcCsv *csv, guint row, const QcSheetColumn *columns,
                         const GPtrArray *spellings)
{
    const QcCsvRow *cells = &g_array_index(csv->rows, QcCsvRow, row);
    Candidate candidate = {.layout.header_row = row, .line = cells->line};
    Fit best[QC_SHEET_MAX_COLUMNS] = {FIT_NONE};
    gboolean tied[QC_SHEET_MAX_COLUMNS] = {FALSE};
    const char *first = qc_csv_cell(csv, row, 0);

    candidate.is_unsplit = cells->n_cells == 1 && strchr(SEPARATORS, first[strlen(first) - 1]);
    for (guint place = 0; place < MIN(cells->n_cells, MAX_HEADINGS); place++) {
        const char *heading = qc_csv_cell(csv, row, place);

        if (strlen(heading) > MAX_HEADING_BYTES)
            continue;

        g_autofree char *whole = fold(heading, FALSE);
        g_autofree char *bare = fold(heading, TRUE);

        for (guint i = 0; columns[i].name; i++) {
            Fit fit = fit_of(spellings->pdata[i], whole, bare);

            if (fit == FIT_NONE || fit < best[i])
                continue;
            tied[i] = fit == best[i];
            best[i] = fit;
            candidate.layout.places[i] = place;
        }
    }
    for (guint i = 0; columns[i].name; i++) {
        if (best[i] == FIT_NONE)
            candidate.layout.places[i] = QC_SHEET_ABSENT;
        if (best[i] == FIT_NONE && columns[i].required && !candidate.missing)
            candidate.missing = columns[i].name;
        if (tied[i])
            candidate.repeated = columns[i].name;
        candidate.n_found += best[i] != FIT_NONE;
        candidate.n_required += best[i] != FIT_NONE && columns[i].required;
    }
    return candidate;
}

static gboolean is_better(const Candidate *one, const Candidate *other)
{
    if (one->n_required != other->n_required)
        return one->n_required > other->n_required;
    if (one->n_found != other->n_found)
        return one->n_found > other->n_found;
    return other->is_unsplit && !one->is_unsplit;
}

static gboolean fail_without_header(const QcSheetColumn *columns, const Candidate *best,
                                    GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (; columns->name; columns++) {
        if (columns->required)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", columns->name);
    }
    if (best->n_found == 0)
        return qc_fail(error, QC_ERROR_INPUT,
                       "no header row: put one above the data, with the columns %s", names->str);
    return qc_fail(error, QC_ERROR_INPUT, "line %u: the header has no column \"%s\": it needs %s",
                   best->line, best->missing, names->str);
}

gboolean qc_sheet_find_layout(const char *text, const QcSheetColumn *columns, QcSheetLayout *layout,
                              GError **error)
{
    Candidate best = {0};
    g_autofree char *fault = NULL;
    g_autoptr(GPtrArray) spellings = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    guint n_rows = 0;

    for (const QcSheetColumn *column = columns; column->name; column++)
        g_ptr_array_add(spellings, fold_spellings(column));
    /* The first wins a tie, so a comma in a file of one column is a decimal comma. */
    for (const char *separator = SEPARATORS; *separator; separator++) {
        g_autoptr(QcCsv) csv = qc_csv_split(text, *separator, MAX_TITLE_ROWS);

        n_rows += csv->rows->len;
        fault = fault ? fault : g_strdup(csv->fault);
        for (guint row = 0; row < csv->rows->len; row++) {
            Candidate candidate = try_row(csv, row, columns, spellings);

            candidate.layout.separator = *separator;
            if (is_better(&candidate, &best))
                best = candidate;
        }
    }
    if (fault && best.n_found == 0)
        return qc_fail(error, QC_ERROR_INPUT, "%s", fault);
    if (n_rows == 0)
        return qc_fail(error, QC_ERROR_INPUT, "the file is empty");
    if (best.n_found == 0 || best.missing)
        return fail_without_header(columns, &best, error);
    if (best.repeated)
        return qc_fail(
            error, QC_ERROR_INPUT,
            "line %u: two columns are headed \"%s\", or a word for it: remove or rename one",
            best.line, best.repeated);
    *layout = best.layout;
    return TRUE;
}
