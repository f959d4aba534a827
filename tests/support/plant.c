#include "tests/support/plant.h"

#include "db/files.h"
#include "db/query.h"
#include "db/runs.h"
#include "tests/support/command.h"

#include <glob.h>
#include <libpq-fe.h>
#include <signal.h>
#include <unistd.h>

#define NOBODY 65534
#define MEASUREMENTS_PER_RUN 30

/* PostgreSQL refuses to run as root. The server ends with the test, however that ends. */
static GSubprocess *start_tool(const QcTestPlant *plant, const char *tool, const char *const *args)
{
    g_autofree char *pattern = g_strconcat("/usr/lib/postgresql/*/bin/", tool, NULL);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    glob_t found;

    if (glob(pattern, 0, NULL, &found) != 0)
        g_error("%s is missing: install postgresql", pattern);
    g_strv_builder_add_many(builder, "setpriv", "--pdeathsig=QUIT", NULL);
    if (geteuid() == 0)
        g_strv_builder_add_many(builder, "--reuid=" G_STRINGIFY(NOBODY),
                                "--regid=" G_STRINGIFY(NOBODY), "--clear-groups", NULL);
    g_strv_builder_add_many(builder, found.gl_pathv[0], "-D", "data", NULL);
    g_strv_builder_addv(builder, (const char **)args);
    globfree(&found);

    g_auto(GStrv) argv = g_strv_builder_end(builder);
    g_subprocess_launcher_set_cwd(launcher, plant->folder);
    return g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, NULL);
}

