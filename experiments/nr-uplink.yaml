# yaml-language-server: $schema=experiment.schema.json
# Block errors on a 5G NR uplink: two fast users share 52 PRBs of 16-QAM at a base station with four antennas.
name: nr-uplink
trials: 150
stop: {block_errors: 100}
scenario: {users: 2, array_shape: [4, 1], subcarrier_spacing_hz: 30e3}
waveform: {id: nr-pusch, prbs: 52, mcs: 14, dmrs_ports: [0, 2]}
channel: {id: 3gpp-tdl, profile: tdl-b100, max_doppler_hz: 400}
sweep:
  snr_db: [2, 3, 4, 5, 6, 7, 8]
estimators:
  - ls
  - lmmse
  - {id: turbo-sbl, decoder_rounds: 0}    # by default its decoder joins the loop, as perfect-csi's can too
  - perfect-csi
