material:
  base: api-5l-b             # a library entry with the cyclic and strain-life constants

notch:
  kt: 3

analysis:
  method: strain-life
  notch_rule: neuber         # or glinka, ye
  nominal: elastoplastic     # or elastic
  model: swt                 # or coffin-manson, morrow, morrow-plastic, energy
