trials: 12
sweep: {snr_db: [-10, 0, 10, 30]}
estimators: [em-turbo-bisvbi, genie-aided, two-stage, omp, marginal-ml, ls, lmmse, perfect-csi]
bounds: true
