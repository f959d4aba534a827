#include "sequences/text/encoding.h"

#include "sequences/base/error.h"

#include <string.h>
#include <uchardet.h>

#define CHINESE "GB18030" /* a superset of GBK */
#define WESTERN "WINDOWS-1252"

/* uchardet goes by letter frequencies, and guesses wildly from a name or two. */
#define MIN_BYTES_FOR_FREQUENCIES 64
#define SAMPLE_BYTES ((gsize)1024 * 1024)

typedef struct {
    const char *start;
    gsize size;
    const char *meaning;
} Signature;

static const Signature marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},     {NULL, 0, NULL},
};

static const Signature binaries[] = {
    {"PK\x03\x04", 4, "a workbook or a zip archive: save the sheet as CSV"},
    {"\xD0\xCF\x11\xE0", 4, "an Excel workbook: save the sheet as CSV"},
    {"\x1F\x8B", 2, "compressed: unpack it first"},
    {NULL, 0, NULL},
};

static const char *match(const Signature *signature, const guint8 *data, gsize size)
{
    for (; signature->start; signature++) {
        if (size >= signature->size && memcmp(data, signature->start, signature->size) == 0)
            break;
    }
    return signature->meaning;
}

/* Separators and digits are ASCII, so UTF-16 has many zeros, nearly all on one side. */
static const char *detect_unmarked_utf16(const guint8 *data, gsize size)
{
    gsize zeros[2] = {0, 0};

    for (gsize i = 0; i < size; i++)
        zeros[i % 2] += data[i] == 0;
    if (zeros[1] > size / 8 && zeros[1] > 8 * zeros[0])
        return "UTF-16LE";
    if (zeros[0] > size / 8 && zeros[0] > 8 * zeros[1])
        return "UTF-16BE";
    return NULL;
}

/* The stretches of non-ASCII bytes. Chinese takes two bytes a character and comes in words, where
 * western accents stand alone or in pairs inside an ASCII word. */
typedef struct {
    gsize chinese, western, bytes;
    gsize triples; /* rare in western words, but what a Cyrillic word of three letters is */
} Votes;

static gboolean is_western_pair(const guint8 *data, gsize size, gsize at)
{
    const guint8 first_letter = 0xC0;
    gboolean in_word = (at > 0 && g_ascii_isalpha(data[at - 1])) ||
                       (at + 2 < size && g_ascii_isalpha(data[at + 2]));

    return data[at] < 0xA1 || data[at + 1] < 0xA1 ||
           (in_word && data[at] >= first_letter && data[at + 1] >= first_letter);
}

static Votes count_votes(const guint8 *data, gsize size)
{
    Votes votes = {0};

    for (gsize at = 0; at < size; at++) {
        gsize run = 0;

        while (at + run < size && data[at + run] >= 0x80)
            run++;
        if (run == 1 || run == 3 || (run == 2 && is_western_pair(data, size, at)))
            votes.western++;
        else if (run > 0)
            votes.chinese += run / 2;
        votes.triples += run == 3;
        votes.bytes += run;
        at += run;
    }
    return votes;
}

static const char *guess_by_frequencies(const guint8 *data, gsize size)
{
    uchardet_t detector = uchardet_new();

    uchardet_handle_data(detector, (const char *)data, size);
    uchardet_data_end(detector);
    const char *guess = g_intern_string(uchardet_get_charset(detector));
    uchardet_delete(detector);
    return guess;
}

static gboolean converts(const guint8 *data, gsize size, const char *encoding)
{
    g_autofree char *text =
        g_convert((const char *)data, size, "UTF-8", encoding, NULL, NULL, NULL);

    return text != NULL;
}

static gboolean is_other_script(const char *guess)
{
    static const char *const others[] = {"BIG5",         "SHIFT_JIS", "EUC-KR", "UHC",
                                         "WINDOWS-1251", "KOI8-R",    NULL};

    return g_strv_contains(others, guess);
}

/* Cyrillic and Japanese code pages are often valid GBK too, but give mostly rare characters. */
static gboolean is_unlikely_chinese(const guint8 *data, gsize size)
{
    const guint8 first_common = 0xA1, last_common = 0xD7;
    gsize common = 0;
    gsize rare = 0;

    for (gsize at = 0; at + 1 < size; at++) {
        if (data[at] < 0x80)
            continue;
        if (data[at] >= first_common && data[at] <= last_common && data[at + 1] >= first_common)
            common++;
        else
            rare++;
        at++;
    }
    return rare >= 3 && rare > common;
}

