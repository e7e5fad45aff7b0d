# A new drum, checked against the transients of its design specification. The figures are synthetic.
name: D-301 steam drum
material: {base: sa-516-70, temperature: 300 degC}
geometry: {shape: cylinder, inner_diameter: 1500 mm, thickness: 80 mm}
thermal: {unit: degC, film_coefficient: 3000 W/m2K}
history:
  quantity: pressure
  unit: bar
  duration: 30 years
  events:
  - name: Cold start and stop
    count: 200
    times: [0 h, 3 h, 12 h, 16 h]
    values: [0, 100, 100, 0]
    thermal: {values: [20, 310, 310, 20]}
    loads: {Pipe: [0, 25, 25, 0]}
  - name: Warm stop and start
    count: 2000
    times: [0 h, 2 h, 8 h, 9.5 h]
    values: [100, 15, 15, 100]
    thermal: {values: [310, 200, 200, 310]}
    loads: {Pipe: [25, 15, 15, 25]}
  - name: Trip
    count: 60
    times: [0 min, 1 min, 10 min, 60 min]
    values: [100, 108, 70, 100]
    thermal: {values: [310, 315, 240, 310]}
    loads: {Pipe: [25, 40, 20, 25]}
analysis: {method: asme-elastic}
service: {age: 0, required_life: 30 years}
# The downcomer's moment, and its stress at the corner of the bore.
loads:
- {name: Pipe, unit: kN.m, stress: {xx: 1.2}}
locations:
- name: Downcomer
  geometry: {nozzle: {outer_diameter: 273 mm, thickness: 28 mm}}
- {name: Long seam, notch: {weld_quality: 2}, loads: null}
