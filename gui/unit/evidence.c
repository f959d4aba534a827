#include "gui/unit/evidence.h"

#include "gui/base/words.h"
#include "gui/widgets/image_view.h"
#include "reports/base/words.h"

#define ZOOM_STEP 2.0
#define MAP_PX 800
#define MAP_RIM_MM 1.5

static QcImageView *image_of(const QcUnitView *view)
{
    return QC_IMAGE_VIEW(qc_layout_get(view->evidence, "image"));
}

static int count_defects(const QcUnitView *view)
{
    return view->run ? (int)view->run->result->defects->len : 0;
}

static const QcDefect *defect_at(const QcUnitView *view, int index)
{
    return &g_array_index(view->run->result->defects, QcDefect, index);
}

static void show_photo(const QcUnitView *view, gboolean under_lamp)
{
    QcPhoto *lamp = view->pictures ? view->pictures->lamp : NULL;

    qc_widget_set_class(qc_layout_get(view->layout, "lamp"), "current", under_lamp && lamp);
    if (view->pictures)
        qc_image_view_set_photo(image_of(view), under_lamp && lamp ? lamp : view->pictures->lit);
}

static char *describe_place(const QcDefect *defect)
{
    GString *text = g_string_new(NULL);
    g_autofree char *size = qc_words_defect_size(defect);
    g_autofree char *detail = qc_say_phrase(defect->detail);

    if (*size)
        g_string_append_printf(text, "%s · ", size);
    g_string_append_printf(text, "x %.2f, y %.2f mm", defect->x_mm, defect->y_mm);
    if (defect->row != QC_NO_INDEX)
        g_string_append_printf(text, _(" · row %d"), defect->row);
    if (defect->column != QC_NO_INDEX)
        g_string_append_printf(text, _(" · column %d"), defect->column);
    if (*detail)
        g_string_append_printf(text, " · %s", detail);
    return g_string_free(text, FALSE);
}

static char *describe_rule(const QcModel *model, const QcDefect *defect)
{
    const QcOqcRule *rule = model && defect->rule ? &model->oqc.rules[defect->kind] : NULL;
    const char *origin = !rule                        ? NULL
                         : rule->table == QC_NO_INDEX ? rule->origin
                                                      : model->oqc.tables[rule->table].origin;
    g_autofree char *row = qc_say_message(defect->rule);
    g_autofree char *source = qc_say_phrase(origin);

    return origin ? g_strdup_printf("%s (%s)", row, source) : g_steal_pointer(&row);
}

static void choose(QcUnitView *view, int index)
{
    const QcDefect *defect = defect_at(view, index);
    const GPtrArray *crops = view->pictures ? view->pictures->crops : NULL;
    QcPhoto *crop = crops && index < (int)crops->len ? crops->pdata[index] : NULL;
    g_autofree char *place = describe_place(defect);
    g_autofree char *rule = describe_rule(view->model, defect);

    show_photo(view, qc_defect_kind_is_surface(defect->kind));
    qc_image_view_choose(image_of(view), index);
    qc_image_view_set_photo(QC_IMAGE_VIEW(qc_layout_get(view->evidence, "crop")), crop);
    qc_layout_show(view->evidence, "crop", crop != NULL);
    qc_layout_set_text(view->evidence, "defect_kind", qc_say(qc_defect_kind_name(defect->kind)));
    qc_layout_set_text(view->evidence, "defect_standing",
                       qc_say(qc_standing_name(defect->standing)));
    qc_layout_set_tone(view->evidence, "defect_standing", qc_tone_of_standing(defect->standing));
    qc_layout_set_text(view->evidence, "defect_size", place);
    qc_layout_set_text(view->evidence, "defect_rule", rule);
    gtk_widget_set_tooltip_text(qc_layout_get(view->evidence, "defect_rule"), rule);
    qc_layout_set_textf(view->evidence, "defect_number", "%d / %d", index + 1, count_defects(view));
}

/* The first of those that weigh most. */
static int find_worst(const QcUnitView *view)
{
    int worst = 0;

    for (int i = 1; i < count_defects(view); i++)
        if (defect_at(view, i)->standing > defect_at(view, worst)->standing)
            worst = i;
    return worst;
}

