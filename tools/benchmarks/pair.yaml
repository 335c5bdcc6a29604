# Two quick estimators on the standard scene, beside which drawing a frame and starting Java are no longer small.
name: pair
trials: 1000
estimators:
  - em-turbo-bisvbi
  - marginal-ml
