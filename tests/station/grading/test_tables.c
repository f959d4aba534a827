/* The limits are typed here from the datasheets, apart from the model files. */
#include "sequences/model.h"
#include "station/grading/grading.h"
#include "tests/support/test.h"

#include <math.h>

#define STEP_MM 0.001
#define ANY 9 /* more than any row allows */

static const char *const fine[] = {"MI25664FO-R", "MI25664FO-Y",   "MI25664FO-G", "MI25664FO-B",
                                   "MI25664FO-W", "OEL9M1018-Y-E", NULL};
static const char *const coarse[] = {"MI12864NO-W", NULL};
static const char *const bolymin[] = {"BL12864G", NULL};
static const char *const team_source[] = {"TSO6432-16", "TSO6432-16-PUMP", NULL};

typedef struct {
    double up_to_mm, length_mm;
    int allowed;
} Band;

static QcDefect defect_at(QcDefectKind kind, double x_mm, double y_mm, double length_mm,
                          double width_mm, double angle_deg)
{
    return (QcDefect){.kind = kind,
                      .x_mm = x_mm,
                      .y_mm = y_mm,
                      .length_mm = length_mm,
                      .width_mm = width_mm,
                      .angle_deg = angle_deg,
                      .row = QC_NO_INDEX,
                      .column = QC_NO_INDEX};
}

static QcResult *grade(const QcModel *model, const QcDefect *defects, guint count)
{
    QcResult *result = qc_result_new();

    g_array_append_vals(result->defects, defects, count);
    qc_grade_defects(&model->oqc, &model->geometry, result);
    qc_result_conclude(result);
    return result;
}

static QcVerdict verdict_of(const QcModel *model, const QcDefect *defects, guint count)
{
    g_autoptr(QcResult) result = grade(model, defects, count);

    return result->verdict;
}

/* How many such defects pass, standing well apart. */
static int count_allowed(const QcModel *model, QcDefectKind kind, double length_mm, double width_mm)
{
    QcDefect defects[ANY];

    for (int count = 1; count <= ANY; count++) {
        defects[count - 1] = defect_at(kind, 1.2 * count, 2, length_mm, width_mm, 90);
        g_autoptr(QcResult) result = grade(model, defects, count);

        if (result->verdict != QC_VERDICT_PASS) {
            g_assert_cmpint(result->severity, ==, QC_SEVERITY_MINOR);
            return count - 1;
        }
    }
    return ANY;
}

/* `bands` starts with the ignored one, and ends with an `up_to_mm` of 0 or of infinity. */
static void check_table(const char *const *names, QcDefectKind kind, const Band *bands)
{
    for (; *names; names++) {
        g_autoptr(QcModel) model = qc_model_load(*names, NULL);

        for (const Band *band = bands; band->up_to_mm > 0 && isfinite(band->up_to_mm); band++) {
            const double size = band->up_to_mm;
            const Band *next = band + 1;

            if (!qc_defect_kind_is_long(kind)) {
                g_assert_cmpint(count_allowed(model, kind, size + 0.02, size - 0.02), ==,
                                band->allowed);
                g_assert_cmpint(count_allowed(model, kind, size + STEP_MM, size), ==,
                                next->allowed);
                continue;
            }
            g_assert_cmpint(count_allowed(model, kind, band->length_mm, size), ==, band->allowed);
            g_assert_cmpint(count_allowed(model, kind, 1, size), ==, band->allowed);
            g_assert_cmpint(count_allowed(model, kind, band->length_mm + STEP_MM, size), ==,
                            band == bands ? ANY : 0);
            g_assert_cmpint(count_allowed(model, kind, 1, size + STEP_MM), ==, next->allowed);
        }
    }
}

#define BANDS(...) ((const Band[]){__VA_ARGS__, {0, 0, 0}})

