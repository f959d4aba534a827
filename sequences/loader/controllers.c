#include "sequences/loader/controllers.h"

#include "sequences/base/names.h"

enum {
    SPI4 = 1 << QC_BUS_SPI4,
    SPI3 = 1 << QC_BUS_SPI3,
    I2C = 1 << QC_BUS_I2C,
    PARALLEL = 1 << QC_BUS_8080 | 1 << QC_BUS_6800,
};

static const QcControllerFacts CONTROLLERS[] = {
    {"SSD1322", 480, 128, 4, 1, 16, SPI4 | SPI3 | PARALLEL, 0xAF, FALSE},
    {"SSD1305", 132, 64, 1, 8, 2, SPI4 | I2C | PARALLEL, 0xAF, FALSE},
    {"SSD1303", 132, 64, 1, 8, 2, SPI4 | PARALLEL, 0xAF, FALSE},
    {"SSD1360", 120, 16, 1, 8, 2, SPI3 | I2C | PARALLEL, -1, TRUE},
    {"ST7315", 128, 64, 1, 8, 2, SPI4 | SPI3 | I2C | PARALLEL, 0xAF, FALSE},
};

const QcControllerFacts *qc_controller_facts_find(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(CONTROLLERS) + 1] = {NULL};

    for (gsize i = 0; i < G_N_ELEMENTS(CONTROLLERS); i++)
        names[i] = CONTROLLERS[i].name;

    int index = qc_names_find(names, "controller", name, error);

    return index < 0 ? NULL : &CONTROLLERS[index];
}
