# The time of a frame in the standard scene. reproduce runs this on one thread, with a JVM for each estimator.
name: times
trials: 30
warm_up: 1000
estimators:
  - marginal-ml
  - em-turbo-bisvbi
  - em-turbo-bisvbi-iid
  - em-turbo-bivbi
  - {id: vb-cesd, coarse: smusic-scvbi}
  - two-stage
  - st-music
  - turbo-sbl
  - nomp
  - omp
  - lmmse
  - ls
