#include "station/lots/suppliers.h"
#include "tests/support/records.h"

/* So small that every unit is inspected with Ac 0, on normal and on tightened. */
#define LOT_SIZE 3
#define ORDER (&(QcSupplierOrder){QC_TEST_SUPPLIER, QC_TEST_MODEL, .reason = "on record"})

static const char *next_name(void)
{
    static int number;
    g_autofree char *name = g_strdup_printf("L%d", ++number);

    return g_intern_string(name);
}

/* A lot for each character, with that as its first unit. */
static void inspect_lots(QcStation *station, const QcLotRequest *like, const char *firsts)
{
    for (const char *first = firsts; *first; first++) {
        QcLotRequest request = *like;

        request.name = next_name();
        request.size = LOT_SIZE;
        qc_test_open_lot(station, &request);
        qc_test_fill_lot(station, request.name, (const char[]){*first, '\0'}, LOT_SIZE);
        g_assert_cmpint(qc_test_close_lot(station, request.name), !=, QC_DECISION_PENDING);
    }
}

#define USUAL QC_TEST_LOT(.size = LOT_SIZE)
#define ISO QC_TEST_LOT(.size = LOT_SIZE, .standard = "iso2859-1")

/* "MAJOR MINOR" for the next lot, or "refused". */
static const char *severities(QcStation *station, const QcLotRequest *request)
{
    g_autoptr(QcLotStatus) status = qc_lot_preview(station, request, NULL);
    g_autofree char *text = status ? g_strconcat(status->lot->plans[QC_CLASS_MAJOR].severity, " ",
                                                 status->lot->plans[QC_CLASS_MINOR].severity, NULL)
                                   : g_strdup("refused");

    return g_intern_string(text);
}

QC_TEST(each_supplier_model_and_class_switches_on_its_own)
{
    g_autoptr(QcStation) station = qc_test_station();

    inspect_lots(station, USUAL, "m...m");
    g_autoptr(QcLotStatus) status = qc_lot_preview(station, QC_TEST_LOT(.size = 1000), NULL);

    g_assert_cmpstr(severities(station, USUAL), ==, "normal tightened");
    g_assert_cmpint(status->classes[QC_CLASS_MINOR].tally.ac, ==, 1);
    qc_assert_contains(status->lot->severity_reasons[QC_CLASS_MINOR], "2 of 5");
    g_assert_cmpstr(
        severities(station,
                   &(QcLotRequest){.supplier = " SUPPLIER  a", .model = QC_TEST_MODEL, .size = 9}),
        ==, "normal tightened");
    g_assert_cmpstr(
        severities(station,
                   &(QcLotRequest){.supplier = "Supplier B", .model = QC_TEST_MODEL, .size = 9}),
        ==, "normal normal");
    g_assert_cmpstr(
        severities(station,
                   &(QcLotRequest){.supplier = QC_TEST_SUPPLIER, .model = "BL12864G", .size = 9}),
        ==, "normal normal");
    inspect_lots(station, USUAL, ".....");
    g_assert_cmpstr(severities(station, USUAL), ==, "normal normal");
}

QC_TEST(discontinuation_blocks_lots_until_corrective_action)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_assert_fails(qc_supplier_record_corrective_action(station, NULL, ORDER, &error),
                    QC_ERROR_REFUSED, "as things stand");
    inspect_lots(station, USUAL, "MMM.M.MMM");
    qc_assert_fails(qc_lot_open(station, NULL, QC_TEST_LOT(.name = "X", .size = 9), &error),
                    QC_ERROR_REFUSED, "discontinued");
    qc_assert_fails(qc_supplier_set_inspection(station, NULL,
                                               &(QcSupplierOrder){QC_TEST_SUPPLIER, QC_TEST_MODEL,
                                                                  QC_SEVERITY_MAJOR, "a way round"},
                                               QC_INSPECTION_NORMAL, &error),
                    QC_ERROR_REFUSED, "discontinued");
    qc_assert_succeeds(qc_supplier_record_corrective_action(station, NULL, ORDER, &error));
    g_assert_cmpstr(severities(station, USUAL), ==, "tightened normal");
}

