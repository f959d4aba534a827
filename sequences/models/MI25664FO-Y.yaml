# From the datasheet's series and power tables. They give typical power only.
# Its 9.5 V is under the 10 V minimum of the DC table. It is used, and `models --check` warns.
include: common/MI25664FO.yaml

model: MI25664FO-Y
description: 2.7 inch, 256 × 64, 16 grays, yellow

contrast: 0x3F
rails:
  panel: {nominal: 9.5 V, cutoff: 45 mA}  # the cut-off is a station default

typical:
  luminance: 60 cd/m²
  cie: [0.46, 0.51]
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
    luminance: {min: 50 cd/m², severity: minor, origin: Power consumption}
    cie_x: {min: 0.41, max: 0.51, severity: minor, origin: Series products list}
    cie_y: {min: 0.46, max: 0.56, severity: minor, origin: Series products list}

reliability:
  lifetimes:
    - {time: 150000 h, luminance: 60 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 45000 h, luminance: 60 cd/m², pattern: all_on, origin: Series products list}
    - {time: 70000 h, luminance: 100 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 21000 h, luminance: 100 cd/m², pattern: all_on, origin: Series products list}
