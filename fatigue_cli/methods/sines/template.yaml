# For a history of stress tensors, use quantity: stress and columns: {xx: Sxx, xy: Sxy}.
material:
  base: sae-1020             # Sines needs its ultimate strength

notch:
  kf: 1.3

analysis:
  method: sines              # for proportional loads; otherwise use findley
  reference_cycles: 10000000 # where the curve gives the fatigue limit
  curve: {type: basquin, coefficient: 1384 MPa, exponent: -0.156}
