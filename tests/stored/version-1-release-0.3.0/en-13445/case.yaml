# A made-up steam accumulator in P355GH, assessed to EN 13445-3: two welds by class, and a bore by its
# roughness. It is charged and drawn down four times a day; each week it is let down.
name: Steam accumulator
material: {base: p355gh, temperature: 250 degC}
geometry: {shape: cylinder, inner_diameter: 2000 mm, thickness: 30 mm, corrosion_allowance: 1 mm}
history:
  quantity: pressure
  unit: bar
  duration: 1 week
  cycles:
  - {min: 0, max: 48, count: 1}
  - {min: 12, max: 48, count: 27}
analysis: {method: en-13445, class: 80}
service: {age: 0, required_life: 30 years}
locations:
- name: Long seam
  notch: {misalignment: 1 mm, peaking: 1 mm}
- name: Bracket weld
  analysis: {class: 63}
- name: Outlet bore
  geometry:
    nozzle: {outer_diameter: 273 mm, thickness: 25 mm}
  analysis: {roughness: 50}
