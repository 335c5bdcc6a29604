# yaml-language-server: $schema=experiment.schema.json
# Two users send data that the base station does not know, and so light up 3 moving targets.
# periodogram senses from their pilots alone; path-ml detects the data and senses with those too.
name: uplink-sensing
trials: 40
scenario: {users: 2, user_groups: 2, array_shape: [4, 4], carrier_hz: 28e9, subcarriers: 144, subcarrier_spacing_hz: 120e3}
waveform: {id: grid, symbols: 56, pilot_positions: [3, 10, 17, 24, 31, 38, 45, 52], modulation: 16qam}
channel:
  id: moving-targets
  transmitter: users
  group_spacing_deg: 50
  targets: 3
  max_speed_mps: 35    # pilots in every 7th symbol have their first alias at 43 m/s
  direct_path_db: 38
  clutter_points: 10
  clutter_db: 35
sweep:
  snr_db: [-40, -37, -33, -28, -24]    # one target's; the direct paths are 38 dB above it
estimators: [periodogram, path-ml, nothing]
