#include "gui/widgets/update.h"

#include "gui/widgets/image_view.h"
#include "gui/widgets/table.h"

#define FACT_CHARS 24

typedef enum {
    CHANGE_TEXT,
    CHANGE_TONE,
    CHANGE_SHOW,
    CHANGE_SHARE,
    CHANGE_PHOTO,
    CHANGE_ROWS,
} ChangeKind;

typedef struct {
    ChangeKind kind;
    const char *id;
    char *text;
    QcTone tone;
    gboolean visible;
    double share;
    QcPhoto *photo;
    QcCells *rows;
} Change;

struct QcUpdate {
    GArray *changes;
};

static void clear_change(gpointer data)
{
    Change *change = data;

    g_free(change->text);
    qc_photo_unref(change->photo);
    g_clear_pointer(&change->rows, qc_cells_free);
}

QcUpdate *qc_update_new(void)
{
    QcUpdate *update = g_new0(QcUpdate, 1);

    update->changes = g_array_new(FALSE, FALSE, sizeof(Change));
    g_array_set_clear_func(update->changes, clear_change);
    return update;
}

void qc_update_free(QcUpdate *update)
{
    g_array_unref(update->changes);
    g_free(update);
}

static void add(QcUpdate *update, Change change)
{
    g_array_append_val(update->changes, change);
}

void qc_update_text(QcUpdate *update, const char *id, const char *text)
{
    add(update, (Change){CHANGE_TEXT, id, .text = g_strdup(text)});
}

void qc_update_textf(QcUpdate *update, const char *id, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    add(update, (Change){CHANGE_TEXT, id, .text = g_strdup_vprintf(format, arguments)});
    va_end(arguments);
}

void qc_update_note(QcUpdate *update, const char *id, const char *text)
{
    qc_update_text(update, id, text);
    qc_update_show(update, id, text && *text);
}

void qc_update_tone(QcUpdate *update, const char *id, QcTone tone)
{
    add(update, (Change){CHANGE_TONE, id, .tone = tone});
}

void qc_update_show(QcUpdate *update, const char *id, gboolean visible)
{
    add(update, (Change){CHANGE_SHOW, id, .visible = visible});
}

void qc_update_share(QcUpdate *update, const char *id, double share)
{
    add(update, (Change){CHANGE_SHARE, id, .share = share});
}

void qc_update_photo(QcUpdate *update, const char *id, QcPhoto *photo)
{
    add(update, (Change){CHANGE_PHOTO, id, .photo = photo});
}

QcCells *qc_update_rows(QcUpdate *update, const char *id)
{
    QcCells *rows = qc_cells_new();

    add(update, (Change){CHANGE_ROWS, id, .rows = rows});
    return rows;
}

static void fill_facts(GtkGrid *grid, const QcCells *rows)
{
    qc_container_empty(GTK_WIDGET(grid));
    for (int i = 0; i < (int)rows->list->len; i++) {
        const QcCellRow *row = &g_array_index(rows->list, QcCellRow, i);
        GtkWidget *name = qc_label_new(row->cells[0], "quiet");
        GtkWidget *value = qc_label_new(row->cells[1], NULL);
        gtk_widget_set_valign(name, GTK_ALIGN_START);
        g_object_set(value, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                     FACT_CHARS, "hexpand", TRUE, "valign", GTK_ALIGN_START, NULL);
        qc_widget_set_tone(value, row->tone);
        gtk_grid_attach(grid, name, 0, i, 1, 1);
        gtk_grid_attach(grid, value, 1, i, 1, 1);
    }
}

static void fill_choices(GtkComboBoxText *combo, const QcCells *rows)
{
    gtk_combo_box_text_remove_all(combo);
    for (guint i = 0; i < rows->list->len; i++) {
        const QcCellRow *row = &g_array_index(rows->list, QcCellRow, i);
        gtk_combo_box_text_append(combo, row->key, row->n_cells ? row->cells[0] : row->key);
    }
}

static void set_rows(GtkWidget *widget, const QcCells *rows)
{
    if (QC_IS_TABLE(widget))
        qc_table_set_rows(QC_TABLE(widget), rows);
    else if (GTK_IS_GRID(widget))
        fill_facts(GTK_GRID(widget), rows);
    else
        fill_choices(GTK_COMBO_BOX_TEXT(widget), rows);
}

static void set_photo(GtkWidget *widget, QcPhoto *photo)
{
    if (QC_IS_IMAGE_VIEW(widget))
        qc_image_view_set_photo(QC_IMAGE_VIEW(widget), photo);
    else
        gtk_image_set_from_surface(GTK_IMAGE(widget), photo ? photo->levels[0] : NULL);
}

static void apply(const Change *change, QcLayout *layout)
{
    GtkWidget *widget = qc_layout_get(layout, change->id);

    switch (change->kind) {
    case CHANGE_TEXT:
        qc_layout_set_text(layout, change->id, change->text);
        break;
    case CHANGE_TONE:
        qc_widget_set_tone(widget, change->tone);
        break;
    case CHANGE_SHOW:
        gtk_widget_set_visible(widget, change->visible);
        break;
    case CHANGE_SHARE:
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(widget), CLAMP(change->share, 0, 1));
        break;
    case CHANGE_PHOTO:
        set_photo(widget, change->photo);
        break;
    case CHANGE_ROWS:
        set_rows(widget, change->rows);
        break;
    }
}

void qc_update_apply(const QcUpdate *update, QcLayout *layout)
{
    for (guint i = 0; i < update->changes->len; i++)
        apply(&g_array_index(update->changes, Change, i), layout);
}
