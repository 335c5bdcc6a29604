# yaml-language-server: $schema=../experiment.schema.json
# The same comparison where every drop has its own directions and delays.
name: training-uma
trials: 100
scenario: {users: 4, array_shape: [4, 4], subcarrier_spacing_hz: 30e3, snr_db: 4}
waveform: {id: nr-pusch, prbs: 24, mcs: 14}
channel: {id: 3gpp-uma, condition: nlos, speed_mps: 15}
estimators: [ls, lmmse, lmmse-trained, perfect-csi]
