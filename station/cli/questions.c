#include "station/cli/questions.h"

#include "sequences/base/names.h"
#include "sequences/text/number.h"
#include "sequences/text/text_file.h"
#include "station/cli/command.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#define MAX_LINE_BYTES 1024
#define MAX_SIZE_MM 1000
#define MAX_LUMINANCE_CD_M2 1e6

static gboolean await_input(GCancellable *cancellable)
{
    GPollFD sources[2] = {{.fd = STDIN_FILENO, .events = G_IO_IN}};
    gboolean can_stop = g_cancellable_make_pollfd(cancellable, &sources[1]);

    while (g_poll(sources, 1 + can_stop, -1) < 0 && errno == EINTR)
        continue;
    if (can_stop)
        g_cancellable_release_fd(cancellable);
    return !g_cancellable_is_cancelled(cancellable);
}

/* Trimmed; NULL at the end of the input, or on a stop. It reads byte by byte, since a buffer would
 * hide waiting input from the poll. */
static char *ask_line(const char *prompt, GCancellable *cancellable)
{
    g_autoptr(GString) line = g_string_new(NULL);
    char byte = 0;

    /* Not g_printerr(), which spoils all but ASCII in the C locale. */
    fprintf(stderr, "%s: ", prompt);
    while (byte != '\n') {
        if (!await_input(cancellable) || read(STDIN_FILENO, &byte, 1) != 1)
            break;
        if (line->len < MAX_LINE_BYTES)
            g_string_append_c(line, byte);
    }
    if (byte != '\n' || !isatty(STDIN_FILENO))
        fputc('\n', stderr);
    if (line->len == 0 || g_cancellable_is_cancelled(cancellable))
        return NULL;

    g_autofree char *text = g_utf8_make_valid(line->str, -1);

    return qc_text_trim(text);
}

/* NAN where there is no answer, which for an optional one is also an empty line. */
static double ask_number(const char *prompt, const char *unit, double max, gboolean optional,
                         GCancellable *cancellable)
{
    for (;;) {
        g_autofree char *text = ask_line(prompt, cancellable);
        double value = NAN;

        if (!text || (optional && !*text))
            return NAN;
        if ((qc_number_parse(text, &value, NULL) || qc_quantity_parse(text, unit, &value, NULL)) &&
            value >= 0 && value <= max)
            return value;
        qc_cli_note("Type a number from 0 to %g.", max);
    }
}

static void ask_sizes(const QcCheck *check, QcAnswer *answer, GCancellable *cancellable)
{
    if (check->n_sizes > 0)
        qc_cli_note("%s. Type its sizes, or nothing where you have none.", check->title);
    for (int i = 0; i < check->n_sizes; i++) {
        g_autofree char *prompt =
            g_strdup_printf("  %s, %s (mm)", check->sizes[i].name, check->sizes[i].label);

        answer->sizes_mm[i] = ask_number(prompt, "mm", MAX_SIZE_MM, TRUE, cancellable);
    }
}

/* An empty line is no answer, so that a stray Enter passes nothing. */
static gboolean parse_findings(const char *text, const QcModel *model, GArray *answers)
{
    static const char *const nothing[] = {"none", "no", "n", "0", NULL};
    g_auto(GStrv) words = g_strsplit_set(text, " ,", -1);

    g_array_set_size(answers, 0);
    if (qc_names_find(nothing, "answer", text, NULL) >= 0)
        return TRUE;
    for (char **word = words; *word; word++) {
        gint64 number = 0;

        if (!**word)
            continue;
        if (!qc_count_parse(*word, 1, model->n_checks, &number, NULL))
            return FALSE;

        QcAnswer answer = qc_answer_make((int)number - 1, TRUE);

        g_array_append_val(answers, answer);
    }
    return answers->len > 0;
}

static void ask_checks(G_GNUC_UNUSED QcRunObserver *self, const QcModel *model, GArray *answers,
                       GCancellable *cancellable)
{
    g_autoptr(GArray) found = qc_answers_new();
    gboolean understood = FALSE;

    qc_cli_note("The panel is off. Take it out, and look for:");
    for (int i = 0; i < model->n_checks; i++) {
        g_autofree char *rule = qc_check_describe_rule(&model->checks[i]);

        qc_cli_note("  %d  %s (%s)", i + 1, model->checks[i].title, rule);
    }
    while (!understood) {
        g_autofree char *text =
            ask_line("The number of each thing that you find, or \"none\"", cancellable);

        if (!text)
            return;
        understood = parse_findings(text, model, found);
    }
    for (guint i = 0; i < found->len; i++) {
        QcAnswer *answer = &g_array_index(found, QcAnswer, i);

        ask_sizes(&model->checks[answer->check], answer, cancellable);
    }
    g_array_append_vals(answers, found->data, found->len);
    qc_answers_clear_rest(answers, model);
}

static gboolean ask_wipe(G_GNUC_UNUSED QcRunObserver *self, const GArray *stains,
                         GCancellable *cancellable)
{
    static const char *const replies[] = {"yes", "y", "no", "n", NULL};
    const int n_yeses = 2;
    int reply = -1;

    qc_cli_note("The panel is off. Wipe it lightly with a soft cloth, and lay it back:");
    for (guint i = 0; i < stains->len; i++) {
        g_autofree char *stain = qc_defect_describe(&g_array_index(stains, QcDefect, i));

        qc_cli_note("  %s", stain);
    }
    while (reply < 0) {
        g_autofree char *text = ask_line("Wiped and back in the nest (yes or no)", cancellable);

        if (!text)
            return FALSE;
        reply = qc_names_find(replies, "answer", text, NULL);
    }
    return reply < n_yeses;
}

static gboolean ask_light(G_GNUC_UNUSED QcRunObserver *self, const char *instrument,
                          const char *subject, gboolean with_colour, QcLight *light,
                          GCancellable *cancellable)
{
    qc_cli_note("Read the %s with %s. The picture rests now and then: wait for it to return.",
                instrument, subject);
    light->luminance_cd_m2 =
        ask_number("  Luminance (cd/m²)", "cd/m²", MAX_LUMINANCE_CD_M2, FALSE, cancellable);
    if (isnan(light->luminance_cd_m2) || !with_colour)
        return !isnan(light->luminance_cd_m2);
    light->cie_x = ask_number("  CIE x", "", 1, FALSE, cancellable);
    light->cie_y = ask_number("  CIE y", "", 1, FALSE, cancellable);
    return !isnan(light->cie_x) && !isnan(light->cie_y);
}

void qc_cli_ask_on_terminal(QcRunObserver *observer)
{
    observer->ask_checks = ask_checks;
    observer->ask_wipe = ask_wipe;
    observer->ask_light = ask_light;
}