QC_TEST(spots_on_every_boundary)
{
    for (QcDefectKind kind = QC_DEFECT_DARK_SPOT; kind <= QC_DEFECT_BRIGHT_SPOT; kind++) {
        check_table(fine, kind, BANDS({0.07, 0, ANY}, {0.10, 0, 3}, {0.15, 0, 1}));
        check_table(coarse, kind, BANDS({0.10, 0, ANY}, {0.15, 0, 3}, {0.20, 0, 1}));
        check_table(bolymin, kind, BANDS({0.10, 0, ANY}, {0.15, 0, 2}, {0.20, 0, 1}));
        check_table(team_source, kind, BANDS({0.10, 0, ANY}, {0.25, 0, 1}));
    }
}

QC_TEST(bubbles_on_every_boundary)
{
    check_table(fine, QC_DEFECT_BUBBLE, BANDS({0.20, 0, ANY}, {0.30, 0, 2}, {0.50, 0, 1}));
    check_table(coarse, QC_DEFECT_BUBBLE, BANDS({0.20, 0, ANY}, {0.50, 0, 2}, {0.80, 0, 1}));
    check_table(bolymin, QC_DEFECT_BUBBLE, BANDS({0.20, 0, ANY}, {0.50, 0, 2}));
    check_table(team_source, QC_DEFECT_BUBBLE, BANDS({0.50, 0, ANY}));
}

QC_TEST(lines_and_scratches_on_every_boundary)
{
    const QcDefectKind kinds[] = {QC_DEFECT_DARK_LINE, QC_DEFECT_BRIGHT_LINE, QC_DEFECT_SCRATCH};

    check_table(fine, QC_DEFECT_SCRATCH, BANDS({0.02, 20, ANY}, {0.04, 5, 2}, {0.06, 3, 1}));
    check_table(coarse, QC_DEFECT_SCRATCH, BANDS({0.03, 20, ANY}, {0.05, 10, 2}, {0.08, 5, 1}));
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        check_table(bolymin, kinds[i], BANDS({0.03, 20, ANY}, {0.05, 3, 3}));
        check_table(team_source, kinds[i], BANDS({0.10, 20, ANY}, {0.5, 2, 1}, {INFINITY, 2, 1}));
        if (kinds[i] == QC_DEFECT_SCRATCH)
            continue;
        check_table(fine, kinds[i], BANDS({0.02, 20, ANY}, {0.03, 3, 2}, {0.05, 2, 1}));
        check_table(coarse, kinds[i], BANDS({0.03, 20, ANY}, {0.05, 3, 2}, {0.08, 2, 1}));
    }
}

QC_TEST(a_wide_line_is_a_spot_and_a_stain_is_either)
{
    g_autoptr(QcModel) model = qc_model_load("MI25664FO-W", NULL);

    g_assert_cmpint(count_allowed(model, QC_DEFECT_DARK_LINE, 0.14, 0.06), ==, 3);
    g_assert_cmpint(count_allowed(model, QC_DEFECT_DARK_LINE, 0.24, 0.06), ==, 1);
    g_assert_cmpint(count_allowed(model, QC_DEFECT_STAIN, 0.10, 0.08), ==, 3);
    g_assert_cmpint(count_allowed(model, QC_DEFECT_STAIN, 2.5, 0.025), ==, 2);
}

QC_TEST(the_total_covers_spots_and_lines_only)
{
    g_autoptr(QcModel) model = qc_model_load("MI25664FO-W", NULL);
    const QcDefect defects[] = {
        defect_at(QC_DEFECT_DARK_SPOT, 1, 1, 0.09, 0.09, 0),
        defect_at(QC_DEFECT_DARK_SPOT, 2, 1, 0.09, 0.09, 0),
        defect_at(QC_DEFECT_BRIGHT_SPOT, 3, 1, 0.09, 0.09, 0),
        defect_at(QC_DEFECT_DARK_SPOT, 4, 1, 0.15, 0.15, 0),
        defect_at(QC_DEFECT_SCRATCH, 9, 9, 2, 0.03, 0),
        defect_at(QC_DEFECT_BUBBLE, 9, 5, 0.3, 0.3, 0),
        defect_at(QC_DEFECT_DARK_LINE, 20, 5, 2, 0.03, 0),
    };
    g_autoptr(QcResult) result = grade(model, defects, 7);

    g_assert_cmpint(verdict_of(model, defects, 6), ==, QC_VERDICT_PASS);
    g_assert_cmpint(result->verdict, ==, QC_VERDICT_FAIL);
    qc_assert_contains(((QcReason *)result->reasons->pdata[0])->text, ": 4 allowed");
}

