#include "station/lots/settings.h"
#include "station/cli/session.h"

static gboolean show(const QcCli *cli, QcStation *station, QcSetting setting, GError **error)
{
    const char *value = qc_setting_get(station, setting, error);
    g_autoptr(JsonObject) object = json_object_new();

    if (!value)
        return FALSE;
    qc_cli_print(cli, "%-14s %-14s %s", qc_setting_name(setting), value, qc_setting_help(setting));
    json_object_set_string_member(object, "name", qc_setting_name(setting));
    json_object_set_string_member(object, "value", value);
    qc_cli_print_json(cli, object);
    return TRUE;
}

static gboolean run(QcCli *cli, GError **error)
{
    const char *name = qc_cli_operand(cli, 0);
    const char *value = qc_cli_operand(cli, 1);
    QcSetting setting = 0;

    if (name && !qc_setting_parse(name, &setting, error))
        return FALSE;
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    if (!station || (value && !qc_setting_set(station, NULL, setting, value, error)))
        return FALSE;
    if (name)
        return show(cli, station, setting, error);
    for (; setting < QC_N_SETTINGS; setting++) {
        if (!show(cli, station, setting, error))
            return FALSE;
    }
    return TRUE;
}

static const QcOption options[] = {QC_OPTION_USER, {0}};

static const QcCommand settings = {
    "settings", "[NAME [VALUE]]", 0, 2, "Show or change the station's settings", options, run};
QC_REGISTER_COMMAND(settings)
