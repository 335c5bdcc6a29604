package org.isacbench.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.PathChannel;
import org.isacbench.api.Provider;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.SideInformation;
import org.isacbench.api.Truth;
import org.isacbench.api.WaveformProvider;
import org.isacbench.receivers.grid.StandardDetector;
import org.isacbench.simulation.FrameSynthesizer;
import org.isacbench.simulation.Scenario;
import org.isacbench.simulation.SimulatedFrame;
import org.isacbench.turbo.LmmseProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextbookReceiversTest {
    private static final JointEstimatorProvider LS = new LeastSquaresProvider();
    private static final JointEstimatorProvider LMMSE = new LmmseProvider();
    private static final JointEstimatorProvider PERFECT = new PerfectCsiProvider();

    /** Reads "key=value key=value". */
    static Map<String, Object> keys(String text) {
        Map<String, Object> keys = new HashMap<>();
        for (String pair : text.split(" ", -1)) {
            if (!pair.isEmpty()) {
                String value = pair.substring(pair.indexOf('=') + 1);
                keys.put(
                        pair.substring(0, pair.indexOf('=')),
                        value.contains("/") ? List.of(value.split("/", -1)) : value);
            }
        }
        return keys;
    }

    static <P extends Provider> P find(Class<P> kind, String id) {
        return ServiceLoader.load(kind).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static SimulatedFrame slot(String scenario, String waveform, String channelId, String channel) {
        return slot(scenario, waveform, channelId, channel, 0);
    }

    private static SimulatedFrame slot(String scenario, String waveform, String channelId, String channel, int trial) {
        WaveformProvider pusch = find(WaveformProvider.class, "nr-pusch");
        ChannelModelProvider model = find(ChannelModelProvider.class, channelId);
        return FrameSynthesizer.synthesize(
                Scenario.of(keys(scenario), pusch.create(Settings.of(pusch.parameters(), keys(waveform)))),
                model.create(Settings.of(model.parameters(), keys(channel))),
                1,
                trial);
    }

    private static Estimate estimate(JointEstimatorProvider provider, String settings, SimulatedFrame slot) {
        return provider.create(Settings.of(provider.parameters(), keys(settings)))
                .estimate(EstimationRequest.builder(slot.frame())
                        .sideInformation(SideInformation.of(slot.truth(), provider.sideInformation()))
                        .build());
    }

    static double nmseDb(Estimate estimate, Truth truth) {
        List<ComplexCube> actual = truth.channelBySymbol().orElse(List.of(truth.channel()));
        List<ComplexCube> found = estimate.channelBySymbol().orElse(List.of(estimate.channel()));
        assertThat(found).hasSameSizeAs(actual);
        return 10
                * Math.log10(IntStream.range(0, actual.size())
                                .mapToDouble(t -> found.get(t).squaredDistance(actual.get(t)))
                                .sum()
                        / actual.stream().mapToDouble(ComplexCube::energy).sum());
    }

    /** Returns the share of wrong signs among the first bits of the symbols, and the share that their ratios expect. */
    private static double[] errorRates(Estimate estimate, SimulatedFrame slot) {
        Frame frame = slot.frame();
        RealCube llrs = estimate.bitLlrs().orElseThrow();
        double[] sums = new double[3];
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int k = 0; k < frame.users(); k++) {
                    if (frame.hasData(t, n, k)) {
                        double llr = llrs.get(t, n, k * frame.modulation().bits());
                        sums[0] += llr * slot.truth().data().re(t, n, k) > 0 ? 0 : 1;
                        sums[1] += 1 / (1 + Math.exp(Math.abs(llr)));
                        sums[2]++;
                    }
                }
            }
        }
        return new double[] {sums[0] / sums[2], sums[1] / sums[2]};
    }

    @ParameterizedTest
    @CsvSource({
        "4, prbs=8, 0",
        "4, prbs=8, 100",
        "8, prbs=8 dmrs_length=2, 100",
        "6, prbs=8 dmrs_type=2 cdm_groups_without_data=3, 100",
        "12, prbs=8 dmrs_type=2 dmrs_length=2 cdm_groups_without_data=3, 0",
        "2, prbs=8 cdm_groups_without_data=1 mcs_table=2 mcs=27, 100",
        "2, prbs=1 dmrs_additional_position=3 dmrs_ports=0/2, 100"
    })
    void coverCodesComeOffInFrequencyAndTime(int users, String waveform, int dopplerHz) {
        SimulatedFrame slot = slot(
                "snr_db=40 array_shape=16/1 max_time_offset_samples=0.5 users=" + users,
                waveform,
                "3gpp-tdl",
                "profile=tdl-a30 max_doppler_hz=" + dopplerHz);

        Estimate ls = estimate(LS, "", slot);
        Estimate lmmse = estimate(LMMSE, "", slot);

        assertThat(nmseDb(ls, slot.truth())).isLessThan(-27);
        assertThat(nmseDb(lmmse, slot.truth())).isLessThan(Math.min(-35, nmseDb(ls, slot.truth())));
        assertThat(errorRates(ls, slot)[0]).isZero();
        assertThat(errorRates(lmmse, slot)[0]).isZero();
    }

    @ParameterizedTest
    @CsvSource({"4, los", "4, nlos", "24, nlos"})
    void clockOffsetsDoNotSwapTheUsersOfACoverCode(int prbs, String condition) {
        double[] errors = IntStream.range(0, 10)
                .mapToObj(trial -> slot(
                        "snr_db=10 array_shape=4/2 users=4",
                        "prbs=" + prbs,
                        "3gpp-uma",
                        "condition=" + condition,
                        trial))
                .mapToDouble(slot -> nmseDb(estimate(LMMSE, "", slot), slot.truth()))
                .sorted()
                .toArray();
        // The worst drop may have paths that no cover code can place.
        assertThat(errors[errors.length - 2]).isLessThan(-10);
    }

    @Test
    void nompFollowsMovingPathsUnderCoverCodes() {
        SimulatedFrame slot =
                slot("snr_db=10 array_shape=4/4 users=4", "prbs=8", "shared-scatterers", "scatterers=3 speed_mps=30");

        Estimate nomp = estimate(new NompProvider(), "", slot);

        assertThat(nmseDb(nomp, slot.truth()))
                .isLessThan(Math.min(-25, nmseDb(estimate(LMMSE, "", slot), slot.truth())));
        List<ComplexCube> rebuilt =
                PathChannel.of(nomp.paths().orElseThrow(), slot.frame()).bySymbol();
        for (int t = 0; t < rebuilt.size(); t++) {
            ComplexCube channel = nomp.channelBySymbol().orElseThrow().get(t);
            assertThat(rebuilt.get(t).squaredDistance(channel)).isLessThan(1e-12 * channel.energy());
        }
    }

    @Test
    void leastSquaresErrsByTheNoiseOverThePilotsEnergy() {
        SimulatedFrame slot =
                slot("snr_db=10 array_shape=16/1 max_time_offset_samples=0 users=4", "prbs=24", "rayleigh", "");
        Truth truth = slot.truth();
        // Four pilots of power 2 make a sample; interpolating 1/4 and 3/4 of the way, or 1/2 and 0, keeps 11/16 of it.
        double expected =
                truth.noiseVariance() / 8 * 11 / 16 * truth.channel().shape().size();
        assertThat(estimate(LS, "", slot).channel().squaredDistance(truth.channel()))
                .isCloseTo(expected, withinPercentage(6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"detector=ep", "detector=lmmse"})
    void softBitsAreAsSureAsTheyAreRight(String detector) {
        SimulatedFrame slot = slot(
                "snr_db=-2 array_shape=4/1 users=2",
                "prbs=24 mcs=2",
                "3gpp-tdl",
                "profile=tdl-c300 max_doppler_hz=400");
        List<Double> wrong = new ArrayList<>();
        for (JointEstimatorProvider provider : List.of(PERFECT, LMMSE, LS)) {
            double[] rates = errorRates(estimate(provider, detector, slot), slot);
            assertThat(rates[0]).as(provider.id()).isCloseTo(rates[1], withinPercentage(15));
            wrong.add(rates[0]);
        }
        assertThat(wrong).isSorted();
    }

    @ParameterizedTest
    @CsvSource({"4/1, 2, -2", "2/1, 2, 4", "4/1, 4, 2", "1/1, 1, 3"})
    void theStandardDetectorNeedsNoNoiseVariance(String array, int users, int snrDb) {
        SimulatedFrame slot = slot(
                "snr_db=" + snrDb + " array_shape=" + array + " users=" + users,
                "prbs=24 mcs=2",
                "3gpp-tdl",
                "profile=tdl-c300 max_doppler_hz=400");
        for (JointEstimatorProvider provider : List.of(PERFECT, LMMSE, LS)) {
            Estimate own = estimate(provider, "", slot);
            Estimate alone = Estimate.partial()
                    .channelBySymbol(own.channelBySymbol().orElseThrow())
                    .build();

            double[] rates = errorRates(StandardDetector.complete(alone, slot.frame()), slot);

            assertThat(rates[0]).as(provider.id()).isCloseTo(errorRates(own, slot)[0], withinPercentage(6));
            assertThat(rates[1]).as(provider.id()).isCloseTo(rates[0], withinPercentage(30));
        }
    }

    @Test
    void propagationAndThenTheDecoderBeatTheLinearDetector() {
        SimulatedFrame slot =
                slot("snr_db=9 array_shape=4/1 users=4", "prbs=12", "3gpp-tdl", "profile=tdl-c300 max_doppler_hz=100");
        assertThat(Stream.of("decoder_rounds=3", "detector=ep", "detector=lmmse")
                        .map(settings -> errorRates(estimate(PERFECT, settings, slot), slot)[0]))
                .isSorted()
                .doesNotHaveDuplicates();
    }
}
