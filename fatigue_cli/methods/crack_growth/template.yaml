material:
  name: Carbon steel
  toughness: 100             # MPa sqrt(m); without it, the crack grows to 80 % of the wall

analysis:
  method: crack-growth
  depth: 1.5 mm              # the crack that inspection found, or could have missed
  half_length: 6 mm
  law:                       # BS 7910's line for steel in air, in m/cycle and MPa sqrt(m)
    type: paris              # or elber
    coefficient: 1.648e-11
    exponent: 3
    threshold: 2
