package org.isacbench.channels.gpp;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A clustered delay line.
 *
 * @param direct the specular path, if there is one
 * @param spread the rms spreads within each cluster, at the panel
 * @param spreadAtUser those at the user
 */
record CdlTable(Optional<Row> direct, Angles spread, Angles spreadAtUser, List<Row> clusters) {
    /** A path or cluster, with its delay in units of the delay spread, and its angles at the panel first. */
    record Row(double delay, double powerDb, double azimuthDeg, double zenithDeg, Angles atUser) {
        double power() {
            return Decibels.toPower(powerDb);
        }

        Angles angles() {
            return new Angles(azimuthDeg, zenithDeg);
        }
    }

    /** Table 7.7.1-3. */
    static final CdlTable C = new CdlTable(
            Optional.empty(),
            new Angles(2, 3),
            new Angles(15, 7),
            List.of(
                    new Row(0, -4.4, -46.6, 97.2, new Angles(-101, 87.6)),
                    new Row(0.2099, -1.2, -22.8, 98.6, new Angles(120, 72.1)),
                    new Row(0.2219, -3.5, -22.8, 98.6, new Angles(120, 72.1)),
                    new Row(0.2329, -5.2, -22.8, 98.6, new Angles(120, 72.1)),
                    new Row(0.2176, -2.5, -40.7, 100.6, new Angles(-127.5, 70.1)),
                    new Row(0.6366, 0, 0.3, 99.2, new Angles(170.4, 75.3)),
                    new Row(0.6448, -2.2, 0.3, 99.2, new Angles(170.4, 75.3)),
                    new Row(0.656, -3.9, 0.3, 99.2, new Angles(170.4, 75.3)),
                    new Row(0.6584, -7.4, 73.1, 105.2, new Angles(55.4, 67.4)),
                    new Row(0.7935, -7.1, -64.5, 95.3, new Angles(66.5, 63.8)),
                    new Row(0.8213, -10.7, 80.2, 106.1, new Angles(-48.1, 71.4)),
                    new Row(0.9336, -11.1, -97.1, 93.5, new Angles(46.9, 60.5)),
                    new Row(1.2285, -5.1, -55.3, 103.7, new Angles(68.1, 90.6)),
                    new Row(1.3083, -6.8, -64.3, 104.2, new Angles(-68.7, 60.1)),
                    new Row(2.1704, -8.7, -78.5, 93, new Angles(81.5, 61)),
                    new Row(2.7105, -13.2, 102.7, 104.2, new Angles(30.7, 100.7)),
                    new Row(4.2589, -13.9, 99.2, 94.9, new Angles(-16.4, 62.3)),
                    new Row(4.6003, -13.9, 88.8, 93.1, new Angles(3.8, 66.7)),
                    new Row(5.4902, -15.8, -101.9, 92.2, new Angles(-13.7, 52.9)),
                    new Row(5.6077, -17.1, 92.2, 106.7, new Angles(9.7, 61.8)),
                    new Row(6.3065, -16, 93.3, 93, new Angles(5.6, 51.9)),
                    new Row(6.6374, -15.7, 106.6, 92.9, new Angles(0.7, 61.7)),
                    new Row(7.0427, -21.6, 119.5, 105.2, new Angles(-21.9, 58)),
                    new Row(8.6523, -22.8, -123.8, 107.8, new Angles(33.6, 57))));

    /** Table 7.7.1-4. */
    static final CdlTable D = new CdlTable(
            Optional.of(new Row(0, -0.2, 0, 98.5, new Angles(-180, 81.5))),
            new Angles(5, 3),
            new Angles(8, 3),
            List.of(
                    new Row(0, -13.5, 0, 98.5, new Angles(-180, 81.5)),
                    new Row(0.035, -18.8, 89.2, 85.5, new Angles(89.2, 86.9)),
                    new Row(0.612, -21, 89.2, 85.5, new Angles(89.2, 86.9)),
                    new Row(1.363, -22.8, 89.2, 85.5, new Angles(89.2, 86.9)),
                    new Row(1.405, -17.9, 13, 97.5, new Angles(163, 79.4)),
                    new Row(1.804, -20.1, 13, 97.5, new Angles(163, 79.4)),
                    new Row(2.596, -21.9, 13, 97.5, new Angles(163, 79.4)),
                    new Row(1.775, -22.9, 34.6, 98.5, new Angles(-137, 78.2)),
                    new Row(4.042, -27.8, -64.5, 88.4, new Angles(74.5, 73.6)),
                    new Row(7.937, -23.6, -32.9, 91.3, new Angles(127.7, 78.3)),
                    new Row(9.424, -24.8, 52.6, 103.8, new Angles(-119.6, 87)),
                    new Row(9.708, -30, -132.1, 80.3, new Angles(-9.1, 70.6)),
                    new Row(12.525, -27.7, 77.2, 86.5, new Angles(-83.8, 72.9))));

    double totalPower() {
        return Stream.concat(direct.stream(), clusters.stream())
                .mapToDouble(Row::power)
                .sum();
    }

    /** Returns where the table has its user: along the direct path, or else at the clusters' mean angles. */
    Angles axis() {
        return direct.map(Row::angles).orElseGet(() -> new Angles(meanDeg(Row::azimuthDeg), meanDeg(Row::zenithDeg)));
    }

    /** The circular mean, weighted by power. */
    private double meanDeg(ToDoubleFunction<Row> angleDeg) {
        double sin = 0;
        double cos = 0;
        for (Row row : clusters) {
            double angle = Math.toRadians(angleDeg.applyAsDouble(row));
            sin += row.power() * StrictMath.sin(angle);
            cos += row.power() * StrictMath.cos(angle);
        }
        return Math.toDegrees(StrictMath.atan2(sin, cos));
    }
}
