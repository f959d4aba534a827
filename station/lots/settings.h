#pragma once

#include "station/lots/station.h"

typedef enum {
    QC_SETTING_STATION_NAME,
    QC_SETTING_KEEP_FRAMES,   /* of which units: "nonconforming", "all" or "none" */
    QC_SETTING_FRAME_DAYS,    /* how long a closed lot's full frames stay; 0 for ever */
    QC_SETTING_PICTURE_DAYS,  /* the same for its overviews and crops */
    QC_SETTING_LIMIT_NUMBERS, /* "yes" or "no": Z1.4's option for reduced inspection */
    QC_N_SETTINGS,
} QcSetting;

const char *qc_setting_name(QcSetting setting);
const char *qc_setting_help(QcSetting setting);
/* They end with NULL. NULL for a setting that takes a number or any text. */
const char *const *qc_setting_choices(QcSetting setting);
gboolean qc_setting_parse(const char *text, QcSetting *setting, GError **error);

/* Interned; its default unless it was set. */
const char *qc_setting_get(QcStation *station, QcSetting setting, GError **error);
/* Checks the value, needs an engineer, and goes on the audit trail. */
gboolean qc_setting_set(QcStation *station, const QcUser *signer, QcSetting setting,
                        const char *value, GError **error);
