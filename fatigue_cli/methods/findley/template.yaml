# For a history of stress tensors, use quantity: stress and columns: {xx: Sxx, xy: Sxy}.
material:
  name: Carbon steel
  ultimate_strength: 485 MPa

notch:
  kf: 1.5

analysis:
  method: findley
  torsion_ratio: 1.78        # the fatigue limit in reversed tension over that in torsion
  curve: {type: estimated, finish: hot-rolled}
