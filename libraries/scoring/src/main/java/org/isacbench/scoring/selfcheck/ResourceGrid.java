package org.isacbench.scoring.selfcheck;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.Estimate;
import org.isacbench.api.Frame;

/**
 * A frame's resource elements by what they hold. Its vectors are {@link Phasors} over the antennas that received
 * anything, in units of the largest received value, so that no scale overflows.
 */
final class ResourceGrid {
    /** Multiples of this spread over a list evenly, and fall in step with no comb. */
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** So many values give a power to within 1%. */
    private static final int ENOUGH_VALUES = 12_000;

    /** Elements differ by fading, however many antennas each has. */
    private static final int ENOUGH_ELEMENTS = 192;

    private final Frame frame;
    private final int[] antennas;
    private final double peak;
    private final List<Element> elements = new ArrayList<>();

    /** One subcarrier of one symbol. */
    record Element(int symbol, int subcarrier, boolean hasPilot, boolean hasData) {
        boolean isUsed() {
            return hasPilot || hasData;
        }

        boolean hasOnlyPilots() {
            return hasPilot && !hasData;
        }
    }

    ResourceGrid(Frame frame) {
        this.frame = frame;
        double[] peaks = new double[frame.antennas()];
        double[] re = new double[peaks.length];
        double[] im = new double[peaks.length];
        for (int n = 0; n < frame.subcarriers(); n++) {
            for (int t = 0; t < frame.symbols(); t++) {
                Element element = classify(t, n);
                elements.add(element);
                if (element.isUsed()) {
                    frame.received().copyRow(t, n, re, im);
                    for (int m = 0; m < peaks.length; m++) {
                        peaks[m] = Math.max(peaks[m], Math.max(Math.abs(re[m]), Math.abs(im[m])));
                    }
                }
            }
        }
        antennas = IntStream.range(0, peaks.length).filter(m -> peaks[m] > 0).toArray();
        peak = IntStream.of(antennas).mapToDouble(m -> peaks[m]).max().orElse(1);
    }

    private Element classify(int t, int n) {
        boolean pilot = false;
        boolean data = false;
        for (int k = 0; k < frame.users(); k++) {
            pilot = pilot || frame.hasPilot(t, n, k);
            data = data || frame.hasData(t, n, k);
        }
        return new Element(t, n, pilot, data);
    }

    Frame frame() {
        return frame;
    }

    int antennas() {
        return antennas.length;
    }

    /** Returns the elements by subcarrier, and then by symbol. */
    List<Element> elements() {
        return elements;
    }

    /** Returns enough of some elements to measure their power. */
    List<Element> sample(List<Element> all) {
        return spread(all, Math.max(ENOUGH_ELEMENTS, ENOUGH_VALUES / antennas()));
    }

    /** Returns at most so many items, one from each equal part of the list. */
    static <T> List<T> spread(List<T> all, int most) {
        if (all.size() <= most) {
            return all;
        }
        List<T> chosen = new ArrayList<>();
        for (long i = 0; i < most; i++) {
            int from = (int) (i * all.size() / most);
            int to = (int) ((i + 1) * all.size() / most);
            chosen.add(all.get(from + (int) (i * GOLDEN_RATIO % 1 * (to - from))));
        }
        return chosen;
    }

    boolean sends(Element at, int user) {
        return hasPilot(at, user) || dataPower(at, user) > 0;
    }

    boolean hasPilot(Element at, int user) {
        return frame.hasPilot(at.symbol(), at.subcarrier(), user);
    }

    double dataPower(Element at, int user) {
        return frame.dataPower().get(at.symbol(), at.subcarrier(), user);
    }

    double[] pilot(Element at, int user) {
        return new double[] {
            frame.pilots().re(at.symbol(), at.subcarrier(), user),
            frame.pilots().im(at.symbol(), at.subcarrier(), user)
        };
    }

    double[] received(Element at) {
        return row(frame.received(), at.symbol(), at.subcarrier());
    }

    double[] channel(Estimate estimate, Element at, int user) {
        ComplexCube cube =
                estimate.channelBySymbol().map(cubes -> cubes.get(at.symbol())).orElse(estimate.channel());
        return row(cube, user, at.subcarrier());
    }

    /** Returns what was received, less the pilots as the estimate would have them arrive. */
    double[] residual(Estimate estimate, Element at) {
        double[] residual = received(at);
        for (int k = 0; k < frame.users(); k++) {
            if (hasPilot(at, k)) {
                double[] pilot = pilot(at, k);
                Phasors.addTimes(residual, -pilot[0], -pilot[1], channel(estimate, at, k));
            }
        }
        return residual;
    }

    private double[] row(ComplexCube cube, int plane, int row) {
        double[] re = new double[frame.antennas()];
        double[] im = new double[re.length];
        cube.copyRow(plane, row, re, im);
        double[] values = new double[2 * antennas.length];
        for (int i = 0; i < antennas.length; i++) {
            values[2 * i] = re[antennas[i]] / peak;
            values[2 * i + 1] = im[antennas[i]] / peak;
        }
        return values;
    }
}
