# The estimators that the standard scene's table needs besides those of snr.yaml and convergence.yaml.
name: standard
trials: 100
estimators:
  - {id: em-turbo-bisvbi, label: em-turbo-bisvbi-as-printed, variant: as-printed}
  - turbo-sbl
  - nomp
  - ls
  - perfect-csi
