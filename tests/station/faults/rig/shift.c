#include "tests/station/faults/rig/shift.h"

#include "db/query.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

#include <signal.h>

#define LOT "L1"
#define KILLED_STATUS (128 + SIGKILL)

struct Shift {
    Hardware *hardware;
    guint n_units;
    GPtrArray *shown; /* JsonObject */
};

struct Running {
    GSubprocess *process;
    Plan plan;
    gint64 start_us;
    guint first_call, timer;
    gboolean ended;
};

static const char *model_of(const Shift *shift)
{
    return shift->hardware ? qc_test_path(HARDWARE_MODEL) : QC_TEST_MODEL;
}

Shift *shift_new(Hardware *hardware)
{
    Shift *shift = g_new(Shift, 1);

    *shift =
        (Shift){hardware, 0, g_ptr_array_new_with_free_func((GDestroyNotify)json_object_unref)};

    g_autoptr(QcOutcome) opened =
        QC_OLEDQC("lot", "open", LOT, "--model", model_of(shift), "--supplier", QC_TEST_SUPPLIER,
                  "--size", "100000", "--scheme", "screening", "--db", qc_test_db_path(),
                  hardware ? NULL : "--simulated");

    qc_assert_status(opened, 0);
    return shift;
}

void shift_free(Shift *shift)
{
    g_ptr_array_unref(shift->shown);
    g_free(shift);
}

static HardwareFacts facts_of(const Shift *shift)
{
    return shift->hardware ? hardware_facts(shift->hardware) : (HardwareFacts){0};
}

static void on_end(GObject *process G_GNUC_UNUSED, GAsyncResult *result G_GNUC_UNUSED,
                   gpointer data)
{
    ((Running *)data)->ended = TRUE;
}

static gboolean on_time(gpointer data)
{
    Running *running = data;

    g_subprocess_force_exit(running->process);
    running->timer = 0;
    return G_SOURCE_REMOVE;
}

static char *find_beside_self(const char *path)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(self);

    return g_canonicalize_filename(path, folder);
}

static Running *start(const Shift *shift, const Plan *plan, const char *const *arguments)
{
    g_autofree char *program = find_beside_self("../oledqc");
    g_autofree char *library = find_beside_self("libqc_test_preload.so");
    g_autofree char *preload = g_strconcat("LD_PRELOAD=", library, NULL);
    g_autofree char *socket = g_strconcat(
        PRELOAD_SOCKET "=", shift->hardware ? hardware_socket(shift->hardware) : "", NULL);
    g_autofree char *mishap = g_strdup_printf(PRELOAD_DISK_MISHAP "=%d", plan->disk);
    g_autofree char *step = g_strdup_printf(PRELOAD_DISK_STEP "=%u", plan->disk_step);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    Running *running = g_new(Running, 1);

    g_strv_builder_add_many(builder, preload, "ASAN_OPTIONS=verify_asan_link_order=0", socket,
                            mishap, step, program, NULL);
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) words = g_strv_builder_end(builder);

    *running = (Running){.process = qc_test_start("env", (const char *const *)words),
                         .plan = *plan,
                         .start_us = g_get_monotonic_time(),
                         .first_call = facts_of(shift).calls};
    g_subprocess_wait_async(running->process, NULL, on_end, running);
    if (plan->kill_after_ms > 0)
        running->timer = g_timeout_add(plan->kill_after_ms, on_time, running);
    return running;
}

/* A panel that a killed run left on stays in the nest. */
static void prepare_hardware(Hardware *hardware, const char *serial, const Plan *plan)
{
    QcSim *sim = hardware_sim(hardware);

    g_assert_cmpstr(qc_sim_violations(sim)[0], ==, NULL);
    if (!hardware_facts(hardware).live)
        g_assert_true(qc_sim_load_panel(sim, serial, QC_ARGS(plan->fault), NULL));
    if (plan->mishap_chance > 0)
        qc_sim_fail_at(sim, plan->mishap, plan->mishap_chance);
}

Running *shift_start(Shift *shift, const Plan *plan)
{
    g_autofree char *serial = g_strdup_printf("SN-%u", ++shift->n_units);

    if (shift->hardware)
        prepare_hardware(shift->hardware, serial, plan);
    return start(shift, plan,
                 QC_ARGS("run", "--model", model_of(shift), "--serial", serial, "--lot", LOT,
                         "--db", qc_test_db_path(), "--json", "--bench",
                         shift->hardware ? qc_test_path(HARDWARE_BENCH) : "sim",
                         plan->fault && !shift->hardware ? "--inject" : NULL, plan->fault));
}

Running *shift_start_command(Shift *shift, const char *const *arguments)
{
    return start(shift, &(Plan){0}, arguments);
}

void shift_signal(const Running *running, int signal_number)
{
    g_subprocess_send_signal(running->process, signal_number);
}

static void await_end(const Shift *shift, Running *running)
{
    guint fatal_call = running->plan.kill_after_calls;

    while (!running->ended) {
        g_main_context_iteration(NULL, TRUE);
        if (fatal_call > 0 && facts_of(shift).calls - running->first_call == fatal_call)
            g_subprocess_force_exit(running->process);
    }
    /* Its last call, and the end of its connection. */
    while (g_main_context_iteration(NULL, FALSE))
        continue;
    g_clear_handle_id(&running->timer, g_source_remove);
}

