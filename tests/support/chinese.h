#pragma once

#include "sequences/terms/result.h"

/* Fails the test unless this message of the station comes out in Chinese with no English word left,
 * and with each of its numbers. Give serials and names with a digit in them, such as "L1". */
void qc_assert_chinese(const char *message);

/* The same for each reason, and each defect's table row. */
void qc_assert_result_chinese(const QcResult *result);
