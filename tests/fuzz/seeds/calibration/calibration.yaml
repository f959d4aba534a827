format: 1
bits: 8
gamma: 1
dark: a.pgm
flat: b.pgm
controls: 'gain 0'
taken: 2026-12-21T08:00:00Z
expires: 2027-03-21T08:00:00Z
luminance:
  - {model: BL12864G, reference: BM-7, factor: 1.5e-3, uncertainty: 0.04, taken: 2026-12-21T08:00:00Z,
     expires: 2027-03-21T08:00:00Z}
