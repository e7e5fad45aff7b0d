# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: SA-516-70
steel: carbon
source: ASME II-D, from public transcriptions. The strengths and cyclic curve rest on one; check them against your edition
ultimate_strength: 483
yield_strength: {40: 262, 100: 239, 150: 232, 200: 225, 250: 216, 300: 204, 350: 193, 375: 187}
allowable_stress: {40: 175, 100: 159, 150: 154, 200: 150, 250: 144, 300: 136, 350: 128, 375: 122}
elastic_modulus: {20: 202000, 100: 198000, 150: 195000, 200: 192000, 250: 189000, 300: 185000, 350: 179000, 400: 171000}
poisson_ratio: 0.3
expansion: {20: 1.15e-5, 100: 1.27e-5, 150: 1.32e-5, 200: 1.38e-5, 250: 1.43e-5, 300: 1.49e-5, 350: 1.54e-5, 400: 1.59e-5}
conductivity: {20: 60.4, 100: 58, 150: 55.9, 200: 53.6, 250: 51.4, 300: 49.2, 350: 47, 400: 44.9}
diffusivity: {20: 18.1, 100: 15.6, 150: 14.43, 200: 13.4, 250: 12.42, 300: 11.48, 350: 10.55, 400: 9.65}
cyclic_coefficient: {20: 757, 200: 728, 300: 741, 400: 666}
cyclic_exponent: {20: 0.128, 200: 0.134, 300: 0.093, 400: 0.109}
