# Written by `oledqc calibrate`.
format: 1
bits: 8
gamma: 2.2
dark: dark-724a2644.png
flat: flat-724a2644.png
controls: 'gain 0'
taken: 2026-12-21T08:04:35Z
expires: 2026-12-22T08:04:35Z
luminance:
  - model: 'TSO6432-16'
    reference: 'meter-1'
    factor: 250.000000000
    uncertainty: 0.040000
    taken: 2026-12-21T08:04:35Z
    expires: 2026-12-22T08:04:35Z
