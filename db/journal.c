#include "db/connection.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define WITNESS_BYTES 128
#define WITNESS_MODE 0666

typedef struct {
    const char *table;
    QcRows *rows;
    gint64 position; /* of the row that it stands on; G_MAXINT64 past the last */
} Cursor;

struct QcJournalWalk {
    GArray *cursors;
    GChecksum *checksum;
};

gboolean qc_journal_read_head(QcDb *db, QcJournalMark *head, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db, "SELECT head_position, head_hash FROM station", NULL);

    *head = (QcJournalMark){0};
    if (qc_rows_next(rows)) {
        head->position = qc_rows_int(rows, "head_position");
        g_strlcpy(head->hash, qc_rows_text(rows, "head_hash"), sizeof head->hash);
    }
    return qc_rows_finish(rows, error);
}

const char *const *qc_journal_tables(const QcDb *db)
{
    return (const char *const *)db->record_tables;
}

/* Sorted by value, so that the order outlives VACUUM and a column added at the end. */
QcRows *qc_journal_read_records(QcDb *db, const char *table, gint64 first, gint64 last)
{
    g_autoptr(GString) sql = g_string_new(NULL);

    g_string_printf(sql, "SELECT * FROM \"%s\"", table);
    g_autoptr(QcRows) shape = qc_db_query(db, sql->str, NULL);

    g_string_append(sql, " WHERE entry BETWEEN ? AND ? ORDER BY entry");
    for (int i = 1; i <= qc_rows_count_columns(shape); i++)
        g_string_append_printf(sql, ", %d", i);
    return qc_db_query(db, sql->str, QC_BIND(qc_int(first), qc_int(last)));
}

static void advance(Cursor *cursor)
{
    cursor->position = qc_rows_next(cursor->rows) ? qc_rows_int(cursor->rows, "entry") : G_MAXINT64;
}

QcJournalWalk *qc_journal_walk_new(QcDb *db, gint64 first, gint64 last)
{
    QcJournalWalk *walk = g_new(QcJournalWalk, 1);

    walk->cursors = g_array_new(FALSE, FALSE, sizeof(Cursor));
    walk->checksum = g_checksum_new(G_CHECKSUM_SHA256);
    for (char **table = db->record_tables; *table; table++) {
        Cursor cursor = {*table, qc_journal_read_records(db, *table, first, last), 0};

        advance(&cursor);
        g_array_append_val(walk->cursors, cursor);
    }
    return walk;
}

/* With its NUL, which keeps one text apart from the next. */
static void hash_text(GChecksum *checksum, const char *text)
{
    g_checksum_update(checksum, (const guchar *)text, (gssize)strlen(text) + 1);
}

/* A double goes in by its bits, which share the integer's place in the value. */
static void hash_value(GChecksum *checksum, const QcValue *value)
{
    if (value->type == QC_VALUE_TEXT) {
        hash_text(checksum, "t");
        hash_text(checksum, value->text);
        return;
    }
    gint64 big_endian = GINT64_TO_BE(value->integer);

    hash_text(checksum, value->type == QC_VALUE_REAL ? "r" : "i");
    g_checksum_update(checksum, (const guchar *)&big_endian, sizeof big_endian);
}

/* NULL leaves no trace, so that a later schema can add a column. */
static void hash_row(GChecksum *checksum, const Cursor *cursor)
{
    hash_text(checksum, cursor->table);
    for (int i = 0; i < qc_rows_count_columns(cursor->rows); i++) {
        QcField field = qc_rows_field(cursor->rows, i);

        if (field.value.type == QC_VALUE_NULL)
            continue;
        hash_text(checksum, field.column);
        hash_value(checksum, &field.value);
    }
    hash_text(checksum, "");
}

void qc_journal_walk_hash(QcJournalWalk *walk, const char *previous_hash, const char *station_id,
                          const char *recorded_at, const char *action, QcJournalMark *mark)
{
    QcValue position = qc_int(mark->position);

    g_checksum_reset(walk->checksum);
    hash_text(walk->checksum, previous_hash);
    hash_value(walk->checksum, &position);
    hash_text(walk->checksum, station_id);
    hash_text(walk->checksum, recorded_at);
    hash_text(walk->checksum, action);
    for (guint i = 0; i < walk->cursors->len; i++) {
        Cursor *cursor = &g_array_index(walk->cursors, Cursor, i);

        for (; cursor->position <= MIN(mark->position, G_MAXINT64 - 1); advance(cursor)) {
            if (cursor->position == mark->position)
                hash_row(walk->checksum, cursor);
        }
    }
    g_strlcpy(mark->hash, g_checksum_get_string(walk->checksum), sizeof mark->hash);
}

