package org.isacbench.simulation;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Takes every kind of draw from Commons RNG, because the JDK may change the algorithms of its default methods. */
final class PortableRandom implements RandomGenerator {
    private final UniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final ZigguratSampler.Exponential exponential;

    PortableRandom(UniformRandomProvider source) {
        this.source = source;
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
        exponential = ZigguratSampler.Exponential.of(source);
    }

    @Override
    public boolean nextBoolean() {
        return source.nextBoolean();
    }

    @Override
    public int nextInt() {
        return source.nextInt();
    }

    @Override
    public int nextInt(int bound) {
        return source.nextInt(bound);
    }

    @Override
    public int nextInt(int origin, int bound) {
        return source.nextInt(origin, bound);
    }

    @Override
    public long nextLong() {
        return source.nextLong();
    }

    @Override
    public long nextLong(long bound) {
        return source.nextLong(bound);
    }

    @Override
    public long nextLong(long origin, long bound) {
        return source.nextLong(origin, bound);
    }

    @Override
    public float nextFloat() {
        return source.nextFloat();
    }

    @Override
    public float nextFloat(float bound) {
        return source.nextFloat(bound);
    }

    @Override
    public float nextFloat(float origin, float bound) {
        return source.nextFloat(origin, bound);
    }

    @Override
    public double nextDouble() {
        return source.nextDouble();
    }

    @Override
    public double nextDouble(double bound) {
        return source.nextDouble(bound);
    }

    @Override
    public double nextDouble(double origin, double bound) {
        return source.nextDouble(origin, bound);
    }

    @Override
    public void nextBytes(byte[] bytes) {
        source.nextBytes(bytes);
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
        if (deviation < 0) {
            throw new IllegalArgumentException("the deviation " + deviation + " is negative");
        }
        return mean + deviation * gaussian.sample();
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }
}
