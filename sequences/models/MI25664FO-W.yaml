# The datasheet describes the white module twice. This follows its electro-optical table, which the
# later revisions updated, and not the series and power tables (12 V, contrast 3Fh).
include: common/MI25664FO.yaml

model: MI25664FO-W
description: 2.7 inch, 256 × 64, 16 grays, white

contrast: 0xCF
rails:
  panel: {nominal: 14.0 V, cutoff: 90 mA}  # the cut-off is a station default

typical:
  luminance: 100 cd/m²
  cie: [0.295, 0.335]
  panel: {dark: 2.0 mA, lit: 61.0 mA}

steps:
  current:
    power: {max: 290 mW, severity: major, origin: Electro-optical characteristics}
  light:
    luminance: {min: 90 cd/m², severity: minor, origin: Electro-optical characteristics}
    cie_x: {min: 0.255, max: 0.335, severity: minor, origin: Electro-optical characteristics}
    cie_y: {min: 0.295, max: 0.375, severity: minor, origin: Electro-optical characteristics}

reliability:
  lifetimes:
    - {time: 20000 h, luminance: 100 cd/m², pattern: scrolling, lit: 30 %, contrast: 0xCF,
       origin: Electro-optical characteristics}
