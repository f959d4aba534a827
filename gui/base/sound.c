#include "gui/base/sound.h"

#include <gdk/gdk.h>
#include <math.h>

#define RATE_HZ 22050
#define FADE_SAMPLES 150.0
#define AMPLITUDE 14000
#define MAX_NOTES 3

typedef struct {
    double pitch_hz, length_s;
} Note;

/* They differ in rhythm as well as in pitch, so that they carry over a noisy floor. */
static const Note tunes[][MAX_NOTES] = {
    [QC_VERDICT_ERROR] = {{660, 0.14}, {520, 0.14}, {390, 0.22}},
    [QC_VERDICT_FAIL] = {{260, 0.65}},
    [QC_VERDICT_REVIEW] = {{740, 0.16}, {0, 0.10}, {740, 0.16}},
    [QC_VERDICT_PASS] = {{880, 0.08}, {1320, 0.14}},
};

typedef struct {
    const char *words[7];
} Command;

static const Command players[] = {
    {{"paplay", "--raw", "--format=s16le", "--channels=1", "--rate=" G_STRINGIFY(RATE_HZ)}},
    {{"aplay", "--quiet", "--file-type=raw", "--format=S16_LE", "--channels=1",
      "--rate=" G_STRINGIFY(RATE_HZ)}},
};

static GThreadPool *pool;

static GBytes *synthesise(const Note *tune)
{
    GByteArray *sound = g_byte_array_new();

    for (int note = 0; note < MAX_NOTES; note++) {
        int n_samples = (int)(tune[note].length_s * RATE_HZ);
        for (int i = 0; i < n_samples; i++) {
            double phase = 2 * G_PI * tune[note].pitch_hz * i / RATE_HZ;
            double fade = MIN(1, MIN(i, n_samples - i) / FADE_SAMPLES);
            gint16 level = (gint16)(AMPLITUDE * fade * (sin(phase) + sin(3 * phase) / 3));
            gint16 sample = GINT16_TO_LE(level);
            g_byte_array_append(sound, (const guint8 *)&sample, sizeof sample);
        }
    }
    return g_byte_array_free_to_bytes(sound);
}

static gboolean ring_bell(G_GNUC_UNUSED gpointer data)
{
    gdk_display_beep(gdk_display_get_default());
    return G_SOURCE_REMOVE;
}

/* With a full path and inherited files, GLib starts a program without fork(). A fork holds up every
 * thread, and then makes each fault on every page that it writes. The station's own files are all
 * closed on exec. */
static gboolean play_with(const Command *command, GBytes *sound)
{
    g_autofree char *path = g_find_program_in_path(command->words[0]);
    Command found = *command;

    if (!path)
        return FALSE;
    found.words[0] = path;
    g_autoptr(GSubprocess) player =
        g_subprocess_newv(found.words,
                          G_SUBPROCESS_FLAGS_INHERIT_FDS | G_SUBPROCESS_FLAGS_STDIN_PIPE |
                              G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                          NULL);
    return player && g_subprocess_communicate(player, sound, NULL, NULL, NULL, NULL) &&
           g_subprocess_get_successful(player);
}

static void play(gpointer tune, G_GNUC_UNUSED gpointer data)
{
    g_autoptr(GBytes) sound = synthesise(tune);

    for (gsize i = 0; i < G_N_ELEMENTS(players); i++)
        if (play_with(&players[i], sound))
            return;
    g_idle_add(ring_bell, NULL);
}

void qc_sound_play(QcVerdict verdict)
{
    if (!pool)
        pool = g_thread_pool_new(play, NULL, 1, FALSE, NULL);
    /* Behind a stuck player, a late tune would announce another panel's verdict. */
    if (g_thread_pool_unprocessed(pool) == 0)
        g_thread_pool_push(pool, (gpointer)tunes[verdict], NULL);
}

void qc_sound_finish(void)
{
    if (pool)
        g_thread_pool_free(g_steal_pointer(&pool), FALSE, TRUE);
}
