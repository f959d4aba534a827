#include "station/lots/settings.h"

#include "db/accounts.h"
#include "sequences/base/names.h"
#include "sequences/text/number.h"
#include "station/lots/typed_text.h"

#define MAX_DAYS 36500

static const char *const names[] = {"station_name", "keep_frames",   "frame_days",
                                    "picture_days", "limit_numbers", NULL};

typedef struct {
    const char *standard; /* NULL for the computer's name */
    const char *const *choices;
    gboolean is_days;
    const char *help;
} Rule;

static const char *const frame_choices[] = {"nonconforming", "all", "none", NULL};
static const char *const flag_choices[] = {"yes", "no", NULL};

static const Rule rules[QC_N_SETTINGS] = {
    [QC_SETTING_STATION_NAME] = {NULL, NULL, FALSE, "This station's name on its records"},
    [QC_SETTING_KEEP_FRAMES] = {"nonconforming", frame_choices, FALSE,
                                "Whose full frames are kept: nonconforming, all or none"},
    [QC_SETTING_FRAME_DAYS] = {"0", NULL, TRUE,
                               "Days that full frames stay after a lot closes; 0 for ever"},
    [QC_SETTING_PICTURE_DAYS] = {"0", NULL, TRUE, "The same for overviews and crops"},
    [QC_SETTING_LIMIT_NUMBERS] = {"no", flag_choices, FALSE,
                                  "Whether Z1.4 uses limit numbers for reduced inspection"},
};

const char *qc_setting_name(QcSetting setting)
{
    return names[setting];
}

const char *qc_setting_help(QcSetting setting)
{
    return rules[setting].help;
}

const char *const *qc_setting_choices(QcSetting setting)
{
    return rules[setting].choices;
}

gboolean qc_setting_parse(const char *text, QcSetting *setting, GError **error)
{
    int index = qc_names_find(names, "setting", text, error);

    if (index >= 0)
        *setting = (QcSetting)index;
    return index >= 0;
}

const char *qc_setting_get(QcStation *station, QcSetting setting, GError **error)
{
    const char *standard = rules[setting].standard;
    g_autofree char *value = NULL;

    if (!qc_db_read_setting(qc_station_db(station), names[setting], &value, error))
        return NULL;
    if (value)
        return g_intern_string(value);
    return g_intern_string(standard ? standard : g_get_host_name());
}

static char *spell_value(QcSetting setting, const char *value, GError **error)
{
    const Rule *rule = &rules[setting];
    gint64 days = 0;

    if (rule->choices) {
        int index = qc_names_find(rule->choices, names[setting], value, error);

        return index < 0 ? NULL : g_strdup(rule->choices[index]);
    }
    if (!rule->is_days)
        return qc_typed_name(value, "station's name", error);
    if (!qc_count_parse(value, 0, MAX_DAYS, &days, error))
        return NULL;
    return g_strdup_printf("%" G_GINT64_FORMAT, days);
}

gboolean qc_setting_set(QcStation *station, const QcUser *signer, QcSetting setting,
                        const char *value, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *spelt = spell_value(setting, value, error);
    g_autoptr(QcTransaction) transaction = spelt ? qc_db_begin(db, "setting", error) : NULL;
    const char *old = transaction ? qc_setting_get(station, setting, error) : NULL;

    if (!old ||
        !qc_station_require(station, signer, QC_ROLE_ENGINEER, "change a setting", NULL, error))
        return FALSE;
    g_autofree char *detail = g_strdup_printf("%s → %s", old, spelt);
    QcDeed deed = {"setting", .subject = names[setting], .detail = detail};

    return qc_db_put_setting(db, names[setting], spelt, error) &&
           qc_station_audit(station, signer, &deed, error) &&
           qc_transaction_commit(transaction, error);
}
