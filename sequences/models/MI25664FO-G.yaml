# From the datasheet's series and power tables. They give typical power only.
# Its 9.5 V is under the 10 V minimum of the DC table. It is used, and `models --check` warns.
include: common/MI25664FO.yaml

model: MI25664FO-G
description: 2.7 inch, 256 × 64, 16 grays, green

contrast: 0x3F
rails:
  panel: {nominal: 9.5 V, cutoff: 45 mA}  # the cut-off is a station default

typical:
  luminance: 80 cd/m²
  cie: [0.31, 0.62]
  panel: {dark: 3.1 mA, lit: 24.1 mA}

steps:
  current:
    power: {max: 108 mW, severity: major, origin: "station default: typical 90 mW + 20 %"}
  all_on:
    kind: current
    after: current
    title: Power with all dots lit
    lit: 100 %
    power: {max: 276 mW, severity: major, origin: "station default: typical 230 mW + 20 %"}
  light:
    luminance: {min: 70 cd/m², severity: minor, origin: Power consumption}
    cie_x: {min: 0.27, max: 0.35, severity: minor, origin: Series products list}
    cie_y: {min: 0.58, max: 0.66, severity: minor, origin: Series products list}

reliability:
  lifetimes:
    - {time: 80000 h, luminance: 80 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 24000 h, luminance: 80 cd/m², pattern: all_on, origin: Series products list}
    - {time: 55000 h, luminance: 100 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 16000 h, luminance: 100 cd/m², pattern: all_on, origin: Series products list}
