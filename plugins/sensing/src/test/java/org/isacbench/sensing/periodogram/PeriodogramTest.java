package org.isacbench.sensing.periodogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isacbench.sensing.RadarLayout.cellsApart;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.PropagationPath;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.sensing.RadarLayout;
import org.isacbench.sensing.scan.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PeriodogramTest {
    private static final Map<String, Double> STRICT = Map.of("false_alarms", 1e-3);

    private static List<PropagationPath> find(Map<String, ?> keys, Frame frame) {
        return RadarLayout.find(new PeriodogramProvider(), keys, frame);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SPARSE_LINE")
    void findsAWeakTargetBesideAStrongOneAndNoSidelobe(RadarLayout layout) {
        PropagationPath strong = layout.path(2.3, 1.7, 0.4, 40);
        PropagationPath weak = layout.path(9.6, -3.2, -0.2, 12);
        List<PropagationPath> found = find(STRICT, layout.frame(List.of(strong, weak), 1));

        assertThat(found).hasSize(2);
        PropagationPath first = found.stream()
                .filter(path -> cellsApart(path, strong) < 0.01)
                .findFirst()
                .orElseThrow();
        assertThat(found).anyMatch(path -> cellsApart(path, weak) < 0.1 && path.user() == weak.user());
        assertThat(Math.hypot(first.gainRe() - strong.gainRe(), first.gainIm() - strong.gainIm()))
                .isLessThan(3);
        first.direction()
                .ifPresent(direction -> assertThat(direction.u())
                        .isCloseTo(strong.direction().orElseThrow().u(), within(0.01)));
    }

    @ParameterizedTest
    @EnumSource(names = {"PANEL", "ONE_ANTENNA", "BURSTS"})
    void groupsWhatIsLeftOfAStrongPairThatItCannotResolve(RadarLayout layout) {
        for (double apart : new double[] {0.1, 0.3, 0.5}) {
            List<PropagationPath> pair =
                    List.of(layout.path(5, 3, 0.3, 30), layout.path(5 + apart, 3 + apart, 0.3, 27));
            assertThat(find(STRICT, layout.frame(pair, 4))).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"CLUTTER, os, taylor", "SPARSE_LINE, os, rectangular", "UNKNOWN_ARRAY, os, taylor", "BURSTS, ca, hann"})
    void noiseGivesTheFalseAlarmsAskedFor(RadarLayout layout, String cfar, String window) {
        Map<String, Object> keys =
                Map.of("false_alarms", 0.5, "cfar", cfar, "delay_window", window, "doppler_window", window);
        int count = IntStream.range(0, 100)
                .map(seed -> find(keys, layout.frame(List.of(), seed)).size())
                .sum();
        assertThat(count).isBetween(25, 75);
    }

    /** A target's SNR is its energy for the matched filter, and E|x|²·E|x|⁻² = 1.89 times less for division. */
    @ParameterizedTest
    @CsvSource({"matched, 0", "wiener, 0", "division, 2.76"})
    void aFilterLosesWhatTheoryGives(String filter, double lossDb) {
        RadarLayout layout = RadarLayout.PANEL;
        Map<String, String> keys =
                Map.of("filter", filter, "delay_window", "rectangular", "doppler_window", "rectangular");
        double scoreDb = IntStream.range(0, 10)
                .mapToObj(seed -> find(keys, layout.frame(List.of(layout.path(5.2, 2.4, 0.1, -14)), seed)))
                .mapToDouble(found -> found.get(0).score().orElseThrow())
                .average()
                .orElseThrow();
        assertThat(scoreDb).isCloseTo(-14 + 10 * Math.log10(24 * 48 * 8) - lossDb, within(0.7));
    }

    @ParameterizedTest
    @CsvSource({
        "RECTANGULAR, 1, -13.3",
        "TAYLOR, 1.7, -35.2",
        "HANN, 2, -31.5",
        "HAMMING, 2, -42.6",
        "BLACKMAN_HARRIS, 4, -92"
    })
    void aWindowHasItsPublishedSidelobes(Window window, double firstNull, double highestDb) {
        double[] places = IntStream.range(0, 256).mapToDouble(i -> i / 256.0).toArray();
        double[] ones = IntStream.range(0, 256).mapToDouble(i -> 1).toArray();
        ComplexVector weights = new ComplexVector(window.over(places, ones), new double[256]);
        Axis axis = new Axis(places, ones, 0, 1, 1);
        Complex peak = weights.dot(axis.phasors(0));
        double highest = IntStream.range(0, 400)
                .mapToDouble(
                        i -> weights.dot(axis.phasors(firstNull + i / 40.0)).energy())
                .max()
                .orElseThrow();
        assertThat(10 * Math.log10(highest / peak.energy())).isCloseTo(highestDb, within(0.3));
    }

    /** For one cell, whose false alarms are exp(-T), these are the textbook's (1 + α/N)^-N and Rohling's product. */
    @Test
    void theCfarFactorsAreTheTextbooks() {
        double averaging = Cfar.factor(Cfar.Kind.CA, 16, level -> Math.exp(-level), 1e-4);
        double ordered = Cfar.factor(Cfar.Kind.OS, 15, level -> Math.exp(-level), 1e-4) / Math.log(2);

        assertThat(Math.pow(1 + averaging / 16, -16)).isCloseTo(1e-4, within(2e-6));
        assertThat(IntStream.range(0, 8)
                        .mapToDouble(i -> (15.0 - i) / (15 - i + ordered))
                        .reduce(1, (a, b) -> a * b))
                .isCloseTo(1e-4, within(2e-6));
    }

    @Test
    void findsNothingInSilenceAndRefusesAMapWithoutTrainingCells() {
        Frame noise = RadarLayout.ONE_SYMBOL.frame(List.of(), 0);
        Frame silent = Frame.builder(ComplexCube.zeros(noise.received().shape()), noise.layout(), 1e3)
                .build();

        assertThat(find(STRICT, silent)).isEmpty();
        assertThatThrownBy(() -> find(Map.of("guard_cells", 16, "delay_window", "hann"), noise))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("lower guard_cells");
    }
}
