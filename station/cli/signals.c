#include "station/cli/command.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

/* A handler may only write to a pipe, so a thread does the cancelling. */
static int alarm_pipe[2];

static void on_signal(int number)
{
    const char byte = (char)number;
    const int saved_errno = errno;
    G_GNUC_UNUSED ssize_t written = write(alarm_pipe[1], &byte, 1);

    errno = saved_errno;
}

static gpointer cancel_on_alarm(gpointer cancellable)
{
    char byte = 0;

    while (read(alarm_pipe[0], &byte, 1) < 0 && errno == EINTR)
        continue;
    g_cancellable_cancel(cancellable);
    return NULL;
}

GCancellable *qc_cli_catch_signals(G_GNUC_UNUSED QcCli *cli)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP};
    static GCancellable *cancellable;
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};

    if (cancellable)
        return cancellable;
    cancellable = g_cancellable_new();
    if (pipe2(alarm_pipe, O_CLOEXEC) != 0 || fcntl(alarm_pipe[1], F_SETFL, O_NONBLOCK) != 0)
        g_error("cannot watch for signals: %s", g_strerror(errno));
    g_thread_unref(g_thread_new("signals", cancel_on_alarm, cancellable));
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        sigaction(numbers[i], &action, NULL);
    /* A reader that goes away must not end the process with the panel powered. */
    signal(SIGPIPE, SIG_IGN);
    return cancellable;
}
