#pragma once

#include <glib.h>

/* How a module is powered and driven. All of these are plain values with interned texts. */

typedef enum {
    QC_RAIL_LOGIC, /* VDD or VCI, with VDDIO tied to it */
    QC_RAIL_PANEL, /* VCC, or VBAT where the controller pumps its own */
    QC_N_RAILS,
} QcRailRole;

typedef struct {
    const char *name; /* the datasheet's; NULL where the module has no such rail */
    QcRailRole role;
    double nominal_v;    /* at which the limits hold */
    double min_v, max_v; /* the operating range */
    double absolute_max_v;
    double cutoff_ma; /* a panel that draws more is switched off at once */
    double settle_us; /* from switching on until the rail counts as stable */
    const char *origin;
} QcRail;

typedef enum {
    QC_BUS_SPI4,
    QC_BUS_SPI3,
    QC_BUS_I2C,
    QC_BUS_8080,
    QC_BUS_6800,
    QC_N_BUS_KINDS,
} QcBusKind;

/* Least times unless named otherwise; 0 where the datasheet sets none. */
typedef struct {
    double cycle_ns, max_cycle_ns;
    /* The serial clock's two halves. On a parallel bus, the write strobe asserted and released. */
    double low_ns, high_ns;
    double read_low_ns, read_high_ns;         /* the read strobe, likewise */
    double access_ns;                         /* read data is valid this long after the strobe */
    double address_setup_ns, address_hold_ns; /* D/C */
    double select_setup_ns, select_hold_ns;
    double data_setup_ns, data_hold_ns;
    double start_setup_ns, start_hold_ns, stop_setup_ns, idle_ns; /* I2C */
} QcBusTiming;

typedef struct {
    QcBusKind kind;
    QcBusTiming timing;
    int i2c_address; /* seven bits */
    const char *origin;
} QcBusSpec;

const char *qc_bus_kind_name(QcBusKind kind);
gboolean qc_bus_kind_parse(const char *text, QcBusKind *kind, GError **error);

typedef enum {
    QC_POWER_RAIL_ON, /* includes the rail's settling time */
    QC_POWER_RAIL_OFF,
    QC_POWER_WAIT,
    QC_POWER_RESET, /* RES# low for the duration, then high */
    QC_POWER_INIT,  /* sends QcModel.init */
    QC_POWER_CLEAR, /* blanks the display RAM */
    QC_POWER_DISPLAY_ON,
    QC_POWER_DISPLAY_OFF,
    QC_POWER_ENABLE_ON, /* the DISP pin of a module that has one */
    QC_POWER_ENABLE_OFF,
} QcPowerActionKind;

typedef struct {
    QcPowerActionKind kind;
    QcRailRole rail;    /* of RAIL_ON and RAIL_OFF */
    double duration_us; /* of WAIT and RESET: a least time */
} QcPowerAction;

#define QC_POWER_MAX_ACTIONS 16

/* The loader has checked the order: power-up starts with the logic rail and ends with display-on,
 * and power-down starts with display-off and ends with the logic rail. */
typedef struct {
    QcPowerAction actions[QC_POWER_MAX_ACTIONS];
    int n_actions;
    const char *origin;
} QcPowerSequence;

/* The first action of this kind, or NULL. */
const QcPowerAction *qc_power_sequence_find(const QcPowerSequence *sequence,
                                            QcPowerActionKind kind);

#define QC_INIT_MAX_ARGUMENTS 31

/* The controller's driver knows whether arguments go with D/C high or low. */
typedef struct {
    guint8 opcode;
    guint8 arguments[QC_INIT_MAX_ARGUMENTS];
    int n_arguments;
} QcInitCommand;

typedef enum {
    QC_COMMONS_SEQUENTIAL,
    QC_COMMONS_ALTERNATE, /* odd and even rows from opposite sides: DAh 12h */
    QC_COMMONS_DUAL,      /* two commons to a row: the SSD1322's dual COM mode */
} QcCommonsWiring;

/* How the glass is bonded to the controller, told as the settings that give an upright picture. */
typedef struct {
    int column_offset;          /* the RAM column, counted in dots, of the upright column 0 */
    gboolean segments_remapped; /* the last RAM column drives SEG0: A1h, or its like */
    gboolean commons_reversed;  /* the scan ends at COM0: C8h, or its like */
    QcCommonsWiring commons;
} QcGlass;

/* A good panel at nominal voltages and the model's contrast. These are no limits: they say what
 * an instrument should expect, and the simulated bench builds its panels from them. */
typedef struct {
    double luminance_cd_m2; /* all dots on */
    double cie_x, cie_y;
    double contrast_ratio;
    double start_ms; /* from display-on to light */
    /* With the display on, a rail's current rises in line with the share of lit dots. */
    double dark_ma[QC_N_RAILS], lit_ma[QC_N_RAILS];
    double sleep_ua[QC_N_RAILS];
} QcTypical;
