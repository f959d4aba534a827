#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "sequences/text/number.h"
#include "station/cli/command.h"
#include "station/vision/photo.h"

#include <math.h>

#define MAX_DOTS 2048

static gboolean parse_grid(const char *text, QcPhotoGrid *grid, GError **error)
{
    g_auto(GStrv) parts = g_regex_split_simple("[xX*]|\u00d7", text, 0, 0);
    gint64 columns = 0, rows = 0;

    if (g_strv_length(parts) != 2 ||
        !qc_count_parse(g_strstrip(parts[0]), 1, MAX_DOTS, &columns, NULL) ||
        !qc_count_parse(g_strstrip(parts[1]), 1, MAX_DOTS, &rows, NULL))
        return qc_fail(error, QC_ERROR_INPUT,
                       "--grid: \"%s\" is not columns x rows, each from 1 to %d, such as 128x64",
                       text, MAX_DOTS);
    grid->columns = (int)columns;
    grid->rows = (int)rows;
    return TRUE;
}

static gboolean parse_corners(const char *text, QcPhotoGrid *grid, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_auto(GStrv) parts = g_regex_split_simple("\\s*[,;\\s]\\s*", trimmed, 0, 0);

    if (g_strv_length(parts) != 2 * QC_PHOTO_CORNERS)
        return qc_fail(error, QC_ERROR_INPUT,
                       "--corners: eight numbers are needed, x,y for each corner clockwise from "
                       "the top left, and there are %u",
                       g_strv_length(parts));
    for (int i = 0; parts[i]; i++) {
        if (!qc_number_parse(parts[i], i % 2 ? &grid->y_px[i / 2] : &grid->x_px[i / 2], error)) {
            g_prefix_error(error, "--corners: ");
            return FALSE;
        }
    }
    return TRUE;
}

static void print_grid(const QcCli *cli, const QcPhotoGrid *grid, const char *output)
{
    g_autoptr(JsonObject) object = json_object_new();
    g_autoptr(GString) text = g_string_new(NULL);
    JsonArray *corners = json_array_new();

    for (int corner = 0; corner < QC_PHOTO_CORNERS; corner++) {
        g_string_append_printf(text, "%s%.1f,%.1f", corner ? "," : "", grid->x_px[corner],
                               grid->y_px[corner]);
        json_array_add_double_element(corners, round(100 * grid->x_px[corner]) / 100);
        json_array_add_double_element(corners, round(100 * grid->y_px[corner]) / 100);
    }
    json_object_set_int_member(object, "columns", grid->columns);
    json_object_set_int_member(object, "rows", grid->rows);
    json_object_set_array_member(object, "corners", corners);
    qc_json_set_text(object, "output", output);
    qc_cli_print(cli, "%s: %d x %d dots, with the corners at %s", output, grid->columns, grid->rows,
                 text->str);
    qc_cli_print_json(cli, object);
}

static gboolean run_dots(QcCli *cli, GError **error)
{
    const char *path = qc_cli_operand(cli, 0), *output = qc_cli_text(cli, "output");
    QcPhotoGrid grid = {0};

    if (!parse_grid(qc_cli_text(cli, "grid"), &grid, error) ||
        !parse_corners(qc_cli_text(cli, "corners"), &grid, error))
        return FALSE;

    g_autoptr(QcImage) photo = qc_image_load(path, error);

    if (!photo)
        return FALSE;

    g_autoptr(QcImage) dots = qc_photo_read_dots(photo, &grid, error);

    if (!dots) {
        g_prefix_error(error, "%s: ", path);
        return FALSE;
    }
    if (!qc_image_save(dots, output, error))
        return FALSE;
    print_grid(cli, &grid, output);
    return TRUE;
}

static const QcOption OPTIONS[] = {
    {"grid", "COLUMNSxROWS", "How many dots lie between the corners", TRUE},
    {"corners", "X,Y,X,Y,X,Y,X,Y",
     "The grid's outer corners in pixels, clockwise from its top left, each within half a dot",
     TRUE},
    {"output", "OUT.pgm", "The picture to write, a pixel a dot", TRUE},
    {NULL, NULL, NULL, FALSE},
};

static const QcCommand DOTS = {
    .name = "dots",
    .operands = "PHOTO",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Read each dot's level from a photograph, for aiming a camera",
    .options = OPTIONS,
    .run = run_dots,
};
QC_REGISTER_COMMAND(DOTS)
