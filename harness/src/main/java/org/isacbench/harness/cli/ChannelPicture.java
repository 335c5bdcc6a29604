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
import org.isacbench.channelfiles.AngleSpectrum;
import org.isacbench.channelfiles.DelaySpectrum;
import org.isacbench.channelfiles.PanelElements;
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
                    DelaySpectrum spectrum = new DelaySpectrum(channel, k, radio.subcarrierSpacingHz());
                    return DoubleStream.of(delaysNs)
                            .map(ns -> spectrum.shareAt(1e-9 * ns))
                            .toArray();
                },
                user -> 1e9 * user.rangeM() / Radio.SPEED_OF_LIGHT,
                "Vertical lines: the straight line to each user. No peak can come before it.");
    }

    private List<Position> elements(AntennaArray array) {
        double halfM = Radio.SPEED_OF_LIGHT / radio.carrierHz() / 2;
        return array.panel()
                .map(panel -> PanelElements.of(panel, halfM, halfM))
                .or(array::elementPositions)
                .orElse(List.of());
    }

    /** Each of the two charts shows the greatest power over the other's angle. */
    private List<Chart> angles(List<Position> elements) {
        double[] degrees = IntStream.range(0, ANGLES)
                .mapToDouble(i -> -90 + 180.0 * i / (ANGLES - 1))
                .toArray();
        List<AngleSpectrum> spectra = IntStream.range(0, count)
                .mapToObj(k -> new AngleSpectrum(channel, k, elements, radio, degrees))
                .toList();
        boolean line = !spectra.get(0).resolvesElevation();
        List<Chart> charts = new ArrayList<>();
        if (spectra.get(0).resolvesAzimuth()) {
            charts.add(chart(
                    "Azimuth from boresight (deg)",
                    degrees,
                    ANGLE_FLOOR_DB,
                    k -> spectra.get(k).overAzimuth(),
                    user -> Math.toDegrees(
                            line ? Math.asin(user.direction().u()) : Math.atan2(user.yM(), Math.abs(user.xM()))),
                    "With a line of sight, a peak stands on each vertical line."));
        }
        if (!line) {
            charts.add(chart(
                    "Elevation (deg)",
                    degrees,
                    ANGLE_FLOOR_DB,
                    k -> spectra.get(k).overElevation(),
                    user -> Math.toDegrees(Math.asin(user.direction().v())),
                    "A mirrored peak means another antenna order, or a conjugate."));
        }
        return charts;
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
