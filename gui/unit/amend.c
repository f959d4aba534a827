#include "gui/unit/amend.h"

#include "gui/base/words.h"
#include "gui/shell/form.h"
#include "gui/shell/sign_in.h"
#include "gui/widgets/image_view.h"
#include "sequences/text/number.h"
#include "station/lots/amendments.h"

static gboolean keep_verdict(QcRequest *request, QcRun *amended)
{
    g_autoptr(QcRun) run = amended;

    if (run)
        qc_fields_set(request->fields, "verdict", qc_verdict_name(run->standing.verdict));
    return run != NULL;
}

static void on_amended(QcRequest *request)
{
    QcVerdict verdict;

    if (qc_verdict_parse(qc_request_text(request, "verdict"), &verdict, NULL))
        qc_unit_view_sound(request->data, verdict);
}

static gboolean settle(QcRequest *request, GError **error)
{
    QcVerdict verdict;

    return qc_verdict_parse(qc_request_text(request, "verdict"), &verdict, error) &&
           keep_verdict(request, qc_run_settle_review(request->station, request->signer,
                                                      qc_request_text(request, "run"), verdict,
                                                      QC_SEVERITY_NONE,
                                                      qc_request_get(request, "reason"), error));
}

static char *list_questions(const QcRun *run)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        g_autofree char *question = qc_say_message(reason->text);
        if (reason->verdict == QC_VERDICT_REVIEW)
            g_string_append_printf(text, "%s%s", text->len ? "\n" : "", question);
    }
    return g_string_free(text, FALSE);
}

static void open_review(QcUnitView *view, QcVerdict verdict)
{
    if (!qc_sign_in_check(view->app))
        return;
    gboolean passes = verdict == QC_VERDICT_PASS;
    QcForm *form = qc_form_new(view->app, passes ? _("Pass on review") : _("Fail on review"),
                               passes ? _("Pass") : _("Fail"), settle);
    g_autofree char *questions = list_questions(view->run);

    qc_form_set_note(form, questions);
    qc_form_set(form, "run", view->run->id);
    qc_form_set(form, "verdict", qc_verdict_name(verdict));
    qc_form_add_text(form, "reason", _("What you saw"), NULL);
    qc_form_set_then(form, on_amended, view, NULL);
    qc_form_open(form);
}

static void on_review_pass(QcUnitView *view)
{
    open_review(view, QC_VERDICT_PASS);
}

static void on_review_fail(QcUnitView *view)
{
    open_review(view, QC_VERDICT_FAIL);
}

static gboolean read_number(const QcRequest *request, const char *name, const char *label,
                            double *value, GError **error)
{
    if (!qc_request_get(request, name) ||
        qc_number_parse(qc_request_text(request, name), value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", label);
    return FALSE;
}

static gboolean add_defect(QcRequest *request, GError **error)
{
    QcDefect defect = qc_defect_of_kind(QC_DEFECT_DARK_SPOT);

    if (!qc_defect_kind_parse(qc_request_text(request, "kind"), &defect.kind, error) ||
        !read_number(request, "x", "x", &defect.x_mm, error) ||
        !read_number(request, "y", "y", &defect.y_mm, error) ||
        !read_number(request, "angle", "", &defect.angle_deg, error) ||
        !read_number(request, "length", _("Length (mm)"), &defect.length_mm, error))
        return FALSE;
    if (!qc_defect_kind_is_long(defect.kind))
        defect.width_mm = defect.length_mm;
    return read_number(request, "width", _("Width (mm)"), &defect.width_mm, error) &&
           keep_verdict(request, qc_run_add_defect(request->station, request->signer,
                                                   qc_request_text(request, "run"), &defect,
                                                   qc_request_get(request, "reason"), error));
}

static void set_picking(QcUnitView *view, gboolean picking)
{
    qc_image_view_set_picking(QC_IMAGE_VIEW(qc_layout_get(view->evidence, "image")), picking);
    qc_widget_set_class(qc_layout_get(view->layout, "mark"), "current", picking);
    qc_layout_show(view->evidence, "mark_hint", picking);
}

static void open_defect_form(QcUnitView *view, const QcDefect *picked)
{
    QcForm *form = qc_form_new(view->app, _("Mark a defect"), _("Add and grade again"), add_defect);
    g_autofree char *x = picked ? g_strdup_printf("%.2f", picked->x_mm) : NULL;
    g_autofree char *y = picked ? g_strdup_printf("%.2f", picked->y_mm) : NULL;
    g_autofree char *angle = picked ? g_strdup_printf("%.0f", picked->angle_deg) : NULL;
    g_autofree char *length =
        picked && picked->length_mm > 0 ? g_strdup_printf("%.2f", picked->length_mm) : NULL;

    set_picking(view, FALSE);
    qc_form_set_note(form, _("It is judged by the same tables as the camera's. A round spot needs "
                             "only its length. x and y run from the top left dot."));
    qc_form_set(form, "run", view->run->id);
    qc_form_set(form, "angle", angle);
    GtkWidget *kinds = qc_form_add_choice(form, "kind", _("Kind"));
    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++)
        qc_choice_add(kinds, qc_defect_kind_name(kind), qc_say(qc_defect_kind_name(kind)));
    qc_form_add_text(form, "x", "x (mm)", x);
    qc_form_add_text(form, "y", "y (mm)", y);
    qc_form_add_text(form, "length", _("Length (mm)"), length);
    qc_form_add_text(form, "width", _("Width (mm)"), NULL);
    qc_form_add_text(form, "reason", _("What you saw"), NULL);
    qc_form_set_then(form, on_amended, view, NULL);
    qc_form_open(form);
}

static void on_picked(QcUnitView *view, QcImageView *image)
{
    QcDefect picked = qc_image_view_picked(image);

    open_defect_form(view, &picked);
}

/* The first press asks for a place on the image; a second does without. */
static void on_mark(QcUnitView *view)
{
    gboolean can_point =
        view->pictures && view->pictures->lit && view->pictures->lit->mm_per_px > 0;

    if (!qc_sign_in_check(view->app))
        return;
    if (can_point && !gtk_widget_get_visible(qc_layout_get(view->evidence, "mark_hint")))
        set_picking(view, TRUE);
    else
        open_defect_form(view, NULL);
}

void qc_unit_amend_show(QcUnitView *view)
{
    const QcRun *run = view->run;
    gboolean counts = run && !run->set_aside && run->standing.verdict != QC_VERDICT_ERROR;

    set_picking(view, FALSE);
    qc_layout_show(view->layout, "review", counts && qc_run_standing_is_open(&run->standing));
    qc_layout_show(view->layout, "mark", counts && !run->imported);
}

void qc_unit_amend_connect(QcUnitView *view)
{
    qc_layout_on(view->layout, "review_pass", "clicked", on_review_pass, view);
    qc_layout_on(view->layout, "review_fail", "clicked", on_review_fail, view);
    qc_layout_on(view->layout, "mark", "clicked", on_mark, view);
    qc_layout_on(view->evidence, "image", "picked", on_picked, view);
}
