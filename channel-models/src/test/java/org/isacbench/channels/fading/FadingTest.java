package org.isacbench.channels.fading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ChannelModel;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Panel;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.channels.Slots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FadingTest {
    private static final Map<String, TappedDelayLine> PROFILES = Map.of(
            "tdl-a30",
            TappedDelayLine.TDL_A30,
            "tdl-b100",
            TappedDelayLine.TDL_B100,
            "tdl-c300",
            TappedDelayLine.TDL_C300);
    private static final Radio WIDE = new Radio(new Panel(8, 8), 3.5e9, 24, 500e3);
    private static final Radio NARROW = new Radio(new Panel(8, 8), 3.5e9, 1, 15e3);

    /** 64 antennas in each of these make 25,600 samples, with a standard error of 0.006. */
    private static final int DRAWS = 400;

    private static final double TOLERANCE = 0.02;

    private record Place(int symbol, int user, int subcarrier) {}

    private static List<Scene> draw(ChannelModel model, Radio radio, int users) {
        return IntStream.range(0, DRAWS)
                .mapToObj(seed -> model.draw(Slots.request(radio, users, seed)))
                .toList();
    }

    /** Returns the distance of the mean of h(second)·conj(h(first)), over scenes and antennas, from a value. */
    private static double deviation(
            List<Scene> scenes, Place first, Place second, int antennaLag, double re, double im) {
        double sumRe = 0;
        double sumIm = 0;
        int count = 0;
        for (Scene scene : scenes) {
            List<ComplexCube> symbols = scene.channelBySymbol().orElse(List.of(scene.channel()));
            ComplexCube a = symbols.get(first.symbol);
            ComplexCube b = symbols.get(second.symbol);
            for (int m = 0; m + antennaLag < a.shape().columns(); m++, count++) {
                double aRe = a.re(first.user, first.subcarrier, m);
                double aIm = a.im(first.user, first.subcarrier, m);
                double bRe = b.re(second.user, second.subcarrier, m + antennaLag);
                double bIm = b.im(second.user, second.subcarrier, m + antennaLag);
                sumRe += bRe * aRe + bIm * aIm;
                sumIm += bIm * aRe - bRe * aIm;
            }
        }
        return Math.hypot(sumRe / count - re, sumIm / count - im);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 10, 100, 400, 3000, 50_000})
    void theCurvesHaveTheCovarianceJ0(double limitHz) {
        double durationS = Slots.durationS(NARROW);
        ClassicalSpectrum spectrum = new ClassicalSpectrum(
                limitHz, IntStream.range(0, Slots.SYMBOLS).asDoubleStream().toArray(), durationS);
        double worst = 0;
        for (int t = 0; t < Slots.SYMBOLS; t++) {
            for (int s = 0; s <= t; s++) {
                double re = 0;
                double im = 0;
                for (int q = 0; q < spectrum.curves(); q++) {
                    re += spectrum.re[q][t] * spectrum.re[q][s] + spectrum.im[q][t] * spectrum.im[q][s];
                    im += spectrum.im[q][t] * spectrum.re[q][s] - spectrum.re[q][t] * spectrum.im[q][s];
                }
                worst = Math.max(
                        worst, Math.hypot(re - Slots.besselJ0(2 * Math.PI * limitHz * (t - s) * durationS), im));
            }
        }
        System.out.printf("covariance at %.0f Hz: %.1e from J0%n", limitHz, worst);
        assertThat(worst).isLessThan(1e-7);
    }

    @Test
    void eachUserIsCorrelatedOverTimeAsJ0OfItsOwnLimitAndNotWithOthers() {
        List<Double> limitsHz = List.of(400.0, 1500.0, 0.0);
        List<Scene> scenes = draw(Slots.model(new TdlProvider(), Map.of("user_max_doppler_hz", limitsHz)), NARROW, 3);
        double worst = 0;
        for (int user = 0; user < 3; user++) {
            for (int lag = 0; lag < Slots.SYMBOLS; lag++) {
                double j0 = Slots.besselJ0(2 * Math.PI * limitsHz.get(user) * lag * Slots.durationS(NARROW));
                worst = Math.max(worst, deviation(scenes, new Place(0, user, 0), new Place(lag, user, 0), 0, j0, 0));
            }
        }
        System.out.printf("over time: %.4f from J0%n", worst);
        assertThat(worst).isLessThan(TOLERANCE);
        assertThat(deviation(scenes, new Place(0, 0, 0), new Place(0, 1, 0), 0, 0, 0))
                .isLessThan(TOLERANCE);
        assertThat(scenes.get(0).maxDopplerHz()).isEqualTo(1500);
    }

    @Test
    void eachUserIsCorrelatedOverFrequencyAsTheTransformOfItsOwnProfile() {
        List<String> names = List.of("tdl-b100", "tdl-c300", "tdl-a30");
        List<Scene> scenes = draw(Slots.model(new TdlProvider(), Map.of("user_profiles", names)), WIDE, 3);
        double worst = 0;
        for (int user = 0; user < 3; user++) {
            TappedDelayLine profile = PROFILES.get(names.get(user));
            for (int lag = 0; lag < WIDE.subcarriers(); lag++) {
                double re = 0;
                double im = 0;
                for (int i = 0; i < profile.powers.length; i++) {
                    double phase = -2 * Math.PI * lag * WIDE.subcarrierSpacingHz() * profile.delaysS[i];
                    re += profile.powers[i] * Math.cos(phase);
                    im += profile.powers[i] * Math.sin(phase);
                }
                worst = Math.max(worst, deviation(scenes, new Place(0, user, 0), new Place(0, user, lag), 0, re, im));
            }
        }
        System.out.printf("over frequency: %.4f from the profiles' transforms%n", worst);
        assertThat(worst).isLessThan(TOLERANCE);
    }

    @ParameterizedTest
    @CsvSource({"tdl-a30, 30.0", "tdl-b100, 100.4", "tdl-c300, 300.3"})
    void theProfilesHaveTheirDelaySpreads(String name, double spreadNs) {
        TappedDelayLine profile = PROFILES.get(name);
        double mean = 0;
        double square = 0;
        for (int i = 0; i < profile.powers.length; i++) {
            mean += profile.powers[i] * profile.delaysS[i];
            square += profile.powers[i] * profile.delaysS[i] * profile.delaysS[i];
        }
        assertThat(1e9 * Math.sqrt(square - mean * mean)).isCloseTo(spreadNs, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void antennasAreCorrelatedByPowersOfTheirSetting(double correlation) {
        Map<String, ?> given = Map.of("antenna_correlation", correlation, "max_doppler_hz", 800);
        List<Scene> scenes = draw(Slots.model(new RayleighProvider(), given), NARROW, 1);
        Place edge = new Place(0, 0, 0);
        for (int lag = 0; lag < 4; lag++) {
            assertThat(deviation(scenes, edge, edge, lag, Math.pow(correlation, lag), 0))
                    .isLessThan(TOLERANCE);
        }
    }

    @Test
    void rayleighIsFlatAndFadesFromSlotToSlotWithNoGeometry() {
        List<Scene> scenes =
                draw(Slots.model(new RayleighProvider(), Map.of()), new Radio(new Panel(1, 1), 3.5e9, 5, 30e3), 1);
        double deep = scenes.stream()
                .filter(scene -> scene.channel().energy() / 5 < 0.5)
                .count();
        assertThat(deep / DRAWS).isCloseTo(1 - Math.exp(-0.5), within(0.07));
        Scene scene = scenes.get(0);
        assertThat(scene.channel().re(0, 4, 0)).isEqualTo(scene.channel().re(0, 0, 0));
        assertThat(scene.referencePower()).isEqualTo(1);
        assertThat(scene.array()).contains(AntennaArray.unknown(1));
        assertThat(scene.userPositions()).isEmpty();
        assertThat(scene.channelBySymbol()).isEmpty();
    }

    @Test
    void theMiddleOfTheFrameDoesNotDependOnTheDopplerLimit() {
        Scene still = Slots.model(new TdlProvider(), Map.of()).draw(Slots.request(WIDE, 2, 5));
        Scene moving = Slots.model(new TdlProvider(), Map.of("max_doppler_hz", 20_000))
                .draw(Slots.request(WIDE, 2, 5).withSymbols(13, Slots.durationS(WIDE)));
        assertThat(Slots.symbols(moving).get(6).squaredDistance(still.channel()))
                .isLessThan(1e-20);
        assertThat(Slots.symbols(moving).get(0).squaredDistance(still.channel()))
                .isGreaterThan(100);
    }

    @Test
    void awgnGivesUsersOrthogonalGainsOfMagnitudeOneAndWarnsWhenItCannot() {
        ChannelModel model = Slots.model(new AwgnProvider(), Map.of());
        List<String> warnings = new ArrayList<>();
        List<Scene> scene = List.of(model.draw(Slots.request(WIDE, 3, 0, warnings::add)));
        assertThat(scene.get(0).channel().re(0, 7, 9)).isEqualTo(1);
        assertThat(deviation(scene, new Place(0, 2, 0), new Place(0, 2, 9), 0, 1, 0))
                .isLessThan(1e-12);
        assertThat(deviation(scene, new Place(0, 1, 0), new Place(0, 2, 0), 0, 0, 0))
                .isLessThan(1e-12);
        assertThat(warnings).isEmpty();
        model.draw(Slots.request(WIDE, 65, 0, warnings::add));
        assertThat(warnings).singleElement().asString().contains("more users than antennas");
    }

    @Test
    void refusesSettingsThatAreWrongOrWouldBeIgnored() {
        Map.<Map<String, ?>, String>of(
                        Map.of("profile", "tdl-d"), "profile must be one of tdl-a30, tdl-b100, tdl-c300",
                        Map.of("user_profiles", List.of("tdl-a30", "b")),
                                "in user_profiles, each profile must be one of",
                        Map.of("user_profiles", List.of("tdl-a30")), "length of 1 but users is 2",
                        Map.of("user_max_doppler_hz", List.of(1, -1)), "each max_doppler_hz must be a number from 0",
                        Map.of("user_max_doppler_hz", List.of(1, 2), "max_doppler_hz", 5), "keep one")
                .forEach((given, message) -> assertThatThrownBy(
                                () -> Slots.model(new TdlProvider(), given).draw(Slots.request(NARROW, 2, 0)))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(message));
    }
}
