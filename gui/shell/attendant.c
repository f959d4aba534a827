#include "gui/shell/attendant.h"

#include "gui/base/words.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "sequences/text/number.h"

struct QcQuestion {
    GMutex mutex;
    GCond answered;
    gboolean has_answer, yes;
    QcLight light;
};

typedef struct {
    QcJob job;
    QcApp *app;
    gboolean on, with_colour;
    char *text;
    QcQuestion *question;
} News;

QcQuestion *qc_question_new(void)
{
    QcQuestion *question = g_atomic_rc_box_new0(QcQuestion);

    g_mutex_init(&question->mutex);
    g_cond_init(&question->answered);
    return question;
}

QcQuestion *qc_question_ref(QcQuestion *question)
{
    return g_atomic_rc_box_acquire(question);
}

static void clear_question(gpointer data)
{
    QcQuestion *question = data;

    g_mutex_clear(&question->mutex);
    g_cond_clear(&question->answered);
}

void qc_question_unref(QcQuestion *question)
{
    g_atomic_rc_box_release_full(question, clear_question);
}

void qc_question_answer(QcQuestion *question, gboolean yes)
{
    g_mutex_lock(&question->mutex);
    if (!question->has_answer)
        question->yes = yes;
    question->has_answer = TRUE;
    g_cond_signal(&question->answered);
    g_mutex_unlock(&question->mutex);
}

static void on_cancelled(G_GNUC_UNUSED GCancellable *cancellable, gpointer question)
{
    qc_question_answer(question, FALSE);
}

gboolean qc_question_wait(QcQuestion *question, GCancellable *cancellable)
{
    gulong handler =
        cancellable ? g_cancellable_connect(cancellable, G_CALLBACK(on_cancelled), question, NULL)
                    : 0;

    g_mutex_lock(&question->mutex);
    while (!question->has_answer)
        g_cond_wait(&question->answered, &question->mutex);
    g_mutex_unlock(&question->mutex);
    g_cancellable_disconnect(cancellable, handler);
    return question->yes;
}

static void clear_news(QcJob *job)
{
    News *news = (News *)job;

    g_free(news->text);
    g_clear_pointer(&news->question, qc_question_unref);
}

static void tell(QcRunObserver *observer, void (*show)(QcJob *job), News news)
{
    news.job = (QcJob){.done = show, .clear = clear_news};
    news.app = ((QcAttendant *)observer)->app;
    qc_worker_tell(news.app->workers[QC_LANE_BENCH], g_memdup2(&news, sizeof news));
}

static void show_power(QcJob *job)
{
    News *news = (News *)job;

    qc_app_set_power(news->app, news->on ? QC_POWER_LIVE : QC_POWER_SAFE);
}

static void on_powered(QcRunObserver *observer, gboolean on)
{
    tell(observer, show_power, (News){.on = on});
}

static gboolean read_light(const QcRequest *request, QcLight *light, GError **error)
{
    return qc_number_parse(qc_request_text(request, "luminance"), &light->luminance_cd_m2, error) &&
           (!qc_request_get(request, "with_colour") ||
            (qc_number_parse(qc_request_text(request, "x"), &light->cie_x, error) &&
             qc_number_parse(qc_request_text(request, "y"), &light->cie_y, error)));
}

static gboolean check_light(QcRequest *request, GError **error)
{
    QcLight light;

    return read_light(request, &light, error);
}

static void on_light_typed(QcRequest *request)
{
    QcQuestion *question = request->data;

    qc_question_answer(question, read_light(request, &question->light, NULL));
}

static void on_light_form_closed(gpointer question)
{
    qc_question_answer(question, FALSE);
    qc_question_unref(question);
}

static void show_light_form(QcJob *job)
{
    News *news = (News *)job;
    QcForm *form = qc_form_new(news->app, _("Read the light meter"), _("Enter"), check_light);

    qc_form_set_note(form, news->text);
    qc_form_add_text(form, "luminance", _("Luminance (cd/m²)"), NULL);
    if (news->with_colour) {
        qc_form_set(form, "with_colour", "yes");
        qc_form_add_text(form, "x", "CIE x", NULL);
        qc_form_add_text(form, "y", "CIE y", NULL);
    }
    qc_form_set_then(form, on_light_typed, qc_question_ref(news->question), on_light_form_closed);
    qc_form_open(form);
}

static void withdraw_light_form(QcJob *job)
{
    News *news = (News *)job;

    if (news->app->form && qc_form_data(news->app->form) == news->question)
        qc_form_close(news->app);
}

static gboolean ask_light(QcRunObserver *observer, const char *instrument, const char *subject,
                          gboolean with_colour, QcLight *light, GCancellable *cancellable)
{
    g_autoptr(QcQuestion) question = qc_question_new();
    g_autofree char *meter = qc_say_message(instrument);
    g_autofree char *aim = qc_say_phrase(subject);

    question->light = *light;
    tell(observer, show_light_form,
         (News){.text = g_strdup_printf("%s: %s", meter, aim),
                .with_colour = with_colour,
                .question = qc_question_ref(question)});
    gboolean answered = qc_question_wait(question, cancellable);
    tell(observer, withdraw_light_form, (News){.question = qc_question_ref(question)});
    if (answered)
        *light = question->light;
    return answered;
}

QcAttendant qc_attendant_make(QcApp *app)
{
    return (QcAttendant){.observer = {.powered = on_powered, .ask_light = ask_light}, .app = app};
}
