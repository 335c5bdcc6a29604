package org.isacbench.sensing.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathMlTest {
    private static final Echoes.Pattern NONE = (t, n, k) -> false;

    private static Echoes echoes(int symbols, int subcarriers) {
        return new Echoes(new Random(1), symbols, subcarriers, 1, Echoes.panel(4, 4));
    }

    private static void assertFinds(
            Echoes echoes, List<PropagationPath> sought, List<PropagationPath> found, double cells) {
        assertThat(found).hasSameSizeAs(sought);
        for (PropagationPath path : sought) {
            assertThat(echoes.distance(path, echoes.nearest(path, found)))
                    .as("%s among %s", path, found)
                    .isLessThan(cells);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 36));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsThePathsAndTheirGainsOnAnyGridAndArray(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        AntennaArray array = switch (seed % 6) {
            case 0 -> Echoes.panel(1, 1);
            case 1 -> Echoes.panel(4 + random.nextInt(5), 1);
            case 2 -> Echoes.panel(1, 4 + random.nextInt(5));
            case 3 -> Echoes.panel(3 + random.nextInt(3), 3 + random.nextInt(3));
            case 4 -> Echoes.scattered(random, 12, 0, 2, 2);
            default -> Echoes.scattered(random, 12, 1, 2, 2);
        };
        int users = 1 + random.nextInt(2);
        Echoes echoes = new Echoes(random, 16 + random.nextInt(16), 48 + random.nextInt(40), users, array);
        int comb = 1 + random.nextInt(3);
        int gap = random.nextInt(12);
        echoes.send(
                Modulation.QAM64, (t, n, k) -> (n + t + k) % comb == 0 && (n < 20 || n >= 20 + gap) && t != gap, NONE);
        if (random.nextBoolean()) {
            echoes.timesS = echoes.timesS.stream()
                    .map(time -> time == 0 ? 0 : time + Echoes.SYMBOL_S * random.nextDouble() / 2)
                    .toList();
        }
        echoes.scale = Math.pow(10, -12 + 18 * random.nextDouble());
        Optional<Panel> panel = array.panel();
        for (int i = 0; i < 4; i++) {
            echoes.add(
                    random.nextInt(users),
                    1 + 3 * i + random.nextDouble(),
                    random.nextDouble(-3, 3),
                    panel.filter(p -> p.horizontal() == 1).isPresent() ? 0 : random.nextDouble(-0.6, 0.6),
                    panel.filter(p -> p.vertical() == 1).isPresent() ? 0 : random.nextDouble(-0.6, 0.6),
                    random.nextDouble(40, 80));
        }

        List<PropagationPath> found = echoes.find(echoes.frame(12, 3.5));

        assertFinds(echoes, echoes.paths, found, 0.05);
        for (PropagationPath path : echoes.paths) {
            PropagationPath near = echoes.nearest(path, found);
            assertThat(Math.hypot(
                            near.gainRe() / echoes.scale - path.gainRe(), near.gainIm() / echoes.scale - path.gainIm()))
                    .isLessThan(0.15 * Math.hypot(path.gainRe(), path.gainIm()));
        }
        assertThat(echoes.warnings).allMatch(warning -> warning.contains("grating lobes"));
    }

    @Test
    void reachesTheBoundOfASingleTone() {
        Random random = new Random(1);
        int trials = 200;
        double squared = 0;
        for (int trial = 0; trial < trials; trial++) {
            Echoes echoes =
                    new Echoes(random, 1, 64, 1, Echoes.panel(1, 1)).send(Modulation.QPSK, (t, n, k) -> true, NONE);
            PropagationPath path = echoes.add(0, random.nextDouble(5, 50), 0, 0, 0, 25);
            squared += Math.pow(
                            echoes.distance(
                                    path, echoes.find(echoes.frame(64, 0)).get(0)),
                            2)
                    / trials;
        }
        // Rife and Boorstyn's 6 / (SNR·(N² - 1)) in radians a sample, here in cells.
        double bound = 6 / (Math.pow(10, 2.5) * (64 * 64 - 1)) * Math.pow(64 / (2 * Math.PI), 2);
        assertThat(squared / bound).isBetween(0.75, 1.3);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1, false", "8, 2, 2, false", "8, 3, 1, true"})
    void noiseGivesTheFalseAlarmsAskedFor(int symbols, int horizontal, int vertical, boolean unknown) {
        Random random = new Random(1);
        int found = 0;
        for (int trial = 0; trial < 300; trial++) {
            Echoes echoes = new Echoes(random, symbols, 32, 1, Echoes.panel(horizontal, vertical));
            Frame.Builder frame = echoes.frame(16, (symbols - 1) / 4.0);
            frame.array(unknown ? AntennaArray.unknown(horizontal) : echoes.array);
            found += echoes.estimate(frame, Map.of("false_alarms", 0.3))
                    .paths()
                    .orElseThrow()
                    .size();
        }
        assertThat(found).isBetween(60, 120);
    }

    @Test
    void resolvesAPairWithinACell() {
        Echoes echoes = echoes(16, 64);
        echoes.add(0, 5, 1, 0.1, 0.1, 40);
        echoes.add(0, 5.2, 1.2, 0.15, 0.1, 37);
        assertFinds(echoes, echoes.paths, echoes.find(echoes.frame(12, 4)), 0.1);
    }

    @Test
    void findsAFaintTargetUnderALeakAndClutter() {
        Echoes echoes = echoes(16, 64);
        PropagationPath target = echoes.add(0, 4, 2.3, 0.2, -0.3, 20);
        echoes.add(0, 0.1, 0, 0, 0, 110);
        for (int i = 0; i < 100; i++) {
            echoes.add(0, echoes.random.nextDouble(40), 0, echoes.random.nextDouble(-0.7, 0.7), 0.1, 60);
        }
        Frame.Builder frame = echoes.frame(12, 4).minDopplerHz(echoes.dopplerCellHz() / 2);
        assertFinds(echoes, List.of(target), echoes.find(frame), 0.3);
    }

    @Test
    void strongPathsBeyondTheLimitsLeaveNoGhosts() {
        Echoes echoes = echoes(32, 64);
        PropagationPath target = echoes.add(0, 4, 2.3, 0.2, -0.3, 25);
        echoes.add(0, 25.4, 1, 0.4, 0, 70);
        echoes.add(0, 7, -11.5, -0.4, 0, 70);
        assertFinds(echoes, List.of(target), echoes.find(echoes.frame(12, 4)), 0.2);
    }

    @Test
    void aFrameWithoutNoiseGivesItsPathsAndNoMore() {
        Echoes echoes = echoes(16, 64);
        echoes.noise = 0;
        echoes.add(0, 0, 1.3, 0.1, 0.5, 40);
        echoes.add(0, 7.7, -4, -0.3, 0.1, 0);
        assertFinds(echoes, echoes.paths, echoes.find(echoes.frame(12, 4)), 1e-3);
    }

    @Test
    void anArrayOfUnknownGeometryGivesNoDirections() {
        Echoes echoes = echoes(16, 64);
        echoes.add(0, 3, 1.3, 0.1, 0.5, 30);
        echoes.add(0, 7.7, -2, -0.3, 0.1, 50);
        List<PropagationPath> found = echoes.find(echoes.frame(12, 4).array(AntennaArray.unknown(16)));
        assertFinds(echoes, echoes.paths, found, 0.1);
        assertThat(found).allMatch(path -> path.direction().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void sensesWithUnknownDataUnderFrequencyOffsets(boolean clutter) {
        Echoes echoes = new Echoes(new Random(1), 42, 48, 2, Echoes.panel(4, 2));
        echoes.send(Modulation.QAM16, (t, n, k) -> t % 7 == 2 && n % 2 == k, (t, n, k) -> t % 7 != 2);
        echoes.offsetsHz = new double[] {0.7 * echoes.dopplerCellHz(), -echoes.dopplerCellHz()};
        // The pilots hold a fourteenth of a target's 20 dB, which is too little.
        List<PropagationPath> targets =
                List.of(echoes.add(0, 5, 2, 0.1, 0.5, 20), echoes.add(1, 3, -1.6, -0.1, -0.4, 20));
        echoes.add(0, 1, 0, 0.6, 0, 55);
        echoes.add(0, 4, 0, 0.3, 0.2, 48);
        echoes.add(1, 2, 0, -0.5, 0.1, 55);
        Frame.Builder frame = echoes.frame(8, 2.5)
                .minDopplerHz(clutter ? echoes.dopplerCellHz() / 2 : 0)
                .maxFrequencyOffsetHz(1.2 * echoes.dopplerCellHz());

        Estimate estimate = echoes.estimate(frame, Map.of("false_alarms", 1e-3));

        assertFinds(echoes, clutter ? targets : echoes.paths, estimate.paths().orElseThrow(), 0.4);
        double error = estimate.data().squaredDistance(echoes.sent())
                - frame.build().pilots().energy();
        assertThat(error / echoes.sent().energy()).isLessThan(0.002);
        assertThat(estimate.bitLlrs()).isPresent();
        assertThat(estimate.noiseVariance().orElseThrow()).isCloseTo(1, within(0.05));
    }

    @Test
    void warnsWhenItRunsOutOfPaths() {
        Echoes echoes = echoes(8, 32);
        echoes.add(0, 3, 1, 0.1, 0.5, 30);
        echoes.add(0, 7, -1, -0.3, 0.1, 50);
        assertThat(echoes.estimate(echoes.frame(12, 2), Map.of("max_paths", 1))
                        .paths()
                        .orElseThrow())
                .hasSize(1);
        assertThat(echoes.warnings).singleElement().asString().contains("raise max_paths");
    }

    @Test
    void warnsOfGratingLobes() {
        double wavelengthM = Radio.SPEED_OF_LIGHT / Echoes.CARRIER_HZ;
        List<Position> elements = IntStream.range(0, 6)
                .mapToObj(m -> new Position(0, m * wavelengthM, 0))
                .toList();
        Echoes echoes = new Echoes(new Random(1), 8, 32, 1, AntennaArray.at(elements, Echoes.CARRIER_HZ));
        echoes.add(0, 3, 1, 0.3, 0, 30);
        assertThat(echoes.find(echoes.frame(12, 2))).hasSize(1);
        assertThat(echoes.warnings).singleElement().asString().contains("grating lobes");
    }

    @Test
    void refusesToRemoveClutterIfNothingWouldBeLeft() {
        Echoes echoes = echoes(4, 32).send(Modulation.QPSK, (t, n, k) -> n % 4 == t, NONE);
        assertThatThrownBy(() -> echoes.find(echoes.frame(4, 1).minDopplerHz(10)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("min_doppler_hz");
    }

    @Test
    void refusesDataWithoutPilots() {
        Echoes echoes = echoes(4, 32).send(Modulation.QPSK, NONE, (t, n, k) -> true);
        assertThatThrownBy(() -> echoes.find(echoes.frame(4, 1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no pilots");
    }
}
