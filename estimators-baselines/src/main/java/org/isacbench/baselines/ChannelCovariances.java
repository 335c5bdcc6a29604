package org.isacbench.baselines;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Radio;
import org.isacbench.api.TrainingFrame;
import org.isacbench.api.TrainingRequest;
import org.isacbench.numerics.linear.Complex;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;

/**
 * The model of {@code lmmse-trained}: each user's covariances in time, frequency and space, from true channels.
 *
 * @param advanced whether each user's time of flight from its position prior was taken off first
 * @param powers each user's mean power, if the covariances are those of the ensemble; else none
 */
record ChannelCovariances(List<Modes> users, double spacingHz, boolean advanced, List<Double> powers) {
    private static final int VERSION = 1;
    /** A model of this version ends with the powers. */
    private static final int WITH_POWERS = 2;
    /** The lines that one frame gives along each axis. More would mostly repeat these. */
    private static final int LINES = 8;

    /** One user's factors, each as rows whose outer products sum to it. That in time has one column if it is constant. */
    record Modes(ComplexMatrix time, ComplexMatrix frequency, ComplexMatrix space) {}

    private record Sums(SampleCovariance time, SampleCovariance frequency, SampleCovariance space) {
        /**
         * Adds one frame, and returns the user's power in it.
         *
         * @param unit by which all frames are divided; 0 to give each the same weight, for a receiver that learns a
         *     user's power from the frame itself
         */
        double add(
                List<ComplexCube> channel,
                int user,
                ComplexVector flight,
                int symbols,
                double unit,
                RandomGenerator random) {
            int antennas = channel.get(0).shape().columns();
            List<List<ComplexVector>> lines = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            double energy = 0;
            for (int line = 0; line < LINES; line++) {
                ComplexCube cube = channel.get(random.nextInt(channel.size()));
                int n = random.nextInt(flight.length());
                int m = random.nextInt(antennas);
                ComplexVector band = line(
                        flight.length(),
                        i -> at(cube, user, i, m).times(flight.get(i).conjugate()));
                lines.get(0).add(line(symbols, t -> at(channel.get(t % channel.size()), user, n, m)));
                lines.get(1).add(band);
                lines.get(2).add(line(antennas, i -> at(cube, user, n, i)));
                for (int i = 0; i < band.length(); i++) {
                    energy += band.energy(i);
                }
            }
            if (energy > 0) {
                double scale = 1 / (unit > 0 ? unit : Math.sqrt(energy));
                lines.get(0).forEach(line -> time.add(line.scale(scale)));
                lines.get(1).forEach(line -> frequency.add(line.scale(scale)));
                lines.get(2).forEach(line -> space.add(line.scale(scale)));
            }
            return energy / (LINES * flight.length());
        }

        private static Complex at(ComplexCube cube, int user, int subcarrier, int antenna) {
            return new Complex(cube.re(user, subcarrier, antenna), cube.im(user, subcarrier, antenna));
        }

        private static ComplexVector line(int length, IntFunction<Complex> entry) {
            return ComplexVector.of(IntStream.range(0, length).mapToObj(entry).toList());
        }
    }

    static byte[] train(TrainingRequest request, boolean timingAdvance, boolean ensemble) {
        TrainingFrame first = request.frames().get(0);
        Frame frame = first.frame();
        boolean advanced = timingAdvance && frame.hasPriors();
        int symbols = first.truth().channelBySymbol().map(List::size).orElse(1);
        List<Sums> sums = IntStream.range(0, frame.users())
                .mapToObj(user -> new Sums(
                        new SampleCovariance(symbols),
                        new SampleCovariance(frame.subcarriers()),
                        new SampleCovariance(frame.antennas())))
                .toList();
        ComplexCube some = first.truth().channel();
        double unit = ensemble ? Math.sqrt(some.energy() / some.shape().size()) : 0;
        double[] powers = new double[frame.users()];
        for (TrainingFrame drawn : request.frames()) {
            List<ComplexCube> channel =
                    drawn.truth().channelBySymbol().orElse(List.of(drawn.truth().channel()));
            if (channel.size() > symbols || (advanced && !drawn.frame().hasPriors())) {
                throw new InvalidInputException(
                        "the training channels differ in whether they vary or have positions; use channels of one kind");
            }
            for (int user = 0; user < sums.size(); user++) {
                powers[user] += sums.get(user)
                                .add(
                                        channel,
                                        user,
                                        flight(drawn.frame(), user, advanced),
                                        symbols,
                                        unit,
                                        request.random())
                        / request.frames().size();
            }
        }
        return bytes(sums, frame.subcarrierSpacingHz(), advanced, ensemble ? powers : new double[0]);
    }

