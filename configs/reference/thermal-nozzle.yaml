# A synthetic start, quench and stop, at a nozzle. Expected values: a separate implementation of the
# same formulas, with the default Sps of 450 MPa.
material: {base: sa-516-70, temperature: 200 degC}
geometry:
  shape: cylinder
  inner_diameter: 1500
  thickness: 80
  nozzle: {outer_diameter: 273, thickness: 28}
analysis: {method: asme-elastic, steel: carbon}
history: {quantity: pressure, unit: bar, file: thermal-nozzle.csv, column: P}
thermal: {column: T, film_coefficient: 3000 W/m2K}
expect: {max_range: 630.34385, damage: 0.00081041692, tolerance: 0.02}
