package org.isacbench.scoring.selfcheck;

/** Why an estimate may have failed its check, and what the user can change in the frame. */
public enum LikelyCause {
    ALIASES(
            "the pilots' comb or cover code cannot tell these from early paths, and the estimator took the wrong ones",
            "narrow region or max_time_offset_s, if the estimator uses them"),
    SPARSE_COMB(
            "still later paths have wrapped round, so the channel is wrong on the subcarriers that are not in use",
            "use every subcarrier, or a narrower spacing"),
    MOTION(
            "the channel changes over the frame, and the estimate does not",
            "state max_doppler_hz and symbol_duration_s"),
    ARRAY(
            "the signal is no sum of a few plane waves on the stated array, as with an uncalibrated array, a wrong antenna"
                    + " order or rich scattering",
            "check array_shape, the antennas' order and their calibration"),
    LATE_PATHS(
            "what is left arrives later than the paths that were found",
            "widen region or max_time_offset_s, if the estimator uses them"),
    PRIORS(
            "little arrives from where the priors put the users, as with wrong priors, a mirrored antenna order or no line"
                    + " of sight",
            "check user_position_prior and the antennas' order"),
    FEW_PILOTS("too few pilots: the estimate fits them, but not the data", "send more or stronger pilots"),
    WEAK_USER(
            "the estimator has lost a user among stronger ones",
            "even out the users' powers, or give that user pilots of its own"),
    MODEL(
            "the channel has more paths than the estimator found, or an interferer is present",
            "check that the frame lists every sender with its pilots");

    private final String description;
    private final String advice;

    LikelyCause(String description, String advice) {
        this.description = description;
        this.advice = advice;
    }

    public String description() {
        return description;
    }

    public String advice() {
        return advice;
    }
}
