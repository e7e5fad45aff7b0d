# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC; the wall as built picks its row.
name: "1.4301"
steel: austenitic
source: EN 10028-7:2007 for the strengths, from one public transcription; check them against your edition. The other properties are ASME II-D's for austenitic steel
ultimate_strength: 520
yield_strength:
  up to 75 mm: {50: 190, 100: 157, 150: 142, 200: 127, 250: 118, 300: 110, 350: 104, 400: 98}
elastic_modulus: {20: 195000, 100: 189000, 150: 186000, 200: 183000, 250: 179000, 300: 176000, 350: 172000, 400: 169000}
poisson_ratio: 0.31
expansion: {20: 1.53e-5, 100: 1.7e-5, 150: 1.78e-5, 200: 1.84e-5, 250: 1.88e-5, 300: 1.91e-5, 350: 1.93e-5, 400: 1.95e-5}
conductivity: {20: 14.8, 100: 16.2, 150: 17, 200: 17.9, 250: 18.6, 300: 19.4, 350: 20.1, 400: 20.8}
diffusivity: {20: 3.9, 100: 4.04, 150: 4.14, 200: 4.24, 250: 4.35, 300: 4.46, 350: 4.57, 400: 4.69}
cyclic_coefficient: {40: 1227}
cyclic_exponent: {40: 0.171}
