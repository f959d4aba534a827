#pragma once

#include "sequences/terms/defect.h"
#include "sequences/terms/verdict.h"
#include "station/sampling/terms.h"

#include <gtk/gtk.h>

/* What a colour means. Each tone is also a style class in style.css. */
typedef enum {
    QC_TONE_PLAIN,
    QC_TONE_QUIET,
    QC_TONE_BUSY,
    QC_TONE_GOOD,
    QC_TONE_DOUBT,
    QC_TONE_BAD,
    QC_TONE_FAULT, /* of the bench, never of the panel */
    QC_N_TONES,
} QcTone;

QcTone qc_tone_of_verdict(QcVerdict verdict);
QcTone qc_tone_of_standing(QcStanding standing);
QcTone qc_tone_of_decision(QcDecision decision);

/* For text and lines on the dark background. */
GdkRGBA qc_tone_colour(QcTone tone);
/* A sign that says the same as the colour. */
const char *qc_tone_mark(QcTone tone);

void qc_widget_set_tone(GtkWidget *widget, QcTone tone);
void qc_widget_set_class(GtkWidget *widget, const char *name, gboolean on);
