trials: 3
warm_up: 0
scenario: {users: 1, array_shape: [2, 1], snr_db: 10, max_time_offset_samples: 0}
waveform: {id: nr-pusch, prbs: 1, mcs: 4}
channel: {id: 3gpp-tdl, profile: tdl-a30, max_doppler_hz: 100}
convergence: true
estimators:
  - id: external
    command: [python3, -B, isacbench_adapter.py, old_function.py]
    options: {steps: [0.5, 1]}
    capabilities: [no-priors, unknown-geometry, varying-channel]
    side_information: [noise_variance]
    training_frames: 3
