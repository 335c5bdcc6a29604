# yaml-language-server: $schema=experiment.schema.json
# What a constellation is worth. The bound with data applies only to the Gaussian point.
name: modulation
trials: 100
scenario: {snr_db: 0}
sweep:
  modulation: [gaussian, qpsk, 16qam]
estimators:
  - em-turbo-bisvbi
  - marginal-ml
bounds: true
