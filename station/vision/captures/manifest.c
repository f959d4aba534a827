#include "station/vision/captures/manifest.h"

#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "sequences/text/number.h"
#include "sequences/text/text_file.h"

#include <math.h>
#include <stdlib.h>

#define MIN_GAMMA 0.2
#define MAX_GAMMA 5.0

static void clear_frame(gpointer data)
{
    QcManifestFrame *frame = data;

    g_free(frame->pattern);
    g_free(frame->image);
    g_free(frame->shown);
}

QcManifest *qc_manifest_new(void)
{
    QcManifest *manifest = g_new0(QcManifest, 1);

    manifest->gamma = 1;
    manifest->frames = g_array_new(FALSE, TRUE, sizeof(QcManifestFrame));
    g_array_set_clear_func(manifest->frames, clear_frame);
    return manifest;
}

void qc_manifest_free(QcManifest *manifest)
{
    if (!manifest)
        return;
    g_free(manifest->model);
    g_free(manifest->model_revision);
    g_free(manifest->dark);
    g_free(manifest->flat);
    g_array_unref(manifest->frames);
    g_free(manifest);
}

/* json-glib drops a second value without a word, and leaks one that an error follows. */
static gboolean check_nothing_follows(const char *text, const char *end, GError **error)
{
    const char *next = end + strspn(end, " \t\r\n");
    int line = 1;

    for (const char *at = text; at < next; at++)
        line += *at == '\n';
    return !*next || qc_fail(error, QC_ERROR_INPUT,
                             "line %d: text follows the closing bracket: remove it", line);
}

/* json-glib recurses without a limit. It also takes comments and single quotes, which could hide
 * brackets from a count that knew only of strings, so every bracket that opens is counted, and one
 * that closes only where it is surely no text. */
static gboolean check_nesting(const char *text, GError **error)
{
    gboolean quoted = FALSE, plain = TRUE;
    int depth = 0;

    for (const char *at = text; *at; at++) {
        if (plain && quoted && *at == '\\' && at[1])
            at++;
        else if (*at == '"')
            quoted = !quoted;
        else if (!quoted && strchr("'/#", *at))
            plain = FALSE;
        else if (strchr("[{", *at) && (!quoted || !plain))
            depth++;
        else if (strchr("]}", *at) && !quoted && plain && depth > 0 && --depth == 0)
            return check_nothing_follows(text, at + 1, error);
        if (depth > QC_CAPTURE_MAX_DEPTH)
            return qc_fail(error, QC_ERROR_INPUT,
                           "it is nested over %d deep: this is no capture set",
                           QC_CAPTURE_MAX_DEPTH);
    }
    return TRUE;
}

/* A null counts as absent. Each reader leaves `value` as it is where the member is absent. */
static JsonNode *find_member(JsonObject *object, const char *name)
{
    JsonNode *node = json_object_get_member(object, name);

    return node && !JSON_NODE_HOLDS_NULL(node) ? node : NULL;
}

static gboolean require(JsonObject *object, const char *name, GError **error)
{
    return find_member(object, name) ||
           qc_fail(error, QC_ERROR_INPUT, "\"%s\" is missing: add it", name);
}

static gboolean read_text(JsonObject *object, const char *name, char **value, GError **error)
{
    JsonNode *node = find_member(object, name);

    if (!node)
        return TRUE;
    if (json_node_get_value_type(node) != G_TYPE_STRING || !*json_node_get_string(node))
        return qc_fail(error, QC_ERROR_INPUT, "\"%s\" must be a name in quotes", name);
    *value = g_utf8_make_valid(json_node_get_string(node), -1);
    return TRUE;
}

static gboolean read_number(JsonObject *object, const char *name, double min, double max,
                            double *value, GError **error)
{
    JsonNode *node = find_member(object, name);

    if (!node)
        return TRUE;
    GType type = json_node_get_value_type(node);
    *value = type == G_TYPE_INT64 || type == G_TYPE_DOUBLE ? json_node_get_double(node) : NAN;
    if (type == G_TYPE_STRING && !qc_number_parse(json_node_get_string(node), value, NULL))
        *value = NAN;
    return (*value >= min && *value <= max) ||
           qc_fail(error, QC_ERROR_INPUT, "\"%s\" must be a number from %.10g to %.10g", name, min,
                   max);
}

static gboolean read_whole(JsonObject *object, const char *name, int min, int max, int *value,
                           GError **error)
{
    double number = *value;

    if (!read_number(object, name, min, max, &number, error))
        return FALSE;
    *value = (int)number;
    return *value == number ||
           qc_fail(error, QC_ERROR_INPUT, "\"%s\" must be a whole number", name);
}

