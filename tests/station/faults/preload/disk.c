/* Counts what the program does to the disk, and kills it or fails it at one of those steps. */

#include "tests/station/faults/preload/preload.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static DiskMishap mishap;
static int mishap_step, steps, steps_unprinted;

static int read_number(const char *variable)
{
    const char *text = g_getenv(variable);

    return text ? (int)g_ascii_strtoll(text, NULL, 10) : 0;
}

__attribute__((constructor)) static void read_plan(void)
{
    mishap = read_number(PRELOAD_DISK_MISHAP);
    mishap_step = read_number(PRELOAD_DISK_STEP);
}

__attribute__((destructor)) static void report_steps(void)
{
    fprintf(stderr, PRELOAD_DISK_REPORT "%d %d\n", steps, steps_unprinted);
}

static gboolean step_fails(gboolean needs_room)
{
    int step = g_atomic_int_add(&steps, 1) + 1;
    int printed_bytes = 0;

    /* Standard output is a pipe that is read only at the end. */
    if (ioctl(STDOUT_FILENO, FIONREAD, &printed_bytes) == 0 && printed_bytes == 0)
        steps_unprinted = step;
    if ((mishap == DISK_KILLS && step == mishap_step) ||
        (mishap == DISK_KILLS_LATE && step - steps_unprinted == mishap_step))
        kill(getpid(), SIGKILL);
    if (mishap == DISK_GLITCHES && step == mishap_step)
        errno = EIO;
    else if (mishap == DISK_FILLS && step >= mishap_step && needs_room)
        errno = ENOSPC;
    else
        return FALSE;
    return TRUE;
}

ssize_t write(int fd, const void *buf, size_t n)
{
    struct stat status;

    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && step_fails(TRUE))
        return -1;
    return syscall(SYS_write, fd, buf, n);
}

ssize_t pwrite64(int fd, const void *buf, size_t n, off64_t offset)
{
    return step_fails(TRUE) ? -1 : syscall(SYS_pwrite64, fd, buf, n, offset);
}

/* No power is cut in these tests, so a flush need not wait for the real disk. */
int fsync(int fd G_GNUC_UNUSED)
{
    return step_fails(FALSE) ? -1 : 0;
}

int fdatasync(int fildes)
{
    return fsync(fildes);
}

int rename(const char *old, const char *new)
{
    return step_fails(FALSE) ? -1 : renameat(AT_FDCWD, old, AT_FDCWD, new);
}

int unlink(const char *name)
{
    return step_fails(FALSE) ? -1 : unlinkat(AT_FDCWD, name, 0);
}

int mkdir(const char *path, mode_t mode)
{
    return access(path, F_OK) != 0 && step_fails(TRUE) ? -1 : mkdirat(AT_FDCWD, path, mode);
}
