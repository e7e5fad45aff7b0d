# How likely is a made-up air receiver to crack at a weld before its next inspection?
#   fatigue simulate configs/scatter.yaml --html
name: Air receiver AR-2
material: {base: sa-516-70}
geometry: {shape: cylinder, outer_diameter: 1200 mm, thickness: 10 mm, corrosion_allowance: 1 mm}
history:
  quantity: pressure
  unit: bar
  duration: 1 day
  cycles:
  - {min: 0, max: 11, count: 2}
  - {min: 7, max: 11, count: 600}
analysis:
  curve: {type: dnv-c203, class: F}
service: {age: 20 years, required_life: 10 years}
locations:
- {name: Long seam, notch: {misalignment: 1 mm}}
- {name: Bracket, analysis: {curve: {class: F3}}}
scatter:
  inputs:
    history.scale: {normal: 5 %}
    geometry.corrosion_allowance: {uniform: [0 mm, 2 mm]}
    notch.misalignment: {lognormal: 40 %}
  life: {deviation: 0.2, below_mean: 2}     # the curve lies two deviations of log10 N below the mean
  miner: 30 %
  allowed_probability: 2 %
