# The tables that the MI25664FO and OEL9M1018 datasheets share, figure for figure.
include: multi-inno-truly.yaml

oqc:
  tables:
    spot:
      kinds: [dark_spot, bright_spot]
      by: diameter
      severity: minor
      origin: "OQC minor defects: spot defect"
      in_total: true
      rows:
        - {up_to: 0.07 mm, allowed: any}
        - {above: 0.07 mm, up_to: 0.10 mm, allowed: 3}
        - {above: 0.10 mm, up_to: 0.15 mm, allowed: 1}
        - {above: 0.15 mm, allowed: 0}
    line:
      kinds: [dark_line, bright_line]
      by: width
      severity: minor
      origin: "OQC minor defects: line defect"
      in_total: true
      spacing: 1 mm
      rows:
        - {up_to: 0.02 mm, allowed: any}
        - {above: 0.02 mm, up_to: 0.03 mm, length_up_to: 3.0 mm, allowed: 2}
        - {above: 0.03 mm, up_to: 0.05 mm, length_up_to: 2.0 mm, allowed: 1}
        - {above: 0.05 mm, as: spot}
    scratch:
      kinds: [scratch]
      by: width
      severity: minor
      origin: "OQC minor defects: polarizer scratch"
      rows:
        - {up_to: 0.02 mm, allowed: any}
        # Printed as 3.0 < L ≤ 5.0. A shorter scratch of this width counts here too.
        - {above: 0.02 mm, up_to: 0.04 mm, length_up_to: 5.0 mm, allowed: 2}
        - {above: 0.04 mm, up_to: 0.06 mm, length_up_to: 3.0 mm, allowed: 1}
        - {above: 0.06 mm, allowed: 0}
    bubble:
      kinds: [bubble]
      by: diameter
      severity: minor
      origin: "OQC minor defects: polarizer air bubble"
      rows:
        - {up_to: 0.20 mm, allowed: any}
        - {above: 0.20 mm, up_to: 0.30 mm, allowed: 2}
        - {above: 0.30 mm, up_to: 0.50 mm, allowed: 1}
        - {above: 0.50 mm, allowed: 0}

checks:
  corner_chip:
    sizes:
      x: {max: 1.5 mm}
      y: {max: 1.5 mm}
  bonding_edge_chip:
    sizes:
      x: {max_of: a/4}
      y: {max: 0.7 mm}
  edge_chip:
    sizes:
      x: {max_of: a/8}
      y: {max: 0.7 mm}

reliability:
  recovery: {time: 2 h, origin: "Reliability tests, note 3"}
  tests:
    high_temperature_storage: {duration: 200 h}
    high_temperature_operation: {duration: 96 h}
    low_temperature_storage: {duration: 200 h}
    low_temperature_operation: {duration: 96 h}
    humidity_storage: {temperature: 50 °C, duration: 120 h}
    thermal_shock: {cold: -20 °C, hot: 70 °C}
    esd:
      kind: esd
      condition: ±4 kV air discharge to the finished housing, 330 Ω and 150 pF, 10 times; reset, then test
      criteria: {function: true, no_added_defect: true}