gboolean qc_journal_walk_finish(QcJournalWalk *walk, GError **error)
{
    for (guint i = 0; i < walk->cursors->len; i++) {
        if (!qc_rows_finish(g_array_index(walk->cursors, Cursor, i).rows, error))
            return FALSE;
    }
    return TRUE;
}

void qc_journal_walk_free(QcJournalWalk *walk)
{
    if (!walk)
        return;
    for (guint i = 0; i < walk->cursors->len; i++)
        qc_rows_free(g_array_index(walk->cursors, Cursor, i).rows);
    g_array_unref(walk->cursors);
    g_checksum_free(walk->checksum);
    g_free(walk);
}

gboolean qc_journal_append(QcDb *db, const char *action, QcJournalMark *head, GError **error)
{
    gint64 position = db->head.position + 1;
    g_autoptr(QcJournalWalk) walk = qc_journal_walk_new(db, position, position);
    g_autofree char *now = qc_db_now(db);
    g_autofree char *stored_action = g_utf8_make_valid(action, -1);

    head->position = position;
    qc_journal_walk_hash(walk, db->head.hash, db->station_id, now, stored_action, head);
    return qc_journal_walk_finish(walk, error) &&
           qc_db_insert(db, "journal",
                        QC_FIELDS({"position", qc_int(position)},
                                  {"station_id", qc_text(db->station_id)},
                                  {"recorded_at", qc_text(now)}, {"action", qc_text(stored_action)},
                                  {"hash", qc_text(head->hash)}),
                        error) &&
           qc_db_run(db, "UPDATE station SET head_position = ?, head_hash = ?",
                     QC_BIND(qc_int(position), qc_text(head->hash)), error);
}

gboolean qc_journal_holds(QcDb *db, const QcJournalMark *mark)
{
    gint64 found = 0;

    return mark->position == 0 ||
           (qc_db_read_int(db, "SELECT 1 FROM journal WHERE position = ? AND hash = ?",
                           QC_BIND(qc_int(mark->position), qc_text(mark->hash)), &found, NULL) &&
            found);
}

static int open_witness(const QcDb *db, int flags, int lock)
{
    g_autofree char *path = g_strconcat(db->path, QC_HEAD_SUFFIX, NULL);
    int file = open(path, flags | O_CLOEXEC, WITNESS_MODE);

    if (file >= 0)
        flock(file, lock);
    return file;
}

/* "STATION POSITION HASH". One left by an earlier database of the same name says nothing. */
static gboolean parse_witness(const QcDb *db, int file, QcJournalMark *mark)
{
    char line[WITNESS_BYTES + 1] = "";

    if (pread(file, line, WITNESS_BYTES, 0) <= 0)
        return FALSE;
    g_auto(GStrv) words = g_strsplit(g_strchomp(line), " ", -1);

    if (g_strv_length(words) != 3 || !g_str_equal(words[0], db->station_id))
        return FALSE;
    g_strlcpy(mark->hash, words[2], sizeof mark->hash);
    return g_ascii_string_to_signed(words[1], 10, 1, G_MAXINT64, &mark->position, NULL);
}

gboolean qc_journal_read_witness(const QcDb *db, QcJournalMark *mark)
{
    int file = open_witness(db, O_RDONLY, LOCK_SH);

    if (file < 0)
        return FALSE;
    gboolean found = parse_witness(db, file, mark);

    close(file);
    return found;
}

/* The commit has succeeded, so a failure here only leaves the witness behind. One that the journal
 * no longer holds is kept, or the next run would hide the loss. */
void qc_journal_advance_witness(QcDb *db, const QcJournalMark *head)
{
    int file = open_witness(db, O_RDWR | O_CREAT, LOCK_EX);
    QcJournalMark old;

    if (file < 0)
        return;
    if (!parse_witness(db, file, &old) ||
        (old.position < head->position && qc_journal_holds(db, &old))) {
        g_autofree char *line = g_strdup_printf("%s %020" G_GINT64_FORMAT " %s\n", db->station_id,
                                                head->position, head->hash);

        if (pwrite(file, line, strlen(line), 0) < 0)
            g_debug("the journal's witness stays behind");
    }
    close(file);
}
