/* A text can often be cut into phrases in several ways. The reading that wins is the one in which
 * the phrases' own words account for most of it. */
#include "reports/messages/reading.h"

#include "reports/base/words.h"
#include "reports/messages/phrase.h"

/* A real message takes a few hundred. One that takes more stays English rather than stall. */
#define MOST_TRIES 20000
#define LONGEST_TERM 48

typedef struct {
    const char *start, *end;
} Span;

typedef struct {
    Span span;
    GQuark context;
    int score;              /* the bytes accounted for; 0 where it is not known */
    const QcPhrase *phrase; /* or NULL */
    const char *term;       /* or NULL */
    Span arguments[QC_MAX_ARGUMENTS];
} Reading;

typedef struct {
    Reading best, last_resort;
} Choice;

typedef struct {
    QcLanguage language;
    GPtrArray *phrases; /* those that may occur in this line */
    GHashTable *readings;
    int tries;
} Reader;

static const Reading *read_span(Reader *reader, Span span, GQuark context);

static guint hash_reading(gconstpointer key)
{
    const Reading *reading = key;

    return (GPOINTER_TO_UINT(reading->span.start) * 8191) + GPOINTER_TO_UINT(reading->span.end);
}

static gboolean is_same_reading(gconstpointer one_key, gconstpointer other_key)
{
    const Reading *one = one_key, *other = other_key;

    return one->span.start == other->span.start && one->span.end == other->span.end &&
           one->context == other->context;
}

static gboolean starts_with(const char *start, const char *end, const char *text)
{
    return strlen(text) <= (gsize)(end - start) && memcmp(start, text, strlen(text)) == 0;
}

/* `start` itself where there is no number. */
static const char *skip_number(const char *start, QcArgumentKind kind)
{
    char *end = NULL;

    if (kind == QC_ARGUMENT_HEXADECIMAL)
        return start + strspn(start, "0123456789ABCDEFabcdef");
    if (kind == QC_ARGUMENT_INTEGER)
        (void)g_ascii_strtoll(start, &end, 10);
    else
        (void)g_ascii_strtod(start, &end);
    /* A number may end a sentence. */
    return end > start && end[-1] == '.' ? end - 1 : end;
}

/* Where an argument that starts here may end: from `.start` to `.end`. */
static Span possible_ends(const QcArgument *argument, const char *start, const char *limit)
{
    if (argument->kind == QC_ARGUMENT_TEXT || argument->kind == QC_ARGUMENT_REMARK ||
        argument->kind == QC_ARGUMENT_MESSAGE)
        return (Span){start, limit};
    if (argument->kind == QC_ARGUMENT_PLURAL)
        return (Span){start, start + starts_with(start, limit, "s")};

    const char *end = skip_number(start, argument->kind);

    return (Span){end == start ? end + 1 : end, MIN(end, limit)};
}

static void weigh(Reader *reader, Reading *trial, Choice *choice)
{
    const QcPhrase *phrase = trial->phrase;
    int within = 0, n_known = 0;

    for (int i = 0; i < phrase->n_arguments; i++) {
        const QcArgument *argument = &phrase->arguments[i];
        const Span span = trial->arguments[i];
        const int score = argument->kind == QC_ARGUMENT_MESSAGE
                              ? read_span(reader, span, argument->context)->score
                              : 0;

        n_known += score > 0;
        within += score;
        if (argument->kind == QC_ARGUMENT_REMARK) /* more than any reading of it could score */
            within += 2 * (int)(span.end - span.start);
    }
    trial->score = phrase->has_words || within > 0 ? phrase->own_length + within : 0;

    /* Punctuation proves little by itself: it may be part of a name. */
    const gboolean is_sure = phrase->has_words || phrase->context || n_known == phrase->n_arguments;
    Reading *rival = is_sure ? &choice->best : &choice->last_resort;

    if (trial->score > rival->score)
        *rival = *trial;
}

/* Tries every way to lay the trial's arguments, from this one on, over the rest of its span. */
static void try_arguments(Reader *reader, Reading *trial, int index, const char *at, Choice *choice)
{
    const char *limit = trial->span.end;

    if (index == trial->phrase->n_arguments) {
        if (at == limit)
            weigh(reader, trial, choice);
        return;
    }

    const QcArgument *argument = &trial->phrase->arguments[index];
    const gsize after_length = strlen(argument->after);
    Span ends = possible_ends(argument, at, limit);

    if (index == trial->phrase->n_arguments - 1 && after_length <= (gsize)(limit - at))
        ends.start = MAX(ends.start, limit - after_length);
    for (const char *end = ends.start; end <= ends.end && reader->tries <= MOST_TRIES; end++) {
        const gboolean within_character = (*end & 0xC0) == 0x80;

        if (within_character || !starts_with(end, limit, argument->after))
            continue;
        reader->tries++;
        trial->arguments[index] = (Span){at, end};
        try_arguments(reader, trial, index + 1, end + after_length, choice);
    }
}

