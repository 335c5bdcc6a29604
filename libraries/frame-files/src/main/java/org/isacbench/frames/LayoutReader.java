package org.isacbench.frames;

import static org.isacbench.frames.NamedArray.DATA_POWER;
import static org.isacbench.frames.NamedArray.MAX_DELAY_S;
import static org.isacbench.frames.NamedArray.MODULATION;
import static org.isacbench.frames.NamedArray.PILOTS;
import static org.isacbench.frames.NamedArray.SYMBOL_DURATION_S;
import static org.isacbench.frames.NamedArray.SYMBOL_TIMES_S;
import static org.isacbench.frames.NamedArray.WAVEFORM;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.RealCube;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.isacbench.api.Waveform;

/** Reads a frame's layout from its arrays, from its waveform, or from both if they agree. */
record LayoutReader(ArrayInput in, WaveformResolver waveforms, Consumer<String> warnings) {
    private static final String AS_TEXT = "save it as text, as with waveform = char(jsonencode(settings))";
    /** Leaves room for single precision, and for values typed with four decimals. */
    private static final double TOLERANCE = 1e-3;

    /** Notes whether a waveform drew from it, in which case its settings do not fix its pilots. */
    private static final class WatchedRandom implements RandomGenerator {
        private final SplittableRandom source = new SplittableRandom(0);
        private boolean used;

        @Override
        public long nextLong() {
            used = true;
            return source.nextLong();
        }
    }

    SlotLayout read(Shape received, double spacingHz) {
        Optional<ComplexCube> pilots = in.has(PILOTS) ? Optional.of(pilots(received)) : Optional.empty();
        SlotLayout layout = waveform(pilots.isPresent())
                .map(waveform -> laidOut(waveform, received, spacingHz, pilots))
                .orElseGet(() -> fromArrays(pilots.orElseGet(() -> pilots(received))));
        if (in.has(SYMBOL_DURATION_S)) {
            layout = layout.withSymbolDurationS(in.scalar(SYMBOL_DURATION_S));
        }
        return in.has(SYMBOL_TIMES_S) ? layout.withSymbolTimesS(in.vector(SYMBOL_TIMES_S)) : layout;
    }

    private SlotLayout fromArrays(ComplexCube pilots) {
        Shape shape = pilots.shape();
        if (!in.has(DATA_POWER) && !in.has(MAX_DELAY_S) && hasEmptyElement(pilots)) {
            warnings.accept("has no data_power, so the elements without a pilot are taken as unused; if they hold data,"
                    + " add it");
        }
        return SlotLayout.of(
                pilots,
                in.has(DATA_POWER) ? dataPower() : RealCube.of(shape, new double[shape.size()]),
                in.has(MODULATION) ? modulation() : Modulation.GAUSSIAN);
    }

    private static boolean hasEmptyElement(ComplexCube pilots) {
        Shape shape = pilots.shape();
        return IntStream.range(0, shape.planes())
                .anyMatch(t -> IntStream.range(0, shape.rows())
                        .anyMatch(n -> IntStream.range(0, shape.columns())
                                .allMatch(k -> pilots.re(t, n, k) == 0 && pilots.im(t, n, k) == 0)));
    }

    /** A workspace may well call its time signal "waveform", or keep a label such as 'ofdm' under that name. */
    private Optional<Waveform> waveform(boolean hasPilots) {
        if (!in.hasText(WAVEFORM)) {
            if (in.has(WAVEFORM) || in.hasStruct(WAVEFORM)) {
                if (!hasPilots) {
                    throw new InvalidInputException("pilots is missing, and waveform is not text; " + AS_TEXT);
                }
                warnings.accept("waveform is not text and is ignored; to have the frame decoded, " + AS_TEXT);
            }
            return Optional.empty();
        }
        String text = in.lines(WAVEFORM);
        try {
            return Optional.of(waveforms.resolve(text));
        } catch (InvalidInputException e) {
            if (!hasPilots || text.contains(":") || text.contains("{")) {
                throw e;
            }
            warnings.accept("waveform is ignored: " + e.getMessage());
            return Optional.empty();
        }
    }

