trials: 3
warm_up: 0
scenario: {users: 2, array_shape: [4, 2], subcarriers: 64, pilots_per_user: 16, data_subcarriers: 32, modulation: qpsk, snr_db: 5}
estimators: [{id: old-estimator, window: 2}]
