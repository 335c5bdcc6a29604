# yaml-language-server: $schema=experiment.schema.json
# One sector watches 5 small UAVs, in the manner of 3GPP TR 38.765. That report's figures are second-hand here,
# and mostly from one source. docs/guide/sensing.md says where this scene departs from it.
name: uav-sensing
trials: 20
scenario: {users: 1, array_shape: [8, 8], carrier_hz: 4e9, subcarriers: 3276, subcarrier_spacing_hz: 30e3}
waveform: {id: radar, symbols: 32, burst_period_symbols: 9}
channel:
  id: moving-targets
  target_type: small-uav
  placement: sector
  max_speed_mps: 50
  transmit_power_dbm: 52
  noise_figure_db: 5
  leak_db: -80
  clutter_points: 60
sweep:
  channel.targets: [0, 5]    # false alarms of type 1 are counted in empty scenes
metrics:
  - {id: target-metrics, gate_m: 20}    # twice the accuracy that is asked for
estimators:
  - {id: periodogram, false_alarms: 0.01}
  - {id: path-ml, false_alarms: 0.01}
  - nothing
