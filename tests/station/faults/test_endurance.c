/* A station that slows down does more work for each unit, or holds on to more. Both are counted
 * here rather than timed. */

#include "db/connection.h"
#include "tests/station/run/rig.h"
#include "tests/support/records.h"

#include <malloc.h>

#define WARM_UP_UNITS 4
#define MEASURED_UNITS 16
#define UNITS_OF_HISTORY 100
#define THREADS_STILL_LEAVING 2 /* one that was joined is listed a moment longer */
/* The check that a lot has room walks that lot's index. Nothing may depend on other lots. */
#define STEPS_FOR_EACH_UNIT_OF_THE_LOT 10

typedef struct {
    gint64 heap_bytes;
    guint open_files, threads;
    guint usb_transfers, frames, sqlite_steps; /* of the last unit */
} Load;

static int count_step(gpointer steps)
{
    ++*(guint *)steps;
    return 0;
}

static guint count_entries(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint count = 0;

    while (g_dir_read_name(folder))
        count++;
    return count;
}

#ifdef __SANITIZE_ADDRESS__
/* This count is exact, so one short string that is kept for each unit shows. */
#define HEAP_SLACK_BYTES (MEASURED_UNITS * 8)

size_t __sanitizer_get_current_allocated_bytes(void);

static gint64 measure_heap(void)
{
    return (gint64)__sanitizer_get_current_allocated_bytes();
}
#else
/* glibc counts the freed blocks that each thread keeps at hand as in use. */
#define HEAP_SLACK_BYTES (64 * 1024)

static gint64 measure_heap(void)
{
    return (gint64)(mallinfo2().uordblks + mallinfo2().hblkhd);
}
#endif

/* Every other panel is bad, and the last is the same one each time. */
static Load test_units(QcStation *station, Rig *rig, int count)
{
    static int serial_number;
    sqlite3 *handle = qc_station_db(station)->handle;
    g_autoptr(GError) error = NULL;
    Load load = {0};

    sqlite3_progress_handler(handle, 1, count_step, &load.sqlite_steps);
    for (int left = count - 1; left >= 0; left--) {
        g_autofree char *serial = g_strdup_printf("SN-%04d", ++serial_number);
        const QcUnitRequest request = {.serial = serial, .lot = "L"};

        load.sqlite_steps = 0;
        qc_sim_load_panel(rig->sim, "unit-1", QC_ARGS(left % 2 ? "dead_dot" : NULL), NULL);
        g_autoptr(QcRun) run = qc_unit_test(station, rig->bench, &request, NULL, NULL, &error);

        g_assert_no_error(error);
        assert_verdict(run->result, left % 2 ? QC_VERDICT_FAIL : QC_VERDICT_PASS);
    }
    sqlite3_progress_handler(handle, 0, NULL, NULL);
    load.usb_transfers = qc_sim_count(rig->sim, QC_SIM_USB_TRANSFER);
    load.frames = qc_sim_count(rig->sim, QC_SIM_CAMERA_FRAME);
    /* Its page cache grows with the file, up to a fixed size. */
    sqlite3_db_release_memory(handle);
    load.heap_bytes = measure_heap();
    load.open_files = count_entries("/proc/self/fd");
    load.threads = count_entries("/proc/self/task");
    return load;
}

QC_TEST(the_station_does_no_more_and_holds_no_more_after_many_units)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(
        station, QC_TEST_LOT(.name = "L", .size = 1000, .scheme = "screening", .simulated = TRUE));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "OLD", .size = 1000, .scheme = "screening"));

    Load early = test_units(station, rig, WARM_UP_UNITS);

    qc_test_fill_lot(station, "OLD", "", UNITS_OF_HISTORY);

    Load settled = test_units(station, rig, WARM_UP_UNITS);
    Load late = test_units(station, rig, MEASURED_UNITS);

    g_assert_cmpint(late.heap_bytes, <, settled.heap_bytes + HEAP_SLACK_BYTES);
    g_assert_cmpuint(late.open_files, ==, early.open_files);
    g_assert_cmpuint(late.threads, <=, early.threads + THREADS_STILL_LEAVING);
    g_assert_cmpuint(late.usb_transfers, ==, early.usb_transfers);
    g_assert_cmpuint(late.frames, ==, early.frames);
    g_assert_cmpuint(early.sqlite_steps, >, 0);
    g_assert_cmpuint(late.sqlite_steps, <=,
                     early.sqlite_steps +
                         STEPS_FOR_EACH_UNIT_OF_THE_LOT * (WARM_UP_UNITS + MEASURED_UNITS));
}
