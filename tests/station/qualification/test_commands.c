#include "tests/station/qualification/rig.h"
#include "tests/support/command.h"

#define HOSTILE "=1+1 <b>&\"信利\""

#define assert_run(wanted, words, ...)                                                             \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autoptr(QcOutcome) ran = QC_OLEDQC(__VA_ARGS__);                                         \
        qc_assert_status(ran, wanted);                                                             \
        qc_assert_contains((wanted) == 2 ? ran->err : ran->out, words);                            \
    }                                                                                              \
    G_STMT_END

QC_TEST(the_demo_runs_a_whole_programme)
{
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("qualify", "demo", "--model", strict_model_path(), "--json");

    qc_assert_status(outcome, 0);
    JsonObject *programme = qc_outcome_json(outcome, 0);
    g_autofree char *text = read_pdf(json_object_get_string_member(programme, "report"));
    g_assert_cmpstr(json_object_get_string_member(programme, "verdict"), ==, "pass");
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(programme, "items")), ==,
                     8);
    qc_assert_contains(text, "Test items passed: 8. Failed: 0.");
    qc_assert_contains(text, "SIMULATED");
    qc_assert_contains(text, "projected life");
    qc_assert_contains(text, "not driven for 6.00 h");
    qc_assert_contains(text, "24 of 24 cycles");
    qc_assert_contains(text, "Too cold");
    g_assert_false(g_regex_match_simple("[-+]0\\.0+ ", text, 0, 0));
    assert_run(0, "", "db", "verify");
}

QC_TEST(a_programme_by_hand)
{
    const char *shock = "thermal_shock";

    assert_run(0, "24 cycles", "qualify", "items", "--model", QC_TEST_MODEL);
    assert_run(2, "use one of", "qualify", "open", "Q", "--model", QC_TEST_MODEL, "--supplier", "A",
               "--item", "baking");
    assert_run(0, "still to enrol: 1", "qualify", "open", "Q", "--model", strict_model_path(),
               "--supplier", HOSTILE, "--item", "Thermal shock,life", "--simulated");
    assert_run(0, "007: measure its baseline", "qualify", "enrol", "Q", "007", "--item", shock);
    assert_run(3, "no fresh frame", "qualify", "measure", "Q", "--serial", "007", "--inject",
               "camera_stall");
    assert_run(0, "007: start its stress", "qualify", "measure", "Q", "--serial", "007");
    assert_run(0, "end its stress at", "qualify", "start", "Q", "--item", shock);
    assert_run(0, "end its stress\n", "qualify", "wait", "Q");
    assert_run(0, "let it recover", "qualify", "end", "Q", "--item", shock);
    assert_run(2, "let it recover", "qualify", "measure", "Q", "--serial", "007");
    assert_run(0, "measure it again", "qualify", "wait", "Q");
    assert_run(4, "pending", "qualify", "status", "Q");
    assert_run(1, "cie_y_change is", "qualify", "measure", "Q", "--serial", "007", "--inject",
               "off_colour");
    assert_run(0, "", "qualify", "report", "Q", "-o", "open.pdf");
    assert_run(1, "closed: fail", "qualify", "close", "Q");
    assert_run(0, HOSTILE, "qualify", "list");
    assert_run(0, "", "qualify", "report", "Q", "-o", "closed.pdf", "--language", "zh", "--paper",
               "letter");

    g_autofree char *english = read_pdf(qc_test_path("open.pdf"));
    g_autofree char *chinese = read_pdf(qc_test_path("closed.pdf"));
    qc_assert_contains(english, "=1+1 <b>&\"");
    qc_assert_contains(english, "PROVISIONAL");
    qc_assert_contains(english,
                       "leaves out these tests of the datasheet: High temperature operation");
    qc_assert_contains(english, "No chamber log shows the condition of: Thermal shock.");
    qc_assert_contains(english, "After the stress");
    qc_assert_contains(chinese, "冷热冲击");
}

QC_TEST(simulated_golden_checks_never_vouch_for_real_lots)
{
    const char *results = qc_test_write("results.csv", "serial,major,minor\nS1,0,0\n");

    assert_run(0, "Real lots may be tested", "golden", "status");
    assert_run(2, "golden set", "golden", "check");
    assert_run(0, "", "golden", "set", "--model", QC_TEST_MODEL, "--good", "G", "--bad", "B",
               "--cause", "dead_dot", "--simulated");
    assert_run(0, "Real lots are stopped", "golden", "interval", "--hours", "8");
    assert_run(0, "passed: the bad panel B failed for its dead_dot", "golden", "check");
    assert_run(0, "would go on", "golden", "status", "--simulated");
    assert_run(1, "Real lots are stopped", "golden", "status");
    assert_run(0, "", "lot", "open", "REAL", "--model", QC_TEST_MODEL, "--supplier", "A", "--size",
               "100");
    g_autoptr(QcOutcome) imported = QC_OLEDQC("lot", "import", "REAL", results);
    g_assert_cmpstr(imported->err, ==, "");

    assert_run(0, "", "lot", "open", "SIM", "--model", QC_TEST_MODEL, "--supplier", "A", "--size",
               "100", "--simulated");
    assert_run(0, "", "run", "--model", QC_TEST_MODEL, "--lot", "SIM", "--serial", "S1");
    assert_run(1, "since the last good check: SIM", "golden", "check", "--serial", "G", "--inject",
               "dim_panel");
    assert_run(0, "signed for until", "golden", "sign", "--simulated", "--reason", "training");
    assert_run(0, "fitness_signature", "audit");
}

