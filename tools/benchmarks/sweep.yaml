# A typical study of the standard scene, for timing a whole run: three estimators and the bounds at five SNRs.
name: sweep
trials: 100
sweep:
  snr_db: [-10, -5, 0, 5, 10]
estimators:
  - vb-cesd
  - em-turbo-bisvbi
  - {id: em-turbo-bisvbi, label: full-grid, coarse: uniform-grid}
bounds: true