/* Hangul shares its codes with half of the common Chinese characters. But it keeps to that half,
 * and has spaces between its words. */
static gboolean looks_korean(const guint8 *data, gsize size)
{
    const guint8 first_hangul = 0xB0, last_hangul = 0xC8;
    gsize syllables = 0;
    gboolean spaced = FALSE;

    for (gsize at = 0; at + 1 < size; at++) {
        if (data[at] < 0x80)
            continue;
        if (data[at] < first_hangul || data[at] > last_hangul)
            return FALSE;
        syllables++;
        spaced |= at >= 2 && data[at - 1] == ' ' && data[at - 2] >= 0x80;
        at++;
    }
    return spaced && syllables >= 5;
}

/* Korean, Big5 and Shift JIS words keep to the lower first bytes, and Cyrillic ones to the top
 * quarter of all bytes. Chinese leaves both within a few characters. */
static gboolean fits_another_script(const guint8 *data, gsize size)
{
    const guint8 last_lower_lead = 0xC8, first_cyrillic = 0xC0;
    gboolean asian = TRUE, cyrillic = TRUE;

    for (gsize at = 0; at + 1 < size && (asian || cyrillic); at++) {
        if (data[at] < 0x80)
            continue;
        asian &= data[at] <= last_lower_lead;
        cyrillic &=
            data[at] >= first_cyrillic && (data[at + 1] >= first_cyrillic || data[at + 1] < 0x80);
        at++;
    }
    return asian || cyrillic;
}

static const char *detect_code_page(const guint8 *data, gsize size, gboolean *uncertain,
                                    GError **error)
{
    Votes votes = count_votes(data, size);
    const char *guess = guess_by_frequencies(data, MIN(size, SAMPLE_BYTES));
    gboolean foreign = votes.bytes >= MIN_BYTES_FOR_FREQUENCIES && is_other_script(guess);
    gboolean may_be_chinese = converts(data, size, CHINESE) && !looks_korean(data, size) &&
                              (g_str_equal(guess, CHINESE) || !is_unlikely_chinese(data, size));

    if (may_be_chinese && !foreign &&
        (votes.chinese > votes.western || (votes.chinese > 0 && g_str_equal(guess, CHINESE)))) {
        *uncertain = fits_another_script(data, size);
        return CHINESE;
    }
    if (votes.chinese == 0 || (!may_be_chinese && votes.western > 4 * votes.chinese)) {
        *uncertain = votes.chinese + votes.triples > 0;
        return WESTERN;
    }
    qc_fail(error, QC_ERROR_INPUT,
            "cannot tell its encoding%s%s: save it as UTF-8, or name the encoding with --encoding",
            foreign ? ", which may be " : "", foreign ? guess : "");
    return NULL;
}

/* Whether it is UTF-8, if only but for a stray byte or a cut end. No code page reads that rightly.
 */
static gboolean is_mostly_utf8(const char *text, gsize size)
{
    gsize whole = 0;
    gsize broken = 0;

    for (const char *at = text; at < text + size; at++) {
        if (!(*at & 0x80))
            continue;
        if (g_unichar_validate(g_utf8_get_char_validated(at, text + size - at))) {
            whole++;
            at = g_utf8_next_char(at) - 1;
        } else {
            broken++;
        }
    }
    return broken == 0 || whole > 2 * broken;
}

const char *qc_encoding_detect(const guint8 *data, gsize size, gboolean *uncertain, GError **error)
{
    const char *binary = match(binaries, data, size);
    const char *encoding = match(marks, data, size);

    *uncertain = FALSE;
    if (binary) {
        qc_fail(error, QC_ERROR_INPUT, "it is %s", binary);
        return NULL;
    }
    if (encoding)
        return encoding;
    if (memchr(data, 0, size)) {
        encoding = detect_unmarked_utf16(data, MIN(size, SAMPLE_BYTES));
        return encoding ? encoding : "UTF-8";
    }
    return is_mostly_utf8((const char *)data, size)
               ? "UTF-8"
               : detect_code_page(data, size, uncertain, error);
}
