#include "sequences/text/text_file.h"

#include "sequences/base/error.h"
#include "sequences/text/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define DOS_END_OF_FILE '\x1A'
#define WRITER_WAIT_MS 1000
#define QUOTED_CHARS 12

/* Returns 0 or an errno. */
static int read_to_end(int fd, gsize max_bytes, GByteArray *content)
{
    guint8 block[65536];

    for (;;) {
        ssize_t size = read(fd, block, sizeof(block));

        if (size == 0)
            return 0;
        if (size < 0 && errno != EINTR)
            return errno;
        if (size > 0)
            g_byte_array_append(content, block, size);
        if (content->len > max_bytes)
            return EFBIG;
    }
}

/* Returns 0 or an errno. A plain open of a named pipe would wait for ever for a writer, so it is
 * opened without waiting, and is then read as any other pipe: with no writer it ends at once. */
static int read_opened(int fd, gsize max_bytes, GByteArray *content)
{
    struct pollfd writer = {.fd = fd, .events = POLLIN};
    struct stat status;

    if (fstat(fd, &status) != 0 || fcntl(fd, F_SETFL, 0) != 0)
        return errno;
    if (S_ISREG(status.st_mode) && (gsize)status.st_size > max_bytes)
        return EFBIG;

    const gboolean silent = S_ISFIFO(status.st_mode) && poll(&writer, 1, WRITER_WAIT_MS) == 0;
    const int failure = read_to_end(fd, max_bytes, content);

    return !failure && silent && content->len == 0 ? EPIPE : failure;
}

GBytes *qc_file_read(const char *path, gsize max_bytes, GError **error)
{
    g_autoptr(GByteArray) content = g_byte_array_new();
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    int failure = fd < 0 ? errno : read_opened(fd, max_bytes, content);

    if (fd >= 0)
        close(fd);
    if (failure == EFBIG) {
        g_autofree char *limit = g_format_size_full(max_bytes, G_FORMAT_SIZE_IEC_UNITS);
        qc_fail(error, QC_ERROR_INPUT, "%s: larger than the limit of %s for such a file", path,
                limit);
        return NULL;
    }
    if (failure) {
        qc_fail(error, QC_ERROR_INPUT, "%s: cannot be read: %s", path,
                failure == EPIPE ? "it is a pipe that nothing writes to" : g_strerror(failure));
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&content));
}

static guint count_lines(const char *text, gsize size)
{
    guint lines = 1;

    for (gsize i = 0; i < size; i++)
        lines += text[i] == '\n';
    return lines;
}

static void clean_line_ends(char *text)
{
    const char *from = text;
    char *to = text;

    while (g_str_has_prefix(from, BYTE_ORDER_MARK))
        from += strlen(BYTE_ORDER_MARK);
    for (; *from; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n' && (from[1] != '\r' || from[2] != '\n'))
            *to++ = '\n';
    }
    if (to > text && to[-1] == DOS_END_OF_FILE)
        to--;
    *to = '\0';
}

/* Quotes the first word that the guess decided, so that a person can tell at a glance. */
static void warn_of_guess(const char *text, const char *name, const char *encoding)
{
    const char *word = text;

    while (*word && !(*word & 0x80))
        word++;

    const char *end = word;
    for (int i = 0; i < QUOTED_CHARS && (*end & 0x80); i++)
        end = g_utf8_next_char(end);
    g_log(QC_LOG_DOMAIN, G_LOG_LEVEL_MESSAGE,
          "%s: line %u: the encoding is uncertain, and was taken as %s, which gives \"%.*s\": if "
          "that is wrong, save the file as UTF-8",
          name, count_lines(text, word - text), encoding, (int)(end - word), word);
}

char *qc_text_decode(GBytes *bytes, const char *name, const char *encoding, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autoptr(GError) failure = NULL;
    gsize consumed = 0;
    gsize length = 0;
    gboolean uncertain = FALSE;

    if (size == 0)
        return g_strdup("");
    if (!encoding)
        encoding = qc_encoding_detect((const guint8 *)data, size, &uncertain, error);
    if (!encoding) {
        g_prefix_error(error, "%s: ", name);
        return NULL;
    }
    g_autofree char *text = g_convert(data, size, "UTF-8", encoding, &consumed, &length, &failure);
    if (g_error_matches(failure, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION)) {
        qc_fail(error, QC_ERROR_INPUT,
                "%s: unknown encoding \"%s\": use UTF-8, UTF-16, GBK or Windows-1252", name,
                encoding);
        return NULL;
    }
    if (!text || consumed < size) {
        qc_fail(error, QC_ERROR_INPUT, "%s: line %u is not valid %s: save the file again as UTF-8",
                name, count_lines(data, consumed), encoding);
        return NULL;
    }
    if (!g_utf8_validate_len(text, length, NULL)) {
        qc_fail(error, QC_ERROR_INPUT, "%s: line %u holds a zero byte, so this is not a text file",
                name, count_lines(text, strlen(text)));
        return NULL;
    }
    clean_line_ends(text);
    if (uncertain)
        warn_of_guess(text, name, encoding);
    return g_steal_pointer(&text);
}

char *qc_text_file_read(const char *path, gsize max_bytes, const char *encoding, GError **error)
{
    g_autoptr(GBytes) bytes = qc_file_read(path, max_bytes, error);

    return bytes ? qc_text_decode(bytes, path, encoding, error) : NULL;
}

/* Returns 0 or an errno. */
static int write_to_end(int fd, const guint8 *data, gsize size)
{
    while (size > 0) {
        ssize_t written = write(fd, data, size);

        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            data += written;
            size -= written;
        }
    }
    return 0;
}

/* Renaming over a device or a pipe, such as /dev/stdout, would replace it with a plain file. */
static gboolean write_in_place(const char *path, const guint8 *data, gsize size, GError **error)
{
    int fd = open(path, O_WRONLY | O_CLOEXEC);
    int failure = fd < 0 ? errno : write_to_end(fd, data, size);

    if (fd >= 0)
        close(fd);
    if (failure)
        return qc_fail(error, QC_ERROR_STORAGE, "cannot write %s: %s", path, g_strerror(failure));
    return TRUE;
}

gboolean qc_file_write(const char *path, const guint8 *data, gsize size, GError **error)
{
    const GFileSetContentsFlags flags =
        G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE;
    g_autoptr(GError) failure = NULL;
    struct stat status;

    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return write_in_place(path, data, size, error);
    if (g_file_set_contents_full(path, size ? (const char *)data : "", size, flags, 0666, &failure))
        return TRUE;
    /* GLib's message names its temporary file, and ends with the cause. */
    const char *cause = g_strrstr(failure->message, ": ");
    return qc_fail(error, QC_ERROR_STORAGE, "cannot write %s: %s", path,
                   cause ? cause + 2 : failure->message);
}

static gboolean is_blank(const char *text)
{
    gunichar letter = g_utf8_get_char(text);

    return g_unichar_isspace(letter) || g_unichar_type(letter) == G_UNICODE_FORMAT;
}

char *qc_text_trim(const char *text)
{
    const char *end = text + strlen(text);

    while (text < end && is_blank(text))
        text = g_utf8_next_char(text);
    while (text < end && is_blank(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    return g_strndup(text, end - text);
}
