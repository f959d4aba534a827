#include "gui/widgets/table.h"

#include "gui/widgets/layout.h"

#define GROWING_MIN_CHARS 9
#define CELL_PADDING_PX 8
#define BOLD_WIDENING 1.08
#define WHOLE_LINES 5

enum {
    COLUMN_TONE,
    COLUMN_KEY,
    COLUMN_FIRST_CELL,
    N_COLUMNS = COLUMN_FIRST_CELL + QC_TABLE_MAX_COLUMNS,
};

enum {
    PROP_TITLES = 1,
    PROP_STYLES,
    PROP_EMPTY,
};

struct _QcTable {
    GtkOverlay parent;
    GtkTreeView *view;
    GtkListStore *store; /* the view owns it */
    GtkWidget *empty;
    GtkWidget *whole; /* the chosen row's cells that are cut short */
    const char *titles, *styles;
    char *chosen;
    gboolean refilling;
};

G_DEFINE_TYPE(QcTable, qc_table, GTK_TYPE_OVERLAY)

/* As an attribute, since GTK drops a cell's own colour in the chosen row. */
static void colour_cell(G_GNUC_UNUSED GtkTreeViewColumn *column, GtkCellRenderer *cell,
                        GtkTreeModel *model, GtkTreeIter *row, G_GNUC_UNUSED gpointer data)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    int tone = QC_TONE_PLAIN;

    gtk_tree_model_get(model, row, COLUMN_TONE, &tone, -1);
    GdkRGBA colour = qc_tone_colour(tone);
    pango_attr_list_insert(attributes,
                           pango_attr_foreground_new((guint16)(colour.red * G_MAXUINT16),
                                                     (guint16)(colour.green * G_MAXUINT16),
                                                     (guint16)(colour.blue * G_MAXUINT16)));
    g_object_set(cell, "attributes", attributes, NULL);
}

static void add_column(QcTable *table, int index, const char *title, const char *style)
{
    GtkCellRenderer *cell = gtk_cell_renderer_text_new();
    gboolean joined = strstr(style, "joined") != NULL;
    GtkTreeViewColumn *column = joined
                                    ? gtk_tree_view_get_column(table->view, index - 1)
                                    : g_object_new(GTK_TYPE_TREE_VIEW_COLUMN, "title", title, NULL);
    GdkRGBA quiet = qc_tone_colour(QC_TONE_QUIET);

    gtk_cell_area_add_with_properties(gtk_cell_layout_get_area(GTK_CELL_LAYOUT(column)), cell,
                                      "expand", !joined, "align", FALSE, "fixed-size", FALSE, NULL);
    gtk_tree_view_column_add_attribute(column, cell, "text", COLUMN_FIRST_CELL + index);
    g_object_set(cell, "xpad", CELL_PADDING_PX, "ypad", 4, "single-paragraph-mode", TRUE, NULL);
    if (strstr(style, "grow") || strstr(style, "wide")) {
        g_object_set(cell, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                     GROWING_MIN_CHARS * (strstr(style, "wide") ? 2 : 1), NULL);
        gtk_tree_view_column_set_expand(column, TRUE);
    }
    if (strstr(style, "right")) {
        g_object_set(cell, "xalign", 1.0, NULL);
        gtk_tree_view_column_set_alignment(column, joined ? 0 : 1);
    }
    if (strstr(style, "bold"))
        g_object_set(cell, "weight", PANGO_WEIGHT_BOLD, NULL);
    if (strstr(style, "quiet"))
        g_object_set(cell, "foreground-rgba", &quiet, NULL);
    if (strstr(style, "tone"))
        gtk_tree_view_column_set_cell_data_func(column, cell, colour_cell, NULL, NULL);
    if (!joined)
        gtk_tree_view_append_column(table->view, column);
}

static void add_columns(QcTable *table)
{
    g_auto(GStrv) titles = g_strsplit(table->titles, "|", -1);
    g_auto(GStrv) styles = g_strsplit(table->styles, "|", QC_TABLE_MAX_COLUMNS);

    for (guint i = 0; styles[i]; i++)
        add_column(table, (int)i, i < g_strv_length(titles) ? titles[i] : "", styles[i]);

    g_autofree char *name = g_strjoinv(", ", titles);
    qc_widget_set_accessible_name(GTK_WIDGET(table->view), name);
}

