package org.isacbench.receivers;

import static org.isacbench.numerics.Samples.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.isacbench.api.CoarseEstimate;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Direction;
import org.isacbench.api.Frame;
import org.isacbench.api.Modulation;
import org.isacbench.api.Panel;
import org.isacbench.api.Position;
import org.isacbench.api.Priors;
import org.isacbench.api.Radio;
import org.isacbench.api.RealCube;
import org.isacbench.api.Region;
import org.isacbench.api.Shape;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.receivers.detection.GaussianDetector;
import org.isacbench.receivers.geometry.Geometry;
import org.isacbench.receivers.geometry.PathModel;
import org.isacbench.receivers.paths.DictionaryRay;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.signal.SignalBlock;
import org.isacbench.receivers.signal.SymbolPosterior;
import org.isacbench.receivers.sparse.BilinearVbi;

/** Seeded inputs, and the signal model written out entry by entry. */
public final class PathSamples {
    public static final int USERS = 3;
    public static final int SYMBOLS = 4;
    public static final Radio RADIO = new Radio(new Panel(3, 2), 3.5e9, 13, 2e6);

    private PathSamples() {}

    /** A frame of noise with every awkward allocation: unused elements, unequal powers, pilots under data. */
    public static Frame irregularFrame(RandomGenerator random, double maxTimeOffsetS) {
        Shape shape = new Shape(SYMBOLS, RADIO.subcarriers(), USERS);
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        double[] power = new double[shape.size()];
        for (int n = 0; n < RADIO.subcarriers(); n++) {
            pilots.set(0, n, n % USERS, random.nextDouble(0.5, 1), random.nextDouble(-1, 1));
            for (int k = 0; k < USERS; k++) {
                double level = random.nextInt(4) == 0 ? 0 : random.nextDouble(0.5, 2);
                power[shape.index(1, n, k)] = level;
                power[shape.index(2, n, k)] = level;
                power[shape.index(3, n, k)] = random.nextInt(3) == 0 ? 1 : 0;
                pilots.set(3, n, k, random.nextInt(4) == 0 ? 1 : 0, 0);
            }
        }
        Shape received = new Shape(SYMBOLS, RADIO.subcarriers(), RADIO.panel().antennas());
        ComplexVector y = vector(random, received.size());
        List<Position> users = Stream.generate(() ->
                        new Position(random.nextDouble(50, 90), random.nextDouble(-30, 30), random.nextDouble(-9, 9)))
                .limit(USERS)
                .toList();
        Priors priors = new Priors(
                users,
                new Position(1, 0.5, 0),
                maxTimeOffsetS,
                new Region(new Position(0, -50, 0), new Position(100, 50, 10)));
        return new Frame(
                RADIO,
                ComplexCube.of(received, y.re, y.im),
                pilots.build(),
                RealCube.of(shape, power),
                Modulation.GAUSSIAN,
                priors);
    }