    private SlotLayout laidOut(Waveform waveform, Shape received, double spacingHz, Optional<ComplexCube> pilots) {
        OptionalInt users =
                pilots.stream().mapToInt(cube -> cube.shape().columns()).findFirst();
        WatchedRandom random = new WatchedRandom();
        SlotLayout layout;
        try {
            layout = waveform.layout(new SlotRequest(users, received.rows(), spacingHz, random));
        } catch (InvalidInputException e) {
            throw e.at(WAVEFORM.id());
        }
        Shape shape = layout.pilots().shape();
        if (!AxisOrder.sameGrid(shape, received)) {
            throw new InvalidInputException("y is " + received + " but waveform lays out " + shape.planes()
                    + " symbols on " + shape.rows() + " subcarriers; y must be symbols x subcarriers x antennas"
                    + AxisOrder.hintForWaveform(received, shape));
        }
        requireSameData(layout);
        if (random.used) {
            return withPilots(
                    layout,
                    pilots.orElseThrow(() -> new InvalidInputException(
                            "waveform draws its pilots at random; save those that were sent as pilots")));
        }
        pilots.ifPresent(given -> {
            requireSame(
                    "pilots",
                    given.shape(),
                    given.realParts(),
                    shape,
                    layout.pilots().realParts());
            requireSame(
                    "pilots",
                    given.shape(),
                    given.imaginaryParts(),
                    shape,
                    layout.pilots().imaginaryParts());
        });
        return layout;
    }

    private void requireSameData(SlotLayout layout) {
        if (in.has(MODULATION) && modulation() != layout.modulation()) {
            throw new InvalidInputException("modulation is " + modulation().id() + " but waveform gives "
                    + layout.modulation().id() + "; correct one, or leave modulation out");
        }
        if (in.has(DATA_POWER)) {
            RealCube given = dataPower();
            RealCube laidOut = layout.dataPower();
            requireSame("data_power", given.shape(), given.toArray(), laidOut.shape(), laidOut.toArray());
        }
    }

    private static void requireSame(String name, Shape shape, double[] given, Shape wantedShape, double[] wanted) {
        String remedy = "; correct one, or leave " + name + " out";
        if (!shape.equals(wantedShape)) {
            throw new InvalidInputException(name + " is " + shape + " but waveform gives " + wantedShape + remedy);
        }
        for (int i = 0; i < given.length; i++) {
            if (!(Math.abs(given[i] - wanted[i]) <= TOLERANCE * Math.max(1, Math.abs(wanted[i])))) {
                throw new InvalidInputException(
                        name + shape.place(i) + " (from 0) is not what waveform gives there" + remedy);
            }
        }
    }

    private static SlotLayout withPilots(SlotLayout layout, ComplexCube pilots) {
        SlotLayout plain = SlotLayout.of(pilots, layout.dataPower(), layout.modulation());
        SlotLayout coded = layout.code()
                .map(code -> plain.withCode(code, layout.waveform().orElseThrow()))
                .orElse(plain);
        OptionalDouble durationS = layout.symbolDurationS();
        SlotLayout timed = durationS.isPresent() ? coded.withSymbolDurationS(durationS.getAsDouble()) : coded;
        return layout.unevenSymbolTimesS().map(timed::withSymbolTimesS).orElse(timed);
    }

    /** Compares the pilots with y at once, since a fault there explains any other. */
    private ComplexCube pilots(Shape received) {
        ComplexCube pilots = in.complexCube(PILOTS);
        Shape shape = pilots.shape();
        if (!AxisOrder.sameGrid(shape, received)) {
            throw new InvalidInputException("pilots is " + shape + " but y is " + received
                    + "; both must start with symbols x subcarriers" + AxisOrder.hint(received, shape));
        }
        return pilots;
    }

    private RealCube dataPower() {
        return in.realCube(DATA_POWER);
    }

    private Modulation modulation() {
        return Modulation.of(in.text(MODULATION));
    }
}
