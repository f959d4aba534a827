#include "sequences/base/error.h"
#include "station/vision/captures/manifest.h"
#include "tests/support/captures.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#define FRAME "{\"pattern\": \"all_on\", \"image\": \"a.pgm\", \"shown\": \"s.pgm\"}"

static QcCaptureSet *capture(int bits)
{
    QcSimOptics optics = qc_test_small_optics();

    optics.bits = bits;
    optics.rotation_deg = 90;
    optics.gamma = 2.2;
    g_autoptr(QcTestPanel) panel = qc_test_panel_new_small(&optics);
    return qc_test_panel_capture(panel, "型号 \"1\"");
}

static QcCaptureSet *load(void)
{
    g_autoptr(GError) error = NULL;
    QcCaptureSet *set = qc_capture_set_load(qc_test_path("set"), &error);

    g_assert_no_error(error);
    return set;
}

static void assert_saved_as(const QcCaptureSet *set)
{
    g_autoptr(QcCaptureSet) loaded = load();

    g_assert_cmpstr(loaded->model, ==, set->model);
    g_assert_cmpint(loaded->unwiped, ==, set->unwiped);
    g_assert_cmpint(loaded->camera.bits, ==, set->camera.bits);
    g_assert_cmpint(loaded->camera.rotation_deg, ==, set->camera.rotation_deg);
    g_assert_cmpfloat(loaded->camera.gamma, ==, set->camera.gamma);
    qc_test_assert_same_image(loaded->camera.dark, set->camera.dark);
    qc_test_assert_same_image(loaded->camera.flat, set->camera.flat);
    g_assert_cmpuint(loaded->frames->len, ==, set->frames->len);
    for (guint i = 0; i < set->frames->len; i++) {
        const QcFrame *frame = set->frames->pdata[i];
        const QcFrame *again = qc_capture_set_find(loaded, frame->pattern);
        int dots = frame->shown->columns * frame->shown->rows;

        qc_test_assert_same_image(again->image, frame->image);
        g_assert_cmpmem(again->shown->levels, dots, frame->shown->levels, dots);
        g_assert_cmpint(again->lamp, ==, frame->lamp);
        g_assert_cmpint(again->step_verdict, ==, frame->step_verdict);
    }
}

static guint count_files(void)
{
    g_autoptr(GDir) listing = g_dir_open(qc_test_path("set"), 0, NULL);
    guint count = 0;

    while (g_dir_read_name(listing))
        count++;
    return count;
}

static void write_set(const char *json)
{
    g_unlink(qc_test_path("set/capture.json"));
    qc_test_write("set/capture.json", json);
    qc_test_write("set/a.pgm", "P2 2 1 4095 7 4095");
    qc_test_write("set/s.pgm", "P2 3 1 15 0 5 15");
}

static void assert_refused(QcErrorCode code, const char *cause)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(qc_capture_set_load(qc_test_path("set"), &error));
    qc_assert_contains(error->message, cause);
    qc_assert_contains(error->message, qc_test_path("set"));
    g_assert_error(error, QC_ERROR, (int)code);
}

QC_TEST(a_new_set_replaces_the_old_and_nothing_else)
{
    g_autoptr(QcCaptureSet) first = capture(8);
    g_autoptr(QcCaptureSet) second = capture(12);
    g_autofree char *kept = NULL;

    first->unwiped = TRUE;
    ((QcFrame *)first->frames->pdata[2])->step_verdict = QC_VERDICT_FAIL;
    qc_test_write("set/dark.png", "mine");
    g_assert_true(qc_capture_set_save(first, qc_test_path("set"), NULL));
    assert_saved_as(first);
    guint files = count_files();

    g_assert_true(qc_capture_set_save_as(second, qc_test_path("set"), ".pgm", NULL));
    assert_saved_as(second);
    g_assert_cmpuint(count_files(), ==, files);
    g_assert_true(g_file_get_contents(qc_test_path("set/dark.png"), &kept, NULL, NULL));
    g_assert_cmpstr(kept, ==, "mine");
}

QC_TEST(file_names_are_generated)
{
    static const char *const patterns[] = {"../../out", "a/b", "a b", "灰 7", "ALL_ON", "dark"};
    g_autoptr(QcCaptureSet) set = capture(8);
    const QcFrame *frame = set->frames->pdata[0];

    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++)
        qc_capture_set_add(set, patterns[i], frame->image, frame->shown, FALSE);
    g_assert_true(qc_capture_set_save(set, qc_test_path("set"), NULL));
    assert_saved_as(set);
    g_assert_cmpuint(count_files(), ==, 3 + 2 * set->frames->len);
}

