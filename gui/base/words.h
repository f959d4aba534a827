#pragma once

#include "gui/base/language.h"
#include "sequences/model.h"
#include "sequences/terms/result.h"

/* The station's terms as the screen spells them, in the app's language. Any thread may call. */

/* One of the station's fixed words, such as "dead_dot" or "tightened". One that is not known, as
 * from a user's model, is only tidied. */
const char *qc_say(const char *word);
/* A title from a model file, translated where it is one of the shipped ones. */
const char *qc_say_title(const char *title);
/* A measurement's name or a reason's cause. `model` may be NULL. */
const char *qc_say_measurement(const QcModel *model, const char *name);

/* In place, where it begins with a plain word. It returns `text`, which may be NULL. */
char *qc_capitalise(char *text);

/* Free each of these. */

/* A whole text of the station's, such as a reason or a table row; never one that a person typed.
 * NULL gives "". A message begins with a capital, and a phrase goes inside a sentence. */
char *qc_say_message(const char *text);
char *qc_say_phrase(const char *text);
/* Whose trouble it is, and then the station's own message. */
char *qc_say_error(const GError *error);
/* In local time: a stored time, and microseconds since 1970. "" for NULL and for 0. */
char *qc_say_time(const char *stored);
char *qc_say_time_us(gint64 time_us);
/* With its unit, to four digits, or as many more as show which side of its limit it is on. */
char *qc_say_value(const QcMeasurement *measurement);
/* How far inside its nearer limit a value is: as a share of half the range between two limits, or
 * of a single limit. It is negative outside, and "" where there is no such share. */
char *qc_say_margin(const QcMeasurement *measurement);
