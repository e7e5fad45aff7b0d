# MPa, 1/K, W/mK and mm2/s. A table is by temperature in degC.
name: SAE-1008
steel: carbon
source: Martins (UFSC, 2020); not design values
ultimate_strength: {40: 275}
yield_strength: {40: 140}
allowable_stress: {40: 78.8}
elastic_modulus: {40: 202000}
poisson_ratio: 0.3
