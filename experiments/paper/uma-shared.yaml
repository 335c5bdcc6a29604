# The channel nearest to the paper's: 3GPP's urban macro cell, with clusters that the users share.
# uma.yaml goes on to 10 dB, where a frame costs about ten times as much.
name: uma-shared
trials: 100
channel: {id: 3gpp-uma, condition: los, clusters: shared}
sweep:
  snr_db: [-12, -5]
estimators:
  - em-turbo-bisvbi
  - em-turbo-bisvbi-iid
  - genie-aided
  # On its own grid of all directions, since the EM-Turbo variants grow theirs beyond the coarse stage's here.
  - vb-cesd
  - two-stage
  - st-music
