# snr.yaml on the channel that the paper names: 3GPP's urban macro cell. Like the paper's signal model, it has direct paths.
# Each user has its own clusters of 20 rays, so there are no points to locate, and the report says that no bound applies.
name: uma
trials: 100
channel: {id: 3gpp-uma, condition: los}
sweep:
  snr_db: [-12, -5, 10]
estimators:
  - em-turbo-bisvbi
  - em-turbo-bisvbi-iid
  - genie-aided
  # On its own grid of all directions, since the EM-Turbo variants grow theirs beyond the coarse stage's here.
  - vb-cesd
  - two-stage
  - st-music
  - omp
  - lmmse
  - marginal-ml
bounds: true
