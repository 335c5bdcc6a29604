name: stored
seed: 7
trials: 10
scenario: {users: 2, array_shape: [4, 2], subcarriers: 32, pilots_per_user: 4, data_subcarriers: 16, modulation: qpsk}
channel: {id: shared-scatterers, scatterers: 2}
sweep:
  snr_db: [0, 10]
estimators:
  - marginal-ml
  - {id: em-turbo-bisvbi, label: "full grid, µ", coarse: uniform-grid}
  - perfect-csi
  - {id: external, label: broken, command: ["false"], folder: /}
bounds: true
convergence: true
stop: {metric: channel_nmse_db, width: 0.5}
time_limit_s: 60
warm_up: 0
