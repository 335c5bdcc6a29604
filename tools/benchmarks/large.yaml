# A 16 x 16 panel, 8 users and a 100 MHz carrier's 3,300 subcarriers, all in use. It runs in a heap of 2 GB.
name: large
trials: 2
warm_up: 0
scenario:
  array_shape: [16, 16]
  users: 8
  subcarriers: 3300
  data_subcarriers: 3300
  pilots_per_user: 32
estimators:
  - em-turbo-bisvbi
  - marginal-ml