/* The whole text of a cell that is cut short, or else NULL. */
static char *read_cut_cell(GtkTreeView *view, GtkTreeIter *row, GtkTreeViewColumn *column)
{
    g_autoptr(GList) columns = gtk_tree_view_get_columns(view);
    int room_px = gtk_tree_view_column_get_width(column) - 2 * CELL_PADDING_PX;
    g_autofree char *text = NULL;
    int width_px;

    if (!gtk_tree_view_column_get_expand(column) || room_px <= 0)
        return NULL;
    gtk_tree_model_get(gtk_tree_view_get_model(view), row,
                       COLUMN_FIRST_CELL + g_list_index(columns, column), &text, -1);
    g_autoptr(PangoLayout) whole = gtk_widget_create_pango_layout(GTK_WIDGET(view), text);
    pango_layout_get_pixel_size(whole, &width_px, NULL);
    return width_px * BOLD_WIDENING > room_px ? g_steal_pointer(&text) : NULL;
}

static gboolean on_tooltip(GtkTreeView *view, int x, int y, gboolean by_keyboard,
                           GtkTooltip *tooltip)
{
    GtkTreeIter row;
    GtkTreeViewColumn *column;

    if (by_keyboard || !gtk_tree_view_get_tooltip_context(view, &x, &y, FALSE, NULL, NULL, &row) ||
        !gtk_tree_view_get_path_at_pos(view, x, y, NULL, &column, NULL, NULL))
        return FALSE;
    g_autofree char *text = read_cut_cell(view, &row, column);
    gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

/* A finger gets no tooltip. */
static void show_cut_cells(QcTable *table, GtkTreeIter *row)
{
    g_autoptr(GList) columns = gtk_tree_view_get_columns(table->view);
    g_autoptr(GString) texts = g_string_new(NULL);

    for (GList *column = columns; column; column = column->next) {
        g_autofree char *text = read_cut_cell(table->view, row, column->data);
        if (text)
            g_string_append_printf(texts, "%s%s", texts->len ? " — " : "", g_strchug(text));
    }
    gtk_label_set_text(GTK_LABEL(table->whole), g_strdelimit(texts->str, "\n", ' '));
    gtk_widget_set_visible(table->whole, texts->len > 0);
}

static void on_selection(QcTable *table, GtkTreeSelection *selection)
{
    GtkTreeModel *model;
    GtkTreeIter row;

    if (table->refilling || !gtk_tree_selection_get_selected(selection, &model, &row))
        return;
    show_cut_cells(table, &row);
    g_clear_pointer(&table->chosen, g_free);
    gtk_tree_model_get(model, &row, COLUMN_KEY, &table->chosen, -1);
    if (table->chosen)
        g_signal_emit_by_name(table, "chosen");
}

static void on_activated(QcTable *table)
{
    if (table->chosen)
        g_signal_emit_by_name(table, "opened");
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    QcTable *table = QC_TABLE(object);
    const char *text = g_intern_string(g_value_get_string(value));

    if (id == PROP_TITLES)
        table->titles = text;
    else if (id == PROP_STYLES)
        table->styles = text;
    else
        gtk_label_set_text(GTK_LABEL(table->empty), text);
    /* GtkBuilder may set a property twice. */
    if (table->titles && table->styles && gtk_tree_view_get_n_columns(table->view) == 0)
        add_columns(table);
}

/* A view that is being destroyed moves its selection from row to row. */
static void destroy(GtkWidget *widget)
{
    QcTable *table = QC_TABLE(widget);

    table->refilling = TRUE;
    g_clear_pointer(&table->chosen, g_free);
    GTK_WIDGET_CLASS(qc_table_parent_class)->destroy(widget);
}

static void qc_table_class_init(QcTableClass *class)
{
    GParamSpec *properties[] = {
        [PROP_TITLES] = g_param_spec_string("titles", NULL, NULL, "", G_PARAM_WRITABLE),
        [PROP_STYLES] = g_param_spec_string("styles", NULL, NULL, "", G_PARAM_WRITABLE),
        [PROP_EMPTY] = g_param_spec_string("empty", NULL, NULL, "", G_PARAM_WRITABLE),
    };

    G_OBJECT_CLASS(class)->set_property = set_property;
    GTK_WIDGET_CLASS(class)->destroy = destroy;
    g_object_class_install_properties(G_OBJECT_CLASS(class), G_N_ELEMENTS(properties), properties);
    g_signal_new("chosen", QC_TYPE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("opened", QC_TYPE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void qc_table_init(QcTable *table)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    GType types[N_COLUMNS];

    for (int i = 0; i < N_COLUMNS; i++)
        types[i] = i == COLUMN_TONE ? G_TYPE_INT : G_TYPE_STRING;
    g_autoptr(GtkListStore) store = gtk_list_store_newv(N_COLUMNS, types);
    table->store = store;
    table->view =
        g_object_new(GTK_TYPE_TREE_VIEW, "model", store, "enable-search", FALSE, "has-tooltip",
                     TRUE, "enable-grid-lines", GTK_TREE_VIEW_GRID_LINES_HORIZONTAL, NULL);
    table->empty = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                                "margin", 24, "no-show-all", TRUE, NULL);
    qc_widget_set_tone(table->empty, QC_TONE_QUIET);
    gtk_container_add(GTK_CONTAINER(scroller), GTK_WIDGET(table->view));
    table->whole = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "lines", WHOLE_LINES,
                                "ellipsize", PANGO_ELLIPSIZE_END, "no-show-all", TRUE, NULL);
    qc_widget_set_class(table->whole, "whole", TRUE);
    gtk_box_pack_start(GTK_BOX(box), scroller, TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(box), table->whole);
    gtk_container_add(GTK_CONTAINER(table), box);
    gtk_widget_show_all(box);
    gtk_overlay_add_overlay(GTK_OVERLAY(table), table->empty);
    g_signal_connect(table->view, "query-tooltip", G_CALLBACK(on_tooltip), NULL);
    g_signal_connect_swapped(table->view, "row-activated", G_CALLBACK(on_activated), table);
    g_signal_connect_swapped(gtk_tree_view_get_selection(table->view), "changed",
                             G_CALLBACK(on_selection), table);
}

static GtkTreePath *find_row(const QcTable *table, const char *key)
{
    GtkTreeModel *model = gtk_tree_view_get_model(table->view);
    GtkTreeIter row;

    for (gboolean more = gtk_tree_model_get_iter_first(model, &row); more;
         more = gtk_tree_model_iter_next(model, &row)) {
        g_autofree char *each = NULL;
        gtk_tree_model_get(model, &row, COLUMN_KEY, &each, -1);
        if (!key || g_strcmp0(each, key) == 0)
            return gtk_tree_model_get_path(model, &row);
    }
    return NULL;
}

/* A row that is set has to be measured again, so only those that differ are. */
static void update_row(GtkListStore *store, GtkTreeIter *iter, const QcCellRow *row)
{
    int shown_tone = QC_TONE_PLAIN;

    gtk_tree_model_get(GTK_TREE_MODEL(store), iter, COLUMN_TONE, &shown_tone, -1);
    if (shown_tone != (int)row->tone)
        gtk_list_store_set(store, iter, COLUMN_TONE, row->tone, -1);
    for (int column = COLUMN_KEY; column < N_COLUMNS; column++) {
        const char *text = column == COLUMN_KEY ? row->key : row->cells[column - COLUMN_FIRST_CELL];
        g_autofree char *shown = NULL;
        gtk_tree_model_get(GTK_TREE_MODEL(store), iter, column, &shown, -1);
        if (g_strcmp0(shown, text) != 0)
            gtk_list_store_set(store, iter, column, text, -1);
    }
}

void qc_table_set_rows(QcTable *table, const QcCells *rows)
{
    GtkTreeModel *model = GTK_TREE_MODEL(table->store);
    GtkTreeSelection *selection = gtk_tree_view_get_selection(table->view);
    GtkTreeIter iter;
    gboolean more = gtk_tree_model_get_iter_first(model, &iter);

    table->refilling = TRUE;
    for (guint i = 0; i < rows->list->len; i++) {
        if (!more)
            gtk_list_store_append(table->store, &iter);
        update_row(table->store, &iter, &g_array_index(rows->list, QcCellRow, i));
        more = gtk_tree_model_iter_next(model, &iter);
    }
    while (more)
        more = gtk_list_store_remove(table->store, &iter);
    g_autoptr(GtkTreePath) kept = table->chosen ? find_row(table, table->chosen) : NULL;
    if (kept) {
        gtk_tree_selection_select_path(selection, kept);
    } else {
        gtk_tree_selection_unselect_all(selection);
        gtk_widget_hide(table->whole);
        g_clear_pointer(&table->chosen, g_free);
    }
    gtk_widget_set_visible(table->empty, rows->list->len == 0);
    table->refilling = FALSE;
}

const char *qc_table_chosen(const QcTable *table)
{
    return table->chosen;
}

void qc_table_choose(QcTable *table, const char *key)
{
    g_autoptr(GtkTreePath) path = find_row(table, key);

    if (path)
        gtk_tree_view_set_cursor(table->view, path, NULL, FALSE);
}

void qc_table_reveal(QcTable *table, const char *key)
{
    g_autoptr(GtkTreePath) path = find_row(table, key);

    if (path)
        gtk_tree_view_scroll_to_cell(table->view, path, NULL, TRUE, 0.5F, 0);
}

void qc_table_choose_again(QcTable *table, const char *key)
{
    g_autofree char *before = g_strdup(table->chosen);

    if (key)
        qc_table_choose(table, key);
    if (!table->chosen)
        qc_table_choose(table, NULL);
    else if (g_strcmp0(before, table->chosen) == 0)
        g_signal_emit_by_name(table, "chosen");
}
