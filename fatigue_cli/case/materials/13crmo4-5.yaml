# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC; the wall as built picks its row.
name: 13CrMo4-5
steel: low-alloy
source: EN 10028-2:2003 for the strengths, from one public transcription; check them against your edition. The other properties are ASME II-D's for carbon steel
ultimate_strength: 450
yield_strength:
  up to 16 mm: {20: 300, 50: 294, 100: 285, 150: 269, 200: 252, 250: 234, 300: 216, 350: 200, 400: 186}
  up to 60 mm: {20: 290, 50: 285, 100: 275, 150: 260, 200: 243, 250: 226, 300: 209, 350: 194, 400: 180}
elastic_modulus: {20: 202000, 100: 198000, 150: 195000, 200: 192000, 250: 189000, 300: 185000, 350: 179000, 400: 171000}
poisson_ratio: 0.3
