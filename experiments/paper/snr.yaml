# Channel, data and localisation against SNR. -5 dB is the standard scene, which the other experiments compare with.
# -12 dB is where the joint prior should matter most.
name: snr
trials: 100
sweep:
  snr_db: [-12, -5, 2, 10]
estimators:
  - em-turbo-bisvbi
  - em-turbo-bisvbi-iid
  - genie-aided
  - {id: vb-cesd, coarse: smusic-scvbi}
  - {id: vb-cesd, label: vb-cesd-own-grid}
  - two-stage
  - st-music
  - omp
  - lmmse
  - marginal-ml
bounds: true
