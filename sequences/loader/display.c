/* The controller, the dots, and how the two are joined. */
#include "sequences/loader/controllers.h"
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#include <math.h>

/* Datasheets round the active area to hundredths. */
#define AREA_TOLERANCE_MM 0.011

static gboolean read_count(const QcYaml *map, const char *key, int min, int max, int step,
                           int *count, GError **error)
{
    const QcYaml *node = qc_yaml_get(map, key);

    if (!qc_yaml_read_int(node, min, max, count, error))
        return FALSE;
    if (*count % step != 0)
        return qc_yaml_fail(node, error, "this controller needs a multiple of %d", step);
    return TRUE;
}

static gboolean check_active_area(const QcGeometry *geometry, const QcYaml *node, GError **error)
{
    double width_mm = qc_geometry_width_mm(geometry), height_mm = qc_geometry_height_mm(geometry);
    double given_width_mm = width_mm, given_height_mm = height_mm;

    if (!qc_field_read_pair(node, "mm", 0, 5000, &given_width_mm, &given_height_mm, error))
        return FALSE;
    if (fabs(given_width_mm - width_mm) > AREA_TOLERANCE_MM ||
        fabs(given_height_mm - height_mm) > AREA_TOLERANCE_MM)
        return qc_yaml_fail(node, error,
                            "the dots span %g × %g mm: check the counts, the pitch and the dot",
                            width_mm, height_mm);
    return TRUE;
}

static gboolean read_geometry(QcGeometry *geometry, const QcControllerFacts *controller,
                              const QcYaml *map, GError **error)
{
    if (!qc_yaml_check_keys(map, "columns rows blank_after_rows? pitch dot active_area?", error) ||
        !read_count(map, "columns", 8, controller->ram_columns, controller->column_step,
                    &geometry->columns, error) ||
        !read_count(map, "rows", 8, controller->ram_rows, controller->row_step, &geometry->rows,
                    error) ||
        !read_count(map, "blank_after_rows", 0, geometry->rows - 1, 1, &geometry->blank_after_rows,
                    error) ||
        !qc_field_read_pair(qc_yaml_get(map, "pitch"), "mm", 0.02, 5, &geometry->pitch_x_mm,
                            &geometry->pitch_y_mm, error) ||
        !qc_field_read_pair(qc_yaml_get(map, "dot"), "mm", 0.01, 5, &geometry->dot_width_mm,
                            &geometry->dot_height_mm, error))
        return FALSE;
    if (geometry->dot_width_mm >= geometry->pitch_x_mm ||
        geometry->dot_height_mm >= geometry->pitch_y_mm)
        return qc_yaml_fail(qc_yaml_get(map, "dot"), error, "a dot must be smaller than the pitch");
    return check_active_area(geometry, qc_yaml_get(map, "active_area"), error);
}

static gboolean read_glass(QcGlass *glass, const QcControllerFacts *controller, int columns,
                           const QcYaml *map, GError **error)
{
    static const char *const wirings[] = {"sequential", "alternate", "dual", NULL};
    int wiring = 0;

    if (!qc_yaml_check_keys(map, "column_offset segments_remapped? commons_reversed? commons",
                            error) ||
        !read_count(map, "column_offset", 0, controller->ram_columns - columns,
                    controller->column_step, &glass->column_offset, error) ||
        !qc_yaml_read_choice(qc_yaml_get(map, "commons"), wirings, &wiring, error))
        return FALSE;
    glass->commons = wiring;
    return qc_yaml_read_flag(qc_yaml_get(map, "segments_remapped"), &glass->segments_remapped,
                             error) &&
           qc_yaml_read_flag(qc_yaml_get(map, "commons_reversed"), &glass->commons_reversed, error);
}

gboolean qc_load_display(QcModel *model, const QcYaml *root, GError **error)
{
    const QcField fields[] = {
        {"refresh", "Hz", 20, 1000, &model->refresh_hz},
        {"static_picture", "s", 2, 3600, &model->static_picture_s},
    };

    if (!qc_field_read_text(root, "controller", &model->controller, error))
        return FALSE;

    const QcControllerFacts *controller = qc_controller_facts_find(model->controller, error);

    if (!controller)
        return qc_yaml_locate_error(qc_yaml_get(root, "controller"), error);
    model->controller = g_intern_string(controller->name);
    model->gray_levels = controller->gray_levels;
    return QC_READ_FIELDS(root, fields, error) &&
           qc_yaml_read_int(qc_yaml_get(root, "contrast"), 8, 255, &model->contrast, error) &&
           read_geometry(&model->geometry, controller, qc_yaml_get(root, "geometry"), error) &&
           read_glass(&model->glass, controller, model->geometry.columns,
                      qc_yaml_get(root, "glass"), error);
}
