#include "gui/pages/test/checks.h"

#include "gui/base/words.h"
#include "gui/shell/form.h"
#include "gui/widgets/icon.h"
#include "reports/base/words.h"
#include "sequences/base/error.h"
#include "sequences/text/number.h"

#include <math.h>

#define TILES_A_ROW 3
#define MOST_TILES_A_ROW 4
#define FULL_ROWS 2      /* fit on the smallest screen */
#define FIRST_TILE_KEY 4 /* F4 */
#define N_TILE_KEYS 8
#define SIZE_DIGITS 4

struct QcChecksForm {
    QcApp *app;
    QcLayout *unit;
    QcModel *model;       /* that the tiles were made for */
    GPtrArray *tiles;     /* QcLayout */
    GArray *found;        /* QcAnswer */
    QcQuestion *question; /* NULL while hidden, as is the next */
    GArray *answers;
    int asked; /* the check whose sizes are being entered */
};

static const char *drawing_of(const QcCheck *check)
{
    static const char *const drawings[] = {
        [QC_DRAWING_NONE] = "drawings/surface",
        [QC_DRAWING_CORNER_CHIP] = "drawings/corner_chip",
        [QC_DRAWING_BONDING_EDGE_CHIP] = "drawings/bonding_edge_chip",
        [QC_DRAWING_EDGE_CHIP] = "drawings/edge_chip",
        [QC_DRAWING_CRACK] = "drawings/crack",
        [QC_DRAWING_OUTLINE] = "drawings/outline",
        [QC_DRAWING_FILM] = "drawings/film",
        [QC_DRAWING_SURFACE] = "drawings/surface",
    };

    return drawings[check->drawing];
}

static void show_findings(QcChecksForm *form)
{
    for (int check = 0; check < form->model->n_checks; check++) {
        QcLayout *tile = form->tiles->pdata[check];
        QcVerdict worst = QC_VERDICT_PASS;
        int count = 0;
        for (guint i = 0; i < form->found->len; i++) {
            const QcAnswer *answer = &g_array_index(form->found, QcAnswer, i);
            if (answer->check != check)
                continue;
            worst = qc_verdict_worse(worst, qc_answer_judge(form->model, answer, NULL));
            count++;
        }
        g_autofree char *text =
            count ? g_strdup_printf(_("Found %d: %s"), count, qc_say(qc_verdict_name(worst)))
                  : NULL;
        qc_layout_set_text(tile, "finding", text);
        qc_layout_set_tone(tile, "top", count ? qc_tone_of_verdict(worst) : QC_TONE_PLAIN);
    }
    qc_layout_set_text(form->unit, "checks_done",
                       form->found->len ? _("Nothing else found") : _("Nothing found"));
    qc_layout_show(form->unit, "checks_reset", form->found->len > 0);
}

/* Each size is the field named for its index. */
static gboolean read_sizes(const QcRequest *request, QcAnswer *answer, GError **error)
{
    for (int i = 0; i < QC_CHECK_MAX_SIZES; i++) {
        g_autofree char *name = g_strdup_printf("size_%d", i);
        const char *text = qc_request_get(request, name);
        if (text && !qc_number_parse(text, &answer->sizes_mm[i], error))
            return FALSE;
        if (text && answer->sizes_mm[i] < 0)
            return qc_fail(error, QC_ERROR_INPUT, _("a size cannot be negative"));
    }
    return TRUE;
}

static gboolean check_sizes(QcRequest *request, GError **error)
{
    QcAnswer answer = qc_answer_make(0, TRUE);

    return read_sizes(request, &answer, error);
}

static void on_sizes(QcRequest *request)
{
    QcChecksForm *form = request->data;
    QcAnswer answer = qc_answer_make(form->asked, TRUE);

    if (!form->question || !read_sizes(request, &answer, NULL))
        return;
    g_array_append_val(form->found, answer);
    show_findings(form);
}

static void ask_sizes(QcChecksForm *form, int index)
{
    const QcCheck *check = &form->model->checks[index];
    QcForm *sizes = qc_form_new(form->app, qc_say_title(check->title), _("Record"), check_sizes);
    g_autofree char *rule = qc_check_describe_rule(check);
    g_autofree char *allowed = qc_say_phrase(rule);
    g_autofree char *note = g_strdup_printf(_("Allowed: %s"), allowed);

    form->asked = index;
    qc_form_set_note(sizes, note);
    qc_form_set_drawing(sizes, drawing_of(check));
    for (int i = 0; i < check->n_sizes; i++) {
        const QcCheckSize *size = &check->sizes[i];
        g_autofree char *name = g_strdup_printf("size_%d", i);
        g_autofree char *label = g_strdup_printf("%s  %s (mm)", size->name[1] ? "" : size->name,
                                                 qc_say_title(size->label));
        g_autofree char *preset =
            isnan(size->preset_mm) ? NULL : qc_words_number(size->preset_mm, SIZE_DIGITS);
        qc_form_add_text(sizes, name, g_strstrip(label), preset);
    }
    qc_form_set_then(sizes, on_sizes, form, NULL);
    qc_form_open(sizes);
}

