#include "station/qualification/programme/private.h"

#include "sequences/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* The locks belong to the open file, so threads of one process see each other's too. */
struct QcDriveLock {
    int file;
};

static int open_locks(QcDb *db, int flags)
{
    g_autofree char *path = g_strconcat(qc_db_path(db), "-drives", NULL);

    return open(path, flags | O_CLOEXEC, 0666);
}

/* Each unit has a byte of the one empty file. */
static struct flock place_of(const QcUnitRecord *unit)
{
    return (struct flock){.l_type = F_WRLCK, .l_start = g_str_hash(unit->id) >> 1, .l_len = 1};
}

QcDriveLock *qc_drive_lock_take(QcDb *db, const QcUnitRecord *unit, GError **error)
{
    struct flock place = place_of(unit);
    g_autoptr(QcDriveLock) lock = g_new(QcDriveLock, 1);

    lock->file = open_locks(db, O_RDWR | O_CREAT);
    if (lock->file >= 0 && fcntl(lock->file, F_OFD_SETLK, &place) == 0)
        return g_steal_pointer(&lock);
    if (errno == EAGAIN)
        qc_fail(error, QC_ERROR_REFUSED, "%s is being driven already", unit->serial);
    else
        qc_fail(error, QC_ERROR_STORAGE, "cannot lock %s-drives: %s", qc_db_path(db),
                g_strerror(errno));
    return NULL;
}

void qc_drive_lock_free(QcDriveLock *lock)
{
    if (lock && lock->file >= 0)
        close(lock->file);
    g_free(lock);
}

gboolean qc_drive_lock_is_held(QcDb *db, const QcUnitRecord *unit)
{
    struct flock place = place_of(unit);
    int file = open_locks(db, O_RDONLY);

    if (file < 0)
        return FALSE;

    gboolean held = fcntl(file, F_OFD_GETLK, &place) == 0 && place.l_type != F_UNLCK;
    close(file);
    return held;
}
