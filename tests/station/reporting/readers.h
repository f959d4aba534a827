#pragma once

#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/reported_lots.h"
#include "tests/support/test.h"

/* Outside programs that read the documents back. Each fails the test where its program fails. */

/* The text of one page, or with 0 of all, laid out as on the paper and with single spaces. */
char *read_pdf_text(const char *path, int page);
char *read_pdf_info(const char *path);
int count_pdf_pages(const char *path);
/* Fails where a word runs off the page's margins, or over another. */
void check_pdf_layout(const char *path);

/* Runs one of the checks in this folder's Python scripts. */
#define CHECK_IN_PYTHON(script, ...) check_in_python(script, QC_ARGS(__VA_ARGS__))
void check_in_python(const char *script, const char *const *args);

/* Runs oledqc, which must succeed. */
#define OLEDQC_OK(...) assert_done(QC_OLEDQC(__VA_ARGS__))
void assert_done(QcOutcome *outcome);

#define assert_lacks(text, part) g_assert_null(strstr((text), (part)))

/* Of files and folders, hidden ones too. */
guint count_entries(const char *folder);
