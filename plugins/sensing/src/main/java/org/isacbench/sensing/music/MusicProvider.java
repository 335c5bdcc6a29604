package org.isacbench.sensing.music;

import java.util.List;
import java.util.Map;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.sensing.SensingProvider;
import org.isacbench.sensing.periodogram.Periodogram;
import org.isacbench.sensing.periodogram.PeriodogramProvider;

/** A subspace method that tells close targets apart; see {@link Music}. */
public final class MusicProvider extends SensingProvider {
    public MusicProvider() {
        super("music", "Smoothed beamspace MUSIC around each peak of the periodogram, with its own model order");
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FALSE_ALARMS);
    }

    @Override
    public JointEstimator create(Settings settings) {
        PeriodogramProvider chain = new PeriodogramProvider();
        Periodogram detector =
                chain.create(Settings.of(chain.parameters(), Map.of(FALSE_ALARMS.name(), settings.get(FALSE_ALARMS))));
        return request -> detector.estimate(
                request, (region, sent, detections) -> Music.resolve(region, sent, detections, request));
    }
}
