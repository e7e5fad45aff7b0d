# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: SA-240-316L
steel: austenitic
source: ASME II-D, from public transcriptions. The strengths and cyclic curve rest on one; check them against your edition
ultimate_strength: {40: 483, 100: 467, 150: 441, 200: 429, 250: 426, 300: 426, 350: 425, 375: 424}
yield_strength: {40: 172, 100: 145, 150: 131, 200: 121, 250: 114, 300: 109, 350: 105, 375: 103}
allowable_stress: {40: 115, 100: 115, 150: 115, 200: 109, 250: 103, 300: 98.1, 350: 94.3, 375: 92.6}
elastic_modulus: {20: 195000, 100: 189000, 150: 186000, 200: 183000, 250: 179000, 300: 176000, 350: 172000, 400: 169000}
poisson_ratio: 0.31
expansion: {20: 1.53e-5, 100: 1.7e-5, 150: 1.78e-5, 200: 1.84e-5, 250: 1.88e-5, 300: 1.91e-5, 350: 1.93e-5, 400: 1.95e-5}
conductivity: {20: 14.1, 100: 15.4, 150: 16.1, 200: 16.8, 250: 17.6, 300: 18.3, 350: 19, 400: 19.7}
diffusivity: {20: 3.57, 100: 3.75, 150: 3.86, 200: 3.98, 250: 4.11, 300: 4.22, 350: 4.33, 400: 4.44}