QC_TEST(two_lines_must_be_over_a_millimetre_apart_where_the_datasheet_says_so)
{
    g_autoptr(QcModel) model = qc_model_load("OEL9M1018-Y-E", NULL);
    g_autoptr(QcModel) without_rule = qc_model_load("MI12864NO-W", NULL);
    QcDefect lines[] = {defect_at(QC_DEFECT_DARK_LINE, 5, 5, 2, 0.03, 0),
                        defect_at(QC_DEFECT_DARK_LINE, 8, 5, 2, 0.04, 0)};

    g_assert_cmpint(verdict_of(model, lines, 2), ==, QC_VERDICT_FAIL);
    lines[1].x_mm += STEP_MM;
    g_assert_cmpint(verdict_of(model, lines, 2), ==, QC_VERDICT_PASS);
    lines[0].width_mm = 0.04;
    lines[1] = defect_at(QC_DEFECT_DARK_LINE, 5, 5, 2, 0.04, 90);
    g_assert_cmpint(verdict_of(without_rule, lines, 2), ==, QC_VERDICT_PASS);
}

QC_TEST(a_defect_counts_where_it_reaches_into_a_zone)
{
    static const struct {
        const char *model;
        double x_mm, length_mm, width_mm, angle_deg;
        QcDefectKind kind;
        QcVerdict verdict;
    } cases[] = {
        {"MI25664FO-W", -1.1, 0.3, 0.3, 0, QC_DEFECT_DARK_SPOT, QC_VERDICT_FAIL},
        {"MI25664FO-W", -1.2, 0.3, 0.3, 0, QC_DEFECT_DARK_SPOT, QC_VERDICT_PASS},
        {"MI25664FO-W", 67.53, 0.3, 0.3, 0, QC_DEFECT_DARK_SPOT, QC_VERDICT_FAIL},
        {"MI25664FO-W", -3, 4, 0.1, 0, QC_DEFECT_SCRATCH, QC_VERDICT_FAIL},
        {"MI25664FO-W", -3, 4, 0.1, 10, QC_DEFECT_SCRATCH, QC_VERDICT_PASS},
        {"BL12864G", -0.5, 0.3, 0.3, 0, QC_DEFECT_DARK_SPOT, QC_VERDICT_PASS},
        {"TSO6432-16", -0.3, 0.8, 0.4, 0, QC_DEFECT_BUBBLE, QC_VERDICT_FAIL},
        {"TSO6432-16", -0.3, 0.8, 0.4, 90, QC_DEFECT_BUBBLE, QC_VERDICT_PASS},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcModel) model = qc_model_load(cases[i].model, NULL);
        QcDefect defect = defect_at(cases[i].kind, cases[i].x_mm, 3, cases[i].length_mm,
                                    cases[i].width_mm, cases[i].angle_deg);

        g_assert_cmpint(verdict_of(model, &defect, 1), ==, cases[i].verdict);
    }
}