QC_TEST(a_full_disk_leaves_the_old_set_whole)
{
    g_autoptr(QcCaptureSet) first = capture(8);
    g_autoptr(QcCaptureSet) second = capture(12);
    g_autoptr(GError) error = NULL;
    struct rlimit usual, tight;

    g_assert_true(qc_capture_set_save(first, qc_test_path("set"), NULL));
    guint files = count_files();

    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &usual);
    tight = (struct rlimit){20000, usual.rlim_max};
    setrlimit(RLIMIT_FSIZE, &tight);
    qc_capture_set_save(second, qc_test_path("set"), &error);
    qc_capture_set_save(second, qc_test_path("other"), NULL);
    setrlimit(RLIMIT_FSIZE, &usual);

    g_assert_error(error, QC_ERROR, QC_ERROR_STORAGE);
    assert_saved_as(first);
    g_assert_cmpuint(count_files(), ==, files);
    g_assert_false(g_file_test(qc_test_path("other"), G_FILE_TEST_EXISTS));
}

QC_TEST(what_is_left_out_has_its_default)
{
    write_set("{\"format\": 1, \"later\": [], \"camera\": {\"dark\": null, \"rotation\": \"90\"}, "
              "\"frames\": [" FRAME ", {\"pattern\": \"lamp\", \"image\": \".\\\\a.pgm\"}]}");
    g_autoptr(QcCaptureSet) set = load();
    const QcFrame *lamp = qc_capture_set_find(set, "lamp");

    g_assert_null(set->model);
    g_assert_null(set->camera.dark);
    g_assert_cmpint(set->camera.rotation_deg, ==, 90);
    g_assert_cmpint(set->camera.bits, ==, 12);
    g_assert_cmpfloat(set->camera.gamma, ==, 1);
    g_assert_cmpmem(qc_capture_set_find(set, "all_on")->shown->levels, 3, "\x00\x55\xFF", 3);
    g_assert_true(lamp->lamp);
    g_assert_cmpmem(lamp->shown->levels, lamp->shown->columns, "\0\0\0", 3);
}

QC_TEST(it_reads_the_same_however_it_was_saved)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    const char *json =
        "\xEF\xBB\xBF{\"format\": 1.0,\r\n\"model\": \"型号\",\r\n\"frames\": [" FRAME "]}\r\n";

    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize size;
        g_autofree char *bytes = g_convert(json, -1, encodings[i], "UTF-8", NULL, &size, NULL);

        write_set("");
        g_assert_true(
            g_file_set_contents(qc_test_path("set/capture.json"), bytes, (gssize)size, NULL));
        g_autoptr(QcCaptureSet) set = load();
        g_assert_cmpstr(set->model, ==, "型号");
    }
}

QC_TEST(a_faulty_description_is_bad_input)
{
    static const char *const cases[][2] = {
        {"", "one JSON object"},
        {"[]", "one JSON object"},
        {"[][]1", "line 1: text follows"},
        {"{\"format\": 2}\n{\"format\": 1, \"frames\": [" FRAME "]}", "line 2: text follows"},
        {"{\"format\": 1,\n\n \"frames\": [}", "not JSON: mend it at line 3"},
        {"{\"frames\": []}", "\"format\" is missing"},
        {"{\"format\": 2, \"frames\": 0}", "upgrade oledqc"},
        {"{\"format\": 1, \"model\": 5}", "\"model\" must be a name"},
        {"{\"format\": 1, \"camera\": []}", "\"camera\" must be an object"},
        {"{\"format\": 1, \"camera\": {\"rotation\": 45}}", "0, 90, 180 or 270"},
        {"{\"format\": 1, \"camera\": {\"gamma\": 0}}", "\"gamma\" must be a number"},
        {"{\"format\": 1, \"camera\": {\"gamma\": [1]}}", "\"gamma\" must be a number"},
        {"{\"format\": 1, \"camera\": {\"bits\": 8.5}}", "whole number"},
        {"{\"format\": 1, \"frames\": {}}", "must be a list"},
        {"{\"format\": 1, \"frames\": [null]}", "frame 1: it must be an object"},
        {"{\"format\": 1, \"frames\": [{\"pattern\": \"a\", \"image\": \"a.pgm\"}]}",
         "\"shown\" is missing"},
        {"{\"format\": 1, \"frames\": [" FRAME ", " FRAME "]}",
         "frame 2: frame 1 is \"all_on\" too"},
    };

    assert_refused(QC_ERROR_INPUT, "is not a folder");
    qc_test_write("set/note.txt", "");
    assert_refused(QC_ERROR_INPUT, "has no capture.json");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_set(cases[i][0]);
        assert_refused(QC_ERROR_INPUT, cases[i][1]);
    }
}

