/* Reads the operator's answers from a CSV file. */
#include "station/run/answers.h"

#include "sequences/base/names.h"
#include "sequences/text/text_file.h"
#include "station/lots/typed_text.h"

#define MAX_SIZE_MM 1000

enum {
    SERIAL,
    CHECK,
    FOUND,
    FIRST_SIZE
};

static const char *const YES[] = {"yes", "y", "true", "1", "found", "是", "有", NULL};
static const char *const NO[] = {"no", "n", "false", "0", "none", "否", "无", NULL};

typedef struct {
    const QcModel *model;
    GArray *columns; /* QcSheetColumn */
    QcSheet *sheet;
} AnswerSheet;

static gboolean has_column(const GArray *columns, const char *name)
{
    for (guint i = 0; i < columns->len; i++)
        if (g_str_equal(g_array_index(columns, QcSheetColumn, i).name, name))
            return TRUE;
    return FALSE;
}

static GArray *list_columns(const QcModel *model)
{
    static const QcSheetColumn fixed[FIRST_SIZE] = {
        [SERIAL] = {"serial", "serial number|serial no|sn|unit|序列号", FALSE},
        [CHECK] = {"check", NULL, TRUE},
        [FOUND] = {"found", NULL, TRUE},
    };
    GArray *columns = g_array_new(TRUE, FALSE, sizeof(QcSheetColumn));

    g_array_append_vals(columns, fixed, FIRST_SIZE);
    for (const QcCheck *check = model->checks; check < model->checks + model->n_checks; check++) {
        for (int i = 0; i < check->n_sizes; i++) {
            QcSheetColumn column = {check->sizes[i].name, NULL, FALSE};

            if (!has_column(columns, column.name))
                g_array_append_val(columns, column);
        }
    }
    return columns;
}

/* The name "rest" comes after the model's checks. */
static gboolean read_check(const AnswerSheet *file, guint row, int *check, GError **error)
{
    g_autofree const char **names = g_new0(const char *, file->model->n_checks + 2);

    for (int i = 0; i < file->model->n_checks; i++)
        names[i] = file->model->checks[i].name;
    names[file->model->n_checks] = "rest";
    *check = qc_names_find(names, "check", qc_sheet_text(file->sheet, row, CHECK), error);
    return *check >= 0 || qc_sheet_locate_error(file->sheet, row, CHECK, error);
}

static gboolean read_found(const AnswerSheet *file, guint row, gboolean *found, GError **error)
{
    const char *text = qc_sheet_text(file->sheet, row, FOUND);

    *found = qc_names_find(YES, "answer", text, NULL) >= 0;
    return *found || qc_names_find(NO, "answer", text, NULL) >= 0 ||
           qc_sheet_fail(file->sheet, row, FOUND, error, "\"%s\" is neither yes nor no", text);
}

static gboolean read_size(const AnswerSheet *file, guint row, guint column, QcAnswer *answer,
                          GError **error)
{
    const char *name = g_array_index(file->columns, QcSheetColumn, column).name;

    if (!answer->found)
        return qc_sheet_fail(file->sheet, row, column, error,
                             "there is a size, but nothing was found: write yes, or clear it");

    const QcCheck *check = &file->model->checks[answer->check];

    for (int i = 0; i < check->n_sizes; i++) {
        double *size_mm = &answer->sizes_mm[i];

        if (!g_str_equal(check->sizes[i].name, name))
            continue;
        if (!qc_sheet_read_quantity(file->sheet, row, column, "mm", size_mm, error))
            return FALSE;
        return (*size_mm >= 0 && *size_mm <= MAX_SIZE_MM) ||
               qc_sheet_fail(file->sheet, row, column, error, "a size runs from 0 to %d mm",
                             MAX_SIZE_MM);
    }
    return qc_sheet_fail(file->sheet, row, column, error, "%s has no such size", check->name);
}

static gboolean read_answer(const AnswerSheet *file, guint row, QcAnswer *answer, GError **error)
{
    *answer = qc_answer_make(0, FALSE);
    if (!read_check(file, row, &answer->check, error) ||
        !read_found(file, row, &answer->found, error))
        return FALSE;
    if (answer->check == file->model->n_checks && answer->found)
        return qc_sheet_fail(file->sheet, row, CHECK, error, "name the check that found something");
    for (guint column = FIRST_SIZE; column < file->columns->len; column++)
        if (*qc_sheet_text(file->sheet, row, column) &&
            !read_size(file, row, column, answer, error))
            return FALSE;
    return TRUE;
}

/* A finding under a serial that a spreadsheet has mangled would be missed, and its unit would pass
 * on a row that holds for all. */
static gboolean read_is_for(const AnswerSheet *file, guint row, const char *serial,
                            gboolean *is_for, GError **error)
{
    const char *cell = qc_sheet_text(file->sheet, row, SERIAL);
    g_autofree char *named = *cell ? qc_typed_cell_name(cell, "serial", error) : NULL;

    if (*cell && !named)
        return qc_sheet_locate_error(file->sheet, row, SERIAL, error);
    *is_for = !named || g_ascii_strcasecmp(named, serial) == 0;
    return *is_for || g_strcmp0(named, qc_typed_unpad(serial)) != 0 ||
           qc_sheet_fail(file->sheet, row, SERIAL, error,
                         "\"%s\" looks like \"%s\" without its leading zeros: format the column as "
                         "text, and save again",
                         named, serial);
}

GArray *qc_answers_load(const char *path, const QcModel *model, const char *serial,
                        const QcSheetHints *hints, GError **error)
{
    g_autoptr(GArray) columns = list_columns(model);
    g_autoptr(QcSheet) sheet =
        qc_sheet_load(path, &g_array_index(columns, QcSheetColumn, 0), hints, error);
    g_autoptr(GArray) answers = qc_answers_new();
    g_autofree char *wanted = qc_text_trim(serial);
    const AnswerSheet file = {model, columns, sheet};
    gboolean rest_is_clear = FALSE;

    if (!sheet)
        return NULL;
    for (guint row = 0; row < qc_sheet_count_rows(sheet); row++) {
        gboolean is_for_unit = FALSE;
        QcAnswer answer;

        if (!read_answer(&file, row, &answer, error) ||
            !read_is_for(&file, row, wanted, &is_for_unit, error))
            return NULL;
        if (!is_for_unit)
            continue;
        if (answer.check == model->n_checks)
            rest_is_clear = TRUE;
        else
            g_array_append_val(answers, answer);
    }
    if (rest_is_clear)
        qc_answers_clear_rest(answers, model);
    return g_steal_pointer(&answers);
}