QC_TEST(dot_and_function_faults_have_each_datasheets_severity)
{
    g_auto(GStrv) names = qc_model_list_names();

    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);

        for (QcDefectKind kind = QC_DEFECT_DEAD_DOT; kind <= QC_DEFECT_MURA; kind++) {
            const gboolean minor = kind <= QC_DEFECT_STUCK_DOT && !g_str_has_prefix(*name, "TSO");
            const QcDefect defect = qc_defect_of_kind(kind);
            g_autoptr(QcResult) result = grade(model, &defect, 1);

            g_assert_cmpint(result->severity, ==, minor ? QC_SEVERITY_MINOR : QC_SEVERITY_MAJOR);
        }
    }
}

static QcDefect doubtful_spot(double x_mm, double diameter_mm)
{
    QcDefect spot = defect_at(QC_DEFECT_DARK_SPOT, x_mm, 3, diameter_mm, diameter_mm, 0);

    spot.length_doubt_mm = spot.width_doubt_mm = 0.005;
    return spot;
}

QC_TEST(doubt_gives_review_only_where_it_decides)
{
    static const struct {
        double diameters_mm[5];
        QcVerdict verdict;
    } cases[] = {
        {{0.144}, QC_VERDICT_PASS},
        {{0.148}, QC_VERDICT_REVIEW},
        {{0.153}, QC_VERDICT_REVIEW},
        {{0.156}, QC_VERDICT_FAIL},
        {{0.099}, QC_VERDICT_PASS},
        {{0.099, 0.12}, QC_VERDICT_REVIEW},
        {{0.148, 0.152}, QC_VERDICT_FAIL},
        /* A larger fourth spot would move to the next row, which is free. */
        {{0.08, 0.08, 0.08, 0.099}, QC_VERDICT_REVIEW},
        {{0.099, 0.099, 0.099, 0.099, 0.099}, QC_VERDICT_FAIL},
        {{NAN}, QC_VERDICT_ERROR},
    };
    g_autoptr(QcModel) model = qc_model_load("MI25664FO-W", NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        QcDefect spots[5];
        guint count = 0;

        for (; count < 5 && cases[i].diameters_mm[count] != 0; count++)
            spots[count] = doubtful_spot(count, cases[i].diameters_mm[count]);
        g_assert_cmpint(verdict_of(model, spots, count), ==, cases[i].verdict);
    }
}

QC_TEST(a_pass_or_a_fail_holds_at_every_size_within_the_doubts)
{
    g_autoptr(QcModel) model = qc_model_load("MI25664FO-W", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    int seen[QC_VERDICT_PASS + 1] = {0};

    for (int unit = 0; unit < 400; unit++) {
        const int count = g_rand_int_range(random, 1, 6);
        QcDefect measured[5];

        for (int i = 0; i < count; i++) {
            measured[i] = doubtful_spot(g_rand_double_range(random, -2, 9),
                                        g_rand_double_range(random, 0.06, 0.13));
            if (g_rand_boolean(random))
                continue;
            measured[i].kind = QC_DEFECT_DARK_LINE;
            measured[i].length_mm = g_rand_double_range(random, 0.1, 3.1);
            measured[i].length_doubt_mm = 0.08;
            measured[i].width_mm = g_rand_double_range(random, 0.01, 0.052);
        }
        const QcVerdict verdict = verdict_of(model, measured, count);
        seen[verdict]++;
        for (int draw = 0; draw < 10 && verdict != QC_VERDICT_REVIEW; draw++) {
            QcDefect exact[5];

            for (int i = 0; i < count; i++) {
                const QcDefect *from = &measured[i];

                exact[i] = defect_at(
                    from->kind, from->x_mm, from->y_mm,
                    from->length_mm + from->length_doubt_mm * g_rand_double_range(random, -1, 1),
                    from->width_mm + from->width_doubt_mm * g_rand_double_range(random, -1, 1), 0);
            }
            g_assert_cmpint(verdict_of(model, exact, count), ==, verdict);
        }
    }
    g_assert_cmpint(MIN(seen[QC_VERDICT_PASS], MIN(seen[QC_VERDICT_FAIL], seen[QC_VERDICT_REVIEW])),
                    >, 30);
}
