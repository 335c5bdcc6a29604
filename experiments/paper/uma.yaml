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
  - {id: vb-cesd, coarse: smusic-scvbi}
  - two-stage
  - st-music
  - omp
  - lmmse
  - marginal-ml
bounds: true
