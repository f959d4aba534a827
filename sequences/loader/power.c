/* The power-up and power-down sequences. Each is played through on paper, so that an order which
 * would harm a panel is refused before anything is switched. */
#include "sequences/base/names.h"
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#define MAX_WAIT_US 10e6

static const char *const ACTIONS[] = {"rail_on",   "rail_off",   "wait",       "reset",
                                      "init",      "clear",      "display_on", "display_off",
                                      "enable_on", "enable_off", NULL};

typedef struct {
    gboolean rail_on[QC_N_RAILS];
    gboolean was_reset, initialised, display_on, enabled;
} PanelState;

static gboolean read_rail_role(const QcModel *model, const QcYaml *node, QcRailRole *role,
                               GError **error)
{
    const char *const names[] = {"logic", qc_model_has_rail(model, QC_RAIL_PANEL) ? "panel" : NULL,
                                 NULL};
    int choice = 0;

    if (!qc_yaml_read_choice(node, names, &choice, error))
        return FALSE;
    *role = choice;
    return TRUE;
}

static gboolean read_action(const QcModel *model, const QcYaml *node, QcPowerAction *action,
                            GError **error)
{
    gboolean bare = node->kind == QC_YAML_TEXT;

    if (!bare && !qc_field_check_items(node, QC_YAML_MAP, 1, 1, error))
        return FALSE;

    const QcYaml *value = bare ? NULL : qc_field_item(node, 0);
    int kind = qc_names_find(ACTIONS, "action", bare ? node->text : value->key, error);
    gboolean switches = kind == QC_POWER_RAIL_ON || kind == QC_POWER_RAIL_OFF;
    gboolean lasts = kind == QC_POWER_WAIT || kind == QC_POWER_RESET;

    if (kind < 0)
        return qc_yaml_locate_error(node, error);
    action->kind = kind;
    if (bare && (switches || lasts))
        return qc_yaml_fail(node, error, "write it as \"%s: %s\"", ACTIONS[kind],
                            switches ? "logic" : "1 ms");
    if (switches)
        return read_rail_role(model, value, &action->rail, error);
    if (lasts)
        return qc_field_read_within(value, "µs", 1, MAX_WAIT_US, &action->duration_us, error);
    return bare || qc_yaml_fail(value, error, "it takes no value");
}

/* These two return what is wrong with taking the action now, or NULL having taken it. */

static const char *play_up(const QcModel *model, PanelState *state, const QcPowerAction *action)
{
    gboolean raises_logic = action->kind == QC_POWER_RAIL_ON && action->rail == QC_RAIL_LOGIC;

    if (state->display_on)
        return "display_on must come last";
    if (!state->rail_on[QC_RAIL_LOGIC] && !raises_logic)
        return "the logic rail must come on first, or the other pins would feed it";
    switch (action->kind) {
    case QC_POWER_RAIL_ON:
        if (state->rail_on[action->rail])
            return "that rail is on already";
        if (!raises_logic && !state->was_reset)
            return "the panel rail must wait for the reset, which blanks the controller";
        state->rail_on[action->rail] = TRUE;
        return NULL;
    case QC_POWER_RESET:
        if (state->was_reset)
            return state->initialised ? "a reset after init would undo it"
                                      : "give one reset, whose pulse is then measured";
        state->was_reset = TRUE;
        return NULL;
    case QC_POWER_INIT:
        state->initialised = TRUE;
        return state->was_reset ? NULL : "init must follow a reset";
    case QC_POWER_CLEAR:
        return state->initialised ? NULL : "clear must follow init";
    case QC_POWER_ENABLE_ON:
        state->enabled = TRUE;
        return NULL;
    case QC_POWER_DISPLAY_ON:
        state->display_on = TRUE;
        if (qc_model_has_rail(model, QC_RAIL_PANEL) && !state->rail_on[QC_RAIL_PANEL])
            return "display_on must follow the panel rail";
        return state->initialised ? NULL : "display_on must follow init";
    case QC_POWER_WAIT:
    case QC_POWER_DISPLAY_OFF:
        return NULL;
    default:
        return "it belongs in power_down";
    }
}

static const char *play_down(PanelState *state, const QcPowerAction *action)
{
    if (!state->rail_on[QC_RAIL_LOGIC])
        return "the logic rail must go off last";
    if (state->display_on && action->kind != QC_POWER_DISPLAY_OFF)
        return "display_off must come first";
    switch (action->kind) {
    case QC_POWER_DISPLAY_OFF:
        state->display_on = FALSE;
        return NULL;
    case QC_POWER_ENABLE_OFF:
        if (!state->enabled)
            return "enable_on has not raised that pin";
        state->enabled = FALSE;
        return NULL;
    case QC_POWER_RAIL_OFF:
        if (!state->rail_on[action->rail])
            return "that rail is off already";
        state->rail_on[action->rail] = FALSE;
        if (state->rail_on[QC_RAIL_PANEL])
            return "the logic rail must stay on until the panel rail is off";
        return action->rail == QC_RAIL_LOGIC && state->enabled ? "enable_off must come before it"
                                                               : NULL;
    case QC_POWER_WAIT:
        return NULL;
    default:
        return "it belongs in power_up";
    }
}

static gboolean read_sequence(QcModel *model, QcPowerSequence *sequence, const QcYaml *map,
                              PanelState *state, GError **error)
{
    const QcYaml *actions = qc_yaml_get(map, "actions");
    gboolean up = sequence == &model->power_up;

    if (!qc_yaml_check_keys(map, "origin actions", error) ||
        !qc_field_read_text(map, "origin", &sequence->origin, error) ||
        !qc_field_check_items(actions, QC_YAML_LIST, 1, QC_POWER_MAX_ACTIONS, error))
        return FALSE;
    for (guint i = 0; i < actions->items->len; i++) {
        const QcYaml *node = qc_field_item(actions, i);
        QcPowerAction *action = &sequence->actions[sequence->n_actions++];

        if (!read_action(model, node, action, error))
            return FALSE;

        const char *fault = up ? play_up(model, state, action) : play_down(state, action);

        if (fault)
            return qc_yaml_fail(node, error, "wrong power order: %s", fault);
    }
    if (up && !state->display_on)
        return qc_yaml_fail(actions, error, "power_up must end with display_on");
    if (!up && state->rail_on[QC_RAIL_LOGIC])
        return qc_yaml_fail(actions, error, "power_down must end with \"rail_off: logic\"");
    return TRUE;
}

gboolean qc_load_power(QcModel *model, const QcYaml *root, GError **error)
{
    PanelState state = {0};

    if (!read_sequence(model, &model->power_up, qc_yaml_get(root, "power_up"), &state, error))
        return FALSE;
    model->has_enable_pin = state.enabled;
    return read_sequence(model, &model->power_down, qc_yaml_get(root, "power_down"), &state, error);
}
