package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Indices;

/**
 * A frame's resource elements by what they hold, from which the tests draw their samples. The frame is never copied.
 *
 * <p>Element t·N + n is subcarrier n of symbol t. A matrix has a column for each element of a sample, and a row for each
 * antenna that received anything. Its unit is about the largest received value, so that no scale overflows.
 */
final class ResourceElements {
    /** Multiples of this spread over a list evenly, and fall in step with no comb. */
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** Elements differ by fading, so a sample counts at most this many antennas towards its size. */
    private static final int COUNTED_ANTENNAS = 24;

    private static final int ELEMENTS_FOR_SCALE = 32;
    private static final int UNUSED = 0;
    private static final int PILOT = 1;
    private static final int DATA = 2;

    final Frame frame;
    private final double[] dataPower;
    private final ComplexVector pilots;
    private final byte[] content;
    private final int[] antennas;
    private final double peak;

    /** These lists run through the symbols of one subcarrier, and then through those of the next. */
    final int[] used;

    final int[] withData;
    final int[] onlyPilots;
    final List<PilotGroup> pilotGroups;

    /** The elements, symbol by symbol, in which just these users send pilots and nobody sends data. */
    record PilotGroup(int[] users, int[] elements) {}

    ResourceElements(Frame frame) {
        this.frame = frame;
        dataPower = frame.dataPower().toArray();
        pilots = new ComplexVector(frame.pilots().realParts(), frame.pilots().imaginaryParts());
        content = new byte[frame.symbols() * frame.subcarriers()];
        int users = frame.users();
        for (int at = 0; at < content.length; at++) {
            for (int i = at * users; i < (at + 1) * users; i++) {
                content[at] |= (byte) ((pilots.energy(i) > 0 ? PILOT : 0) | (dataPower[i] > 0 ? DATA : 0));
            }
        }
        used = where(at -> content[at] != UNUSED);
        withData = where(at -> content[at] >= DATA);
        onlyPilots = where(at -> content[at] == PILOT);
        pilotGroups = groupPilots();
        double[] peaks = new double[frame.antennas()];
        ComplexVector y = new ComplexVector(peaks.length);
        for (int at : spread(used, ELEMENTS_FOR_SCALE)) {
            frame.received().copyRow(symbol(at), subcarrier(at), y.re, y.im);
            Arrays.setAll(peaks, m -> Math.max(peaks[m], Math.abs(y.re[m]) + Math.abs(y.im[m])));
        }
        antennas = IntStream.range(0, peaks.length).filter(m -> peaks[m] > 0).toArray();
        peak = Arrays.stream(peaks).max().orElse(0);
    }

    int[] where(IntPredicate test) {
        int[] found = new int[content.length];
        int count = 0;
        for (int n = 0, width = frame.subcarriers(); n < width; n++) {
            for (int at = n; at < content.length; at += width) {
                if (test.test(at)) {
                    found[count++] = at;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    private List<PilotGroup> groupPilots() {
        Map<BitSet, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int at : onlyPilots) {
            BitSet users = new BitSet();
            for (int k = 0; k < frame.users(); k++) {
                users.set(k, hasPilot(at, k));
            }
            groups.computeIfAbsent(users, unused -> IntStream.builder()).add(at);
        }
        List<PilotGroup> list = new ArrayList<>();
        groups.forEach((users, elements) -> list.add(new PilotGroup(
                users.stream().toArray(), elements.build().sorted().toArray())));
        return list;
    }

    /** Returns enough of some elements to hold about so many complex values. */
    int[] sample(int[] elements, int values) {
        return spread(elements, values / Math.min(antennas(), COUNTED_ANTENNAS));
    }

    static int[] spread(int[] all, int most) {
        return Indices.select(all, spread(all.length, most));
    }

    /** Returns at most so many indices below a count, one from each equal part. */
    static int[] spread(int count, int most) {
        int[] chosen = new int[Math.min(count, most)];
        for (int i = 0; i < chosen.length; i++) {
            long from = (long) i * count / chosen.length;
            long to = (i + 1L) * count / chosen.length;
            chosen[i] = (int) (from + (long) (i * GOLDEN_RATIO * (to - from)) % (to - from));
        }
        return chosen;
    }

    int antennas() {
        return antennas.length;
    }

    int symbol(int element) {
        return element / frame.subcarriers();
    }

    int subcarrier(int element) {
        return element % frame.subcarriers();
    }

    boolean isUsed(int element) {
        return content[element] != UNUSED;
    }

    boolean hasPilot(int element) {
        return (content[element] & PILOT) != 0;
    }

    boolean hasPilot(int element, int user) {
        return pilots.energy(element * frame.users() + user) > 0;
    }

    boolean sends(int element, int user) {
        return dataPower[element * frame.users() + user] > 0 || hasPilot(element, user);
    }

    ComplexVector pilots(int[] elements, int user) {
        int[] places = new int[elements.length];
        Arrays.setAll(places, i -> elements[i] * frame.users() + user);
        return pilots.select(places);
    }

    ComplexVector dataAmplitudes(int[] elements, int user) {
        ComplexVector amplitudes = new ComplexVector(elements.length);
        Arrays.setAll(amplitudes.re, i -> Math.sqrt(dataPower[elements[i] * frame.users() + user]));
        return amplitudes;
    }

    ComplexMatrix received(int[] elements) {
        return gather(elements, t -> frame.received(), t -> t);
    }

    ComplexMatrix channel(Estimate estimate, int[] elements, int user) {
        List<ComplexCube> cubes = estimate.channelBySymbol().orElseGet(() -> List.of(estimate.channel()));
        return gather(elements, t -> cubes.get(Math.min(t, cubes.size() - 1)), t -> user);
    }

    /** Returns what was received, less the pilots as the estimate would have them arrive. */
    ComplexMatrix residual(Estimate estimate, int[] elements) {
        ComplexMatrix residual = received(elements);
        for (int k = 0; k < frame.users(); k++) {
            ComplexVector sent = pilots(elements, k);
            if (sent.energy() > 0) {
                residual.addScaled(-1, channel(estimate, elements, k).timesColumns(sent));
            }
        }
        return residual;
    }

    private ComplexMatrix gather(int[] elements, IntFunction<ComplexCube> cube, IntUnaryOperator plane) {
        ComplexMatrix matrix = new ComplexMatrix(antennas.length, elements.length);
        ComplexVector line = new ComplexVector(frame.antennas());
        // Symbol by symbol, since a channel of paths computes each one anew.
        long[] order = new long[elements.length];
        Arrays.setAll(order, i -> (long) elements[i] << Integer.SIZE | i);
        Arrays.sort(order);
        for (long key : order) {
            int i = (int) key;
            int t = symbol(elements[i]);
            cube.apply(t).copyRow(plane.applyAsInt(t), subcarrier(elements[i]), line.re, line.im);
            for (int m = 0; m < antennas.length; m++) {
                matrix.row(m).re[i] = line.re[antennas[m]];
                matrix.row(m).im[i] = line.im[antennas[m]];
            }
        }
        return matrix.scale(1 / peak);
    }
}
