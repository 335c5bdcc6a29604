package org.isacbench.channels.targets;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelRequest;
import org.isacbench.api.Direction;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.SlotLayout;

/**
 * What a frame can tell apart. A cell is the Rayleigh resolution, 1/bandwidth in delay, 1/duration in Doppler shift and
 * wavelength/aperture in a direction cosine. It is infinite along an axis that the frame cannot see.
 *
 * @param unambiguousRangeM where one symbol's comb repeats; a staggered comb has an alias there at another speed
 * @param unambiguousSpeedMps half the speed at which the symbols' or the bursts' period repeats
 * @param depth whether the elements differ in x, so that their response depends on both cosines
 */
record Resolution(
        double rangeCellM,
        double speedCellMps,
        double uCell,
        double vCell,
        boolean depth,
        double unambiguousRangeM,
        double unambiguousSpeedMps) {
    static Resolution of(ChannelRequest request) {
        Radio radio = request.radio();
        double wavelengthM = Radio.SPEED_OF_LIGHT / radio.carrierHz();
        double[] timesS = IntStream.range(0, request.symbols())
                .filter(t -> request.layout().map(layout -> isUsed(layout, t)).orElse(true))
                .mapToDouble(request.symbolTimesS()::get)
                .toArray();
        double periodS = periodS(timesS, request.symbolDurationS());
        double spanS = timesS[timesS.length - 1] - timesS[0];
        double durationS = spanS == 0 ? 0 : spanS * timesS.length / (timesS.length - 1);
        Panel panel = radio.panel();
        List<Position> elements = request.array()
                .elementPositions()
                .orElse(List.of(
                        Position.ORIGIN,
                        new Position(
                                0,
                                (panel.horizontal() - 1) * wavelengthM / 2,
                                (panel.vertical() - 1) * wavelengthM / 2)));
        return new Resolution(
                Radio.SPEED_OF_LIGHT / 2 / radio.bandwidthHz(),
                wavelengthM / 2 / durationS,
                cosineCell(elements, Position::yM, wavelengthM),
                cosineCell(elements, Position::zM, wavelengthM),
                Double.isFinite(cosineCell(elements, Position::xM, wavelengthM)),
                Radio.SPEED_OF_LIGHT
                        / 2
                        / radio.subcarrierSpacingHz()
                        / request.layout().map(Resolution::comb).orElse(1),
                wavelengthM / 4 / periodS);
    }

    private static double cosineCell(List<Position> elements, ToDoubleFunction<Position> axis, double wavelengthM) {
        DoubleSummaryStatistics along = elements.stream().mapToDouble(axis).summaryStatistics();
        double extentM = along.getMax() - along.getMin();
        return extentM == 0 ? Double.POSITIVE_INFINITY : wavelengthM / (extentM + wavelengthM / 2);
    }

    /** Returns the longest time between the starts of two bursts; a symbol's duration if there is no pause. */
    private static double periodS(double[] timesS, double symbolS) {
        double periodS = symbolS;
        double startS = timesS[0];
        for (int t = 1; t < timesS.length; t++) {
            if (timesS[t] - timesS[t - 1] > 1.5 * symbolS) {
                periodS = Math.max(periodS, timesS[t] - startS);
                startS = timesS[t];
            }
        }
        return periodS;
    }

    /** Returns the widest of the users' combs: the common divisor of the steps between subcarriers of one symbol. */
    private static int comb(SlotLayout layout) {
        int widest = 1;
        for (int user = 0; user < layout.pilots().shape().columns(); user++) {
            int comb = 0;
            for (int t = 0; t < layout.pilots().shape().planes() && comb != 1; t++) {
                int previous = -1;
                for (int n = 0; n < layout.pilots().shape().rows(); n++) {
                    if (sends(layout, t, n, user)) {
                        comb = previous < 0 ? comb : commonDivisor(n - previous, comb);
                        previous = n;
                    }
                }
            }
            widest = Math.max(widest, comb);
        }
        return widest;
    }

    private static int commonDivisor(int a, int b) {
        return b == 0 ? a : commonDivisor(b, a % b);
    }

    private static boolean isUsed(SlotLayout layout, int symbol) {
        int users = layout.pilots().shape().columns();
        return IntStream.range(0, layout.pilots().shape().rows() * users)
                .anyMatch(i -> sends(layout, symbol, i / users, i % users));
    }

    private static boolean sends(SlotLayout layout, int t, int n, int user) {
        return layout.dataPower().get(t, n, user) > 0
                || layout.pilots().re(t, n, user) != 0
                || layout.pilots().im(t, n, user) != 0;
    }

    boolean seesSpeed() {
        return Double.isFinite(speedCellMps);
    }

    boolean seesAzimuth() {
        return depth || Double.isFinite(uCell);
    }

    boolean seesElevation() {
        return Double.isFinite(vCell);
    }

    /** Returns a point's direction, with 0 for a cosine that changes nothing at the array. */
    Direction seen(Position point) {
        Direction direction = point.direction();
        return new Direction(seesAzimuth() ? direction.u() : 0, depth || seesElevation() ? direction.v() : 0);
    }

    /** Returns the distance in cells between two targets' paths from a transmitter. */
    double cellsApart(Target a, Target b, Position transmitter) {
        double range = (a.rangeM(transmitter) - b.rangeM(transmitter)) / rangeCellM;
        double speed = (a.speedMps(transmitter) - b.speedMps(transmitter)) / speedCellMps;
        double u = (a.position().direction().u() - b.position().direction().u()) / uCell;
        double v = (a.position().direction().v() - b.position().direction().v()) / vCell;
        return Math.sqrt(range * range + speed * speed + u * u + v * v);
    }
}