static gboolean read_flag(JsonObject *object, const char *name, gboolean *value, GError **error)
{
    JsonNode *node = find_member(object, name);

    if (!node)
        return TRUE;
    if (json_node_get_value_type(node) != G_TYPE_BOOLEAN)
        return qc_fail(error, QC_ERROR_INPUT, "\"%s\" must be true or false", name);
    *value = json_node_get_boolean(node);
    return TRUE;
}

static gboolean read_verdict(JsonObject *object, const char *name, QcVerdict *value, GError **error)
{
    g_autofree char *text = NULL;

    return read_text(object, name, &text, error) && (!text || qc_verdict_parse(text, value, error));
}

static gboolean check_format(JsonObject *root, GError **error)
{
    int format = 0;

    if (!require(root, "format", error) || !read_whole(root, "format", 1, G_MAXINT, &format, error))
        return FALSE;
    return format <= QC_CAPTURE_FORMAT ||
           qc_fail(error, QC_ERROR_INPUT,
                   "format %d is newer than this release reads (%d): upgrade oledqc", format,
                   QC_CAPTURE_FORMAT);
}

static gboolean read_camera(JsonNode *node, QcManifest *manifest, GError **error)
{
    if (!node)
        return TRUE;
    if (!JSON_NODE_HOLDS_OBJECT(node))
        return qc_fail(error, QC_ERROR_INPUT, "\"camera\" must be an object, in braces");

    JsonObject *camera = json_node_get_object(node);
    if (!read_whole(camera, "rotation", 0, 270, &manifest->rotation_deg, NULL) ||
        manifest->rotation_deg % 90 != 0)
        return qc_fail(error, QC_ERROR_INPUT, "\"rotation\" must be 0, 90, 180 or 270");
    return read_number(camera, "gamma", MIN_GAMMA, MAX_GAMMA, &manifest->gamma, error) &&
           read_whole(camera, "bits", 8, 16, &manifest->bits, error) &&
           read_text(camera, "dark", &manifest->dark, error) &&
           read_text(camera, "flat", &manifest->flat, error);
}

static gboolean read_frame(JsonNode *node, QcManifestFrame *frame, GError **error)
{
    if (!JSON_NODE_HOLDS_OBJECT(node))
        return qc_fail(error, QC_ERROR_INPUT, "it must be an object, in braces");

    JsonObject *object = json_node_get_object(node);
    if (!require(object, "pattern", error) || !require(object, "image", error) ||
        !read_text(object, "pattern", &frame->pattern, error) ||
        !read_text(object, "image", &frame->image, error) ||
        !read_text(object, "shown", &frame->shown, error))
        return FALSE;

    frame->lamp = g_str_equal(frame->pattern, "lamp");
    frame->step_verdict = QC_VERDICT_PASS;
    return read_flag(object, "lamp", &frame->lamp, error) &&
           read_verdict(object, "step_verdict", &frame->step_verdict, error) &&
           (frame->lamp || require(object, "shown", error));
}

static gboolean check_unique(const GArray *frames, guint index, GError **error)
{
    const char *pattern = g_array_index(frames, QcManifestFrame, index).pattern;

    for (guint i = 0; i < index; i++)
        if (g_str_equal(g_array_index(frames, QcManifestFrame, i).pattern, pattern))
            return qc_fail(error, QC_ERROR_INPUT,
                           "frame %u is \"%s\" too: remove one, or give it another pattern", i + 1,
                           pattern);
    return TRUE;
}