    /** Direct paths, and points that every user sees, two of them in each direction. */
    public static PathModel model(RandomGenerator random, Priors priors, int directions) {
        List<CoarseEstimate.Beam> beams = Stream.generate(() -> new CoarseEstimate.Beam(
                        new Direction(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.5, 0.5)),
                        List.of(random.nextDouble(10, 30), random.nextDouble(35, 80)),
                        Set.of(0, 1, 2)))
                .limit(directions)
                .toList();
        PathModel grid = PathModel.ofGrid(
                Geometry.of(priors, random.doubles(USERS, -3e-8, 3e-8).boxed().toList()), new CoarseEstimate(beams));
        return grid.withGains(vector(random, grid.links().size()).scale(0.3));
    }

    /** One entry of a ray's response, with phases from the centres of the panel and of the band. */
    public static Complex response(Observation observation, DictionaryRay ray, int subcarrier, int antenna) {
        int column = antenna / RADIO.panel().vertical();
        double spatial = Math.PI
                * ((column - 1) * ray.direction().u()
                        + (antenna % 2 - 0.5) * ray.direction().v());
        double atZero = observation.fullBand().rates()[0];
        return Complex.phasor(spatial
                + (atZero - 2 * Math.PI * subcarrier * RADIO.subcarrierSpacingHz() / Radio.SPEED_OF_LIGHT)
                        * ray.delayM());
    }

    /** One resource element: its signal, the rays' responses, and the mean and second moments of its symbols. */
    public record Element(SignalBlock block, int blockIndex, int repeat, int slot) {
        public Complex received(Observation observation, int antenna) {
            int t = block.symbolIndex()[repeat][slot];
            ComplexCube y = observation.frame().received();
            return new Complex(y.re(t, subcarrier(), antenna), y.im(t, subcarrier(), antenna))
                    .times(1 / observation.scale());
        }

        public int subcarrier() {
            return block.band().subcarrier(slot);
        }

        public Complex mean(List<SymbolPosterior> symbols, int user) {
            int s = block.streamOf(user);
            return s < 0
                    ? Complex.ZERO
                    : symbols.get(blockIndex).means().get(repeat).get(s, slot);
        }

        /** Returns the expectation of conj(x_a)·x_b. */
        public Complex moment(List<SymbolPosterior> symbols, int a, int b) {
            if (block.streamOf(a) < 0 || block.streamOf(b) < 0) {
                return Complex.ZERO;
            }
            return mean(symbols, a)
                    .conjugate()
                    .times(mean(symbols, b))
                    .plus(symbols.get(blockIndex)
                            .covariances()
                            .get(repeat)
                            .at(block.streamOf(b), block.streamOf(a))
                            .get(slot));
        }
    }

    public static List<Element> elements(Observation observation) {
        List<Element> elements = new ArrayList<>();
        for (int b = 0; b < observation.blocks().size(); b++) {
            SignalBlock block = observation.blocks().get(b);
            for (int i = 0; i < block.repeats() * block.slots(); i++) {
                elements.add(new Element(block, b, i / block.slots(), i % block.slots()));
            }
        }
        return elements;
    }

    /** The expected normal equations, summed over the rows of the dense sensing matrix. */
    public record Dense(ComplexMatrix gram, ComplexVector correlation) {
        public static Dense of(Observation observation, List<DictionaryRay> rays, List<SymbolPosterior> symbols) {
            Dense dense = new Dense(new ComplexMatrix(rays.size(), rays.size()), new ComplexVector(rays.size()));
            for (Element element : elements(observation)) {
                for (int m = 0; m < RADIO.panel().antennas(); m++) {
                    int antenna = m;
                    List<Complex> row = rays.stream()
                            .map(ray -> response(observation, ray, element.subcarrier(), antenna))
                            .toList();
                    for (int p = 0; p < rays.size(); p++) {
                        dense.correlation.add(
                                p,
                                row.get(p)
                                        .times(element.mean(symbols, rays.get(p).user()))
                                        .conjugate()
                                        .times(element.received(observation, m)));
                        for (int q = 0; q < rays.size(); q++) {
                            dense.gram
                                    .row(p)
                                    .add(
                                            q,
                                            row.get(p)
                                                    .conjugate()
                                                    .times(row.get(q))
                                                    .times(element.moment(
                                                            symbols,
                                                            rays.get(p).user(),
                                                            rays.get(q).user())));
                        }
                    }
                }
            }
            return dense;
        }

        public ComplexVector times(ComplexVector gains) {
            return gram.dotRows(gains.conjugate()).conjugate();
        }

        public double misfit(ComplexVector gains) {
            return gains.dot(times(gains)).re() - 2 * gains.dot(correlation).re();
        }
    }

    /** Inference whose symbols have been detected once, so that they have means and covariances. */
    public static BilinearVbi detected(Observation observation, PathModel model) {
        BilinearVbi vbi = new BilinearVbi(model.dictionary(observation), model.gains(), 0.7);
        vbi.updateData(new GaussianDetector(true));
        return vbi;
    }
}
