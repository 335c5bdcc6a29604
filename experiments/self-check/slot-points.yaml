trials: 3
scenario: {array_shape: [4, 2], users: 2}
waveform: {id: nr-pusch, prbs: 8}
channel: {id: shared-scatterers}
sweep: {snr_db: [0, 20], channel.speed_mps: [0, 140]}
estimators: [em-turbo-bisvbi, omp, marginal-ml, turbo-sbl, ls, lmmse, perfect-csi]
