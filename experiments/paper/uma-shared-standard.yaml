# What the claims need at -5 dB besides uma-shared.yaml. em-turbo-bivbi is left out: it takes about 10 s a frame here.
name: uma-shared-standard
trials: 100
channel: {id: 3gpp-uma, condition: los, clusters: shared}
estimators:
  - {id: em-turbo-bisvbi, label: em-turbo-bisvbi-50, iterations: 50, tolerance: 0}
  - {id: em-turbo-bisvbi, label: em-turbo-bisvbi-as-printed, variant: as-printed}
