package org.isacbench.waveforms.grid;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Modulation;
import org.isacbench.api.Parameter;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.isacbench.api.SlotLayout;
import org.isacbench.api.SlotRequest;
import org.isacbench.api.Waveform;

/**
 * Random symbols of mean power 1 that the receiver knows, so all are pilots. In the l-th symbol of a burst, user k
 * sends on the subcarriers comb·i + (k + offset[l mod comb]) mod comb, as the positioning reference signal does
 * (TS 38.211, clause 7.4.1.7.3).
 */
final class RadarPattern implements Waveform {
    private static final String BPSK = "bpsk";
    private static final Parameter<Integer> SYMBOLS =
            Parameter.integer("symbols", 64, 1, 65_536, "OFDM symbols that are sent, in all bursts together");
    private static final Parameter<String> MODULATION = Parameter.choice(
            "modulation",
            List.of("qpsk", BPSK, "16qam", "64qam", "256qam", "gaussian"),
            "The distribution of the symbols, which are drawn anew in each trial");
    private static final Parameter<Integer> COMB =
            Parameter.integer("comb", 1, 1, 65_536, "A user sends on every so many subcarriers of a symbol");
    private static final Parameter<Boolean> STAGGERED = Parameter.flag(
            "staggered", true, "Shift the comb from symbol to symbol as PRS does; for a comb of 2, 4, 6 or 12");
    private static final Parameter<List<Double>> BAND_GAPS = Parameter.reals(
            "band_gaps", List.of(), "The first and the last subcarrier of each stretch that stays empty, from 0");
    private static final Parameter<Integer> BURST_SYMBOLS =
            Parameter.integer("burst_symbols", 1, 1, 65_536, "With burst_period_symbols: adjacent symbols in a burst");
    private static final Parameter<Integer> BURST_PERIOD = Parameter.integer(
            "burst_period_symbols",
            0,
            0,
            1_000_000,
            "Symbols from the start of one burst to the next; 0 for no pauses");

    static final List<Parameter<?>> PARAMETERS =
            List.of(SYMBOLS, MODULATION, COMB, STAGGERED, BAND_GAPS, BURST_SYMBOLS, BURST_PERIOD);

    /** TS 38.211, table 7.4.1.7.3-1. */
    private static final Map<Integer, List<Integer>> PRS_OFFSETS = Map.of(
            1, List.of(0),
            2, List.of(0, 1),
            4, List.of(0, 2, 1, 3),
            6, List.of(0, 3, 1, 4, 2, 5),
            12, List.of(0, 6, 3, 9, 1, 7, 4, 10, 2, 8, 5, 11));
    /** 5G NR's normal cyclic prefix: 14 symbols take the time of 15 without one. */
    private static final double SYMBOL_LENGTH = 15.0 / 14;

    private final int symbols;
    private final int comb;
    private final List<Integer> offsets;
    private final List<Double> gaps;
    private final int burstSymbols;
    private final int burstPeriod;
    /** Empty for Gaussian symbols. */
    private final double[] pointRe;

    private final double[] pointIm;

    RadarPattern(Settings settings) {
        symbols = settings.get(SYMBOLS);
        comb = settings.get(COMB);
        offsets = settings.get(STAGGERED) ? prsOffsets(comb) : List.of(0);
        gaps = settings.get(BAND_GAPS);
        burstPeriod = settings.get(BURST_PERIOD);
        burstSymbols = burstSymbols(settings);
        if (settings.get(MODULATION).equals(BPSK)) {
            pointRe = new double[] {1, -1};
            pointIm = new double[2];
        } else {
            Modulation modulation = Modulation.of(settings.get(MODULATION));
            pointRe = IntStream.range(0, modulation.points())
                    .mapToDouble(modulation::re)
                    .toArray();
            pointIm = IntStream.range(0, modulation.points())
                    .mapToDouble(modulation::im)
                    .toArray();
        }
    }

    private static List<Integer> prsOffsets(int comb) {
        List<Integer> offsets = PRS_OFFSETS.get(comb);
        if (offsets == null) {
            throw new InvalidInputException(
                    "comb is " + comb + " but PRS staggers only 2, 4, 6 and 12; choose one, or set staggered: false");
        }
        return offsets;
    }

    private static int burstSymbols(Settings settings) {
        int length = settings.get(BURST_SYMBOLS);
        int period = settings.get(BURST_PERIOD);
        if (length > Math.max(1, period)) {
            throw new InvalidInputException("burst_symbols is " + length + " but burst_period_symbols is " + period
                    + "; make the period at least as long, such as 14 for a burst in each slot");
        }
        return period == 0 ? settings.get(SYMBOLS) : length;
    }

    @Override
    public SlotLayout layout(SlotRequest request) {
        Shape shape = GridShape.of("radar", symbols, request);
        double durationS = SYMBOL_LENGTH / request.subcarrierSpacingHz();
        // The layout's modulation is that of data, of which there are none.
        SlotLayout layout = SlotLayout.of(
                        pilots(shape, request.random()), RealCube.of(shape, new double[shape.size()]), Modulation.QPSK)
                .withSymbolDurationS(durationS);
        if (burstPeriod <= burstSymbols || symbols <= burstSymbols) {
            return layout;
        }
        return layout.withSymbolTimesS(IntStream.range(0, symbols)
                .mapToObj(t -> (Math.floorDiv(t, burstSymbols) * (double) burstPeriod + t % burstSymbols) * durationS)
                .toList());
    }

    private ComplexCube pilots(Shape shape, RandomGenerator random) {
        BitSet empty = emptySubcarriers(shape.rows());
        ComplexCube.Builder pilots = ComplexCube.builder(shape);
        double deviation = Math.sqrt(0.5);
        for (int t = 0; t < shape.planes(); t++) {
            int offset = offsets.get(t % burstSymbols % offsets.size());
            for (int user = 0; user < shape.columns(); user++) {
                for (int n = (user + offset) % comb; n < shape.rows(); n += comb) {
                    if (empty.get(n)) {
                        continue;
                    }
                    if (pointRe.length == 0) {
                        pilots.set(t, n, user, deviation * random.nextGaussian(), deviation * random.nextGaussian());
                    } else {
                        int label = random.nextInt(pointRe.length);
                        pilots.set(t, n, user, pointRe[label], pointIm[label]);
                    }
                }
            }
        }
        return pilots.build();
    }

    private BitSet emptySubcarriers(int band) {
        if (comb > band) {
            throw new InvalidInputException(
                    "comb is " + comb + " but there are only " + band + " subcarriers; lower it");
        }
        BitSet empty = new BitSet(band);
        for (int i = 0; i < gaps.size(); i += 2) {
            double first = gaps.get(i);
            double last = i + 1 < gaps.size() ? gaps.get(i + 1) : -1;
            if (first != Math.rint(first) || last != Math.rint(last) || first < 0 || last < first || last >= band) {
                throw new InvalidInputException(
                        "band_gaps must be a first and a last subcarrier for each gap, from 0 to " + (band - 1)
                                + ", such as [40, 59, 100, 119], not " + gaps);
            }
            empty.set((int) first, (int) last + 1);
        }
        if (empty.cardinality() == band) {
            throw new InvalidInputException("band_gaps leaves no subcarrier; narrow the gaps");
        }
        return empty;
    }
}
