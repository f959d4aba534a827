/* Fails each USB transfer, frame, meter reading and disk step of a real `oledqc run` in turn. It
 * aborts at the first run that ends as it must not. Usage: bench_command_sweep [STRIDE [SWEEP]] */

#include "db/files.h"
#include "tests/station/faults/rig/trials.h"

typedef struct {
    const char *name;
    QcSimMishap mishap;
    gboolean with_optics;
    DiskMishap disk; /* instead, on the simulated bench */
} Kind;

static const Kind kinds[] = {
    {"transfers", QC_SIM_USB_TRANSFER, FALSE, DISK_SOUND},
    {"unplugs", QC_SIM_USB_UNPLUG, FALSE, DISK_SOUND},
    {"frames", QC_SIM_CAMERA_FRAME, TRUE, DISK_SOUND},
    {"readings", QC_SIM_METER_READING, TRUE, DISK_SOUND},
    {"disk-errors", .disk = DISK_GLITCHES},
    {"disk-full", .disk = DISK_FILLS},
};

static gboolean sweep_kind(const Kind *kind, guint stride)
{
    g_autoptr(Hardware) hardware = kind->disk ? NULL : hardware_new(kind->with_optics);
    g_autoptr(Shift) shift = shift_new(hardware);
    Sweep sweep = hardware ? trial_sweep_hardware(shift, hardware, kind->mishap, stride)
                           : trial_sweep_disk(shift, kind->disk, stride);
    Audit audit = shift_audit(shift);

    g_print("%-12s %5u %7u %10u %5u %13u %12u %s\n", kind->name, sweep.runs,
            sweep.runs - sweep.made_good, sweep.made_good, audit.lost, audit.half_records,
            audit.stray_files, audit.sound ? "sound" : "NOT SOUND");
    return audit_is_clean(&audit);
}

int main(int argc, char **argv)
{
    g_autofree char *home = shift_make_home();
    guint stride = argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : 1;
    gboolean clean = TRUE;

    g_print("%-12s %5s %7s %10s %5s %13s %12s %s\n", "sweep", "runs", "errors", "made good", "lost",
            "half records", "stray files", "db verify");
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (argc <= 2 || g_pattern_match_simple(argv[2], kinds[i].name))
            clean &= sweep_kind(&kinds[i], MAX(stride, 1));
        qc_folder_remove(home);
    }
    return !clean;
}
