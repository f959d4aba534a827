# From the datasheet's series and power tables. They give typical power only.
# Its 9.5 V is under the 10 V minimum of the DC table. It is used, and `models --check` warns.
include: common/MI25664FO.yaml

model: MI25664FO-R
description: 2.7 inch, 256 × 64, 16 grays, red

contrast: 0x3F
rails:
  panel: {nominal: 9.5 V, cutoff: 45 mA}  # the cut-off is a station default

typical:
  luminance: 30 cd/m²
  cie: [0.65, 0.34]
  panel: {dark: 2.0 mA, lit: 23.1 mA}

steps:
  current:
    power: {max: 96 mW, severity: major, origin: "station default: typical 80 mW + 20 %"}
  all_on:
    kind: current
    after: current
    title: Power with all dots lit
    lit: 100 %
    power: {max: 264 mW, severity: major, origin: "station default: typical 220 mW + 20 %"}
  light:
    luminance: {min: 25 cd/m², severity: minor, origin: Power consumption}
    cie_x: {min: 0.61, max: 0.69, severity: minor, origin: Series products list}
    cie_y: {min: 0.30, max: 0.38, severity: minor, origin: Series products list}

reliability:
  lifetimes:
    - {time: 150000 h, luminance: 30 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 45000 h, luminance: 30 cd/m², pattern: all_on, origin: Series products list}
    - {time: 75000 h, luminance: 50 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 22000 h, luminance: 50 cd/m², pattern: all_on, origin: Series products list}
