# The scenario of NVIDIA's neural receiver, on 52 PRBs. "-loop" marks a receiver whose decoder joins its loop.
name: link-tdl
trials: 400
scenario: {users: 2, array_shape: [4, 1], subcarrier_spacing_hz: 30e3}
waveform: {id: nr-pusch, prbs: 52, mcs: 14, dmrs_ports: [0, 2]}
channel: {id: 3gpp-tdl, user_profiles: [tdl-b100, tdl-c300], user_max_doppler_hz: [400, 100]}
sweep:
  snr_db: [2, 3, 4, 5, 6]
estimators:
  - ls
  - lmmse
  - lmmse-trained
  - {id: turbo-sbl, decoder_rounds: 0}
  - {id: turbo-sbl, label: turbo-sbl-loop}
  - perfect-csi
  - {id: perfect-csi, label: perfect-csi-loop, decoder_rounds: 6}
