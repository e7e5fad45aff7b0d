# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: AISI-321
steel: austenitic
source: Xavier (PUC-Rio, 2020); not design values
ultimate_strength: {40: 515}
