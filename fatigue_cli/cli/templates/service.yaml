service:
  allowable_damage: 1
  prior_damage: 0            # done before this history began
