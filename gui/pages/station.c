/* The station's own affairs: the audit trail, the settings and the plant database. */
#include "gui/pages/pages.h"

#include "db/audit.h"
#include "gui/base/words.h"
#include "gui/pages/accounts.h"
#include "gui/shell/form.h"
#include "gui/shell/notice.h"
#include "gui/shell/standing.h"
#include "gui/shell/window.h"
#include "gui/widgets/table.h"
#include "station/lots/settings.h"
#include "station/plant/sync.h"

#define MAX_ENTRIES 300

static gboolean add_audit(QcRequest *request, GError **error)
{
    g_autoptr(GPtrArray) entries =
        qc_db_find_audit(qc_request_db(request), &(QcAuditFilter){.limit = MAX_ENTRIES}, error);
    QcCells *rows = qc_update_rows(request->update, "audit");

    for (guint i = entries ? entries->len : 0; i-- > 0;) {
        const QcAuditEntry *entry = entries->pdata[i];
        qc_cells_start_row(rows, NULL, QC_TONE_PLAIN);
        qc_cells_take(rows, qc_say_time(entry->recorded_at));
        qc_cells_add(rows, entry->person);
        qc_cells_add(rows, qc_say(entry->action));
        qc_cells_add(rows, entry->lot);
        qc_cells_add(rows, entry->subject);
        qc_cells_take(rows, qc_say_phrase(entry->detail));
        qc_cells_add(rows, entry->reason);
    }
    return entries != NULL;
}

static gboolean add_settings(QcRequest *request, GError **error)
{
    QcCells *rows = qc_update_rows(request->update, "settings");

    for (QcSetting setting = 0; setting < QC_N_SETTINGS; setting++) {
        const char *value = qc_setting_get(request->station, setting, error);
        if (!value)
            return FALSE;
        qc_cells_start_row(rows, qc_setting_name(setting), QC_TONE_PLAIN);
        qc_cells_add(rows, qc_say(qc_setting_name(setting)));
        qc_cells_add(rows, qc_setting_choices(setting) ? qc_say(value) : value);
        qc_cells_add(rows, qc_say_title(qc_setting_help(setting)));
    }
    return TRUE;
}

static gboolean add_plant(QcRequest *request, GError **error)
{
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(qc_request_db(request), error);
    QcCells *facts = qc_update_rows(request->update, "plant_facts");

    if (!link)
        return FALSE;
    qc_update_show(request->update, "sync", link->connection != NULL);
    qc_cells_add_fact(facts, _("Connection"),
                      link->connection ? link->connection : _("None: this station stands alone."));
    if (!link->connection)
        return TRUE;
    qc_cells_take_fact(facts, _("Last sync"),
                       link->synced_at ? qc_say_time(link->synced_at) : g_strdup(_("None")));
    qc_cells_take_fact(facts, _("To send"),
                       g_strdup_printf(_("%ld entries, with %ld runs"), (long)link->waiting_entries,
                                       (long)link->waiting_runs));
    qc_cells_take_fact(facts, _("Last failure"), qc_say_message(link->failure));
    if (qc_plant_history_is_stale(request->station, link))
        qc_cells_add_fact(
            facts, _("History may be stale"),
            _("Other stations' recent lots may be missing from the switching rules and "
              "the scorecards. Testing goes on, and nothing is lost."));
    return TRUE;
}

static gboolean read_station(QcRequest *request, GError **error)
{
    gboolean silent = g_str_equal(qc_request_text(request, "sound"), "off");

    qc_update_text(request->update, "sound",
                   silent ? _("Switch the sound on") : _("Switch the sound off"));
    return add_audit(request, error) && qc_accounts_list(request, error) &&
           add_settings(request, error) && add_plant(request, error);
}

static void on_read(QcRequest *request)
{
    qc_table_choose_again(QC_TABLE(qc_layout_get(request->layout, "accounts")), NULL);
    qc_table_choose_again(QC_TABLE(qc_layout_get(request->layout, "settings")), NULL);
}

static void refresh(QcPage *page)
{
    QcRequest *request = qc_page_request(page, read_station);

    request->then = on_read;
    qc_request_send(request, QC_LANE_RECORDS);
}

static gboolean change_setting(QcRequest *request, GError **error)
{
    QcSetting setting;

    return qc_setting_parse(qc_request_text(request, "setting"), &setting, error) &&
           qc_setting_set(request->station, request->signer, setting,
                          qc_request_text(request, "value"), error);
}

