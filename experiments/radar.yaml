# yaml-language-server: $schema=experiment.schema.json
# A base station hears the echoes of its own downlink off 8 moving targets.
name: radar
trials: 60
scenario: {users: 1, array_shape: [4, 4], carrier_hz: 28e9, subcarriers: 256, subcarrier_spacing_hz: 120e3}
waveform: {id: radar, symbols: 64, modulation: 64qam}
channel: {id: moving-targets, targets: 8, transmitter: monostatic}
sweep:
  snr_db: [-44, -42, -40, -38, -30]    # one target's, on one element and antenna; the frame adds 54 dB
estimators: [periodogram, music, path-ml, nothing]
bounds: true
