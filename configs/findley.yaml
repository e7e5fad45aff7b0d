# Findley: bending and torsion out of phase, as a finite-element program would export them.
name: Nozzle neck
material: {name: Low-alloy steel, ultimate_strength: 780 MPa}
history:
  file: ../sample_data/nozzle-stress.csv
  quantity: stress
  columns: {xx: SX, yy: SY, xy: SXY}  # components that are left out are zero
analysis:
  method: findley
  torsion_ratio: 1.49                 # the fatigue limit in reversed tension over that in torsion
  curve: {type: estimated, finish: ground}
