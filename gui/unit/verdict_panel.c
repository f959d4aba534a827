#include "gui/unit/verdict_panel.h"

#include "gui/base/words.h"
#include "gui/widgets/icon.h"
#include "station/run/run.h"

void qc_verdict_panel_show(QcLayout *layout, const QcVerdictSign *sign)
{
    g_autofree char *picture = g_strconcat("icons/", sign->shape, NULL);
    GtkWidget *panel = qc_layout_get(layout, "verdict");

    qc_widget_set_tone(panel, sign->tone);
    qc_icon_set(QC_ICON(qc_layout_get(layout, "verdict_shape")), picture);
    qc_layout_set_text(layout, "verdict_word", sign->word);
    qc_layout_set_text(layout, "verdict_headline", sign->headline);
    qc_layout_set_text(layout, "verdict_detail", sign->detail);
    qc_layout_set_text(layout, "bin", sign->bin);
    qc_layout_set_text(layout, "bin_name", sign->bin_name);
    qc_layout_show(layout, "bin_box", sign->bin != NULL);
    qc_widget_set_accessible_name(panel, sign->word);
}

static gboolean was_stopped(const QcRun *run)
{
    return g_str_equal(run->ending, qc_ending_name(QC_ENDING_STOPPED));
}

static QcVerdictSign sign_of(const QcRun *run)
{
    if (run->standing.verdict == QC_VERDICT_PASS)
        return (QcVerdictSign){QC_TONE_GOOD, "pass", _("PASS"), .bin = "1", .bin_name = _("Good")};
    if (run->standing.verdict == QC_VERDICT_REVIEW)
        return (QcVerdictSign){QC_TONE_DOUBT, "review", _("REVIEW"), .bin = "4",
                               .bin_name = _("Hold")};
    if (run->standing.verdict == QC_VERDICT_ERROR)
        return (QcVerdictSign){QC_TONE_FAULT,
                               "error",
                               was_stopped(run) ? _("STOPPED") : _("ERROR"),
                               .headline = _("Not the panel's fault. Test it again."),
                               .bin = "–",
                               .bin_name = _("No bin")};
    if (qc_run_standing_severity(&run->standing) == QC_SEVERITY_MAJOR)
        return (QcVerdictSign){QC_TONE_BAD, "fail", _("FAIL"), .bin = "2", .bin_name = _("Major")};
    return (QcVerdictSign){QC_TONE_BAD, "fail", _("FAIL"), .bin = "3", .bin_name = _("Minor")};
}

/* Of the reasons that gave the verdict, each once. */
static char *list_causes(const QcRun *run, const QcModel *model)
{
    g_autoptr(GPtrArray) causes = g_ptr_array_new_null_terminated(1, NULL, TRUE);

    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        const char *cause = qc_say_measurement(model, reason->cause ? reason->cause : "");
        if (reason->verdict == run->standing.verdict &&
            !g_ptr_array_find_with_equal_func(causes, cause, g_str_equal, NULL))
            g_ptr_array_add(causes, (gpointer)cause);
    }
    return g_strjoinv(" · ", (char **)causes->pdata);
}

static const char *say_what_next(const QcUnitView *view)
{
    if (view->run->standing.verdict == QC_VERDICT_ERROR)
        return view->is_live && !was_stopped(view->run)
                   ? _("Do as the message below says, then press Enter.")
                   : NULL;
    if (qc_run_standing_is_open(&view->run->standing))
        return _("Look at the doubtful point, then press F5 to pass it or F6 to fail it.");
    return view->is_live && !view->binless ? _("Put the panel in its bin, and scan the next.")
                                           : NULL;
}

void qc_verdict_panel_show_run(const QcUnitView *view)
{
    const QcRun *run = view->run;
    QcVerdictSign sign = sign_of(run);
    g_autofree char *causes = list_causes(run, view->model);
    gboolean passed = run->standing.verdict == QC_VERDICT_PASS;

    if (passed)
        sign.headline =
            run->first_verdict == QC_VERDICT_PASS ? _("Within every limit") : _("Passed on review");
    if (!sign.headline)
        sign.headline = causes;
    sign.detail = say_what_next(view);
    if (view->overruled && passed)
        sign = (QcVerdictSign){QC_TONE_DOUBT,
                               "review",
                               _("HOLD"),
                               _("It passed, but the first verdict counts"),
                               _("A supervisor can set that one aside in the history."),
                               "4",
                               _("Hold")};
    if (run->set_aside) {
        sign.tone = QC_TONE_PLAIN;
        sign.detail = _("This attempt is set aside, and does not count.");
    }
    /* A later attempt from the history may not be the one that counts. */
    if (view->binless || run->set_aside || (!view->is_live && run->attempt > 1))
        sign.bin = NULL;
    qc_verdict_panel_show(view->layout, &sign);
}
