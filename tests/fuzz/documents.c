/* YAML and JSON files, and the other files that are not sheets. */
#include "db/connection.h"
#include "fixtures/bench/preview.h"
#include "fixtures/bench/setup.h"
#include "fixtures/camera/calibration.h"
#include "fixtures/camera/formats/formats.h"
#include "reports/base/catalogue.h"
#include "sequences/base/error.h"
#include "sequences/text/yaml.h"
#include "station/grading/grading.h"
#include "station/lots/model_changes.h"
#include "station/vision/capture_set.h"
#include "tests/fuzz/target.h"

FUZZ_TARGET(yaml)
{
    g_autoptr(QcYaml) root = qc_yaml_parse(input->text, "input", error);

    return root != NULL;
}

/* Whatever its tables are, they can be applied, and a panel that shows nothing fails. */
static void grade_one_of_each(const QcModel *model)
{
    g_autoptr(QcResult) result = qc_result_new();

    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++) {
        QcDefect defect = qc_defect_of_kind(kind);

        defect.length_mm = 0.4;
        defect.width_mm = 0.1;
        g_array_append_val(result->defects, defect);
    }
    qc_grade_defects(&model->oqc, &model->geometry, result);
    g_assert_cmpint(g_array_index(result->defects, QcDefect, QC_DEFECT_NO_DISPLAY).standing, ==,
                    QC_STANDING_REJECTED);
}

/* A model that loads must load again from the source that is stored with its runs. */
FUZZ_TARGET(model)
{
    g_autoptr(QcModel) model = qc_model_parse(input->text, "input", error);
    g_autoptr(QcModel) again = model ? qc_model_parse(model->source, "stored", error) : NULL;

    if (!model)
        return FALSE;
    g_assert_nonnull(again);
    grade_one_of_each(model);
    g_free(qc_model_describe_changes(fuzz_pick_model(input)->source, model->source));
    return TRUE;
}

/* Nothing that the file names is opened. */
FUZZ_TARGET(bench)
{
    const QcModel *model = fuzz_pick_model(input);
    g_autoptr(QcBenchSetup) setup = qc_bench_setup_load(input->path, error);

    return setup && qc_bench_setup_check_fit(setup, model, model->buses[0].kind, error);
}

/* a.pgm and b.pgm are alike, and wide.pgm differs from them. */
static void lay_out_images(void)
{
    static const char *const files[][2] = {{"a.pgm", "P5 2 2 255 abcd"},
                                           {"b.pgm", "P5 2 2 255 efgh"},
                                           {"wide.pgm", "P5 2 1 4095 \x01\x02\x03\x04"}};
    static gboolean done;

    for (gsize i = 0; !done && i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GBytes) bytes = g_bytes_new_static(files[i][1], strlen(files[i][1]));

        fuzz_write_scratch(files[i][0], bytes);
    }
    done = TRUE;
}

FUZZ_TARGET(calibration)
{
    lay_out_images();
    fuzz_write_scratch(QC_CALIBRATION_FILE, input->bytes);
    g_autoptr(QcCalibration) loaded = qc_calibration_load(fuzz_scratch_path(""), error);

    return loaded && qc_calibration_check_dates("it", loaded->taken_s, loaded->expires_s,
                                                G_GINT64_CONSTANT(1800000000), error);
}

FUZZ_TARGET(captures)
{
    lay_out_images();
    fuzz_write_scratch("capture.json", input->bytes);
    g_autoptr(QcCaptureFolder) folder = qc_capture_folder_open(fuzz_scratch_path(""), error);

    return folder != NULL;
}

FUZZ_TARGET(image)
{
    const gint64 most_pixels = 1 << 20;
    const guint8 *data = g_bytes_get_data(input->bytes, NULL);
    g_autoptr(QcImageFile) file = qc_image_file_open(input->path, error);
    const QcImage *shape = file ? qc_image_file_shape(file) : NULL;

    /* Beyond their headers, TIFF, BMP and JPEG are OpenCV's to decode. */
    if (!file || (*data != 'P' && *data != 0x89) ||
        (gint64)shape->width * shape->height > most_pixels)
        return file != NULL;
    g_autoptr(QcImage) image = qc_image_file_decode(file, error);
    return image != NULL;
}

FUZZ_TARGET(stream)
{
    g_autoptr(QcPreview) preview = qc_preview_new(fuzz_pick_model(input), NULL);
    const gboolean fed = qc_preview_feed_file(preview, input->path, error);

    qc_dot_map_free(qc_preview_picture(preview));
    return fed;
}

FUZZ_TARGET(catalogue)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(input->bytes, &size);
    g_autoptr(GHashTable) texts = qc_catalogue_parse(data, size);

    return texts || qc_fail(error, QC_ERROR_INPUT, "no catalogue");
}

/* The line beside a database that names the end of its journal. It starts with the station's id. */
FUZZ_TARGET(witness)
{
    static QcDb *db;
    QcJournalMark mark;

    if (!db)
        db = qc_db_open(fuzz_scratch_path("witnessed.db"), NULL);
    char *line = g_strconcat(qc_db_station_id(db), input->text, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(line, strlen(line));

    fuzz_write_scratch("witnessed.db-head", bytes);
    return qc_journal_read_witness(db, &mark) || qc_fail(error, QC_ERROR_INPUT, "no witness");
}
