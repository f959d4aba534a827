#include "tests/db/failing_disk.h"

#include <sqlite3.h>

/* SQLite's own files have one table of methods with locks, and one without. */
#define MAX_METHOD_TABLES 4

typedef struct {
    sqlite3_io_methods methods; /* first, so that a file's pointer to it finds the rest */
    const sqlite3_io_methods *real;
} Wrapper;

static struct {
    sqlite3_vfs vfs, *real;
    Wrapper wrappers[MAX_METHOD_TABLES];
    QcDiskFault fault;
    guint countdown;
    gboolean struck;
} disk;

static gboolean strikes(void)
{
    if (disk.countdown > 0 && --disk.countdown == 0)
        return disk.struck = TRUE;
    return disk.struck && disk.fault == QC_DISK_FULL;
}

static int write_file(sqlite3_file *file, const void *data, int size, sqlite3_int64 offset)
{
    if (strikes())
        return disk.fault == QC_DISK_FULL ? SQLITE_FULL : SQLITE_IOERR_WRITE;
    return ((const Wrapper *)file->pMethods)->real->xWrite(file, data, size, offset);
}

/* No power is cut in these tests, so a flush that succeeds need not wait for the real disk. */
static int flush_file(sqlite3_file *file G_GNUC_UNUSED, int flags G_GNUC_UNUSED)
{
    return disk.fault == QC_DISK_GLITCH && strikes() ? SQLITE_IOERR_FSYNC : SQLITE_OK;
}

static int open_file(sqlite3_vfs *vfs G_GNUC_UNUSED, const char *name, sqlite3_file *file,
                     int flags, int *out_flags)
{
    int code = disk.real->xOpen(disk.real, name, file, flags, out_flags);
    Wrapper *wrapper = disk.wrappers;

    if (code != SQLITE_OK)
        return code;
    while (wrapper->real && wrapper->real != file->pMethods)
        wrapper++;
    *wrapper = (Wrapper){*file->pMethods, file->pMethods};
    wrapper->methods.xWrite = write_file;
    wrapper->methods.xSync = flush_file;
    file->pMethods = &wrapper->methods;
    return SQLITE_OK;
}

void qc_failing_disk_install(void)
{
    disk.real = sqlite3_vfs_find(NULL);
    disk.vfs = *disk.real;
    disk.vfs.zName = "failing";
    disk.vfs.xOpen = open_file;
    sqlite3_vfs_register(&disk.vfs, TRUE);
}

void qc_failing_disk_remove(void)
{
    sqlite3_vfs_unregister(&disk.vfs);
    sqlite3_vfs_register(disk.real, TRUE);
}

void qc_failing_disk_arm(QcDiskFault fault, guint nth)
{
    disk.fault = fault;
    disk.countdown = nth;
    disk.struck = FALSE;
}

gboolean qc_failing_disk_disarm(void)
{
    gboolean struck = disk.struck;

    qc_failing_disk_arm(QC_DISK_GLITCH, 0);
    return struck;
}
