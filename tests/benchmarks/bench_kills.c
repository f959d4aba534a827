/* Kills `oledqc run` with SIGKILL at seeded moments, and holds what it printed against the records.
 * Usage: bench_kills [ON_THE_SIMULATED_BENCH [ON_EMULATED_HARDWARE [SEED]]] */

#include "db/files.h"
#include "tests/station/faults/rig/trials.h"

#define USUAL_SIMULATED_KILLS 1000
#define USUAL_HARDWARE_KILLS 60

static gboolean kill_and_audit(const char *title, Hardware *hardware, guint count, guint32 seed)
{
    g_autoptr(Shift) shift = shift_new(hardware);
    Kills kills = trial_kill(shift, hardware, count, seed);
    Audit audit = shift_audit(shift);

    g_print("%s: %u kills\n", title, count);
    g_print("  at a random time: %u, at a disk step: %u, at a call to a device: %u\n",
            kills.at_a_time, kills.at_a_disk_step, kills.at_a_device_call);
    g_print("  aimed at the commit: %u, at the closing of the database: %u\n", kills.at_the_commit,
            kills.at_the_close);
    g_print("  between the commit and the verdict: %u, after the verdict: %u\n",
            audit.stored - audit.shown + audit.lost, kills.after_the_verdict);
    g_print("  verdicts printed: %u, lost: %u\n", audit.shown, audit.lost);
    g_print("  runs stored: %u, half records: %u, stray evidence files: %u, db verify: %s\n",
            audit.stored, audit.half_records, audit.stray_files,
            audit.sound ? "sound" : "NOT SOUND");
    return audit_is_clean(&audit);
}

static gboolean kill_on_hardware(guint count, guint32 seed)
{
    g_autoptr(Hardware) hardware = hardware_new(TRUE);
    gboolean clean = kill_and_audit("Emulated hardware", hardware, count, seed);
    HardwareFacts facts = hardware_facts(hardware);

    g_print("  left powered: %u, next starts that did not power down first: %u\n", facts.left_live,
            facts.unsafe_starts);
    return clean && facts.unsafe_starts == 0 && !facts.live;
}

static guint read_argument(int argc, char **argv, int index, guint usual)
{
    return index < argc ? (guint)g_ascii_strtoull(argv[index], NULL, 10) : usual;
}

int main(int argc, char **argv)
{
    g_autofree char *home = shift_make_home();
    guint simulated = read_argument(argc, argv, 1, USUAL_SIMULATED_KILLS);
    guint on_hardware = read_argument(argc, argv, 2, USUAL_HARDWARE_KILLS);
    guint32 seed = read_argument(argc, argv, 3, 1);
    gboolean clean = simulated == 0 || kill_and_audit("Simulated bench", NULL, simulated, seed);

    qc_folder_remove(home);
    clean &= on_hardware == 0 || kill_on_hardware(on_hardware, seed);
    qc_folder_remove(home);
    return !clean;
}
