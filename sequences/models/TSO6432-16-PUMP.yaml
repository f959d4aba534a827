# With VCC made from VBAT by the controller's charge pump (4.4.2).
include: common/TSO6432-16.yaml

model: TSO6432-16-PUMP
description: 0.49 inch, 64 × 32, white, internal charge pump

rails:
  panel:
    name: VBAT
    nominal: 3.8 V  # station default: the table has no typical value
    min: 3.5 V
    max: 4.2 V
    absolute_max: 4.3 V
    cutoff: 40 mA   # station default

init_values:
  pump: 94  # on, 8.5 V

typical:
  panel: {dark: 1.5 mA, lit: 14 mA}

steps:
  current:
    panel_current: {max: 19 mA, severity: major, origin: 3.2 DC characteristics}
  sleep:
    sleep_panel_current: {origin: "station default: the figure for VCC, applied to VBAT"}
