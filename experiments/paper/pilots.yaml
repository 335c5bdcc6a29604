# Channel, data and localisation against the number of pilots. snr.yaml has the point with 8.
name: pilots
trials: 100
sweep:
  pilots_per_user: [2, 4, 16, 32]
estimators:
  - em-turbo-bisvbi
  - em-turbo-bisvbi-iid
  - {id: vb-cesd, coarse: smusic-scvbi}
  - two-stage
  - st-music
  - omp
  - lmmse
  - marginal-ml
bounds: true