QC_TEST(gauge_studies_from_files)
{
    const char *crossed = qc_test_write(
        "rr.csv", "Line 2\n\nOperator;Part;Reading\nA;1;-1,0\nA;1;1,0\nB;1;3,0\nB;1;5,0\n"
                  "a;2;13,0\nA;2;15,0\nB;2;9,0\nB;2;11,0\n");
    const char *verdicts =
        qc_test_write("verdicts.csv", "part,appraiser,verdict,reference\n1,A,OK,good\n1,A,OK,\n"
                                      "2,A,NG,bad\n2,A,合格,\n");
    const char *vague =
        qc_test_write("vague.csv", "part,appraiser,verdict,reference\n1,A,maybe,good\n");
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("gauge", "rr", crossed, "--tolerance", "100", "-o", "rr.pdf", "--json");

    qc_assert_status(outcome, 4);
    JsonObject *components =
        json_object_get_object_member(qc_outcome_json(outcome, 0), "components");
    g_assert_cmpfloat(json_object_get_double_member(
                          json_object_get_object_member(components, "gauge"), "variance"),
                      ==, 17);
    g_autoptr(QcOutcome) misnamed = QC_OLEDQC("gauge", "rr", crossed, "-o", "rr.xlsx");
    qc_assert_contains(misnamed->err, "is written as pdf");
    assert_run(1, "unacceptable", "gauge", "attribute", verdicts, "-o", "attribute.pdf");
    assert_run(2, "line 2, verdict", "gauge", "attribute", vague);

    g_autofree char *crossed_text = read_pdf(qc_test_path("rr.pdf"));
    g_autofree char *attribute_text = read_pdf(qc_test_path("attribute.pdf"));
    qc_assert_contains(crossed_text, "24.7 % of the tolerance");
    qc_assert_contains(attribute_text, "50.0 % (1/2)");
}

QC_TEST(gauge_studies_from_the_stations_own_runs)
{
    const char *model = strict_model_path();

    assert_run(0, "P1: pass", "gauge", "measure", "one", "--model", model, "--serial", "P1",
               "--repeat", "10");
    assert_run(2, "needs the tolerance", "gauge", "type1", "--study", "one");
    assert_run(2, "use one of", "gauge", "type1", "--study", "one", "--measurement", "weight");
    assert_run(0, "trials: 10", "gauge", "type1", "--study", "one", "--measurement", "cie_x", "-o",
               "type1.pdf");
    assert_run(0, "", "gauge", "measure", "two", "--model", model, "--serial", "P1", "--reference",
               "pass");
    assert_run(0, "P2: fail", "gauge", "measure", "two", "--model", model, "--serial", "P2",
               "--reference", "fail", "--inject", "dead_dot");
    assert_run(0, "acceptable", "gauge", "attribute", "--study", "two");

    g_autofree char *text = read_pdf(qc_test_path("type1.pdf"));
    qc_assert_contains(text, "Tolerance 0.08");
    qc_assert_contains(text, "SIMULATED");
}

QC_TEST(a_log_in_another_zone_is_pointed_out_and_can_be_attached_again)
{
    g_autoptr(Rig) rig = rig_new("high_temperature_storage", NULL);
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autoptr(GString) text = g_string_new("time,temperature\n");

    rig_stress(rig, 240);
    for (int hour = -1; hour <= 241; hour++) {
        g_autoptr(GDateTime) time = g_date_time_add_hours(now, hour + 8);
        g_autofree char *row = g_date_time_format(time, "%F %T,85\n");
        g_string_append(text, row);
    }
    qc_test_write("log.csv", text->str);
#define LOG PROGRAMME, "log.csv", "--item", "high_temperature_storage", "--db", qc_test_db_path()
    assert_run(0, "attach it with --zone", "qualify", "attach", LOG, "--zone", "UTC");
    assert_run(0, "", "qualify", "detach", LOG, "--reason", "wrong zone");
    assert_run(0, "240.0 h in tolerance", "qualify", "attach", LOG, "--zone", "+08:00");
#undef LOG
}
