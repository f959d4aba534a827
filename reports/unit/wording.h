#pragma once

#include "reports/base/language.h"
#include "sequences/terms/result.h"

/* Reasons and table rows are stored in English. These say the same in a report's language, as far
 * as the stored figures allow. Free each. */

/* Its size, its place and the table row that judged it, a line each. */
char *qc_defect_describe_for_report(const QcDefect *defect, QcLanguage language);

/* In another language: the measurement or the defects behind it, and then the stored text. */
char *qc_reason_describe_for_report(const QcReason *reason, const QcResult *result,
                                    QcLanguage language);