QC_TEST(reduced_is_earned_and_then_approved)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    inspect_lots(station, ISO, "..............");
    qc_assert_fails(qc_supplier_approve_reduced(station, NULL, ORDER, &error), QC_ERROR_REFUSED,
                    "score 28");
    inspect_lots(station, ISO, ".");
    g_assert_cmpstr(severities(station, ISO), ==, "normal normal");
    qc_assert_succeeds(qc_supplier_approve_reduced(station, NULL, ORDER, &error));
    g_assert_cmpstr(severities(station, ISO), ==, "reduced reduced");
    qc_assert_succeeds(qc_supplier_set_inspection(
        station, NULL,
        &(QcSupplierOrder){QC_TEST_SUPPLIER, QC_TEST_MODEL, QC_SEVERITY_MINOR, "idle"},
        QC_INSPECTION_NORMAL, &error));
    g_assert_cmpstr(severities(station, ISO), ==, "reduced normal");
    inspect_lots(station, ISO, "M");
    g_assert_cmpstr(severities(station, ISO), ==, "normal normal");
}

QC_TEST(resubmitted_and_screened_lots_stay_out_of_the_history)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "first", .size = LOT_SIZE));
    qc_test_fill_lot(station, "first", "B", 0);
    qc_test_close_lot(station, "first");
    inspect_lots(station, QC_TEST_LOT(.resubmits = "first"), "BB");
    inspect_lots(station, QC_TEST_LOT(.scheme = "screening"), "BB");
    g_assert_cmpstr(severities(station, USUAL), ==, "normal normal");
    inspect_lots(station, USUAL, "B");
    g_assert_cmpstr(severities(station, USUAL), ==, "tightened tightened");
}

QC_TEST(a_rejected_lot_that_is_left_open_is_named_in_the_next_lots_reason)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "left", .size = LOT_SIZE));
    qc_test_fill_lot(station, "left", "M", 0);
    g_autoptr(QcLotStatus) next = qc_lot_preview(station, USUAL, NULL);

    qc_assert_contains(next->lot->severity_reasons[QC_CLASS_MAJOR], "rejected lot left");
    g_assert_null(strstr(next->lot->severity_reasons[QC_CLASS_MINOR], "left"));
}

QC_TEST(simulated_lots_are_in_no_history)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcRunOutcome) outcome = qc_test_run_outcome(QC_UNIT_BOTH, FALSE);

    outcome->simulated = TRUE;
    for (int i = 0; i < 2; i++) {
        const char *lot = next_name();

        qc_test_open_lot(station, QC_TEST_LOT(.name = lot, .size = 9, .simulated = TRUE));
        qc_run_free(qc_unit_store(station, qc_test_model(), NULL,
                                  &(QcUnitRequest){.serial = "S", .lot = lot}, outcome, NULL));
        g_assert_cmpint(qc_test_close_lot(station, lot), ==, QC_DECISION_REJECT);
    }
    g_assert_cmpstr(severities(station, USUAL), ==, "normal normal");
    g_assert_cmpint(qc_test_count_rows(station, "all_outcomes"), ==, 0);
}

static gint64 clock_running_backward(void)
{
    static gint64 now_us = G_GINT64_CONSTANT(1800000000) * G_USEC_PER_SEC;

    return now_us -= G_TIME_SPAN_HOUR;
}

