a: &rail {volts: 3 V, pins: [1, 2]}
b:
  <<: [*rail]
  "c": |
    text
