#include "station/sampling/draw.h"

/* SplitMix64 (Steele, Lea and Flood, 2014). GRand is not used, since stored seeds must give the
 * same sample whatever GLib does. Nothing in this file may change its output. */
static guint64 next_random(guint64 *state)
{
    guint64 mixed = *state += 0x9E3779B97F4A7C15U;

    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

/* Drops the lowest 2^64 mod `bound` values, which would favour small results. */
static int random_below(guint64 *state, int bound)
{
    guint64 uneven = (0 - (guint64)bound) % (guint64)bound;
    guint64 value = next_random(state);

    while (value < uneven)
        value = next_random(state);
    return (int)(value % (guint64)bound);
}

static QcPick locate(int index, const QcPacking *packing)
{
    int per_tray = packing ? packing->units_per_tray : 0;
    int per_carton = packing ? packing->trays_per_carton : 0;
    int tray = per_tray > 0 ? index / per_tray : 0;

    return (QcPick){.unit = index + 1,
                    .carton = 1 + (per_carton > 0 ? tray / per_carton : 0),
                    .tray = 1 + (per_carton > 0 ? tray % per_carton : tray),
                    .position = 1 + (per_tray > 0 ? index % per_tray : index)};
}

static int index_at(GHashTable *moved, int place)
{
    gpointer index = NULL;

    if (g_hash_table_lookup_extended(moved, GINT_TO_POINTER(place), NULL, &index))
        return GPOINTER_TO_INT(index);
    return place;
}

/* Fisher and Yates' shuffle, holding only the places that moved, so the lot's size is no cost. */
GArray *qc_draw_sample(guint64 seed, int lot_size, int n, const QcPacking *packing)
{
    GArray *picks = g_array_new(FALSE, FALSE, sizeof(QcPick));
    g_autoptr(GHashTable) moved = g_hash_table_new(NULL, NULL);

    for (int place = 0; place < MIN(n, lot_size); place++) {
        int other = place + random_below(&seed, lot_size - place);
        QcPick pick = locate(index_at(moved, other), packing);

        g_hash_table_insert(moved, GINT_TO_POINTER(other), GINT_TO_POINTER(index_at(moved, place)));
        g_array_append_val(picks, pick);
    }
    return picks;
}
