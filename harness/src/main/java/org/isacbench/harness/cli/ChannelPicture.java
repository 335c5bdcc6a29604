package org.isacbench.harness.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isacbench.api.AntennaArray;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;
import org.isacbench.api.Scene;
import org.isacbench.channelfiles.DelayProfile;
import org.isacbench.figures.Axis;
import org.isacbench.figures.Chart;
import org.isacbench.figures.DataPoint;
import org.isacbench.figures.Series;
import org.isacbench.figures.Style;
import org.isacbench.figures.SvgWriter;
import org.isacbench.figures.Xy;
import org.isacbench.simulation.Scenario;

/** Draws each user's power over delay and angle, with a vertical line where its position puts the direct path. */
final class ChannelPicture {
    private static final double FLOOR_DB = -40;
    private static final double ANGLE_FLOOR_DB = -20;
    private static final int DELAY_POINTS = 400;
    private static final int ANGLES = 91;
    private static final int MOST_USERS = 4;
    private static final int MOST_SUBCARRIERS = 24;
    private static final double CELLS_SHOWN = 8;

    private final ComplexCube channel;
    private final List<Position> users;
    private final Radio radio;
    private final int count;

    private ChannelPicture(Scene scene, Radio radio) {
        this.radio = radio;
        channel = scene.channelBySymbol().map(all -> all.get(0)).orElse(scene.channel());
        users = scene.userPositions();
        count = Math.min(MOST_USERS, channel.shape().planes());
    }

    static String svg(Scene scene, Scenario scenario) {
        ChannelPicture picture = new ChannelPicture(scene, scenario.radio());
        List<Chart> charts = new ArrayList<>(List.of(picture.delays()));
        List<Position> elements = picture.elements(scene.array().orElse(scenario.array()));
        if (elements.size() > 1) {
            charts.addAll(picture.angles(elements));
        }
        return SvgWriter.sideBySide(charts.stream().map(Chart::draw).toList());
    }

    private Chart delays() {
        double periodS = 1 / radio.subcarrierSpacingHz();
        double flightS = users.stream().mapToDouble(Position::rangeM).max().orElse(0) / Radio.SPEED_OF_LIGHT;
        double marginS = CELLS_SHOWN / radio.bandwidthHz() * (users.isEmpty() ? 4 : 1);
        // Negative delays are shown for a conjugated response, as far as they do not push the direct paths out.
        double fromS = Math.max(-Math.min(1.5 * flightS + marginS / 2, periodS / 3), flightS - 0.8 * periodS);
        double toS = Math.min(fromS + periodS, 3 * flightS + 2 * marginS);
        double[] delaysNs = IntStream.rangeClosed(0, DELAY_POINTS)
                .mapToDouble(i -> 1e9 * (fromS + (toS - fromS) * i / DELAY_POINTS))
                .toArray();
        return chart(
                "Delay (ns)",
                delaysNs,
                FLOOR_DB,
                k -> {
                    DelayProfile profile = new DelayProfile(channel, k, radio.subcarrierSpacingHz());
                    return DoubleStream.of(delaysNs)
                            .map(ns -> profile.shareAt(1e-9 * ns))
                            .toArray();
                },
                user -> 1e9 * user.rangeM() / Radio.SPEED_OF_LIGHT,
                "Vertical lines: the straight line to each user. No peak can come before it.");
    }

    private List<Position> elements(AntennaArray array) {
        double halfM = Radio.SPEED_OF_LIGHT / radio.carrierHz() / 2;
        return array.panel()
                .map(panel -> IntStream.range(0, panel.antennas())
                        .mapToObj(m -> new Position(
                                0, Math.floorDiv(m, panel.vertical()) * halfM, m % panel.vertical() * halfM))
                        .toList())
                .or(array::elementPositions)
                .orElse(List.of());
    }

