# yaml-language-server: $schema=../experiment.schema.json
# Covariances from training against those from the frame, on a channel whose statistics never change.
name: training-tdl
trials: 100
scenario: {users: 2, array_shape: [4, 1], subcarrier_spacing_hz: 30e3, snr_db: 6}
waveform: {id: nr-pusch, prbs: 24, mcs: 14, dmrs_ports: [0, 2]}
channel: {id: 3gpp-tdl, profile: tdl-c300, max_doppler_hz: 400}
sweep:
  max_time_offset_samples: [0, 2]
estimators: [ls, lmmse, lmmse-trained, perfect-csi]