QC_TEST(a_clock_set_back_changes_no_order)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_db_set_clock(qc_station_db(station), clock_running_backward);
    inspect_lots(station, USUAL, "MM.....");
    g_assert_cmpstr(severities(station, USUAL), ==, "normal normal");
    inspect_lots(station, USUAL, "MM");
    g_assert_cmpstr(severities(station, USUAL), ==, "tightened normal");
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(spellings_of_one_supplier_share_a_key)
{
    static const char *const cases[][2] = {
        {"Truly Co., Ltd.", "trulycoltd"},
        {"TRULY CO.,LTD", "trulycoltd"},
        {"Multi\u2011Inno", "multiinno"},
        {"信利（惠州）", "信利惠州"},
        {"V 10-01", "v10-01"},
        {"A+", "a+"},
        {"-", "-"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *key = qc_name_key(cases[i][0]);

        g_assert_cmpstr(key, ==, cases[i][1]);
    }
}

QC_TEST(another_stations_lots_count_too)
{
    g_autoptr(QcStation) station = qc_test_station();

    inspect_lots(station, USUAL, "M");
    g_assert_null(qc_test_run_sql(qc_test_db_path(),
                                  "CREATE TEMP TABLE lot AS SELECT * FROM outcomes;"
                                  "CREATE TEMP TABLE classes AS SELECT * FROM outcome_classes;"
                                  "ALTER TABLE lot DROP entry; ALTER TABLE classes DROP entry;"
                                  "INSERT INTO plant_outcomes SELECT * FROM lot;"
                                  "INSERT INTO plant_outcome_classes SELECT * FROM classes"));
    g_assert_cmpstr(severities(station, USUAL), ==, "normal normal");
    g_assert_null(qc_test_run_sql(qc_test_db_path(),
                                  "UPDATE plant_outcomes SET lot = 'far', station = 'line-2';"
                                  "UPDATE plant_outcome_classes SET lot = 'far'"));
    g_assert_cmpstr(severities(station, USUAL), ==, "tightened normal");
}

/* ISO 2859-1's rules for plans with Ac 0, written apart from the station's. */
typedef struct {
    const char *severity;
    guint recent_rejections; /* a bit for each lot since the last switch, the newest lowest */
    int in_row, rejected;
} Rules;

static void follow(Rules *rules, gboolean rejected)
{
    const char *next = NULL;

    rules->recent_rejections = rules->recent_rejections << 1 | (rejected ? 1 : 0);
    rules->in_row = rejected ? 0 : rules->in_row + 1;
    rules->rejected += rejected;
    if (g_str_equal(rules->severity, "normal"))
        next = __builtin_popcount(rules->recent_rejections & 0x1F) >= 2 ? "tightened" : NULL;
    else if (g_str_equal(rules->severity, "tightened"))
        next = rules->in_row == 5 ? "normal" : rules->rejected == 5 ? "discontinued" : NULL;
    else if (rejected)
        next = "normal";
    if (next)
        *rules = (Rules){.severity = next};
}

static void act_as_supervisor(QcStation *station, Rules *rules, QcClass defect_class)
{
    QcSupplierOrder order = {QC_TEST_SUPPLIER, QC_TEST_MODEL, qc_class_severity(defect_class),
                             "why"};
    g_autoptr(GError) error = NULL;

    if (g_str_equal(rules->severity, "discontinued")) {
        g_assert_cmpstr(severities(station, ISO), ==, "refused");
        qc_assert_succeeds(qc_supplier_record_corrective_action(station, NULL, &order, &error));
        *rules = (Rules){.severity = "tightened"};
    } else if (g_str_equal(rules->severity, "normal") && rules->in_row * 2 >= 30) {
        qc_assert_succeeds(qc_supplier_approve_reduced(station, NULL, &order, &error));
        *rules = (Rules){.severity = "reduced"};
    }
}

QC_TEST(a_long_seeded_history_follows_the_rules)
{
    const int n_lots = 160;
    const int lots_per_spell = 40;
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GRand) dice = g_rand_new_with_seed(11);
    Rules rules[QC_N_CLASSES] = {{.severity = "normal"}, {.severity = "normal"}};

    for (int lot = 0; lot < n_lots; lot++) {
        double share_rejected = lot / lots_per_spell % 2 ? 0.45 : 0.03;
        gboolean major = g_rand_double(dice) < share_rejected;
        gboolean minor = g_rand_double(dice) < share_rejected;
        g_autofree char *wanted = g_strconcat(rules[0].severity, " ", rules[1].severity, NULL);

        g_assert_cmpstr(severities(station, ISO), ==, wanted);
        inspect_lots(station, ISO, major ? (minor ? "B" : "M") : (minor ? "m" : "."));
        follow(&rules[QC_CLASS_MAJOR], major);
        follow(&rules[QC_CLASS_MINOR], minor);
        for (QcClass each = 0; each < QC_N_CLASSES; each++)
            act_as_supervisor(station, &rules[each], each);
    }
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'reduced_approved'"), >, 1);
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'corrective_action'"), >, 1);
}