static char *find_trouble(const QcRun *run)
{
    for (guint i = 0; run && i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        if (reason->verdict == QC_VERDICT_ERROR)
            return qc_say_message(reason->text);
    }
    return NULL;
}

void qc_unit_evidence_show(QcUnitView *view)
{
    const QcUnitPictures *pictures = view->pictures;
    g_autofree char *trouble = find_trouble(view->run);

    if (!view->run)
        qc_image_view_set_photo(image_of(view), NULL);
    show_photo(view, FALSE);
    qc_image_view_set_defects(image_of(view), view->run ? view->run->result->defects : NULL,
                              pictures ? pictures->n_circled : 0);
    qc_layout_show(view->layout, "tools", pictures && pictures->lit);
    qc_layout_show(view->layout, "lamp", pictures && pictures->lamp);
    qc_layout_set_note(view->evidence, "image_hint",
                       pictures && !pictures->lit ? _("There is no image of this attempt.") : NULL);
    qc_layout_set_note(view->evidence, "trouble", trouble);
    qc_layout_show(view->evidence, "defect", count_defects(view) > 0);
    qc_layout_show(view->evidence, "defect_turner", count_defects(view) > 1);
    if (count_defects(view) > 0)
        choose(view, find_worst(view));
}

void qc_unit_evidence_show_frame(QcUnitView *view, QcPhoto *photo)
{
    qc_image_view_set_photo(image_of(view), photo);
}

void qc_unit_evidence_show_map(QcUnitView *view, const QcGeometry *geometry, const GArray *defects)
{
    double width_mm = qc_geometry_width_mm(geometry);
    double height_mm = qc_geometry_height_mm(geometry);
    double px_per_mm = MAP_PX / (width_mm + 2 * MAP_RIM_MM);
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, MAP_PX, (int)((height_mm + 2 * MAP_RIM_MM) * px_per_mm));
    cairo_t *cr = cairo_create(surface);

    cairo_scale(cr, px_per_mm, px_per_mm);
    cairo_rectangle(cr, MAP_RIM_MM, MAP_RIM_MM, width_mm, height_mm);
    cairo_set_source_rgb(cr, 0.17, 0.23, 0.29);
    cairo_fill(cr);
    cairo_destroy(cr);
    g_autoptr(QcPhoto) map = qc_photo_from_surface(surface);
    map->left_mm = map->top_mm = -MAP_RIM_MM;
    map->mm_per_px = 1 / px_per_mm;
    qc_image_view_set_photo(image_of(view), map);
    qc_image_view_set_defects(image_of(view), defects, 0);
}

static void turn(QcUnitView *view, int step)
{
    int count = count_defects(view);

    if (count > 0)
        choose(view, (qc_image_view_chosen(image_of(view)) + step + count) % count);
}

static void on_tapped(QcUnitView *view)
{
    turn(view, 0);
}

static void on_next(QcUnitView *view)
{
    turn(view, 1);
}

static void on_previous(QcUnitView *view)
{
    turn(view, -1);
}

static void on_lamp(QcUnitView *view, GtkWidget *button)
{
    show_photo(view, !gtk_style_context_has_class(gtk_widget_get_style_context(button), "current"));
}

static void on_zoom_in(QcImageView *image)
{
    qc_image_view_zoom(image, ZOOM_STEP);
}

static void on_zoom_out(QcImageView *image)
{
    qc_image_view_zoom(image, 1 / ZOOM_STEP);
}

void qc_unit_evidence_connect(QcUnitView *view)
{
    qc_layout_on(view->evidence, "image", "chosen", on_tapped, view);
    qc_layout_on(view->evidence, "next_defect", "clicked", on_next, view);
    qc_layout_on(view->evidence, "previous_defect", "clicked", on_previous, view);
    qc_layout_on(view->layout, "lamp", "clicked", on_lamp, view);
    qc_layout_on(view->layout, "zoom_in", "clicked", on_zoom_in, image_of(view));
    qc_layout_on(view->layout, "zoom_out", "clicked", on_zoom_out, image_of(view));
    qc_layout_on(view->layout, "zoom_fit", "clicked", qc_image_view_fit, image_of(view));
}
