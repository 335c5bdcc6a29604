trials: 8
scenario: {array_shape: [4, 2], users: 2, subcarriers: 48}
waveform: {id: grid, pilot_symbols: 14, pilots: random, pilot_share: 0.2}
channel: {id: shared-scatterers}
sweep: {snr_db: [0, 20], channel.speed_mps: [0, 140]}
estimators: [em-turbo-bisvbi, omp, ls, lmmse, perfect-csi]
