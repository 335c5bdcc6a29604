# Compares my_estimator.py with a built-in estimator. Running this file runs the program in `command`.
name: python
trials: 5
scenario: {pilots_per_user: 64}
sweep:
  snr_db: [0, 10]
estimators:
  - ls
  - id: external
    label: python
    command: [python3, isacbench_adapter.py, my_estimator.py]
    options: {loading: 0.1}
