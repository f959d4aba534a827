/* Carries a run's news and questions from the bench's worker to the test page. */
#include "gui/pages/test/state.h"

#include "fixtures/camera/aids.h"
#include "gui/base/words.h"
#include "gui/pages/test/checks.h"
#include "gui/shell/notice.h"
#include "gui/shell/window.h"
#include "gui/unit/evidence.h"
#include "gui/unit/steps.h"
#include "gui/unit/verdict_panel.h"

#define STEPS_EVERY_MS 80
#define FRAME_PX 1200

typedef struct {
    QcJob job;
    QcTestPage *page;
    const QcCycle *cycle; /* it outlives its news, but not a job for the pictures' worker */
    int index;
    QcVerdict verdict;
    QcMeasurement measurement;
    QcQuestion *question;
    GArray *items; /* the answers to fill in, or the stains */
    QcSimAppearance appearance;

    int run_count;
    QcImage *image;
    QcCameraInfo camera;
    QcPhoto *photo;
    QcGeometry geometry;
    QcRunOutcome *outcome;
    QcUnitPictures *pictures;
} News;

static void clear_news(QcJob *job)
{
    News *news = (News *)job;

    g_clear_pointer(&news->question, qc_question_unref);
    g_clear_pointer(&news->items, g_array_unref);
    g_clear_pointer(&news->image, qc_image_unref);
    qc_photo_unref(news->photo);
    g_clear_pointer(&news->outcome, qc_run_outcome_free);
    g_clear_pointer(&news->pictures, qc_unit_pictures_free);
}

static void tell(QcRunObserver *observer, void (*show)(QcJob *job), News news)
{
    news.job = (QcJob){.done = show, .clear = clear_news};
    news.cycle = (QcCycle *)observer;
    news.page = news.cycle->page;
    qc_worker_tell(news.page->base.app->workers[QC_LANE_BENCH], g_memdup2(&news, sizeof news));
}

void qc_watch_show_steps(QcTestPage *page)
{
    g_clear_handle_id(&page->steps_timer, g_source_remove);
    qc_steps_show(QC_TABLE(qc_layout_get(page->unit.layout, "steps")), page->model, page->progress,
                  page->measurements);
}

static gboolean on_steps_due(gpointer page)
{
    qc_watch_show_steps(page);
    return G_SOURCE_REMOVE;
}

static void queue_steps(QcTestPage *page)
{
    if (!page->steps_timer)
        page->steps_timer = g_timeout_add(STEPS_EVERY_MS, on_steps_due, page);
}

static void show_testing(QcTestPage *page, const char *step)
{
    qc_verdict_panel_show(page->unit.layout, &(QcVerdictSign){QC_TONE_BUSY, "history", _("TESTING"),
                                                              .headline = step});
}

static void show_start(QcJob *job)
{
    const QcCycle *cycle = ((News *)job)->cycle;
    QcTestPage *page = cycle->page;

    g_clear_pointer(&page->model, qc_model_unref);
    page->model = qc_model_ref(cycle->model);
    g_array_set_size(page->progress, 0);
    g_array_set_size(page->progress, page->model->n_steps);
    g_array_set_size(page->measurements, 0);
    queue_steps(page);
}

void qc_watch_tell_start(QcCycle *cycle)
{
    tell(&cycle->attendant.observer, show_start, (News){0});
}

static void show_step_started(QcJob *job)
{
    News *news = (News *)job;
    QcTestPage *page = news->page;

    g_array_index(page->progress, QcStepProgress, news->index) = (QcStepProgress){.started = TRUE};
    show_testing(page, qc_say_title(page->model->steps[news->index].title));
    queue_steps(page);
}

static void on_step_started(QcRunObserver *observer, int index)
{
    tell(observer, show_step_started, (News){.index = index});
}

static void show_step_finished(QcJob *job)
{
    News *news = (News *)job;

    g_array_index(news->page->progress, QcStepProgress, news->index) =
        (QcStepProgress){TRUE, TRUE, news->verdict};
    queue_steps(news->page);
}

static void on_step_finished(QcRunObserver *observer, int index, QcVerdict verdict)
{
    tell(observer, show_step_finished, (News){.index = index, .verdict = verdict});
}

static void show_measurement(QcJob *job)
{
    News *news = (News *)job;

    g_array_append_val(news->page->measurements, news->measurement);
    queue_steps(news->page);
}

static void on_measured(QcRunObserver *observer, const QcMeasurement *measurement)
{
    tell(observer, show_measurement, (News){.measurement = *measurement});
}

static gboolean is_stale(const News *news)
{
    return news->run_count != g_atomic_int_get(&news->page->run_count);
}

static gboolean draw(QcJob *job, G_GNUC_UNUSED GError **error)
{
    News *news = (News *)job;

    if (news->image && !is_stale(news)) {
        g_autoptr(QcImage) preview = qc_aids_preview(news->image, &news->camera, FRAME_PX);
        news->photo = qc_photo_from_preview(preview);
    }
    if (news->outcome && !is_stale(news))
        news->pictures = qc_unit_pictures_draw(&news->geometry, news->outcome);
    /* Giving back a run's frames takes time too. */
    g_clear_pointer(&news->outcome, qc_run_outcome_free);
    return TRUE;
}

static void show_drawn(QcJob *job)
{
    News *news = (News *)job;

    if (is_stale(news))
        return;
    if (news->pictures)
        qc_unit_view_set_pictures(&news->page->unit, g_steal_pointer(&news->pictures));
    else if (!news->page->question)
        qc_unit_evidence_show_frame(&news->page->unit, news->photo);
}

