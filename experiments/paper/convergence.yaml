# Errors against the iteration. The proposed method runs on to twice its usual limit, to show what stopping loses.
name: convergence
trials: 100
estimators:
  - {id: em-turbo-bisvbi, label: em-turbo-bisvbi-50, iterations: 50, tolerance: 0}
  - em-turbo-bivbi
  - {id: vb-cesd, coarse: smusic-scvbi}
  - two-stage
convergence: true
