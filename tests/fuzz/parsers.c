/* libFuzzer's entry to each parser of users' files. QC_FUZZ_PARSER picks one: see ./run here. */
#include "fixtures/bench/preview.h"
#include "fixtures/bench/setup.h"
#include "fixtures/camera/formats/formats.h"
#include "sequences/model.h"
#include "sequences/text/date.h"
#include "sequences/text/number.h"
#include "sequences/text/text_file.h"
#include "sequences/text/yaml.h"
#include "station/grading/defect_sheet.h"
#include "station/grading/grading.h"
#include "station/run/answers.h"
#include "station/vision/captures/manifest.h"

#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    GBytes *bytes;
    const char *text; /* decoded; "" where it is no text */
    const char *path; /* a file with these bytes */
} Input;

static const QcModel *pick_model(const Input *input)
{
    static const char *const names[] = {"MI25664FO-W", "MI12864NO-W", "OEL9M1018-Y-E", "BL12864G",
                                        "TSO6432-16"};
    static QcModel *models[G_N_ELEMENTS(names)];
    const gsize index = g_bytes_get_size(input->bytes) % G_N_ELEMENTS(names);

    if (!models[index])
        models[index] = qc_model_load(names[index], NULL);
    return models[index];
}

static gboolean parse_yaml(const Input *input, GError **error)
{
    g_autoptr(QcYaml) root = qc_yaml_parse(input->text, "input", error);

    return root != NULL;
}

/* A model that loads must load again from the source that is stored with its runs. */
static gboolean parse_model(const Input *input, GError **error)
{
    g_autoptr(QcModel) model = qc_model_parse(input->text, "input", error);
    g_autoptr(QcModel) again = model ? qc_model_parse(model->source, "stored", error) : NULL;

    g_assert_true(!model || again);
    return model != NULL;
}

static gboolean parse_bench(const Input *input, GError **error)
{
    QcBenchSetup *setup = qc_bench_setup_load(input->path, error);

    if (setup)
        qc_bench_setup_free(setup);
    return setup != NULL;
}

static gboolean parse_values(const Input *input, GError **error)
{
    G_GNUC_UNUSED g_autoptr(GDateTime) time =
        qc_date_parse(input->text, QC_DATE_ORDER_UNKNOWN, NULL);
    double number = 0;
    gint64 count = 0;

    qc_count_parse(input->text, 0, G_MAXINT, &count, NULL);
    return qc_quantity_parse(input->text, "mm", &number, error);
}

static gboolean parse_defects(const Input *input, GError **error)
{
    const QcModel *model = pick_model(input);
    g_autoptr(GPtrArray) units = qc_defect_sheet_load(input->path, NULL, error);

    for (guint i = 0; units && i < units->len; i++) {
        QcResult *result = ((QcListedUnit *)units->pdata[i])->result;

        qc_grade_defects(&model->oqc, &model->geometry, result);
        qc_result_conclude(result);
        /* Exact sizes leave nothing to review. */
        g_assert_true(result->verdict == QC_VERDICT_PASS || result->verdict == QC_VERDICT_FAIL);
    }
    return units != NULL;
}

static gboolean parse_answers(const Input *input, GError **error)
{
    const QcModel *model = pick_model(input);
    g_autoptr(GArray) answers = qc_answers_load(input->path, model, "1", NULL, error);
    g_autoptr(QcResult) result = qc_result_new();

    if (answers)
        qc_answers_grade(answers, model, "checks", result);
    return answers != NULL;
}

static gboolean parse_manifest(const Input *input, GError **error)
{
    g_autoptr(QcManifest) manifest = qc_manifest_parse(input->text, "input", error);

    return manifest != NULL;
}

static gboolean parse_image(const Input *input, GError **error)
{
    static const QcProbeFunc probes[] = {qc_bmp_probe, qc_jpeg_probe, qc_tiff_probe};
    const guint8 *data = g_bytes_get_data(input->bytes, NULL);

    /* Beyond their headers, these three formats are OpenCV's to decode. */
    if (g_bytes_get_size(input->bytes) > 0 && *data != 'P' && *data != 0x89) {
        QcImage shape = {0};

        return probes[*data == 'B' ? 0 : *data == 0xFF ? 1 : 2](input->bytes, &shape, error);
    }
    g_autoptr(QcImage) image = qc_image_load(input->path, error);
    return image != NULL;
}

static gboolean parse_stream(const Input *input, GError **error)
{
    g_autoptr(QcPreview) preview = qc_preview_new(pick_model(input), NULL);
    const gboolean fed = qc_preview_feed_file(preview, input->path, error);

    qc_dot_map_free(qc_preview_picture(preview));
    return fed;
}

static const struct {
    const char *name;
    gboolean (*parse)(const Input *input, GError **error);
} parsers[] = {
    {"yaml", parse_yaml},         {"model", parse_model},     {"bench", parse_bench},
    {"values", parse_values},     {"defects", parse_defects}, {"answers", parse_answers},
    {"manifest", parse_manifest}, {"image", parse_image},     {"stream", parse_stream},
};

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    const int fd = memfd_create("input", 0);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", fd);
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autofree char *text = qc_text_decode(bytes, "input", NULL, NULL);
    g_autoptr(GError) error = NULL;
    gsize index = 0;

    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    g_assert_cmpint(write(fd, data, size), ==, size);
    while (g_strcmp0(parsers[index].name, g_getenv("QC_FUZZ_PARSER")) != 0) {
        if (++index == G_N_ELEMENTS(parsers))
            g_error("QC_FUZZ_PARSER names no parser");
    }
    /* Whatever is refused is refused with a message. */
    const gboolean parsed = parsers[index].parse(&(Input){bytes, text ? text : "", path}, &error);
    g_assert_true(parsed == (error == NULL));
    close(fd);
    return 0;
}