static void start_drawing(QcTestPage *page, News news)
{
    News *job = g_memdup2(&news, sizeof news);

    job->job = (QcJob){.work = draw, .done = show_drawn, .clear = clear_news};
    job->page = page;
    job->run_count = page->run_count;
    qc_worker_run(page->base.app->workers[QC_LANE_PICTURES], &job->job);
}

void qc_watch_draw_pictures(QcTestPage *page, QcRunOutcome *outcome)
{
    start_drawing(page, (News){.geometry = page->model->geometry, .outcome = outcome});
}

/* Frames that come faster than they can be drawn are passed over. */
static void show_frame(QcJob *job)
{
    News *news = (News *)job;

    if (!qc_worker_is_busy(news->page->base.app->workers[QC_LANE_PICTURES]))
        start_drawing(news->page,
                      (News){.image = g_steal_pointer(&news->image), .camera = news->camera});
}

static QcBench *bench_of(const QcRunObserver *observer)
{
    return ((const QcAttendant *)observer)->app->rig.bench;
}

static void on_frame_taken(QcRunObserver *observer, const QcFrame *frame)
{
    if (!g_str_equal(frame->pattern, "all_off"))
        tell(observer, show_frame,
             (News){.image = qc_image_ref(frame->image),
                    .camera = *qc_camera_info(qc_bench_camera(bench_of(observer)))});
}

static void begin_question(News *news, const QcVerdictSign *sign)
{
    QcTestPage *page = news->page;

    page->question = qc_question_ref(news->question);
    qc_verdict_panel_show(page->unit.layout, sign);
    qc_test_page_show_power(&page->base);
    if (page->base.app->page != QC_PAGE_TEST && !page->base.app->form)
        qc_window_show_page(page->base.app, QC_PAGE_TEST);
}

void qc_watch_end_question(QcTestPage *page)
{
    if (!page->question)
        return;
    g_clear_pointer(&page->question, qc_question_unref);
    qc_checks_form_hide(page->checks);
    qc_layout_show(page->unit.layout, "wipe", FALSE);
    show_testing(page, NULL);
    qc_test_page_show_power(&page->base);
}

static void show_question_over(QcJob *job)
{
    qc_watch_end_question(((News *)job)->page);
}

static gboolean ask(QcRunObserver *observer, void (*show)(QcJob *job), News news,
                    GCancellable *cancellable)
{
    g_autoptr(QcQuestion) question = qc_question_new();

    news.question = qc_question_ref(question);
    tell(observer, show, news);
    gboolean yes = qc_question_wait(question, cancellable);
    tell(observer, show_question_over, (News){0});
    return yes;
}

static void show_checks(QcJob *job)
{
    News *news = (News *)job;

    begin_question(news, &(QcVerdictSign){QC_TONE_BUSY, "person", _("YOUR TURN"),
                                          .headline = _("Look the panel over"),
                                          .detail = _("Press Enter if you find nothing.")});
    qc_checks_form_show(news->page->checks, news->page->model, &news->appearance, news->question,
                        news->items);
}

static void ask_checks(QcRunObserver *observer, G_GNUC_UNUSED const QcModel *model, GArray *answers,
                       GCancellable *cancellable)
{
    g_autoptr(GArray) given = qc_answers_new();
    const QcSim *sim = qc_bench_sim(bench_of(observer));
    News news = {.items = g_array_ref(given)};

    if (sim)
        news.appearance = qc_sim_examine(sim);
    if (ask(observer, show_checks, news, cancellable))
        g_array_append_vals(answers, given->data, given->len);
}

static void show_wipe(QcJob *job)
{
    News *news = (News *)job;
    const QcDefect *first = &g_array_index(news->items, QcDefect, 0);
    g_autofree char *place =
        g_strdup_printf(_("Stains: %u. One is %.1f mm from the left and %.1f mm from the top."),
                        news->items->len, first->x_mm, first->y_mm);

    begin_question(news, &(QcVerdictSign){QC_TONE_BUSY, "wipe", _("WIPE"),
                                          .headline = _("Wipe the glass, and put the panel back"),
                                          .detail = place});
    qc_unit_evidence_show_map(&news->page->unit, &news->page->model->geometry, news->items);
    qc_layout_show(news->page->unit.layout, "wipe", TRUE);
    qc_app_sound(news->page->base.app, QC_VERDICT_REVIEW);
}

static gboolean ask_wipe(QcRunObserver *observer, const GArray *stains, GCancellable *cancellable)
{
    return ask(observer, show_wipe, (News){.items = g_array_copy((GArray *)stains)}, cancellable);
}

static void on_wiped(QcTestPage *page)
{
    qc_question_answer(page->question, TRUE);
}

static void on_not_wiped(QcTestPage *page)
{
    qc_question_answer(page->question, FALSE);
}

void qc_watch_connect(QcTestPage *page)
{
    qc_layout_on(page->unit.layout, "wiped", "clicked", on_wiped, page);
    qc_layout_on(page->unit.layout, "not_wiped", "clicked", on_not_wiped, page);
}

void qc_watch_attach(QcCycle *cycle)
{
    QcRunObserver *observer = &cycle->attendant.observer;

    cycle->attendant = qc_attendant_make(cycle->page->base.app);
    observer->step_started = on_step_started;
    observer->step_finished = on_step_finished;
    observer->measured = on_measured;
    observer->frame_taken = on_frame_taken;
    observer->ask_checks = ask_checks;
    observer->ask_wipe = ask_wipe;
}
