# A synthetic crack, sized after the history, in a pipe whose pressure will be raised.
material: {base: api-5l-x52, toughness: 90}
geometry: {shape: cylinder, outer_diameter: 609.6, thickness: 9.5, surface: outer}
history: {quantity: pressure, unit: bar, duration: 1 day, cycles: [{min: 20, max: 45, count: 2}]}
analysis: {method: crack-growth, depth: 30 %, length: 40, law: {type: bs7910}, measured: end}
service:
  future: {duration: 1 day, cycles: [{min: 20, max: 60, count: 2}]}
