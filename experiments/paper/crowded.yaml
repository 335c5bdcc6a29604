# More scatterers than the standard scene, which may lie anywhere, and weak direct paths.
name: crowded
trials: 200
scenario: {snr_db: 0}
channel: {id: shared-scatterers, scatterers: 10, visibility: 0.4, min_separation: 0, min_detour_m: 0, direct_power_share: 0.1}
estimators:
  - marginal-ml
  - em-turbo-bisvbi
  - turbo-sbl
  - nomp
bounds: true
