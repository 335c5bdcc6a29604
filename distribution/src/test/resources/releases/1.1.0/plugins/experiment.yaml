trials: 3
warm_up: 0
scenario: {users: 2, array_shape: [4, 2], subcarriers: 32, snr_db: 5, max_time_offset_samples: 0}
waveform: {id: old-waveform, symbols: 3}
channel: {id: old-channel, range_m: 20}
metrics: [old-metric]
estimators: [{id: old-estimator, window: 2}, old-trained]
