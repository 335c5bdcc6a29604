# Compares my_estimator.m with a built-in estimator. Running this file runs the program in `command`.
name: matlab
trials: 5
scenario: {pilots_per_user: 64}
sweep:
  snr_db: [0, 10]
estimators:
  - ls
  - id: external
    label: matlab
    command: [matlab, -singleCompThread, -batch, "isacbench_serve(@my_estimator)"]
    options: {loading: 0.1}
