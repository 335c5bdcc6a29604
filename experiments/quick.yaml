# yaml-language-server: $schema=experiment.schema.json
# A first look: marginal-ml and EM-Turbo-BiSVBI against two baselines and the bounds, on the standard scene.
# Few trials keep this quick and its intervals wide; add --trials 100 for figures to quote.
name: quick
trials: 10
sweep:
  snr_db: [-10, -5, 0, 5]
estimators:
  - marginal-ml
  - em-turbo-bisvbi
  - two-stage
  - omp
bounds: true
