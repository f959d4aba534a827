#pragma once

#include <gio/gio.h>
#include <json-glib/json-glib.h>

typedef struct {
    int status; /* 128 + N where signal N ended it */
    char *out;
    char *err;
    GPtrArray *lines; /* JsonObject, parsed on first use */
} QcOutcome;

/* Runs the built oledqc to its end, in the test's own folder and with the test's XDG folders. */
#define QC_OLEDQC(...) qc_test_finish(qc_test_start(NULL, QC_ARGS(__VA_ARGS__)), NULL)
#define QC_ARGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Starts `program` (NULL: the built oledqc) with pipes on its three streams. */
GSubprocess *qc_test_start(const char *program, const char *const *args);

/* Feeds it `input` (a few lines, or NULL), waits for its end, and releases it. */
QcOutcome *qc_test_finish(GSubprocess *process, const char *input);

/* Both fail the test unless every line of standard output is a JSON object. */
guint qc_outcome_count_json(QcOutcome *outcome);
JsonObject *qc_outcome_json(QcOutcome *outcome, guint line);

void qc_outcome_free(QcOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcOutcome, qc_outcome_free)

#define qc_assert_status(outcome, wanted)                                                          \
    G_STMT_START                                                                                   \
    {                                                                                              \
        if ((outcome)->status != (wanted))                                                         \
            g_printerr("%s%s", (outcome)->out, (outcome)->err);                                    \
        g_assert_cmpint((outcome)->status, ==, (wanted));                                          \
    }                                                                                              \
    G_STMT_END
