# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC; the wall as built picks its row.
name: P265GH
steel: carbon
source: EN 10028-2:2003 for the strengths, from one public transcription; check them against your edition. The other properties are ASME II-D's for carbon steel
ultimate_strength: 410
yield_strength:
  up to 16 mm: {20: 265, 50: 256, 100: 241, 150: 223, 200: 205, 250: 188, 300: 173, 350: 160, 400: 150}
  up to 40 mm: {20: 255, 50: 247, 100: 232, 150: 215, 200: 197, 250: 181, 300: 166, 350: 154, 400: 145}
  up to 60 mm: {20: 245, 50: 237, 100: 223, 150: 206, 200: 190, 250: 174, 300: 160, 350: 148, 400: 139}
elastic_modulus: {20: 202000, 100: 198000, 150: 195000, 200: 192000, 250: 189000, 300: 185000, 350: 179000, 400: 171000}
poisson_ratio: 0.3
expansion: {20: 1.15e-5, 100: 1.27e-5, 150: 1.32e-5, 200: 1.38e-5, 250: 1.43e-5, 300: 1.49e-5, 350: 1.54e-5, 400: 1.59e-5}
conductivity: {20: 60.4, 100: 58, 150: 55.9, 200: 53.6, 250: 51.4, 300: 49.2, 350: 47, 400: 44.9}
diffusivity: {20: 18.1, 100: 15.6, 150: 14.43, 200: 13.4, 250: 12.42, 300: 11.48, 350: 10.55, 400: 9.65}
cyclic_coefficient: {20: 757, 200: 728, 300: 741, 400: 666}
cyclic_exponent: {20: 0.128, 200: 0.134, 300: 0.093, 400: 0.109}
