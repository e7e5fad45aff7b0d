# A synthetic weld, with prior damage and a harder load to come.
material: {base: sa-516-70}
geometry: {shape: cylinder, outer_diameter: 900, thickness: 20, corrosion_allowance: 2}
history: {quantity: pressure, unit: bar, duration: 1 day, values: [0, 40, 20, 40, 0]}
notch: {misalignment: 1}
analysis: {method: asme-structural, environment_factor: 2}
service:
  age: 8 years
  prior_damage: 0.1
  future: {duration: 12 h, values: [0, 50, 10, 50, 0]}
uncertainty: {geometry.thickness: 0.5}
