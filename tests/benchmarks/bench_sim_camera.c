/* How fast the simulated camera draws. With a folder, it also saves each panel's capture set. */

#include "tests/support/captures.h"

#include <time.h>

#define UNITS 5

static const struct {
    const char *name;
    QcGeometry geometry;
    double mm_per_px;
} panels[] = {
    {"TSO6432-16", {64, 32, 0.175, 0.175, 0.155, 0.155, 0}, 0.0117},
    {"OEL9M1018-Y-E", {120, 16, 0.65, 0.70, 0.60, 0.65, 8}, 0.016},
    {"MI25664FO-W", {256, 64, 0.26, 0.26, 0.23, 0.23, 0}, 0.016},
};

static void add_flaws(QcScene *scene)
{
    static const QcDefect flaws[] = {
        {.kind = QC_DEFECT_DARK_SPOT, .x_mm = 1, .y_mm = 1, .length_mm = 0.14, .width_mm = 0.1},
        {.kind = QC_DEFECT_BRIGHT_SPOT, .x_mm = 2, .y_mm = 3, .length_mm = 0.2, .width_mm = 0.2},
        {QC_DEFECT_DARK_LINE, 4, 2, .length_mm = 2, .width_mm = 0.03, .angle_deg = 35},
        {QC_DEFECT_SCRATCH, 3, 3, .length_mm = 4, .width_mm = 0.05, .angle_deg = 150},
        {.kind = QC_DEFECT_BUBBLE, .x_mm = 6, .y_mm = 1, .length_mm = 0.6, .width_mm = 0.5},
        {.kind = QC_DEFECT_STAIN, .x_mm = 6, .y_mm = 4, .length_mm = 0.9, .width_mm = 0.6},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(flaws); i++)
        qc_scene_add_flaw(scene, &flaws[i]);
}

int main(int argc, char **argv)
{
    for (gsize i = 0; i < G_N_ELEMENTS(panels); i++) {
        QcSimOptics optics = qc_sim_optics_default(&panels[i].geometry, &(QcOqc){0});
        g_autoptr(QcCaptureSet) set = NULL;
        g_autoptr(GError) error = NULL;

        optics.mm_per_px = panels[i].mm_per_px;
        g_autoptr(QcTestPanel) panel = qc_test_panel_new(&panels[i].geometry, &optics);
        clock_t start = clock();
        for (guint32 seed = 0; seed < UNITS; seed++) {
            qc_scene_lay_panel(panel->scene, seed);
            add_flaws(panel->scene);
            qc_capture_set_free(set);
            set = qc_test_panel_capture(panel, panels[i].name);
        }

        const QcCameraInfo *info = qc_camera_info(panel->camera);
        double frame_ms = 1e3 * (clock() - start) / CLOCKS_PER_SEC / (UNITS * set->frames->len);
        double megapixels = info->width * info->height / 1e6;
        g_print("%-14s %4.1f MP  %5.1f ms of CPU a frame  %.1f ms a megapixel\n", panels[i].name,
                megapixels, frame_ms, frame_ms / megapixels);

        g_autofree char *folder = argc > 1 ? g_build_filename(argv[1], panels[i].name, NULL) : NULL;
        if (folder && !qc_capture_set_save(set, folder, &error))
            g_error("%s", error->message);
    }
    return 0;
}
