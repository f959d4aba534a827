/* xvfb-run -a -s "-screen 0 1920x1080x24" build/tests/bench_gui [UNITS]
 *
 * Scans a lot of simulated panels into the real window, one in ten with a defect, then visits each
 * page, exports the lot, and tries a form, a stored unit, the live view and the other language.
 * Prints the time until the window is up, the main loop's longest turn, and the memory in use as
 * the units go by. */
#include "db/files.h"
#include "station/lots/lots.h"
#include "tests/gui/driver.h"

#include <malloc.h>
#include <time.h>

#define DEFAULT_UNITS 1000
#define FAULTY_EVERY 10
#define REPORTS 10
#define STALL_MS 50

typedef struct {
    double wall_ms, cpu_ms;
} Times;

static Times turn_began, longest;
static int n_stalls, n_cpu_stalls;

static Times read_clocks(void)
{
    struct timespec cpu;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &cpu);
    return (Times){g_get_monotonic_time() / 1e3, cpu.tv_sec * 1e3 + cpu.tv_nsec / 1e6};
}

/* A turn of the main loop lasts from one poll to the next. */
static int timed_poll(GPollFD *files, guint n_files, int timeout_ms)
{
    Times now = read_clocks();

    if (turn_began.wall_ms > 0) {
        longest.wall_ms = MAX(longest.wall_ms, now.wall_ms - turn_began.wall_ms);
        longest.cpu_ms = MAX(longest.cpu_ms, now.cpu_ms - turn_began.cpu_ms);
        n_stalls += now.wall_ms - turn_began.wall_ms > STALL_MS;
        n_cpu_stalls += now.cpu_ms - turn_began.cpu_ms > STALL_MS;
    }
    int ready = g_poll(files, n_files, timeout_ms);
    turn_began = read_clocks();
    return ready;
}

static void report_turns(const char *during)
{
    g_print("longest turn, %-10s %6.1f ms (%.1f ms of CPU); %d over %d ms (%d by CPU)\n", during,
            longest.wall_ms, longest.cpu_ms, n_stalls, STALL_MS, n_cpu_stalls);
    longest = (Times){0};
    n_stalls = n_cpu_stalls = 0;
}

static void report_memory(int units)
{
    struct mallinfo2 heap = mallinfo2();
    g_autofree char *status = NULL;

    g_file_get_contents("/proc/self/status", &status, NULL, NULL);
    g_print("after %4d units: %6.1f MB allocated, %6.1f MB resident\n", units,
            (heap.uordblks + heap.hblkhd) / 1e6,
            g_ascii_strtod(strstr(status, "VmRSS:") + strlen("VmRSS:"), NULL) * 1024 / 1e6);
}

static void open_lot(int units)
{
    g_autoptr(QcStation) station = qc_station_open(NULL, NULL);
    QcLotRequest request = {.name = "BENCH",
                            .supplier = "Supplier A",
                            .model = "TSO6432-16",
                            .size = units,
                            .simulated = TRUE,
                            .scheme = "screening"};
    g_autoptr(QcLotStatus) status = qc_lot_open(station, NULL, &request, NULL);

    g_assert_nonnull(status);
}

static void test_units(int units)
{
    for (int unit = 1; unit <= units; unit++) {
        g_autofree char *serial = g_strdup_printf("B%05d", unit);
        qc_drive_test_panel(serial, unit % FAULTY_EVERY == 2 ? "dark_spot" : NULL);
        if (unit % MAX(1, units / REPORTS) == 0)
            report_memory(unit);
    }
    g_autofree char *done = g_strdup_printf("%d / %d", units, units);
    qc_drive_expect("lot_done", done);
    report_turns("testing");
}

static void visit_pages(const QcApp *app, const char *folder)
{
    for (QcPageId page = QC_PAGE_LOTS; page < QC_N_PAGES; page++) {
        g_autofree char *name = g_strdup_printf("page %d", page + 1);
        qc_drive_go(page);
        QC_DRIVE_UNTIL(!app->stop);
        qc_drive_settle();
        report_turns(name);
    }
    qc_drive_go(QC_PAGE_LOTS);
    qc_drive_click("export");
    qc_drive_fill("export_folder", folder);
    qc_drive_click("form_submit");
    qc_drive_expect("notice_open", "");
    report_turns("exporting");
}

static void use_the_rest(void)
{
    qc_drive_key(GDK_KEY_F3);
    qc_drive_expect("preview", "");
    qc_drive_key(GDK_KEY_Escape);
    report_turns("lot form");
    qc_drive_go(QC_PAGE_HISTORY);
    qc_drive_click("show");
    qc_drive_click("zoom_in");
    report_turns("evidence");
    qc_drive_go(QC_PAGE_BENCH);
    qc_drive_tab("live_box");
    qc_drive_click("checker");
    qc_drive_expect("exposure_detail", "ms");
    qc_drive_go(QC_PAGE_TEST);
    qc_drive_expect("safety", "safe to remove");
    qc_drive_settle();
    report_turns("live view");
    qc_drive_click("language");
    qc_drive_expect("verdict_word", "就绪");
    qc_drive_settle();
    report_turns("language");
}

int main(int argc, char **argv)
{
    int units = argc > 1 ? (int)g_ascii_strtoll(argv[1], NULL, 10) : DEFAULT_UNITS;
    g_autofree char *folder = g_dir_make_tmp("oledqc-bench-XXXXXX", NULL);

    g_setenv("XDG_DATA_HOME", folder, TRUE);
    g_setenv("XDG_CONFIG_HOME", folder, TRUE);
    open_lot(units);
    double loading_ms = read_clocks().cpu_ms;
    Times start = read_clocks();
    QcApp *app = qc_drive_start(&(QcAppOptions){.lot = "BENCH"});
    Times up = read_clocks();
    g_print("window up and filled in %.0f ms (%.0f ms of CPU), after %.0f ms of CPU to load\n",
            up.wall_ms - start.wall_ms, up.cpu_ms - start.cpu_ms, loading_ms);
    g_main_context_set_poll_func(NULL, timed_poll);
    test_units(units);
    visit_pages(app, folder);
    use_the_rest();
    qc_app_free(app);
    qc_folder_remove(folder);
    return 0;
}
