# Four users at 30 m/s in 3GPP's urban macro cell, without a line of sight.
name: link-uma
trials: 200
scenario: {users: 4, array_shape: [4, 4], subcarrier_spacing_hz: 30e3}
waveform: {id: nr-pusch, prbs: 24, mcs: 14}
channel: {id: 3gpp-uma, condition: nlos, speed_mps: 30}
sweep:
  snr_db: [-3, -1.5, 0, 1.5, 3, 6]
estimators:
  - ls
  - lmmse
  - {id: turbo-sbl, decoder_rounds: 0}
  - {id: turbo-sbl, label: turbo-sbl-loop}
  - perfect-csi
  - {id: perfect-csi, label: perfect-csi-loop, decoder_rounds: 6}
