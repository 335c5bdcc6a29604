package org.isacbench.scoring.detection;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.PropagationPath;
import org.isacbench.api.Radio;

/**
 * The extent of a frame along each axis of a path. Its inverse is a cell, Rayleigh's resolution, and it is 0 along an
 * axis that the frame cannot see.
 *
 * @param widthWavelengths the aperture along y, with half a wavelength for the last element; it resolves u
 * @param heightWavelengths likewise along z, for v
 */
public record Resolution(double bandwidthHz, double durationS, double widthWavelengths, double heightWavelengths) {
    /** An array that is thinner than this many wavelengths is a line. */
    private static final double FLAT = 0.01;

    /** Measures the part of the grid that is in use. */
    public static Resolution of(Frame frame) {
        DoubleSummaryStatistics frequenciesHz = new DoubleSummaryStatistics();
        DoubleSummaryStatistics timesS = new DoubleSummaryStatistics();
        List<Double> symbolTimesS = frame.symbolTimesS();
        for (int t = 0; t < frame.symbols(); t++) {
            for (int n = 0; n < frame.subcarriers(); n++) {
                for (int k = 0; k < frame.users(); k++) {
                    if (frame.hasPilot(t, n, k) || frame.hasData(t, n, k)) {
                        frequenciesHz.accept(n * frame.subcarrierSpacingHz());
                        timesS.accept(symbolTimesS.get(t));
                    }
                }
            }
        }
        double stepS = IntStream.range(1, frame.symbols())
                .mapToDouble(t -> symbolTimesS.get(t) - symbolTimesS.get(t - 1))
                .min()
                .orElse(0);
        return new Resolution(
                extent(frequenciesHz, frame.subcarrierSpacingHz(), 0),
                frame.maxDopplerHz() > 0 ? extent(timesS, stepS, 0) : 0,
                aperture(frame, Panel::horizontal, Position::yM),
                aperture(frame, Panel::vertical, Position::zM));
    }

    private static double aperture(Frame frame, ToDoubleFunction<Panel> count, ToDoubleFunction<Position> axis) {
        DoubleSummaryStatistics places = new DoubleSummaryStatistics();
        places.accept(0);
        frame.array().panel().ifPresent(panel -> places.accept((count.applyAsDouble(panel) - 1) / 2));
        frame.array()
                .elementPositions()
                .ifPresent(elements -> elements.stream()
                        .mapToDouble(element -> axis.applyAsDouble(element) - axis.applyAsDouble(elements.get(0)))
                        .forEach(metres ->
                                places.accept(metres * frame.carrierHz().orElseThrow() / Radio.SPEED_OF_LIGHT)));
        return extent(places, 0.5, FLAT);
    }

    private static double extent(DoubleSummaryStatistics places, double step, double least) {
        double span = places.getMax() - places.getMin();
        return span > least ? span + step : 0;
    }

    Resolution withoutDirections() {
        return new Resolution(bandwidthHz, durationS, 0, 0);
    }

    public boolean seesDirections() {
        return widthWavelengths > 0 || heightWavelengths > 0;
    }

    /** Returns a path's direction with 0 for a cosine that the array cannot see. */
    Direction seen(PropagationPath path) {
        Direction given = path.direction().orElse(new Direction(0, 0));
        return new Direction(widthWavelengths > 0 ? given.u() : 0, heightWavelengths > 0 ? given.v() : 0);
    }

    double cellsApart(PropagationPath first, PropagationPath second) {
        double delay = bandwidthHz * (first.delayS() - second.delayS());
        double doppler = durationS * (first.dopplerHz() - second.dopplerHz());
        double u = widthWavelengths * (seen(first).u() - seen(second).u());
        double v = heightWavelengths * (seen(first).v() - seen(second).v());
        return Math.sqrt(delay * delay + doppler * doppler + u * u + v * v);
    }
}
