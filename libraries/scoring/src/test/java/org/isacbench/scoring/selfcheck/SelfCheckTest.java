package org.isacbench.scoring.selfcheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.scoring.selfcheck.SelfCheck.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelfCheckTest {
    private final Link link = new Link();

    private Verdict verdict(Estimate estimate, int seed) {
        return new SelfCheck(estimate, link.frame(seed)).verdict();
    }

    @ParameterizedTest
    @CsvSource({
        "PRIVATE, 16, 1, 0", "PRIVATE, 1, 1, 0", "COVERED, 2, 1, 0.3", "RANDOM, 2, 1, 0.3",
        "COVERED, 4, 1e-170, 0", "RANDOM, 4, 1e140, 0", "UNDER_DATA, 4, 1, 0", "UNDER_DATA, 16, 1, 0.3"
    })
    void passesTheTruthAndFlagsAWrongSign(Link.Pilots pilots, int antennas, double scale, double turn) {
        link.pilots = pilots;
        link.antennas = antennas;
        link.scale = scale;
        link.turnPerSymbol = turn;
        link.snrDb = 10;
        for (int seed = 0; seed < 5; seed++) {
            assertThat(verdict(link.truthTimes(1), seed)).isEqualTo(Verdict.PASSED);
            assertThat(verdict(link.truthTimes(-1), seed)).isEqualTo(Verdict.BAD);
            assertThat(verdict(link.truthTimes(0), seed)).isEqualTo(Verdict.BAD);
        }
    }

    @ParameterizedTest
    @CsvSource({"4, -20", "4, -3", "4, 20", "16, -20", "16, -8", "16, 20"})
    void everyReadingFindsTheNoise(int antennas, double snrDb) {
        link.pilots = Link.Pilots.COVERED;
        link.antennas = antennas;
        link.subcarriers = 240;
        link.snrDb = snrDb;
        ResourceElements grid = new ResourceElements(link.frame(1));
        double unit =
                grid.channel(link.truthTimes(1), new int[] {0}, 0).get(0, 0).re();
        List<NoiseReading> readings = Stream.concat(
                        PilotNoise.withinSymbols(grid, SelfCheck.LARGE_SAMPLE).stream(),
                        NoiseReading.others(grid, SelfCheck.LARGE_SAMPLE))
                .toList();
        assertThat(readings).hasSize(3);
        // Signal too weak to stand out raises a reading, which is safe. One that is too low would accuse the truth.
        readings.forEach(reading -> assertThat(10 * Math.log10(reading.variance() / unit / unit) + snrDb)
                .isBetween(-0.5, 1.5));
    }

    @Test
    void measuresTheErrorAndToleratesASmallOneAtAnySnr() {
        link.snrDb = 200;
        assertThat(verdict(link.truthTimes(0.95), 1)).isEqualTo(Verdict.PASSED);
        assertThat(new SelfCheck(link.truthTimes(0.5), link.frame(1)).values().get(SelfCheck.UNEXPLAINED))
                .isCloseTo(0.25, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void neverAccusesTheTruthInTinyFrames(int antennas) {
        link.antennas = antennas;
        link.subcarriers = 2;
        for (int seed = 0; seed < 100; seed++) {
            link.snrDb = seed % 4 * 10 - 15;
            assertThat(verdict(link.truthTimes(1), seed)).isNotEqualTo(Verdict.BAD);
        }
    }

    @Test
    void aBlankedElementIsNotTakenForTheNoise() {
        link.blanksUnused = true;
        assertThat(verdict(link.truthTimes(1), 1)).isEqualTo(Verdict.PASSED);
    }

    @Test
    void anAbsurdEstimateHasAFiniteFigure() {
        SelfCheck check = new SelfCheck(link.truthTimes(1e300), link.frame(1));
        assertThat(check.verdict()).isEqualTo(Verdict.BAD);
        assertThat(check.values().values()).allMatch(Double::isFinite);
    }

    @Test
    void cannotTellWhereTheNoiseDrownsTheSignal() {
        link.snrDb = -25;
        assertThat(new SelfCheck(link.truthTimes(0), link.frame(1)).values()).containsOnlyKeys(SelfCheck.UNCHECKED);
    }

    @Test
    void copiedPilotsAreJudgedByTheDataOrNotAtAll() {
        link.pilotSymbols = 1;
        link.snrDb = 3;
        assertThat(copyingThePilots().verdict()).isEqualTo(Verdict.BAD);
        assertThat(copyingThePilots().cause(false)).isEqualTo(LikelyCause.FEW_PILOTS);
        link.antennas = 2;
        link.subcarriers = 480;
        link.snrDb = 8;
        assertThat(copyingThePilots().verdict()).isEqualTo(Verdict.CANNOT_TELL);
    }

    @Test
    void passesLeastSquaresWhoseErrorIsOnlyThePilotsNoise() {
        link.pilotSymbols = 1;
        link.snrDb = 10;
        SelfCheck check = copyingThePilots();
        assertThat(check.verdict()).isEqualTo(Verdict.PASSED);
        assertThat(check.values().get(SelfCheck.UNEXPLAINED)).isGreaterThan(Misfit.LEAST_TOLERANCE);
    }

    private SelfCheck copyingThePilots() {
        Frame frame = link.frame(1);
        ComplexCube.Builder h = ComplexCube.builder(frame.channelShape());
        for (int k = 0; k < frame.users(); k++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                int tooth = n - n % 2 + k;
                double re = frame.pilots().re(0, tooth, k);
                double im = frame.pilots().im(0, tooth, k);
                for (int m = 0; m < frame.antennas(); m++) {
                    double yRe = frame.received().re(0, tooth, m);
                    double yIm = frame.received().im(0, tooth, m);
                    h.set(k, n, m, re * yRe + im * yIm, re * yIm - im * yRe);
                }
            }
        }
        return new SelfCheck(link.constant(h.build()), frame);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 16})
    void flagsAChannelThatFadesBetweenItsPilots(int antennas) {
        link.antennas = antennas;
        link.snrDb = 10;
        List<ComplexCube> faded = new ArrayList<>(link.channel());
        for (int t = link.pilotSymbols; t < faded.size(); t++) {
            faded.set(t, faded.get(t).scaled(0.5));
        }
        SelfCheck check =
                new SelfCheck(Estimate.varying(faded, link.truthTimes(1).data()).build(), link.frame(1));
        assertThat(check.verdict()).isEqualTo(Verdict.BAD);
        assertThat(check.values().get(SelfCheck.UNEXPLAINED)).isBetween(0.5, 0.8);
        assertThat(check.finding()).contains("of the power of the signal", "on the data");
        assertThat(check.cause(false)).isEqualTo(LikelyCause.FEW_PILOTS);
    }

    @ParameterizedTest
    @CsvSource({"PRIVATE, 2", "COVERED, 2", "RANDOM, 4", "PRIVATE, 16"})
    void namesAWeakUserThatIsLost(Link.Pilots pilots, int antennas) {
        link.pilots = pilots;
        link.antennas = antennas;
        link.snrDb = 35;
        link.secondUserGain = 0.06;
        Frame frame = link.frame(1);
        assertThat(new SelfCheck(link.truthTimes(1), frame).verdict()).isEqualTo(Verdict.PASSED);

        link.secondUserGain = 0;
        SelfCheck check = new SelfCheck(link.truthTimes(1), frame);
        assertThat(check.verdict()).isEqualTo(Verdict.BAD);
        assertThat(check.finding()).contains("the signal of user 1 ");
        assertThat(check.values().get(SelfCheck.UNEXPLAINED)).isCloseTo(1, within(0.1));
        assertThat(check.cause(false)).isEqualTo(LikelyCause.WEAK_USER);
    }

    @Test
    void flagsPathsThatFillACombsPeriodUnlessTheyGoBeyondIt() {
        link.pilots = Link.Pilots.RANDOM;
        link.subcarriers = 256;
        link.stride = 4;
        link.lateEcho = 0.3;
        double period = 2 * Math.PI / link.stride;
        link.echoTurn = 1.7 * period;
        Frame frame = link.frame(1);
        assertThat(new SelfCheck(link.truthTimes(1), frame).verdict()).isEqualTo(Verdict.PASSED);

        link.echoTurn = 0.7 * period;
        SelfCheck wrapped = new SelfCheck(link.truthTimes(1), frame);
        assertThat(wrapped.verdict()).isEqualTo(Verdict.BAD);
        assertThat(wrapped.cause(false)).isEqualTo(LikelyCause.SPARSE_COMB);

        link.echoTurn = 0.3 * period;
        assertThat(verdict(link.truthTimes(1), 1)).isEqualTo(Verdict.PASSED);
    }

    @Test
    void flagsAnAliasThatFitsPilotsAndDataAlike() {
        Frame frame = link.frame(1);
        ComplexCube truth = link.channel().get(0);
        ComplexCube.Builder alias = ComplexCube.builder(frame.channelShape());
        for (int k = 0; k < frame.users(); k++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                int sign = frame.hasPilot(0, n, k) ? 1 : -1;
                for (int m = 0; m < frame.antennas(); m++) {
                    alias.set(k, n, m, sign * truth.re(k, n, m), sign * truth.im(k, n, m));
                }
            }
        }
        SelfCheck check = new SelfCheck(link.constant(alias.build()), frame);
        assertThat(check.verdict()).isEqualTo(Verdict.BAD);
        assertThat(check.cause(true)).isEqualTo(LikelyCause.ALIASES);
    }

    @Test
    void flagsAnEstimateThatTakesTheDataOnItsPilotsForChannel() {
        link.pilots = Link.Pilots.UNDER_DATA;
        link.antennas = 4;
        link.snrDb = 20;
        Frame frame = link.frame(1);
        List<ComplexCube> copied = new ArrayList<>();
        for (int t = 0; t < frame.symbols(); t++) {
            ComplexCube.Builder h = ComplexCube.builder(frame.channelShape());
            for (int k = 0; k < frame.users(); k++) {
                for (int n = 0; n < frame.subcarriers(); n++) {
                    double re = frame.pilots().re(t, n, k);
                    double im = frame.pilots().im(t, n, k);
                    for (int m = 0; m < frame.antennas(); m++) {
                        double yRe = frame.received().re(t, n, m);
                        double yIm = frame.received().im(t, n, m);
                        h.set(k, n, m, re * yRe + im * yIm, re * yIm - im * yRe);
                    }
                }
            }
            copied.add(h.build());
        }
        Estimate estimate = Estimate.varying(copied, link.truthTimes(1).data()).build();
        assertThat(new SelfCheck(estimate, frame).verdict()).isEqualTo(Verdict.BAD);
    }

    @Test
    void aLatePathThatThePilotsShowIsNoAlias() {
        link.lateEcho = 1;
        link.echoTurn = Math.PI / 2;
        assertThat(verdict(link.truthTimes(1), 1)).isEqualTo(Verdict.PASSED);
    }

    @ParameterizedTest
    @CsvSource({"MOTION", "ARRAY", "LATE_PATHS", "PRIORS", "MODEL"})
    void namesTheCause(LikelyCause cause) {
        link.snrDb = 15;
        ComplexCube found = link.channel().get(0);
        switch (cause) {
            case MOTION -> link.turnPerSymbol = 1;
            case ARRAY -> link.calibrated = false;
            case LATE_PATHS -> link.lateEcho = 0.7;
            case PRIORS -> {
                link.priorOffsetM = -150;
                found = found.scaled(0);
            }
            default -> found = found.scaled(0.5);
        }
        SelfCheck check = new SelfCheck(link.constant(found), link.frame(1));
        assertThat(check.verdict()).isEqualTo(Verdict.BAD);
        assertThat(check.cause(true)).isEqualTo(cause);
    }
}
