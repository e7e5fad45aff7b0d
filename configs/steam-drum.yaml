# Thermal stress: a fortnight of a (synthetic) boiler drum, with cold, warm and hot starts.
name: Steam drum
material: {base: sa-516-70, temperature: 300 degC}
geometry: {shape: cylinder, inner_diameter: 1500 mm, thickness: 80 mm}
history: {file: ../sample_data/drum-log.csv, quantity: pressure, column: PT-301}
thermal: {column: TT-301, film_coefficient: 3000 W/m2K}   # water; steam is 1000
analysis: {method: asme-elastic}
service: {age: 15 years, required_life: 10 years}
locations:
- name: Shell
- name: Downcomer
  geometry:
    nozzle: {outer_diameter: 273 mm, thickness: 28 mm}
