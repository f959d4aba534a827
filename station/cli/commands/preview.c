#include "fixtures/bench/preview.h"
#include "fixtures/camera/image.h"
#include "sequences/text/json.h"
#include "station/cli/command.h"
#include "station/run/patterns.h"

#include <string.h>

static gboolean feed(QcCli *cli, QcPreview *preview, const QcModel *model, GError **error)
{
    const char *stream = qc_cli_operand(cli, 0);
    const char *pattern = qc_cli_text(cli, "pattern");

    if (stream == NULL || pattern != NULL) {
        g_autoptr(QcDotMap) picture =
            qc_pattern_draw(model, pattern != NULL ? pattern : "marker", error);

        if (picture == NULL || !qc_preview_start_up(preview, picture, error))
            return FALSE;
    }
    return stream == NULL || qc_preview_feed_file(preview, stream, error);
}

static gboolean save(const QcDotMap *picture, const char *path, GError **error)
{
    g_autoptr(QcImage) image = qc_image_new(picture->columns, picture->rows, 1, QC_SAMPLE_U8);

    for (int row = 0; row < picture->rows; row++)
        memcpy(image->data + row * image->stride, &picture->levels[row * picture->columns],
               picture->columns);
    return qc_image_save(image, path, error);
}

static void print_summary(const QcCli *cli, const QcPreview *preview, const QcDotMap *picture,
                          const char *path)
{
    g_autoptr(JsonObject) line = json_object_new();
    JsonArray *warnings = json_array_new();
    int lit_dots = 0;

    for (int dot = 0; dot < picture->columns * picture->rows; dot++)
        lit_dots += picture->levels[dot] > 0;
    for (const char *const *warning = qc_preview_warnings(preview); *warning != NULL; warning++) {
        qc_cli_note("warning: %s", *warning);
        json_array_add_string_element(warnings, *warning);
    }
    if (!qc_preview_is_on(preview))
        qc_cli_note("warning: the display is off, so the picture is dark");
    qc_json_set_text(line, "output", path);
    json_object_set_boolean_member(line, "display_on", qc_preview_is_on(preview));
    json_object_set_int_member(line, "contrast", qc_preview_contrast(preview));
    json_object_set_int_member(line, "lit_dots", lit_dots);
    json_object_set_array_member(line, "warnings", warnings);
    qc_cli_print_json(cli, line);
    qc_cli_print(cli, "%s: %d × %d dots, %d lit, at contrast %02Xh", path, picture->columns,
                 picture->rows, lit_dots, qc_preview_contrast(preview));
}

static gboolean run_preview(QcCli *cli, GError **error)
{
    const char *path = qc_cli_text(cli, "output");
    g_autoptr(QcModel) model = qc_model_load(qc_cli_text(cli, "model"), error);
    g_autoptr(QcPreview) preview = model != NULL ? qc_preview_new(model, error) : NULL;

    if (preview == NULL || !feed(cli, preview, model, error))
        return FALSE;

    g_autoptr(QcDotMap) picture = qc_preview_picture(preview);

    if (!save(picture, path, error))
        return FALSE;
    print_summary(cli, preview, picture, path);
    return TRUE;
}

static const QcOption preview_options[] = {
    {"model", "M", "The model, by name or by its file's path", TRUE},
    {"output", "OUT.pgm", "The picture to write, a pixel a dot (PGM or PNG)", TRUE},
    {"pattern", "NAME", "Send the model's init and this pattern first (with no stream: marker)",
     FALSE},
    {0},
};

static const QcCommand preview_command = {
    .name = "preview",
    .operands = "[STREAM.txt]",
    .max_operands = 1,
    .summary = "Draw the picture that a stream of bytes, or a model's own init, gives",
    .options = preview_options,
    .run = run_preview,
};
QC_REGISTER_COMMAND(preview_command)
