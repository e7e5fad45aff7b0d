# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC; the wall as built picks its row.
name: 16Mo3
steel: low-alloy
source: EN 10028-2:2003 for the strengths, from one public transcription; check them against your edition. The other properties are ASME II-D's for carbon steel
ultimate_strength: 440
yield_strength:
  up to 16 mm: {20: 275, 50: 273, 100: 264, 150: 250, 200: 233, 250: 213, 300: 194, 350: 175, 400: 159}
  up to 40 mm: {20: 270, 50: 268, 100: 259, 150: 245, 200: 228, 250: 209, 300: 190, 350: 172, 400: 156}
  up to 60 mm: {20: 260, 50: 258, 100: 250, 150: 236, 200: 220, 250: 202, 300: 183, 350: 165, 400: 150}
elastic_modulus: {20: 202000, 100: 198000, 150: 195000, 200: 192000, 250: 189000, 300: 185000, 350: 179000, 400: 171000}
poisson_ratio: 0.3
