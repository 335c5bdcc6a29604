trials: 20
scenario: {users: 2}
waveform: {id: nr-pusch, prbs: 8}
channel: {id: 3gpp-tdl, profile: tdl-c300}
sweep:
  snr_db: [0, 15]
  array_shape: [[1, 1], [4, 1]]
  channel.max_doppler_hz: [0, 1500]
estimators: [ls, lmmse, perfect-csi]