QC_TEST(size_and_nesting_are_limited)
{
    static const char *const repeated[] = {"[", "{\"a\":", "[/*]*/", "[']',", "['\"',"};
    g_autofree char *blanks = g_strnfill(QC_CAPTURE_MAX_JSON_BYTES + 1, ' ');

    write_set(blanks);
    assert_refused(QC_ERROR_INPUT, "capture.json");
    for (gsize i = 0; i < G_N_ELEMENTS(repeated); i++) {
        g_autoptr(GString) text = g_string_new(NULL);

        while (text->len < QC_CAPTURE_MAX_JSON_BYTES / 2)
            g_string_append(text, repeated[i]);
        write_set(text->str);
        assert_refused(QC_ERROR_INPUT, "nested over 32 deep");
    }
}

QC_TEST(many_large_images_are_refused_before_any_is_decoded)
{
    g_autoptr(GString) json = g_string_new("{\"format\": 1, \"frames\": [");

    for (int i = 0; i < 30; i++)
        g_string_append_printf(json,
                               "%s{\"pattern\": \"%d\", \"image\": \"big.ppm\", \"lamp\": true}",
                               i ? "," : "", i);
    write_set(g_string_append(json, "]}")->str);
    qc_test_write("set/big.ppm", "P6 6000 6000 65535\n");
    assert_refused(QC_ERROR_CAPTURE, "too large together");
}

static void name_dark_frame(const char *name)
{
    g_autofree char *json = g_strdup_printf(
        "{\"format\": 1, \"camera\": {\"dark\": \"%s\"}, \"frames\": [" FRAME "]}", name);

    write_set(json);
}

QC_TEST(no_path_leaves_the_folder)
{
    const char *outside = qc_test_write("set2/a.pgm", "P2 2 1 4095 0 0");
    const char *const names[] = {"../set2/a.pgm", "..\\\\set2\\\\a.pgm", "../absent.pgm", outside,
                                 "link.pgm",      "door/a.pgm"};

    write_set("");
    g_assert_cmpint(symlink(outside, qc_test_path("set/link.pgm")), ==, 0);
    g_assert_cmpint(symlink("../set2", qc_test_path("set/door")), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        name_dark_frame(names[i]);
        assert_refused(QC_ERROR_INPUT, "leads outside");
    }

    g_assert_cmpint(symlink("a.pgm", qc_test_path("set/inner.pgm")), ==, 0);
    name_dark_frame("inner.pgm");
    g_autoptr(QcCaptureSet) set = load();
    g_assert_cmpuint(qc_image_sample(set->camera.dark, 0, 0), ==, 7);
}

QC_TEST(a_bad_image_is_a_bad_capture)
{
    static const char *const cases[][3] = {
        {"small.pgm", "P2 1 1 4095 0", "has 1 × 1 pixels, but the first frame has 2 × 1"},
        {"shallow.pgm", "P2 2 1 255 0 0", "has 8 bits"},
        {"colour.ppm", "P3 2 1 4095 0 0 0 0 0 0", "colour or depth"},
        {"short.pgm", "P5 2 1 4095\nab", "cut short"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_build_filename("set", cases[i][0], NULL);

        name_dark_frame(cases[i][0]);
        assert_refused(QC_ERROR_CAPTURE, "No such file");
        qc_test_write(path, cases[i][1]);
        assert_refused(QC_ERROR_CAPTURE, cases[i][2]);
    }
}

QC_TEST(a_colour_set_too_large_to_hold_keeps_its_brightest_channel)
{
    g_autoptr(QcImage) image = qc_image_new(3000, 3000, 3, QC_SAMPLE_U16);
    g_autoptr(GString) json = g_string_new("{\"format\": 1, \"frames\": [");

    for (gsize i = 0; i < image->stride * image->height; i += 3 * image->stride + 6)
        memcpy(image->data + i, (guint16[]){100, 200, 0x1234}, 6);
    for (int i = 0; i < 8; i++)
        g_string_append_printf(json,
                               "%s{\"pattern\": \"%d\", \"image\": \"red.png\", \"lamp\": true}",
                               i ? "," : "", i);
    write_set(g_string_append(json, "]}")->str);
    g_assert_true(qc_image_save(image, qc_test_path("set/red.png"), NULL));

    g_autoptr(QcCaptureSet) set = load();
    const QcImage *last = qc_capture_set_find(set, "7")->image;
    g_assert_cmpint(last->channels, ==, 1);
    g_assert_cmpuint(qc_image_sample(last, 1, 3), ==, 0x1234);
    g_assert_cmpuint(qc_image_sample(last, 0, 3), ==, 0);
}
