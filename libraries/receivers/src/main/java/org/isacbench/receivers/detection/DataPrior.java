package org.isacbench.receivers.detection;

import java.util.List;
import java.util.Optional;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;

/** The choice, which every estimator that learns the channel from the data offers, of what to assume of QAM data. */
public final class DataPrior {
    public static final Parameter<String> PARAMETER = Parameter.choice(
            "data_prior",
            List.of("constellation", "gaussian"),
            "With QAM data: refine the channel on the constellation once it has settled, or treat them as Gaussian to the end");

    private DataPrior() {}

    /** Returns the detector for a last stage on the constellation, if the frame has one and the settings allow it. */
    public static Optional<Detector> constellation(Observation observation, Settings settings) {
        Modulation modulation = observation.frame().modulation();
        return modulation != Modulation.GAUSSIAN
                        && observation.hasData()
                        && settings.get(PARAMETER).equals("constellation")
                ? Optional.of(new QamDetector(modulation))
                : Optional.empty();
    }
}
