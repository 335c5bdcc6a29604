trials: 2
scenario: {array_shape: [4, 4], snr_db: 5}
waveform: {id: nr-pusch, prbs: 8}
channel: {id: 3gpp-uma, condition: nlos}
sweep:
  channel.speed_mps: [0, 60, 140]
estimators: [em-turbo-bisvbi, omp, marginal-ml, turbo-sbl, ls, lmmse, perfect-csi]
