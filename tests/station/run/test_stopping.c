#include "tests/station/run/rig.h"
#include "tests/support/test.h"

/* Notes what it is told, and presses Stop, twice, at the Nth piece of news. */
typedef struct {
    QcRunObserver observer;
    const Rig *rig;
    GCancellable *stop;
    int stop_at, n_news;
    GString *log;
    guint n_measured, n_frames;
    gboolean powered;
} Watcher;

static Watcher *hear(QcRunObserver *self)
{
    Watcher *watcher = (Watcher *)self;
    QcSimState state = qc_sim_state(watcher->rig->sim);

    g_assert_true(watcher->powered || !(state.logic_on || state.panel_on));
    if (++watcher->n_news == watcher->stop_at) {
        g_cancellable_cancel(watcher->stop);
        g_cancellable_cancel(watcher->stop);
    }
    return watcher;
}

static void on_started(QcRunObserver *self, int index)
{
    Watcher *watcher = hear(self);

    g_string_append_printf(watcher->log, "<%s ", watcher->rig->model->steps[index].name);
}

static void on_finished(QcRunObserver *self, int index, QcVerdict verdict)
{
    Watcher *watcher = (Watcher *)self;

    g_string_append_printf(watcher->log, "%s:%s> ", watcher->rig->model->steps[index].name,
                           qc_verdict_name(verdict));
}

static void on_measured(QcRunObserver *self, G_GNUC_UNUSED const QcMeasurement *measurement)
{
    ((Watcher *)self)->n_measured++;
}

static void on_frame(QcRunObserver *self, G_GNUC_UNUSED const QcFrame *frame)
{
    hear(self)->n_frames++;
}

static void on_powered(QcRunObserver *self, gboolean on)
{
    ((Watcher *)self)->powered = on;
    g_string_append(hear(self)->log, on ? "ON " : "OFF ");
}

static QcRunOutcome *run_watched(Rig *rig, const char *faults, Watcher *watcher)
{
    g_autoptr(GCancellable) stop = g_cancellable_new();

    watcher->observer = (QcRunObserver){.step_started = on_started,
                                        .step_finished = on_finished,
                                        .measured = on_measured,
                                        .frame_taken = on_frame,
                                        .powered = on_powered};
    watcher->rig = rig;
    watcher->stop = stop;
    return rig_run(rig, faults, &(QcRunOptions){&watcher->observer, stop, NULL});
}

QC_TEST(the_observer_hears_every_step_measurement_and_frame)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(GString) log = g_string_new(NULL);
    Watcher watcher = {.log = log};
    g_autoptr(QcRunOutcome) outcome = run_watched(rig, "sleep_leak", &watcher);

    g_assert_cmpstr(log->str, ==,
                    "<power_up ON power_up:pass> <patterns patterns:pass> <current current:pass> "
                    "<light light:pass> <contrast contrast:pass> <gray_steps <supply_range "
                    "<sleep sleep:fail> <power_down OFF power_down:pass> <defects gray_steps:pass> "
                    "supply_range:pass> defects:pass> <checks checks:pass> ");
    g_assert_cmpuint(watcher.n_measured, ==, outcome->result->measurements->len);
    g_assert_cmpuint(watcher.n_frames, ==, 11);
}

QC_TEST(a_stop_at_any_step_or_frame_powers_down_in_order_and_is_on_record)
{
    for (const char *const *model = QC_ARGS("TSO6432-16", "BL12864G"); *model; model++) {
        g_autoptr(Rig) rig = RIG(*model, .narrow = TRUE);
        g_autoptr(GString) log = g_string_new(NULL);
        Watcher whole = {.log = log};

        qc_run_outcome_free(run_watched(rig, NULL, &whole));
        g_assert_cmpint(whole.n_news, >, 20);
        for (int nth = 1; nth <= whole.n_news; nth++) {
            Watcher watcher = {.log = log, .stop_at = nth};
            g_autoptr(QcRunOutcome) outcome = run_watched(rig, NULL, &watcher);

            assert_verdict(outcome->result, QC_VERDICT_ERROR);
            g_assert_cmpint(outcome->ending, ==, QC_ENDING_STOPPED);
            g_assert_cmpuint(outcome->result->reasons->len, ==, 1);
            g_assert_false(watcher.powered);
            rig_assert_off(rig);
            rig_assert_no_violation(rig);
        }
    }
}

QC_TEST(an_unplugged_bench_never_says_that_the_panel_is_safe)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(GString) log = g_string_new(NULL);
    Watcher watcher = {.log = log};
    g_autoptr(QcRunOutcome) unplugged = run_watched(rig, "usb_unplug", &watcher);
    g_autoptr(QcRunOutcome) next = rig_run(rig, NULL, NULL);

    g_assert_true(watcher.powered);
    g_assert_false(unplugged->safe_to_touch);
    assert_verdict(next->result, QC_VERDICT_PASS);
}
