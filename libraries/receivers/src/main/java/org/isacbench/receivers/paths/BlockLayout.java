package org.isacbench.receivers.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Frame;
import org.isacbench.numerics.linear.ComplexMatrix;
import org.isacbench.numerics.linear.ComplexVector;
import org.isacbench.numerics.linear.Scratch;
import org.isacbench.receivers.signal.Band;
import org.isacbench.receivers.signal.SignalBlock;
import org.jspecify.annotations.Nullable;

/** Sorts a frame's resource elements into {@link SignalBlock}s. */
public final class BlockLayout {
    private record Kind(List<Integer> users, boolean hasPilots, boolean hasData) {}

    private record Use(Kind kind, List<Double> powers) {}

    private record Key(Kind kind, int repeats) {}

    private record Slot(int subcarrier, List<Integer> symbols) {}

    private final Frame frame;
    private final double[] symbolRates;
    private final Map<Key, List<Slot>> slots = new LinkedHashMap<>();

    /** Given each symbol's phase for a Doppler shift, gives every element a slot of its own; given none, pools symbols. */
    BlockLayout(Frame frame, double[] symbolRates) {
        this.frame = frame;
        this.symbolRates = symbolRates;
        for (int n = 0; n < frame.subcarriers(); n++) {
            Map<Use, List<Integer>> symbols = new LinkedHashMap<>();
            for (int t = 0; t < frame.symbols(); t++) {
                Use use = useOf(t, n);
                if (use != null) {
                    symbols.computeIfAbsent(use, unused -> new ArrayList<>()).add(t);
                }
            }
            for (Map.Entry<Use, List<Integer>> entry : symbols.entrySet()) {
                List<List<Integer>> groups = symbolRates.length == 0
                        ? List.of(entry.getValue())
                        : entry.getValue().stream().map(List::of).toList();
                for (List<Integer> group : groups) {
                    slots.computeIfAbsent(new Key(entry.getKey().kind(), group.size()), unused -> new ArrayList<>())
                            .add(new Slot(n, group));
                }
            }
        }
    }

    /** Returns the mean index of the subcarriers in use. */
    double centre() {
        return slots.values().stream()
                .flatMap(List::stream)
                .mapToInt(Slot::subcarrier)
                .average()
                .orElse(0);
    }

    List<SignalBlock> blocks() {
        double centre = centre();
        return slots.entrySet().stream()
                .map(entry -> block(entry.getKey(), entry.getValue(), centre))
                .toList();
    }

    private @Nullable Use useOf(int t, int n) {
        if (isUnused(t, n)) {
            return null;
        }
        List<Integer> users = new ArrayList<>();
        List<Double> powers = new ArrayList<>();
        boolean hasPilots = false;
        boolean hasData = false;
        for (int k = 0; k < frame.users(); k++) {
            boolean pilot = frame.hasPilot(t, n, k);
            boolean data = frame.hasData(t, n, k);
            if (pilot || data) {
                users.add(k);
                powers.add(frame.dataPower().get(t, n, k));
            }
            hasPilots |= pilot;
            hasData |= data;
        }
        return new Use(new Kind(users, hasPilots, hasData), powers);
    }

    private boolean isUnused(int t, int n) {
        for (int k = 0; k < frame.users(); k++) {
            if (frame.hasPilot(t, n, k) || frame.hasData(t, n, k)) {
                return false;
            }
        }
        return true;
    }

    private SignalBlock block(Key key, List<Slot> members, double centre) {
        int[] users = key.kind().users().stream().mapToInt(Integer::intValue).toArray();
        int[] subcarriers = members.stream().mapToInt(Slot::subcarrier).toArray();
        int[] antennas = IntStream.range(0, frame.antennas()).toArray();
        int[][] symbols = new int[key.repeats()][];
        Arrays.setAll(
                symbols,
                repeat -> members.stream()
                        .mapToInt(slot -> slot.symbols().get(repeat))
                        .toArray());
        double[][] dataStd = new double[users.length][subcarriers.length];
        for (int s = 0; s < users.length; s++) {
            for (int i = 0; i < subcarriers.length; i++) {
                dataStd[s][i] = Math.sqrt(frame.dataPower().get(symbols[0][i], subcarriers[i], users[s]));
            }
        }
        Band band = new Band(subcarriers, centre, frame.subcarrierSpacingHz());
        return new SignalBlock(
                users,
                symbolRates.length == 0 ? band : band.inSymbols(symbols[0], symbolRates),
                symbols,
                Arrays.stream(symbols)
                        .map(t -> gather(frame.received(), t, subcarriers, antennas, new Scratch()))
                        .toList(),
                Arrays.stream(symbols)
                        .map(t -> gather(frame.pilots(), t, subcarriers, users, new Scratch()))
                        .toList(),
                dataStd,
                key.kind().hasPilots(),
                key.kind().hasData());
    }

    /** Returns columns × slots of a cube, where slot i is at planes[i] and rows[i]. */
    public static ComplexMatrix gather(ComplexCube cube, int[] planes, int[] rows, int[] columns, Scratch scratch) {
        ComplexMatrix matrix = scratch.matrix(columns.length, rows.length);
        ComplexVector line = new ComplexVector(cube.shape().columns());
        for (int i = 0; i < rows.length; i++) {
            cube.copyRow(planes[i], rows[i], line.re, line.im);
            for (int c = 0; c < columns.length; c++) {
                matrix.row(c).re[i] = line.re[columns[c]];
                matrix.row(c).im[i] = line.im[columns[c]];
            }
        }
        return matrix;
    }
}
