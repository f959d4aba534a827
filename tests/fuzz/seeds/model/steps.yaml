include: MI12864NO-W.yaml
default_bus: 8080
steps:
  half: {kind: current, after: current, lit: 50 %, power: {max: 0.3 W, severity: minor, origin: a}}
  gray_steps: {contrasts: [0x10, 64, B0h]}
oqc:
  tables:
    line: {rows: [{up_to: 20 µm, allowed: any}, {above: 0.02 mm, as: spot}]}
checks:
  tcp: {sizes: {x: {label: a, max_of: y/2}, y: {label: b, preset: 1 mm}}}
