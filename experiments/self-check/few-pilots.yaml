trials: 5
sweep: {snr_db: [0, 10], pilots_per_user: [2, 4]}
estimators: [em-turbo-bisvbi, two-stage, omp, marginal-ml, lmmse, perfect-csi]
bounds: true