/* A kill can cut the line short, and a script would then have no verdict. */
static JsonObject *find_result(const QcOutcome *outcome)
{
    g_autoptr(JsonNode) node = json_from_string(outcome->out, NULL);

    return node && JSON_NODE_HOLDS_OBJECT(node) &&
                   json_object_has_member(json_node_get_object(node), "verdict")
               ? json_node_dup_object(node)
               : NULL;
}

Ending shift_finish(Shift *shift, Running *running)
{
    await_end(shift, running);

    g_autoptr(QcOutcome) outcome = qc_test_finish(running->process, NULL);
    const char *report = strstr(outcome->err, PRELOAD_DISK_REPORT);
    JsonObject *result = find_result(outcome);
    Ending ending = {.status = outcome->status,
                     .verdict = g_intern_string(
                         result ? json_object_get_string_member(result, "verdict") : NULL),
                     .killed = outcome->status == KILLED_STATUS,
                     .ms = (g_get_monotonic_time() - running->start_us) / G_TIME_SPAN_MILLISECOND,
                     .calls = facts_of(shift).calls - running->first_call};
    g_autofree char *reasons =
        result ? json_to_string(json_object_get_member(result, "reasons"), FALSE) : NULL;
    g_autofree char *words = g_strconcat(reasons ? reasons : outcome->out, outcome->err, NULL);
    char *rest = NULL;

    ending.words = g_intern_string(words);
    if (report) {
        ending.disk_steps = g_ascii_strtoull(report + strlen(PRELOAD_DISK_REPORT), &rest, 10);
        ending.steps_to_verdict = g_ascii_strtoull(rest, NULL, 10);
    }
    if (result)
        g_ptr_array_add(shift->shown, result);
    g_free(running);
    return ending;
}

Ending shift_run(Shift *shift, const Plan *plan)
{
    return shift_finish(shift, shift_start(shift, plan));
}

static gint64 length_of(JsonObject *result, const char *list)
{
    return json_array_get_length(json_object_get_array_member(result, list));
}

static gboolean is_on_record(QcStation *station, JsonObject *result)
{
    gint64 found = 0;

    g_assert_true(qc_db_read_int(
        qc_station_db(station),
        "SELECT 1 FROM runs WHERE id = ?1 AND serial = ?2 AND verdict = ?3 AND lot IS NOT NULL "
        "AND (SELECT count(*) FROM measurements WHERE run = ?1) = ?4 "
        "AND (SELECT count(*) FROM reasons WHERE run = ?1) = ?5 "
        "AND (SELECT count(*) FROM defects WHERE run = ?1) = ?6",
        QC_BIND(qc_text(json_object_get_string_member(result, "run")),
                qc_text(json_object_get_string_member(result, "serial")),
                qc_text(json_object_get_string_member(result, "verdict")),
                qc_int(length_of(result, "measurements")), qc_int(length_of(result, "reasons")),
                qc_int(length_of(result, "defects"))),
        &found, NULL));
    return found == 1;
}

/* Each completed run has as many measurements as any, and the same kinds of evidence as any other
 * with its verdict. */
#define HALF_RECORDS                                                                               \
    "runs r WHERE id NOT IN (SELECT run FROM instruments) "                                        \
    "OR verdict <> 'pass' AND id NOT IN (SELECT run FROM reasons) "                                \
    "OR ending = 'completed' AND ("                                                                \
    "(SELECT count(*) FROM measurements WHERE run = r.id) < "                                      \
    "(SELECT max(position) + 1 FROM measurements) "                                                \
    "OR EXISTS (SELECT 1 FROM evidence) "                                                          \
    "AND (id NOT IN (SELECT run FROM evidence WHERE kind = 'overview') "                           \
    "OR verdict = 'fail' AND (id NOT IN (SELECT run FROM defects) "                                \
    "OR id NOT IN (SELECT run FROM evidence WHERE kind = 'frame'))))"

static guint count_files(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint count = g_file_test(path, G_FILE_TEST_IS_REGULAR);

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);

        count += count_files(child);
    }
    return count;
}

Audit shift_audit(const Shift *shift)
{
    g_autoptr(QcOutcome) verified = QC_OLEDQC("db", "verify", "--db", qc_test_db_path());
    g_autoptr(QcStation) station = qc_test_station();
    Audit audit = {.shown = shift->shown->len,
                   .stored = qc_test_count_rows(station, "runs"),
                   .half_records = qc_test_count_rows(station, HALF_RECORDS),
                   .stray_files = count_files(qc_db_evidence_folder(qc_station_db(station))) -
                                  qc_test_count_rows(station, "evidence"),
                   .sound = verified->status == 0};

    if (!audit.sound)
        g_printerr("%s%s", verified->out, verified->err);
    for (guint i = 0; i < shift->shown->len; i++)
        audit.lost += !is_on_record(station, shift->shown->pdata[i]);
    return audit;
}

gboolean audit_is_clean(const Audit *audit)
{
    return audit->lost == 0 && audit->half_records == 0 && audit->stray_files == 0 && audit->sound;
}

char *shift_make_home(void)
{
    char *home = g_dir_make_tmp("oledqc-shift-XXXXXX", NULL);

    for (const char *const *name = QC_ARGS("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME",
                                           "XDG_CACHE_HOME", "XDG_RUNTIME_DIR");
         *name; name++)
        g_setenv(*name, home, TRUE);
    return home;
}
