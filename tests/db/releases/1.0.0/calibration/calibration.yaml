# Written by `oledqc calibrate`.
format: 1
bits: 8
gamma: 2.2
dark: dark-47517faf.png
flat: flat-47517faf.png
controls: 'gain 0'
taken: 2026-12-21T07:08:19Z
expires: 2026-12-22T07:08:19Z
luminance:
  - model: 'TSO6432-16'
    reference: 'meter-1'
    factor: 250.000000000
    uncertainty: 0.040000
    taken: 2026-12-21T07:08:19Z
    expires: 2026-12-22T07:08:19Z
