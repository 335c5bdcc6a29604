# Each departure from the printed algorithm, undone alone. snr.yaml has the default, and standard.yaml the printed steps.
name: ablation
trials: 100
estimators:
  - {id: em-turbo-bisvbi, label: offset_search=false, offset_search: false}
  - {id: em-turbo-bisvbi, label: full_data_covariance=false, full_data_covariance: false}
  - {id: em-turbo-bisvbi, label: block_update=false, block_update: false}
  - {id: em-turbo-bisvbi, label: scaled_prior=false, scaled_prior: false}
  - {id: em-turbo-bisvbi, label: pilot_rounds=0, pilot_rounds: 0}
  - {id: em-turbo-bisvbi, label: keep_pursuing=false, keep_pursuing: false}
  - {id: em-turbo-bisvbi, label: m_step=gradient, m_step: gradient}
  - {id: em-turbo-bisvbi, label: m_step_variance=false, m_step_variance: false}
  - {id: em-turbo-bisvbi, label: prune=false, prune: false}
  - {id: em-turbo-bisvbi, label: realign=false, realign: false}
  - {id: em-turbo-bisvbi, label: grow_grid=false, grow_grid: false}
  - {id: em-turbo-bisvbi, label: resolve_aliases=false, resolve_aliases: false}
  - {id: em-turbo-bisvbi, label: keep_best=false, keep_best: false}
  - {id: em-turbo-bisvbi, label: scaled_gain_steps=false, scaled_gain_steps: false}
  - {id: em-turbo-bisvbi, label: inner_support_update=false, inner_support_update: false}
  - {id: em-turbo-bisvbi, label: cut_to_support=false, cut_to_support: false}
  - {id: em-turbo-bisvbi, label: coarse.deflation=false, coarse: {deflation: false}}
  - {id: em-turbo-bisvbi, label: coarse.keep_probability=0.5, coarse: {keep_probability: 0.5}}
  - {id: em-turbo-bisvbi, label: coarse.allow_for_overlap=false, coarse: {allow_for_overlap: false}}
  - {id: em-turbo-bisvbi, label: coarse.ranges=10, coarse: {ranges: 10}}
  - {id: em-turbo-bisvbi, label: coarse.shared_covariance=false, coarse: {shared_covariance: false}}
  - {id: em-turbo-bisvbi, label: em-turbo-bisvbi-published, variant: published}