    private static byte[] bytes(List<Sums> users, double spacingHz, boolean advanced, double[] powers) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(powers.length > 0 ? WITH_POWERS : VERSION);
            out.writeDouble(spacingHz);
            out.writeBoolean(advanced);
            out.writeInt(users.size());
            for (Sums user : users) {
                for (SampleCovariance factor : List.of(user.time, user.frequency, user.space)) {
                    if (factor.isEmpty()) {
                        throw new InvalidInputException(
                                "a user's training channels are all 0; use channels that reach every user");
                    }
                    factor.write(out);
                }
            }
            for (double power : powers) {
                out.writeDouble(power);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static ChannelCovariances read(byte[] model) {
        ByteBuffer in = ByteBuffer.wrap(model);
        try {
            int version = in.getInt();
            if (version != VERSION && version != WITH_POWERS) {
                throw new InvalidInputException("this is no model of this release's lmmse-trained; train another");
            }
            double spacingHz = in.getDouble();
            boolean advanced = in.get() != 0;
            List<Modes> users = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                users.add(new Modes(
                        SampleCovariance.readModes(in),
                        SampleCovariance.readModes(in),
                        SampleCovariance.readModes(in)));
            }
            List<Double> powers = new ArrayList<>();
            while (version == WITH_POWERS && powers.size() < users.size()) {
                powers.add(in.getDouble());
            }
            return new ChannelCovariances(users, spacingHz, advanced, powers);
        } catch (BufferUnderflowException e) {
            throw new InvalidInputException("the model is cut short; train another", e);
        }
    }

    /** Returns the phase factor on each subcarrier that the covariance in frequency leaves out. */
    ComplexVector flight(Frame frame, int user) {
        return flight(frame, user, advanced);
    }

    private static ComplexVector flight(Frame frame, int user, boolean advanced) {
        double delayS = advanced ? frame.priors().userPositions().get(user).rangeM() / Radio.SPEED_OF_LIGHT : 0;
        double step = -2 * Math.PI * frame.subcarrierSpacingHz() * delayS;
        return Sums.line(frame.subcarriers(), n -> new Complex(StrictMath.cos(step * n), StrictMath.sin(step * n)));
    }

    /** Refuses a frame that the covariances cannot describe, as one of the user's own may be. */
    void requireFit(Frame frame, boolean varies) {
        Modes any = users.get(0);
        require(users.size(), frame.users(), "users");
        require(any.frequency.columns(), frame.subcarriers(), "subcarriers");
        require(any.space.columns(), frame.antennas(), "antennas");
        require(Math.round(spacingHz), Math.round(frame.subcarrierSpacingHz()), "Hz between subcarriers");
        if (varies && any.time.columns() == 1 && frame.symbols() > 1) {
            throw new InvalidInputException(
                    "the model is of constant channels, but the frame's varies; train one on moving channels");
        }
        if (varies) {
            require(any.time.columns(), frame.symbols(), "symbols");
        }
        if (advanced && !frame.hasPriors()) {
            throw new InvalidInputException(
                    "the model takes each user's delay from its position prior, and the frame has none; train one with timing_advance: false");
        }
    }

    private static void require(long trained, long given, String what) {
        if (trained != given) {
            throw new InvalidInputException("the model is for " + trained + " " + what + ", but the frame has " + given
                    + "; train one on frames like this");
        }
    }
}