static guint16 find_free_port(void)
{
    g_autoptr(GSocket) socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_DEFAULT, NULL);
    g_autoptr(GSocketAddress) any_port = g_inet_socket_address_new_from_string("127.0.0.1", 0);

    g_assert_true(g_socket_bind(socket, any_port, TRUE, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(socket, NULL);
    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
}

void qc_test_plant_start(QcTestPlant *plant)
{
    const gint64 deadline_us = g_get_monotonic_time() + 120 * G_TIME_SPAN_SECOND;
    g_autofree char *port = g_strdup_printf("--port=%u", plant->port);
    const char *const args[] = {port, "--listen_addresses=127.0.0.1",
                                "--unix_socket_directories=", "--dynamic_shared_memory_type=mmap",
                                NULL};

    do {
        /* A server gives up while the processes of a killed one linger. */
        if (!plant->server || !g_subprocess_get_identifier(plant->server)) {
            g_clear_object(&plant->server);
            plant->server = start_tool(plant, "postgres", args);
        }
        g_assert_cmpint(g_get_monotonic_time(), <, deadline_us);
        g_usleep(50 * G_TIME_SPAN_MILLISECOND);
    } while (PQping(plant->connection) != PQPING_OK);
}

static void give_file(const QcTestPlant *plant, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(plant->folder, name, NULL);

    g_assert_true(
        g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
    g_assert_true(geteuid() != 0 || chown(path, NOBODY, NOBODY) == 0);
}

QcTestPlant *qc_test_plant_new(void)
{
    const char *const args[] = {"--username=qc",
                                "--auth=scram-sha-256",
                                "--pwfile=password",
                                "--encoding=UTF8",
                                "--no-locale",
                                "--no-sync",
                                NULL};
    QcTestPlant *plant = g_new0(QcTestPlant, 1);

    plant->folder = g_mkdtemp(g_strdup("/tmp/oledqc-plant-XXXXXX"));
    g_assert_true(geteuid() != 0 || chown(plant->folder, NOBODY, NOBODY) == 0);
    give_file(plant, "password", QC_TEST_PLANT_PASSWORD);
    g_setenv("PGPASSWORD", QC_TEST_PLANT_PASSWORD, TRUE);

    g_autoptr(GSubprocess) initdb = start_tool(plant, "initdb", args);
    g_assert_true(g_subprocess_wait_check(initdb, NULL, NULL));
    plant->port = find_free_port();
    plant->connection = g_strdup_printf(
        "host=127.0.0.1 port=%u user=qc dbname=postgres gssencmode=disable", plant->port);
    qc_test_plant_start(plant);
    return plant;
}

void qc_test_plant_require_tls(QcTestPlant *plant, const char *certificate_path)
{
    const char *subject = "/CN=" QC_TEST_PLANT_NAME;
    g_autoptr(QcOutcome) key =
        qc_test_finish(qc_test_start("openssl", QC_ARGS("req", "-x509", "-newkey", "ec", "-pkeyopt",
                                                        "ec_paramgen_curve:prime256v1", "-nodes",
                                                        "-days", "2", "-subj", subject, "-keyout",
                                                        "-", "-out", certificate_path)),
                       NULL);
    g_autofree char *certificate = NULL;

    qc_assert_status(key, 0);
    g_assert_true(g_file_get_contents(certificate_path, &certificate, NULL, NULL));
    qc_test_plant_kill(plant);
    give_file(plant, "data/server.key", key->out);
    give_file(plant, "data/server.crt", certificate);
    give_file(plant, "data/postgresql.auto.conf", "ssl = on\n");
    give_file(plant, "data/pg_hba.conf", "hostssl all all 127.0.0.1/32 scram-sha-256\n");
    qc_test_plant_start(plant);
}

void qc_test_plant_kill(QcTestPlant *plant)
{
    const char *pid = g_subprocess_get_identifier(plant->server);
    g_autofree char *path = g_strdup_printf("/proc/%s/task/%s/children", pid, pid);
    g_autofree char *children = NULL;

    /* Stopped first, or it would replace each child that dies. */
    g_subprocess_send_signal(plant->server, SIGSTOP);
    g_assert_true(g_file_get_contents(path, &children, NULL, NULL));
    g_auto(GStrv) pids = g_strsplit(g_strstrip(children), " ", -1);
    for (char **child = pids; *child; child++)
        kill((pid_t)g_ascii_strtoll(*child, NULL, 10), SIGKILL);
    g_subprocess_force_exit(plant->server);
    g_subprocess_wait(plant->server, NULL, NULL);
    g_clear_object(&plant->server);
}

void qc_test_plant_free(QcTestPlant *plant)
{
    if (plant->server) {
        g_subprocess_send_signal(plant->server, SIGQUIT);
        g_subprocess_wait(plant->server, NULL, NULL);
        g_object_unref(plant->server);
    }
    qc_folder_remove(plant->folder);
    g_free(plant->folder);
    g_free(plant->connection);
    g_free(plant);
}

static QcResult *make_result(int index)
{
    QcResult *result = qc_result_new();
    const QcDefect dot = qc_defect_of_kind(QC_DEFECT_DEAD_DOT);

    for (int i = 0; i < MEASUREMENTS_PER_RUN; i++) {
        g_autofree char *name = g_strdup_printf("value_%d", i);
        const QcMeasurement measurement = {g_intern_string(name), "step",
                                           index + i / 7.0,       0.1,
                                           qc_limit_none("mA"),   QC_VERDICT_PASS};

        g_array_append_val(result->measurements, measurement);
    }
    if (index % 10 == 0) {
        g_array_append_val(result->defects, dot);
        qc_result_add_reason(result, QC_VERDICT_FAIL, QC_SEVERITY_MINOR, "dead_dot", "",
                             "Dead dot");
    }
    qc_result_conclude(result);
    return result;
}

void qc_test_store_runs(QcStation *station, const char *prefix, int count)
{
    QcDb *db = qc_station_db(station);

    g_assert_true(qc_db_run(db, "PRAGMA synchronous = OFF", NULL, NULL));
    for (int i = 0; i < count; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(QcTransaction) transaction = qc_db_begin(db, "run", NULL);
        g_autoptr(QcRun) run = qc_run_new();

        run->serial = g_strdup_printf("%s-%d", prefix, i);
        run->attempt = 1;
        run->model = g_strdup("TSO6432-16");
        run->ending = g_strdup("finished");
        run->operator_name = g_strdup("operator-1");
        run->station = g_strdup(prefix);
        run->software = g_strdup("test");
        run->tested_at = qc_db_now(db);
        run->result = make_result(i);
        run->standing = qc_run_standing_of(run->result);
        if (qc_db_add_run(db, run, &error))
            qc_transaction_commit(transaction, &error);
        g_assert_no_error(error);
    }
}