static void try_phrases(Reader *reader, Choice *choice)
{
    const Span span = choice->best.span;

    for (guint i = 0; i < reader->phrases->len; i++) {
        const QcPhrase *phrase = reader->phrases->pdata[i];

        if ((phrase->context && phrase->context != choice->best.context) ||
            !starts_with(span.start, span.end, phrase->lead))
            continue;

        Reading trial = {.span = span, .context = choice->best.context, .phrase = phrase};

        try_arguments(reader, &trial, 0, span.start + strlen(phrase->lead), choice);
    }
}

/* "dead_dot", "dead dot" and "Dead dot" are one term. */
static void try_term(const Reader *reader, Reading *best)
{
    const int length = (int)(best->span.end - best->span.start);
    char name[LONGEST_TERM + 1] = "";

    if (length > LONGEST_TERM || length < best->score ||
        (best->phrase && best->phrase->n_arguments == 0))
        return;
    memcpy(name, best->span.start, length);
    name[0] = g_ascii_tolower(name[0]);
    best->term = qc_words_known_term(reader->language, name);
    if (!best->term)
        best->term = qc_words_known_term(reader->language, g_strdelimit(name, " ", '_'));
    if (best->term)
        best->score = length;
}

static const Reading *read_span(Reader *reader, Span span, GQuark context)
{
    const Reading unknown = {.span = span, .context = context};
    Reading *reading = g_hash_table_lookup(reader->readings, &unknown);

    if (reading)
        return reading;

    Choice choice = {unknown, unknown};

    try_phrases(reader, &choice);
    try_term(reader, &choice.best);
    reading =
        g_memdup2(choice.best.score > 0 ? &choice.best : &choice.last_resort, sizeof *reading);
    g_hash_table_add(reader->readings, reading);
    return reading;
}

static void append_span(GString *text, Span span)
{
    g_string_append_len(text, span.start, span.end - span.start);
}

/* Chinese sets a Latin word off with spaces, and only here is it known which an argument is. */
static void space_seam(GString *text, gsize at)
{
    if (at == 0 || at >= text->len)
        return;

    const char *after = text->str + at, *before = g_utf8_find_prev_char(text->str, after);
    const char *other = g_ascii_isalnum(*after) ? before : after;

    if (before && g_ascii_isalnum(*after) != g_ascii_isalnum(*before) &&
        g_unichar_get_script(g_utf8_get_char_validated(other, -1)) == G_UNICODE_SCRIPT_HAN)
        g_string_insert_c(text, (gssize)at, ' ');
}

static void append_reading(GString *text, Reader *reader, const Reading *reading)
{
    if (reading->term) {
        g_string_append(text, reading->term);
        return;
    }
    if (!reading->phrase) {
        append_span(text, reading->span);
        return;
    }

    gsize seam = 0; /* after the last message */

    for (const char *at = reading->phrase->translation; *at;) {
        const int index = qc_phrase_read_name(&at);
        const QcArgument *argument = index < 0 ? NULL : &reading->phrase->arguments[index];
        const gsize start = text->len;

        if (!argument) {
            g_string_append_len(text, at, g_utf8_next_char(at) - at);
            at = g_utf8_next_char(at);
        } else if (argument->kind != QC_ARGUMENT_MESSAGE) {
            append_span(text, reading->arguments[index]);
        } else {
            append_reading(text, reader,
                           read_span(reader, reading->arguments[index], argument->context));
            space_seam(text, start);
            seam = text->len;
        }
        if (seam == start)
            space_seam(text, start);
    }
}

void qc_reading_append(GString *translated, const char *line, const GPtrArray *phrases,
                       QcLanguage language)
{
    g_autoptr(GPtrArray) likely = g_ptr_array_new();
    g_autoptr(GHashTable) readings =
        g_hash_table_new_full(hash_reading, is_same_reading, g_free, NULL);
    Reader reader = {language, likely, readings, 0};

    for (guint i = 0; i < phrases->len; i++) {
        QcPhrase *phrase = phrases->pdata[i];

        if (strstr(line, phrase->longest))
            g_ptr_array_add(likely, phrase);
    }

    const Reading *reading = read_span(&reader, (Span){line, line + strlen(line)}, 0);

    if (reader.tries > MOST_TRIES)
        g_string_append(translated, line);
    else
        append_reading(translated, &reader, reading);
}
