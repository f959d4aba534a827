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
    gtk_widget_set_tooltip_text(panel, sign->detail);
    qc_widget_set_accessible_name(panel, sign->word);
}

static QcVerdictSign sign_of(const QcRun *run)
{
    gboolean stopped = g_str_equal(run->ending, qc_ending_name(QC_ENDING_STOPPED));

    if (run->standing.verdict == QC_VERDICT_PASS)
        return (QcVerdictSign){QC_TONE_GOOD, "pass", _("PASS"), .bin = "1", .bin_name = _("Good")};
    if (run->standing.verdict == QC_VERDICT_REVIEW)
        return (QcVerdictSign){QC_TONE_DOUBT, "review", _("REVIEW"), .bin = "4",
                               .bin_name = _("Hold")};
    if (run->standing.verdict == QC_VERDICT_ERROR)
        return (QcVerdictSign){QC_TONE_FAULT,
                               "error",
                               stopped ? _("STOPPED") : _("ERROR"),
                               .headline = _("Not the panel's fault. Test it again."),
                               .bin = "–",
                               .bin_name = _("No bin")};
    if (qc_run_standing_severity(&run->standing) == QC_SEVERITY_MAJOR)
        return (QcVerdictSign){QC_TONE_BAD, "fail", _("FAIL"), .bin = "2", .bin_name = _("Major")};
    return (QcVerdictSign){QC_TONE_BAD, "fail", _("FAIL"), .bin = "3", .bin_name = _("Minor")};
}

/* The reasons that gave the verdict: each cause once, and every text. */
static void list_reasons(const QcRun *run, const QcModel *model, GString *causes, GString *texts)
{
    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        const char *cause = qc_say_measurement(model, reason->cause ? reason->cause : "");
        if (reason->verdict != run->standing.verdict)
            continue;
        if (!strstr(causes->str, cause))
            g_string_append_printf(causes, "%s%s", causes->len ? " · " : "", cause);
        g_string_append_printf(texts, "%s%s", texts->len ? "; " : "", reason->text);
    }
}

void qc_verdict_panel_show_run(QcLayout *layout, const QcRun *run, const QcModel *model,
                               gboolean overruled)
{
    QcVerdictSign sign = sign_of(run);
    g_autoptr(GString) causes = g_string_new(NULL);
    g_autoptr(GString) texts = g_string_new(NULL);

    list_reasons(run, model, causes, texts);
    if (run->standing.verdict == QC_VERDICT_PASS)
        sign.headline =
            run->first_verdict == QC_VERDICT_PASS ? _("Within every limit") : _("Passed on review");
    if (!sign.headline)
        sign.headline = causes->str;
    sign.detail = g_strdelimit(texts->str, "\n", ' ');
    if (overruled && run->standing.verdict == QC_VERDICT_PASS)
        sign = (QcVerdictSign){QC_TONE_DOUBT,
                               "review",
                               _("PASS"),
                               _("A retest: the first verdict still counts"),
                               _("A supervisor can set that one aside in the history."),
                               "4",
                               _("Hold")};
    qc_verdict_panel_show(layout, &sign);
}
