/* The buses and their AC timing. */
#include "sequences/loader/controllers.h"
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#define MAX_TIME_NS 1e6

#define COMMON_KEYS "origin cycle max_cycle? low? high? data_setup? data_hold? "
#define SELECT_KEYS "address_setup? address_hold? select_setup? select_hold? "

static const char *keys_of(QcBusKind kind)
{
    if (kind == QC_BUS_I2C)
        return COMMON_KEYS "address start_setup? start_hold? stop_setup? idle?";
    if (kind == QC_BUS_8080 || kind == QC_BUS_6800)
        return COMMON_KEYS SELECT_KEYS "read_low? read_high? access?";
    return COMMON_KEYS SELECT_KEYS;
}

static gboolean read_timing(QcBusTiming *timing, const QcYaml *map, GError **error)
{
    const QcField fields[] = {
        {"cycle", "ns", 10, MAX_TIME_NS, &timing->cycle_ns},
        {"max_cycle", "ns", 10, MAX_TIME_NS, &timing->max_cycle_ns},
        {"low", "ns", 0, MAX_TIME_NS, &timing->low_ns},
        {"high", "ns", 0, MAX_TIME_NS, &timing->high_ns},
        {"read_low", "ns", 0, MAX_TIME_NS, &timing->read_low_ns},
        {"read_high", "ns", 0, MAX_TIME_NS, &timing->read_high_ns},
        {"access", "ns", 0, MAX_TIME_NS, &timing->access_ns},
        {"address_setup", "ns", 0, MAX_TIME_NS, &timing->address_setup_ns},
        {"address_hold", "ns", 0, MAX_TIME_NS, &timing->address_hold_ns},
        {"select_setup", "ns", 0, MAX_TIME_NS, &timing->select_setup_ns},
        {"select_hold", "ns", 0, MAX_TIME_NS, &timing->select_hold_ns},
        {"data_setup", "ns", 0, MAX_TIME_NS, &timing->data_setup_ns},
        {"data_hold", "ns", 0, MAX_TIME_NS, &timing->data_hold_ns},
        {"start_setup", "ns", 0, MAX_TIME_NS, &timing->start_setup_ns},
        {"start_hold", "ns", 0, MAX_TIME_NS, &timing->start_hold_ns},
        {"stop_setup", "ns", 0, MAX_TIME_NS, &timing->stop_setup_ns},
        {"idle", "ns", 0, MAX_TIME_NS, &timing->idle_ns},
    };

    if (!QC_READ_FIELDS(map, fields, error))
        return FALSE;
    if (timing->max_cycle_ns > 0 &&
        timing->max_cycle_ns < MAX(timing->cycle_ns, timing->low_ns + timing->high_ns))
        return qc_yaml_fail(qc_yaml_get(map, "max_cycle"), error,
                            "it is shorter than the shortest cycle");
    return TRUE;
}

static gboolean read_bus(QcModel *model, const QcYaml *map, GError **error)
{
    enum {
        FIRST_I2C_ADDRESS = 0x08,
        LAST_I2C_ADDRESS = 0x77
    };
    QcBusSpec bus = {0};

    if (!qc_bus_kind_parse(map->key, &bus.kind, error))
        return qc_yaml_locate_error(map, error);
    if (!(qc_controller_facts_find(model->controller, NULL)->buses & 1U << bus.kind))
        return qc_yaml_fail(map, error, "the %s has no such bus", model->controller);
    if (qc_model_find_bus(model, map->key, NULL))
        return qc_yaml_fail(map, error, "this bus is given twice");
    if (!qc_yaml_check_keys(map, keys_of(bus.kind), error) ||
        !qc_field_read_text(map, "origin", &bus.origin, error) ||
        !qc_yaml_read_int(qc_yaml_get(map, "address"), FIRST_I2C_ADDRESS, LAST_I2C_ADDRESS,
                          &bus.i2c_address, error) ||
        !read_timing(&bus.timing, map, error))
        return FALSE;
    model->buses[model->n_buses++] = bus;
    return TRUE;
}

static gboolean put_default_first(QcModel *model, const QcYaml *root, GError **error)
{
    const char *name = NULL;

    if (!qc_field_read_text(root, "default_bus", &name, error))
        return FALSE;

    const QcBusSpec *found = qc_model_find_bus(model, name, error);

    if (!found)
        return qc_yaml_locate_error(qc_yaml_get(root, "default_bus"), error);

    QcBusSpec chosen = *found;

    model->buses[found - model->buses] = model->buses[0];
    model->buses[0] = chosen;
    return TRUE;
}

gboolean qc_load_buses(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *buses = qc_yaml_get(root, "buses");

    if (!qc_field_check_items(buses, QC_YAML_MAP, 1, QC_N_BUS_KINDS, error))
        return FALSE;
    for (guint i = 0; i < buses->items->len; i++)
        if (!read_bus(model, qc_field_item(buses, i), error))
            return FALSE;
    return put_default_first(model, root, error);
}
