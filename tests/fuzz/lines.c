/* What instruments answer, and single values that people type. */
#include "db/plant/connection_text.h"
#include "fixtures/light/driver.h"
#include "fixtures/light/serial.h"
#include "fixtures/sim/sim.h"
#include "sequences/text/date.h"
#include "sequences/text/number.h"
#include "station/lots/settings.h"
#include "station/lots/typed_text.h"
#include "station/reporting/deadlines.h"
#include "station/sampling/terms.h"
#include "tests/fuzz/target.h"

#include <fcntl.h>
#include <math.h>
#include <unistd.h>

/* A file stands in for the serial port. */
FUZZ_TARGET(pr705)
{
    const int port = open(input->path, O_RDONLY | O_CLOEXEC);
    g_autofree char *line = qc_serial_read_line(port, G_MAXINT64, NULL, error);
    QcLight light = {0};

    close(port);
    return line && qc_pr705_parse_answer(line, &light, error);
}

FUZZ_TARGET(spotread)
{
    QcLight light = {0};

    return qc_spotread_parse_output(input->text, &light, error);
}

FUZZ_TARGET(numbers)
{
    double number = 0;
    gint64 count = 0;

    if (qc_count_parse(input->text, 0, G_MAXINT, &count, NULL))
        g_assert_true(count >= 0 && count <= G_MAXINT);
    qc_number_parse(input->text, &number, NULL);
    qc_aql_parse(input->text, &number, NULL);

    const char *unit = qc_quantity_unit(input->text);
    const gboolean read = qc_quantity_parse(input->text, unit ? unit : "mm", &number, error);
    g_assert_true(isfinite(number));
    return read;
}

FUZZ_TARGET(dates)
{
    const QcClaimPeriod period = {QC_CLAIM_FROM_PRODUCTION, .months = 12, .origin = ""};
    g_autofree char *code = g_strdup(input->text);
    const QcLot lot = {.date_code = code, .opened_at = "2026-03-25T08:15:00.000Z"};
    g_autoptr(GDateTime) time = qc_date_parse(input->text, QC_DATE_ORDER_UNKNOWN, error);

    qc_claim_deadline(&period, &lot, "2026-03-25");
    g_free(time ? qc_db_format_time(time) : NULL);
    return time != NULL;
}

/* What is stored of a connection has no password left, and reads as itself. Nothing connects. */
FUZZ_TARGET(connection)
{
    gboolean had_secret = FALSE;
    g_autofree char *stored = qc_connection_without_secrets(input->text, NULL, error);
    g_autofree char *again =
        stored ? qc_connection_without_secrets(stored, &had_secret, NULL) : NULL;

    g_assert_cmpstr(again, ==, stored);
    g_assert_false(had_secret);
    return stored != NULL;
}

/* As each setting's value, and as a serial, a note and a list of faults to inject. */
FUZZ_TARGET(typed)
{
    static QcStation *station;
    g_autofree char *note = NULL;

    if (!station)
        station = qc_station_open(fuzz_scratch_path("settings.db"), NULL);

    G_GNUC_UNUSED g_autoptr(QcTransaction) trial =
        qc_db_begin(qc_station_db(station), "trial", NULL);
    for (QcSetting setting = 0; setting < QC_N_SETTINGS; setting++)
        qc_setting_set(station, NULL, setting, input->text, NULL);
    qc_sim_check_faults((const char *const[]){input->text, NULL}, NULL);
    qc_typed_remark(input->text, "note", &note, NULL);

    g_autofree char *serial = qc_typed_cell_name(input->text, "serial", error);
    return serial != NULL;
}
