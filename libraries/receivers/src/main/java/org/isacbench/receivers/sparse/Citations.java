package org.isacbench.receivers.sparse;

/** Sources that several plugins cite. */
public final class Citations {
    public static final String BISVBI =
            "A. Liu, W. Xu, W. Xu and G. Caire, Bilinear Subspace Variational Bayesian Inference for Joint Scattering Environment Sensing and Data Recovery in ISAC Systems, arXiv 2502.00811";

    /** For a baseline that the paper describes in one sentence. */
    public static final String RECONSTRUCTED = "Our reconstruction of a baseline in " + BISVBI;

    public static final String ST_MUSIC = "Our reconstruction of the ST-MUSIC baseline in " + BISVBI;

    private Citations() {}
}
