# The terms that Multi-Inno and Truly print alike in their outgoing quality control (OQC)
# specifications, reliability criteria and warranties.

sampling:
  standard: iso2859-1
  level: II
  major_aql: 0.65
  minor_aql: 1.5
  origin: "OQC: standard and inspection criteria"

steps:
  defects:
    dot_size_error: {min: -20 %, max: 20 %, severity: minor, origin: "OQC minor defects: pixel size"}

oqc:
  rim: 1.0 mm  # zone B. Station default: the datasheets give it only in a drawing.
  total: {allowed: 4, origin: "OQC minor defects: total of spots and lines"}
  outright:
    function:
      kinds: [no_display, wrong_display, missing_row, missing_column, short]
      severity: major
      origin: "OQC major defects: function defect"
    mura:
      kinds: [mura]
      severity: major
      origin: "station default: mura counts as abnormal display"
    dots:  # a whole dot is larger than any spot that is allowed
      kinds: [dead_dot, stuck_dot]
      severity: minor
      origin: "OQC minor defects: spot defect"
    dim_dots:
      kinds: [dim_dot]
      severity: minor
      origin: "station default: a dim dot counts as a dimming spot"

checks:
  crack:
    title: Glass crack that tends to grow
    drawing: crack
    severity: major
    origin: "OQC major defects: glass crack"
  outline:
    title: Outline outside its gauge
    drawing: outline
    severity: major
    origin: "station default: the outline of Physical data, ± 0.3 mm"
    sizes:
      length: {label: longer side}
      width: {label: shorter side}
  corner_chip:
    title: Glass chipped on a corner
    drawing: corner_chip
    severity: minor
    origin: "OQC minor defects: glass defect on the corner"
    sizes:
      x: {label: along one edge}
      y: {label: along the other edge}
      z: {label: depth, max_of: t}
      t: {label: glass thickness}
  bonding_edge_chip:
    title: Glass chipped on the bonding edge
    drawing: bonding_edge_chip
    severity: minor
    origin: "OQC minor defects: glass defect on the bonding edge"
    sizes:
      x: {label: along the edge}
      y: {label: in from the edge, max_of: s/3}
      z: {label: depth, max_of: t}
      a: {label: length of the edge}
      s: {label: pad width}
      t: {label: glass thickness}
  edge_chip:
    title: Glass chipped on another edge
    drawing: edge_chip
    severity: minor
    origin: "OQC minor defects: glass defect on the other edges"
    sizes:
      x: {label: along the edge}
      y: {label: in from the edge}
      z: {label: depth, max_of: t}
      a: {label: length of the edge}
      t: {label: glass thickness}
  tcp:
    title: Crack, deep fold or deep pressure mark on the TCP
    drawing: film
    severity: minor
    origin: "OQC minor defects: TCP defect"

reliability:
  origin: Reliability tests
  samples: 3
  operating_load: {pattern: all_on}  # station default
  criteria:
    function: true
    no_added_defect: true
    luminance_fall: 50 %
    luminance_rise: 50 %
    colour_change: 0.02
    current_change: 50 %
  tests:
    high_temperature_storage: {tolerance: 2 °C}
    high_temperature_operation: {operating: true, tolerance: 2 °C}
    low_temperature_storage: {tolerance: 2 °C}
    low_temperature_operation: {operating: true, tolerance: 2 °C}
    humidity_storage: {tolerance: 3 °C, humidity: 90 %, humidity_tolerance: 3 %}
    thermal_shock: {kind: thermal_shock, tolerance: 2 °C, dwell: 30 min, transfer: 5 min, cycles: 10}
    vibration:
      kind: vibration
      condition: one packed box, 10 to 55 to 10 Hz, amplitude 1.5 mm, 1 h along each of x, y and z
      duration: 3 h
      criteria: {function: true, no_added_defect: true}
    drop:
      kind: drop
      condition: one packed box from 1 m, once on each of 6 sides, 3 edges and 1 corner
      criteria: {function: true, no_added_defect: true}

claims:
  cosmetic: {days: 90, from: shipment, origin: Limited warranty}
  function: {months: 12, from: production, origin: Limited warranty}
