# From the datasheet's series and power tables. They give typical power only.
include: common/MI25664FO.yaml

model: MI25664FO-B
description: 2.7 inch, 256 × 64, 16 grays, blue

contrast: 0x3F
rails:
  panel: {nominal: 12.0 V, cutoff: 60 mA}  # the cut-off is a station default

typical:
  luminance: 60 cd/m²
  cie: [0.16, 0.27]
  panel: {dark: 4.2 mA, lit: 31.6 mA}

steps:
  current:
    power: {max: 180 mW, severity: major, origin: "station default: typical 150 mW + 20 %"}
  all_on:
    kind: current
    after: current
    title: Power with all dots lit
    lit: 100 %
    power: {max: 456 mW, severity: major, origin: "station default: typical 380 mW + 20 %"}
  light:
    luminance: {min: 50 cd/m², severity: minor, origin: Power consumption}
    cie_x: {min: 0.11, max: 0.21, severity: minor, origin: Series products list}
    cie_y: {min: 0.22, max: 0.32, severity: minor, origin: Series products list}

reliability:
  lifetimes:
    - {time: 80000 h, luminance: 60 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 24000 h, luminance: 60 cd/m², pattern: all_on, origin: Series products list}
    - {time: 60000 h, luminance: 80 cd/m², pattern: scrolling, lit: 30 %, origin: Series products list}
    - {time: 18000 h, luminance: 80 cd/m², pattern: all_on, origin: Series products list}
