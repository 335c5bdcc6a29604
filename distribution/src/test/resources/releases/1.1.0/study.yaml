name: stored
seed: 7
trials: 4
scenario: {users: 2, array_shape: [2, 1]}
waveform: {id: nr-pusch, prbs: 1, mcs: 4, dmrs_ports: [0, 2]}
channel: {id: 3gpp-tdl, profile: tdl-a30, max_doppler_hz: 400}
sweep:
  snr_db: [0, 10]
estimators:
  - turbo-sbl
  - {id: lmmse-trained, training_frames: 10}
  - {id: external, label: broken, command: ["false"], folder: /, capabilities: [no-priors, unknown-geometry, varying-channel]}
warm_up: 0
