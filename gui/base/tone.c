#include "gui/base/tone.h"

static const struct {
    const char *style_class;
    const char *colour;
    const char *mark;
} tones[QC_N_TONES] = {
    [QC_TONE_PLAIN] = {"plain", "#e9eef3", ""},  [QC_TONE_QUIET] = {"quiet", "#97a5b5", "·"},
    [QC_TONE_BUSY] = {"busy", "#62b8ff", "▶"},   [QC_TONE_GOOD] = {"good", "#4fd68a", "✓"},
    [QC_TONE_DOUBT] = {"doubt", "#ffc53d", "?"}, [QC_TONE_BAD] = {"bad", "#ff7070", "✕"},
    [QC_TONE_FAULT] = {"fault", "#d3b5ff", "!"},
};

QcTone qc_tone_of_verdict(QcVerdict verdict)
{
    static const QcTone by_verdict[] = {
        [QC_VERDICT_ERROR] = QC_TONE_FAULT,
        [QC_VERDICT_FAIL] = QC_TONE_BAD,
        [QC_VERDICT_REVIEW] = QC_TONE_DOUBT,
        [QC_VERDICT_PASS] = QC_TONE_GOOD,
    };

    return by_verdict[verdict];
}

QcTone qc_tone_of_standing(QcStanding standing)
{
    static const QcTone by_standing[] = {
        [QC_STANDING_UNJUDGED] = QC_TONE_PLAIN, [QC_STANDING_IGNORED] = QC_TONE_QUIET,
        [QC_STANDING_ALLOWED] = QC_TONE_BUSY,   [QC_STANDING_DOUBTFUL] = QC_TONE_DOUBT,
        [QC_STANDING_REJECTED] = QC_TONE_BAD,
    };

    return by_standing[standing];
}

QcTone qc_tone_of_decision(QcDecision decision)
{
    static const QcTone by_decision[] = {
        [QC_DECISION_PENDING] = QC_TONE_BUSY,
        [QC_DECISION_ACCEPT] = QC_TONE_GOOD,
        [QC_DECISION_REJECT] = QC_TONE_BAD,
    };

    return by_decision[decision];
}

GdkRGBA qc_tone_colour(QcTone tone)
{
    GdkRGBA colour;

    gdk_rgba_parse(&colour, tones[tone].colour);
    return colour;
}

const char *qc_tone_mark(QcTone tone)
{
    return tones[tone].mark;
}

void qc_widget_set_class(GtkWidget *widget, const char *name, gboolean on)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);

    if (on)
        gtk_style_context_add_class(style, name);
    else
        gtk_style_context_remove_class(style, name);
}

void qc_widget_set_tone(GtkWidget *widget, QcTone tone)
{
    for (QcTone each = 0; each < QC_N_TONES; each++)
        qc_widget_set_class(widget, tones[each].style_class, each == tone);
}
