# A design question with no log: the cycles that a specification lists, in US units, and how far
# the damage can be trusted.
name: Air receiver
material: {hardness: 140}        # Brinell, from which the ultimate strength is estimated
geometry: {shape: sphere, inner_diameter: 60 in, thickness: 0.375 in}
history:
  quantity: pressure
  unit: psig
  duration: 20 years
  cycles:
  - {min: 0, max: 450, count: 7300}       # daily filling
  - {min: 300, max: 450, count: 400000}   # the compressor cuts in and out
  - {min: 0, max: 600, count: 4}          # pressure tests
notch: {kt: 2.4, radius: 0.25 in}
analysis:
  mean_stress: gerber
  curve: {type: estimated, finish: forged}
uncertainty:
  geometry.thickness: 0.003 in
  material.hardness: 2 %
  history.scale: 1 %