    /** Each of the two charts shows the greatest power over the other's angle. */
    private List<Chart> angles(List<Position> elements) {
        double[] degrees = IntStream.range(0, ANGLES)
                .mapToDouble(i -> -90 + 180.0 * i / (ANGLES - 1))
                .toArray();
        double[][] across = new double[count][ANGLES];
        double[][] up = new double[count][ANGLES];
        for (int i = 0; i < ANGLES; i++) {
            for (int j = 0; j < ANGLES; j++) {
                double[] powers = beam(elements, Math.toRadians(degrees[i]), Math.toRadians(degrees[j]));
                for (int k = 0; k < count; k++) {
                    across[k][i] = Math.max(across[k][i], powers[k]);
                    up[k][j] = Math.max(up[k][j], powers[k]);
                }
            }
        }
        List<Chart> charts = new ArrayList<>();
        if (spreads(elements, Position::yM) || spreads(elements, Position::xM)) {
            boolean line = !spreads(elements, Position::zM);
            charts.add(chart(
                    "Azimuth from boresight (deg)",
                    degrees,
                    ANGLE_FLOOR_DB,
                    k -> line ? level(elements, degrees, k) : across[k],
                    user -> Math.toDegrees(
                            line ? Math.asin(user.direction().u()) : Math.atan2(user.yM(), Math.abs(user.xM()))),
                    "With a line of sight, a peak stands on each vertical line."));
        }
        if (spreads(elements, Position::zM)) {
            charts.add(chart(
                    "Elevation (deg)",
                    degrees,
                    ANGLE_FLOOR_DB,
                    k -> up[k],
                    user -> Math.toDegrees(Math.asin(user.direction().v())),
                    "A mirrored peak means another antenna order, or a conjugate."));
        }
        return charts;
    }

    /** A level array cannot tell elevation from azimuth. */
    private double[] level(List<Position> elements, double[] degrees, int k) {
        return DoubleStream.of(degrees)
                .map(azimuth -> beam(elements, Math.toRadians(azimuth), 0)[k])
                .toArray();
    }

    private static boolean spreads(List<Position> elements, ToDoubleFunction<Position> axis) {
        return elements.stream()
                .anyMatch(at -> Math.abs(axis.applyAsDouble(at) - axis.applyAsDouble(elements.get(0))) > 1e-4);
    }

    /** Returns each user's power in a beam, over a sample of the subcarriers. */
    private double[] beam(List<Position> elements, double azimuth, double elevation) {
        double scale = 2 * Math.PI * radio.carrierHz() / Radio.SPEED_OF_LIGHT;
        double[] phases = elements.stream()
                .mapToDouble(at -> scale
                        * (Math.cos(elevation) * (at.xM() * Math.cos(azimuth) + at.yM() * Math.sin(azimuth))
                                + at.zM() * Math.sin(elevation)))
                .toArray();
        double[] cos = DoubleStream.of(phases).map(Math::cos).toArray();
        double[] sin = DoubleStream.of(phases).map(Math::sin).toArray();
        double[] powers = new double[count];
        for (int k = 0; k < count; k++) {
            for (int n = 0; n < radio.subcarriers(); n += Math.max(1, radio.subcarriers() / MOST_SUBCARRIERS)) {
                double re = 0;
                double im = 0;
                for (int m = 0; m < phases.length; m++) {
                    re += cos[m] * channel.re(k, n, m) + sin[m] * channel.im(k, n, m);
                    im += cos[m] * channel.im(k, n, m) - sin[m] * channel.re(k, n, m);
                }
                powers[k] += re * re + im * im;
            }
        }
        return powers;
    }

    private Chart chart(
            String title,
            double[] places,
            double floorDb,
            IntFunction<double[]> powersOfUser,
            ToDoubleFunction<Position> direct,
            String note) {
        List<Series> series = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] powers = powersOfUser.apply(k);
            double peak = DoubleStream.of(powers).max().orElseThrow();
            List<DataPoint> curve = IntStream.range(0, places.length)
                    .mapToObj(i -> DataPoint.bare(places[i], Math.max(floorDb, 10 * Math.log10(powers[i] / peak))))
                    .toList();
            List<List<Xy>> line = users.stream()
                    .skip(k)
                    .limit(1)
                    .map(direct::applyAsDouble)
                    .map(at -> List.of(new Xy(at, 2 * floorDb), new Xy(at, -floorDb)))
                    .toList();
            Style plain = new Style(k, Style.numbered(k, k).colour(), List.of(), null, 0, 0);
            series.add(new Series("user " + (k + 1), plain, true, curve, line));
        }
        return new Chart(
                "",
                Axis.linear(title, places[0], places[places.length - 1], 0),
                Axis.linear("Power below the peak (dB)", floorDb, 0, 0),
                Chart.Layout.WIDE,
                series,
                users.isEmpty() ? List.of() : List.of(note));
    }
}
