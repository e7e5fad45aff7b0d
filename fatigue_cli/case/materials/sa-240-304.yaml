# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: SA-240-304
steel: austenitic
source: ASME II-D, from public transcriptions. The strengths and cyclic curve rest on one; check them against your edition
ultimate_strength: {40: 517, 100: 485, 150: 456, 200: 442, 250: 437, 300: 437, 350: 437, 375: 437}
yield_strength: {40: 207, 100: 170, 150: 154, 200: 144, 250: 135, 300: 129, 350: 123, 375: 121}
allowable_stress: {40: 138, 100: 138, 150: 138, 200: 129, 250: 122, 300: 116, 350: 111, 375: 109}
elastic_modulus: {20: 195000, 100: 189000, 150: 186000, 200: 183000, 250: 179000, 300: 176000, 350: 172000, 400: 169000}
poisson_ratio: 0.31
expansion: {20: 1.53e-5, 100: 1.7e-5, 150: 1.78e-5, 200: 1.84e-5, 250: 1.88e-5, 300: 1.91e-5, 350: 1.93e-5, 400: 1.95e-5}
conductivity: {20: 14.8, 100: 16.2, 150: 17, 200: 17.9, 250: 18.6, 300: 19.4, 350: 20.1, 400: 20.8}
diffusivity: {20: 3.9, 100: 4.04, 150: 4.14, 200: 4.24, 250: 4.35, 300: 4.46, 350: 4.57, 400: 4.69}
cyclic_coefficient: {40: 1227}
cyclic_exponent: {40: 0.171}
