# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC; the wall as built picks its row.
name: "1.4404"
steel: austenitic
source: EN 10028-7:2007 for the strengths, from one public transcription; check them against your edition. The other properties are ASME II-D's for austenitic steel
ultimate_strength: 520
yield_strength:
  up to 75 mm: {50: 200, 100: 166, 150: 152, 200: 137, 250: 127, 300: 118, 350: 113, 400: 108}
elastic_modulus: {20: 195000, 100: 189000, 150: 186000, 200: 183000, 250: 179000, 300: 176000, 350: 172000, 400: 169000}
poisson_ratio: 0.31
expansion: {20: 1.53e-5, 100: 1.7e-5, 150: 1.78e-5, 200: 1.84e-5, 250: 1.88e-5, 300: 1.91e-5, 350: 1.93e-5, 400: 1.95e-5}
conductivity: {20: 14.1, 100: 15.4, 150: 16.1, 200: 16.8, 250: 17.6, 300: 18.3, 350: 19, 400: 19.7}
diffusivity: {20: 3.57, 100: 3.75, 150: 3.86, 200: 3.98, 250: 4.11, 300: 4.22, 350: 4.33, 400: 4.44}
