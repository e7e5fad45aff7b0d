# A whole vessel in service. It is 12 years old: where will it crack first, and is it good for 20
# more? The vessel and its load are made up.
name: V-201 air receiver
document: {number: CALC-0412, revision: A, project: Compressor house}
material: {base: sa-516-70}          # `fatigue materials` lists the steels
geometry: {shape: cylinder, outer_diameter: 48 in, thickness: 0.5 in, corrosion_allowance: 0.0625 in}
history:
  quantity: pressure
  unit: psig
  duration: 1 day
  cycles:
  - {min: 0, max: 200, count: 2}     # filled from empty for each shift
  - {min: 150, max: 200, count: 120} # the compressor cuts in and out
analysis: {method: asme-elastic}
service: {age: 12 years, required_life: 20 years}
locations:                           # each is laid over the keys above
- name: Shell
- name: Nozzle N1
  geometry:
    nozzle: {outer_diameter: 8.625 in, thickness: 0.322 in}
- name: Long seam
  notch: {misalignment: 0.04 in, peaking: 0.06 in}
  analysis: {method: stress-life, equivalent_stress: hoop, curve: {type: dnv-c203, class: F}}
- name: Girth seam
  notch: {misalignment: 0.06 in}
  analysis: {method: stress-life, equivalent_stress: axial, curve: {type: dnv-c203, class: F}}
- name: Heads
  geometry: {shape: torispherical-head, crown_radius: 38.4 in, knuckle_radius: 7.4 in}
expect: {remaining_life_years: ">= 20", warning_codes: []}