static void on_tile(QcChecksForm *form, GtkWidget *button)
{
    int index = 0;

    while (qc_layout_get(form->tiles->pdata[index], "top") != button)
        index++;
    if (form->model->checks[index].n_sizes > 0) {
        ask_sizes(form, index);
        return;
    }
    QcAnswer answer = qc_answer_make(index, TRUE);
    guint earlier = 0;
    while (earlier < form->found->len &&
           g_array_index(form->found, QcAnswer, earlier).check != index)
        earlier++;
    if (earlier < form->found->len)
        g_array_remove_index(form->found, earlier);
    else
        g_array_append_val(form->found, answer);
    show_findings(form);
}

static char *name_key(int tile)
{
    if (tile >= 2 * N_TILE_KEYS)
        return NULL;
    return g_strdup_printf("%sF%d", tile < N_TILE_KEYS ? "" : "Shift+",
                           FIRST_TILE_KEY + tile % N_TILE_KEYS);
}

static void add_tile(QcChecksForm *form, int index, int columns)
{
    const QcCheck *check = &form->model->checks[index];
    QcLayout *tile = qc_layout_new("check_tile");
    GtkWidget *button = qc_layout_get(tile, "top");
    g_autofree char *key = name_key(index);

    qc_icon_set(QC_ICON(qc_layout_get(tile, "drawing")), drawing_of(check));
    qc_layout_set_text(tile, "check_title", qc_say_title(check->title));
    qc_layout_set_note(tile, "check_key", key);
    qc_widget_set_accessible_name(button, qc_say_title(check->title));
    gtk_widget_set_name(button, check->name);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_tile), form);
    gtk_grid_attach(GTK_GRID(qc_layout_get(form->unit, "tiles")), button, index % columns,
                    index / columns, 1, 1);
    g_ptr_array_add(form->tiles, tile);
}

static void make_tiles(QcChecksForm *form, const QcModel *model)
{
    if (form->model && g_str_equal(form->model->revision, model->revision))
        return;
    g_clear_pointer(&form->model, qc_model_unref);
    form->model = qc_model_ref(model);
    qc_container_empty(qc_layout_get(form->unit, "tiles"));
    g_ptr_array_set_size(form->tiles, 0);
    /* A check that is scrolled out of sight would not be made. */
    int columns = model->n_checks <= FULL_ROWS * TILES_A_ROW ? TILES_A_ROW : MOST_TILES_A_ROW;
    qc_widget_set_class(qc_layout_get(form->unit, "tiles"), "crowded",
                        model->n_checks > FULL_ROWS * columns);
    for (int i = 0; i < model->n_checks; i++)
        add_tile(form, i, columns);
}

static char *describe(const QcSimAppearance *appearance)
{
    if (appearance->cracked)
        return g_strdup(_("On this simulated panel you see a crack."));
    if (appearance->chipped)
        return g_strdup_printf(
            _("On this simulated panel you see a chip: x %.1f, y %.1f, z %.1f mm."),
            appearance->chip_x_mm, appearance->chip_y_mm, appearance->chip_z_mm);
    return NULL;
}

void qc_checks_form_show(QcChecksForm *form, const QcModel *model,
                         const QcSimAppearance *appearance, QcQuestion *question, GArray *answers)
{
    g_autofree char *seen = describe(appearance);

    form->question = qc_question_ref(question);
    form->answers = g_array_ref(answers);
    g_array_set_size(form->found, 0);
    make_tiles(form, model);
    show_findings(form);
    if (seen)
        qc_layout_set_text(form->unit, "verdict_detail", seen);
    qc_layout_raise(form->unit, "checks_box");
    qc_layout_show(form->unit, "checks", TRUE);
}

void qc_checks_form_hide(QcChecksForm *form)
{
    if (form->app->form && qc_form_data(form->app->form) == form)
        qc_form_close(form->app);
    g_clear_pointer(&form->question, qc_question_unref);
    g_clear_pointer(&form->answers, g_array_unref);
    qc_layout_raise(form->unit, "evidence_box");
    qc_layout_show(form->unit, "checks", FALSE);
}

static void on_done(QcChecksForm *form)
{
    g_array_append_vals(form->answers, form->found->data, form->found->len);
    qc_answers_clear_rest(form->answers, form->model);
    qc_question_answer(form->question, TRUE);
    qc_checks_form_hide(form);
}

static void on_reset(QcChecksForm *form)
{
    g_array_set_size(form->found, 0);
    show_findings(form);
}

QcChecksForm *qc_checks_form_new(QcApp *app, QcLayout *unit)
{
    QcChecksForm *form = g_new0(QcChecksForm, 1);

    form->app = app;
    form->unit = unit;
    form->tiles = g_ptr_array_new_with_free_func(g_object_unref);
    form->found = qc_answers_new();
    qc_layout_on(unit, "checks_done", "clicked", on_done, form);
    qc_layout_on(unit, "checks_reset", "clicked", on_reset, form);
    return form;
}

void qc_checks_form_free(QcChecksForm *form)
{
    qc_checks_form_hide(form);
    g_clear_pointer(&form->model, qc_model_unref);
    g_ptr_array_unref(form->tiles);
    g_array_unref(form->found);
    g_free(form);
}
