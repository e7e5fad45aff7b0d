# A synthetic day of a hot drum with one quench. It ends settled, as it began.
material: {base: sa-516-70, temperature: 250 degC}
geometry: {shape: cylinder, inner_diameter: 1200, thickness: 70, nozzle: {outer_diameter: 200, thickness: 30}}
history: {quantity: pressure, unit: bar, times: [0 h, 2 h, 10 h, 10.02 h, 14 h, 24 h], values: [0, 90, 90, 60, 0, 0]}
thermal: {values: [40, 250, 250, 180, 40, 40], unit: degC, film_coefficient: 3000 W/m2K}
analysis: {method: asme-elastic}
service: {age: 5 years, required_life: 10 years}