static gboolean read_frames(JsonNode *node, GArray *frames, GError **error)
{
    if (!JSON_NODE_HOLDS_ARRAY(node))
        return qc_fail(error, QC_ERROR_INPUT, "\"frames\" must be a list, in square brackets");

    JsonArray *list = json_node_get_array(node);
    if (json_array_get_length(list) > QC_CAPTURE_MAX_FRAMES)
        return qc_fail(error, QC_ERROR_INPUT, "it lists %u frames, and the limit is %d",
                       json_array_get_length(list), QC_CAPTURE_MAX_FRAMES);
    g_array_set_size(frames, json_array_get_length(list));
    for (guint i = 0; i < frames->len; i++) {
        if (!read_frame(json_array_get_element(list, i), &g_array_index(frames, QcManifestFrame, i),
                        error) ||
            !check_unique(frames, i, error)) {
            g_prefix_error(error, "frame %u: ", i + 1);
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean read_root(const char *text, QcManifest *manifest, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) syntax = NULL;

    if (!check_nesting(text, error))
        return FALSE;
    if (!json_parser_load_from_data(parser, text, -1, &syntax)) {
        const char *place = strchr(syntax->message, ':');
        g_autofree char *cause = g_utf8_make_valid(place ? place + 1 : syntax->message, -1);

        return qc_fail(error, QC_ERROR_INPUT, "this is not JSON: mend it at line %s", cause);
    }

    JsonNode *node = json_parser_get_root(parser);
    if (!node || !JSON_NODE_HOLDS_OBJECT(node))
        return qc_fail(error, QC_ERROR_INPUT, "it must hold one JSON object, in braces");
    JsonObject *root = json_node_get_object(node);
    return check_format(root, error) && read_text(root, "model", &manifest->model, error) &&
           read_text(root, "model_revision", &manifest->model_revision, error) &&
           read_flag(root, "unwiped", &manifest->unwiped, error) &&
           read_camera(find_member(root, "camera"), manifest, error) &&
           require(root, "frames", error) &&
           read_frames(find_member(root, "frames"), manifest->frames, error);
}

QcManifest *qc_manifest_parse(const char *text, const char *label, GError **error)
{
    g_autoptr(QcManifest) manifest = qc_manifest_new();

    if (!read_root(text, manifest, error)) {
        g_prefix_error(error, "%s: ", label);
        return NULL;
    }
    return g_steal_pointer(&manifest);
}

QcManifest *qc_manifest_load(const char *folder, GError **error)
{
    g_autofree char *shown = g_filename_display_name(folder);

    if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        qc_fail(error, QC_ERROR_INPUT, "%s is not a folder: name the folder that holds %s", shown,
                QC_MANIFEST_NAME);
        return NULL;
    }
    g_autofree char *path = qc_manifest_resolve(folder, QC_MANIFEST_NAME, error);
    if (!path)
        return NULL;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        qc_fail(error, QC_ERROR_INPUT, "%s has no %s: name the folder of one capture set", shown,
                QC_MANIFEST_NAME);
        return NULL;
    }
    g_autofree char *label = g_filename_display_name(path);
    g_autofree char *text = qc_text_file_read(path, QC_CAPTURE_MAX_JSON_BYTES, NULL, error);
    return text ? qc_manifest_parse(text, label, error) : NULL;
}

static void set_if_named(JsonObject *object, const char *name, const char *text)
{
    if (text)
        json_object_set_string_member(object, name, text);
}

gboolean qc_manifest_save(const QcManifest *manifest, const char *folder, GError **error)
{
    g_autoptr(JsonObject) root = json_object_new();
    JsonObject *camera = json_object_new();
    JsonArray *frames = json_array_new();

    json_object_set_int_member(camera, "rotation", manifest->rotation_deg);
    json_object_set_double_member(camera, "gamma", manifest->gamma);
    json_object_set_int_member(camera, "bits", manifest->bits);
    set_if_named(camera, "dark", manifest->dark);
    set_if_named(camera, "flat", manifest->flat);
    for (guint i = 0; i < manifest->frames->len; i++) {
        const QcManifestFrame *frame = &g_array_index(manifest->frames, QcManifestFrame, i);
        JsonObject *object = json_object_new();

        json_object_set_string_member(object, "pattern", frame->pattern);
        json_object_set_string_member(object, "image", frame->image);
        set_if_named(object, "shown", frame->shown);
        json_object_set_boolean_member(object, "lamp", frame->lamp);
        if (frame->step_verdict != QC_VERDICT_PASS)
            json_object_set_string_member(object, "step_verdict",
                                          qc_verdict_name(frame->step_verdict));
        json_array_add_object_element(frames, object);
    }
    json_object_set_int_member(root, "format", QC_CAPTURE_FORMAT);
    set_if_named(root, "model", manifest->model);
    set_if_named(root, "model_revision", manifest->model_revision);
    if (manifest->unwiped)
        json_object_set_boolean_member(root, "unwiped", TRUE);
    json_object_set_object_member(root, "camera", camera);
    json_object_set_array_member(root, "frames", frames);

    g_autofree char *text = qc_json_to_pretty(root);
    g_autofree char *path = g_build_filename(folder, QC_MANIFEST_NAME, NULL);
    return qc_file_write(path, (const guint8 *)text, strlen(text), error);
}

static gboolean lies_within(const char *path, const char *folder)
{
    return g_str_equal(folder, "/") ||
           (g_str_has_prefix(path, folder) && path[strlen(folder)] == '/');
}

char *qc_manifest_resolve(const char *folder, const char *name, GError **error)
{
    g_autofree char *relative = g_strdelimit(g_strdup(name), "\\", '/'); /* from Windows */
    g_autofree char *path = g_build_filename(folder, relative, NULL);
    g_autofree char *real_folder = realpath(folder, NULL);
    g_autofree char *real = realpath(path, NULL);

    if (real_folder && !real)
        real = g_canonicalize_filename(relative, real_folder);
    if (!real_folder || g_path_is_absolute(relative) || !lies_within(real, real_folder)) {
        g_autofree char *shown = g_filename_display_name(folder);

        qc_fail(error, QC_ERROR_INPUT,
                "%s: \"%s\" leads outside the capture set's folder: copy the file into it, and "
                "name it from there",
                shown, name);
        return NULL;
    }
    return g_steal_pointer(&path);
}
