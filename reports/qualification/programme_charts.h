#pragma once

#include "reports/base/language.h"
#include "reports/charts/chart.h"
#include "reports/qualification/programme.h"

/* Of QcChart, as far as the item has the data: luminance and current over the lit hours, each life
 * test's projection, and the chamber's temperature and humidity. */
GPtrArray *qc_programme_item_charts(const QcProgramme *programme, const QcProgrammeItem *item,
                                    QcLanguage language);
