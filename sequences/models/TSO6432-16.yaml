# With VCC supplied from outside (4.4.1). TSO6432-16-PUMP is the same module on its own charge pump.
include: common/TSO6432-16.yaml

model: TSO6432-16
description: 0.49 inch, 64 × 32, white, external VCC

rails:
  panel:
    name: VCC
    nominal: 8.5 V
    min: 8 V
    max: 9 V
    absolute_max: 15 V
    cutoff: 25 mA  # station default

init_values:
  pump: 10  # off

typical:
  panel: {dark: 0.5 mA, lit: 6 mA}

steps:
  current:
    panel_current: {max: 11 mA, severity: major, origin: 3.2 DC characteristics}
  light:
    panel_voltage: 8 V  # the footnote of 3.1
