package org.isacbench.channelfiles;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Position;
import org.isacbench.api.Radio;

/**
 * How one user's power spreads over the directions, by Bartlett's beamformer: Σ_n |Σ_m exp(−j2π·p_m·d/λ)·h[k,n,m]|² for
 * elements at p_m and a unit vector d. The sum is over a sample of the subcarriers.
 */
public final class AngleSpectrum {
    private static final int MOST_SUBCARRIERS = 24;

    private final List<Position> elements;
    private final double[] overAzimuth;
    private final double[] overElevation;

    /**
     * Scans a grid of directions. A level array cannot tell elevation from azimuth, so it is scanned at elevation 0.
     *
     * @param channel K×N×M
     * @param degrees the azimuths, and also the elevations
     */
    public AngleSpectrum(ComplexCube channel, int user, List<Position> elements, Radio radio, double[] degrees) {
        this.elements = elements;
        double[] elevations = resolvesElevation() ? degrees : new double[] {0};
        overAzimuth = new double[degrees.length];
        overElevation = new double[elevations.length];
        for (int i = 0; i < degrees.length; i++) {
            for (int j = 0; j < elevations.length; j++) {
                double power = power(channel, user, radio, Math.toRadians(degrees[i]), Math.toRadians(elevations[j]));
                overAzimuth[i] = Math.max(overAzimuth[i], power);
                overElevation[j] = Math.max(overElevation[j], power);
            }
        }
    }

    public boolean resolvesAzimuth() {
        return spreads(Position::yM) || spreads(Position::xM);
    }

    public boolean resolvesElevation() {
        return spreads(Position::zM);
    }

    private boolean spreads(ToDoubleFunction<Position> axis) {
        return elements.stream()
                .anyMatch(at -> Math.abs(axis.applyAsDouble(at) - axis.applyAsDouble(elements.get(0))) > 1e-4);
    }

    /** Returns the greatest power at each azimuth. */
    public double[] overAzimuth() {
        return overAzimuth.clone();
    }

    /** Returns the greatest power at each elevation. */
    public double[] overElevation() {
        return overElevation.clone();
    }

    private double power(ComplexCube channel, int user, Radio radio, double azimuth, double elevation) {
        double level = Math.cos(elevation);
        double along = Math.cos(azimuth);
        double across = Math.sin(azimuth);
        double up = Math.sin(elevation);
        double scale = 2 * Math.PI * radio.carrierHz() / Radio.SPEED_OF_LIGHT;
        double[] phases = elements.stream()
                .mapToDouble(at -> scale * (level * (at.xM() * along + at.yM() * across) + at.zM() * up))
                .toArray();
        double[] cos = DoubleStream.of(phases).map(Math::cos).toArray();
        double[] sin = DoubleStream.of(phases).map(Math::sin).toArray();
        double power = 0;
        for (int n = 0; n < radio.subcarriers(); n += Math.max(1, radio.subcarriers() / MOST_SUBCARRIERS)) {
            double re = 0;
            double im = 0;
            for (int m = 0; m < phases.length; m++) {
                re += cos[m] * channel.re(user, n, m) + sin[m] * channel.im(user, n, m);
                im += cos[m] * channel.im(user, n, m) - sin[m] * channel.re(user, n, m);
            }
            power += re * re + im * im;
        }
        return power;
    }
}