static gboolean read_setting(QcRequest *request, GError **error)
{
    QcSetting setting;
    const char *value = qc_setting_parse(qc_request_text(request, "setting"), &setting, error)
                            ? qc_setting_get(request->station, setting, error)
                            : NULL;

    qc_fields_set(request->fields, "value", value);
    return value != NULL;
}

static GtkWidget *add_value(QcForm *form, QcSetting setting, const char *value)
{
    const char *const *choices = qc_setting_choices(setting);

    if (!choices)
        return qc_form_add_text(form, "value", _("Value"), value);
    GtkWidget *list = qc_form_add_choice(form, "value", _("Value"));
    for (; *choices; choices++)
        qc_choice_add(list, *choices, qc_say(*choices));
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(list), value);
    return list;
}

static void show_setting_form(QcRequest *request)
{
    const char *name = qc_request_text(request, "setting");
    QcSetting setting;

    if (!qc_setting_parse(name, &setting, NULL))
        return;
    QcForm *form = qc_form_new(request->app, qc_say(name), _("Change"), change_setting);
    GtkWidget *value = add_value(form, setting, qc_request_text(request, "value"));
    qc_form_set_note(form, qc_say_title(qc_setting_help(setting)));
    qc_form_set(form, "setting", name);
    qc_form_add_signer(form, QC_ROLE_ENGINEER);
    qc_form_open(form);
    gtk_widget_grab_focus(value);
}

static void on_change(QcPage *page)
{
    QcRequest *request = qc_page_request(page, read_setting);

    qc_fields_set(request->fields, "setting",
                  qc_table_chosen(QC_TABLE(qc_layout_get(page->layout, "settings"))));
    request->then = show_setting_form;
    qc_request_send(request, QC_LANE_RECORDS);
}

static void on_sound(QcPage *page)
{
    gboolean silent = g_str_equal(qc_fields_text(page->app->preferences, "sound"), "off");

    qc_app_remember(page->app, "sound", silent ? "on" : "off");
    qc_app_sound(page->app, QC_VERDICT_PASS);
    refresh(page);
}

static gboolean save_connection(QcRequest *request, GError **error)
{
    return qc_plant_save_connection(request->station, request->signer,
                                    qc_request_get(request, "connection"), error);
}

static void on_connected(QcRequest *request)
{
    if (qc_request_get(request, "connection"))
        qc_standing_sync_now(request->app);
}

static gboolean read_connection(QcRequest *request, GError **error)
{
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(qc_request_db(request), error);

    qc_fields_set(request->fields, "connection", link ? link->connection : NULL);
    return link != NULL;
}

static void show_connection_form(QcRequest *request)
{
    QcForm *form = qc_form_new(request->app, _("Plant database"), _("Record"), save_connection);

    qc_form_set_note(form, _("A PostgreSQL connection, such as “host=plant dbname=oledqc”. Its "
                             "password goes in ~/.pgpass. Leave it empty to stand alone."));
    qc_form_add_text(form, "connection", _("Connection"), qc_request_get(request, "connection"));
    qc_form_add_signer(form, QC_ROLE_ENGINEER);
    qc_form_set_then(form, on_connected, NULL, NULL);
    qc_form_open(form);
}

static void on_connect(QcPage *page)
{
    QcRequest *request = qc_page_request(page, read_connection);

    request->then = show_connection_form;
    qc_request_send(request, QC_LANE_RECORDS);
}

void qc_station_show_plant(QcApp *app)
{
    qc_app_dismiss_notice(app);
    qc_layout_raise(qc_window_show_page(app, QC_PAGE_STATION)->layout, "plant_box");
}

QcPage *qc_station_page_new(QcApp *app)
{
    QcPage *page = g_new0(QcPage, 1);

    qc_page_init(page, app, "station", refresh);
    qc_accounts_connect(page);
    qc_layout_on(page->layout, "change", "clicked", on_change, page);
    qc_layout_on(page->layout, "settings", "opened", on_change, page);
    qc_layout_on(page->layout, "sound", "clicked", on_sound, page);
    qc_layout_on(page->layout, "sync", "clicked", qc_standing_sync_now, app);
    qc_layout_on(page->layout, "connect", "clicked", on_connect, page);
    return page;
}
