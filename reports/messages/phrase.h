#pragma once

#include <glib.h>

/* An entry of the catalogue of messages. Its msgid is a printf format of the station, and its
 * msgstr names that format's arguments by number:
 *
 *   {1}       as it is: a number, a name or a path
 *   {1!}      a person's own words, in which no other entry is looked for
 *   {1*}      a message of the station, translated in turn
 *   {1:name}  the same, where the entries with msgctxt "name" apply too
 *
 * An argument that is not named may only be an English plural's "s". A format that ends in ": " is
 * an error's context, and the message that follows is its last argument, which needs no name. */

#define QC_MAX_ARGUMENTS 12

typedef enum {
    QC_ARGUMENT_INTEGER,
    QC_ARGUMENT_HEXADECIMAL,
    QC_ARGUMENT_REAL,
    QC_ARGUMENT_TEXT,
    QC_ARGUMENT_REMARK,
    QC_ARGUMENT_MESSAGE,
    QC_ARGUMENT_PLURAL,
} QcArgumentKind;

typedef struct {
    QcArgumentKind kind;
    GQuark context; /* of a message; 0 for none */
    char *after;    /* the format's own text, up to its next argument */
} QcArgument;

typedef struct {
    GQuark context;
    char *lead; /* the format's own text, up to its first argument */
    QcArgument arguments[QC_MAX_ARGUMENTS];
    int n_arguments;
    const char *longest; /* of those texts */
    int own_length;      /* of them all */
    gboolean has_words;  /* rather than punctuation alone */
    char *translation;
} QcPhrase;

/* `key` is as a compiled catalogue has it, with any msgctxt. NULL where the translation would lose
 * an argument, or names one that is not there. */
QcPhrase *qc_phrase_new(const char *key, const char *translation);
void qc_phrase_free(QcPhrase *phrase);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcPhrase, qc_phrase_free)

/* The index of the argument that `*text` names, which is then skipped; -1 where it names none. */
int qc_phrase_read_name(const char **text);
