package org.isacbench.waveforms.nr;

import java.util.List;
import java.util.stream.IntStream;
import org.isacbench.api.ComplexCube;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Shape;

/**
 * The demodulation reference signal of TS 38.211, section 6.4.1.1, in a slot of 14 symbols with mapping type A and the
 * first position 2.
 *
 * @param emptyGroups the CDM groups without data
 */
record Dmrs(int type, int length, int additionalPosition, int emptyGroups) {
    static final int SYMBOLS = 14;
    static final int PRB_SUBCARRIERS = 12;

    /** Tables 6.4.1.1.3-3 and -4, by the additional position. */
    private static final List<List<Integer>> SINGLE =
            List.of(List.of(2), List.of(2, 11), List.of(2, 7, 11), List.of(2, 5, 8, 11));

    private static final List<List<Integer>> DOUBLE = List.of(List.of(2, 3), List.of(2, 3, 10, 11));

    Dmrs {
        if (length == 2 && additionalPosition >= DOUBLE.size()) {
            throw new InvalidInputException(
                    "dmrs_additional_position must be 0 or 1 with dmrs_length 2, not " + additionalPosition);
        }
        if (type == 1 && emptyGroups > 2) {
            throw new InvalidInputException(
                    "cdm_groups_without_data must be 1 or 2 with dmrs_type 1, not " + emptyGroups);
        }
    }

    List<Integer> symbols() {
        return (length == 1 ? SINGLE : DOUBLE).get(additionalPosition);
    }

    /** Returns the ports whose CDM groups are free of data, in rising order. */
    List<Integer> ports() {
        return IntStream.range(0, 2 * groups() * length)
                .filter(port -> groupOfPort(port) < emptyGroups)
                .boxed()
                .toList();
    }

    boolean holdsData(int symbol, int subcarrier) {
        return groupOfSubcarrier(subcarrier) >= emptyGroups || !symbols().contains(symbol);
    }

    int dataElementsPerPrb() {
        return PRB_SUBCARRIERS * SYMBOLS - symbols().size() * emptyGroups * PRB_SUBCARRIERS / groups();
    }

    /** Returns the pilots of one user for each port, with the power that the empty groups leave (TS 38.214, 6.2.2). */
    ComplexCube pilots(int prbs, List<Integer> ports, int slotNumber, int identity) {
        int subcarriers = prbs * PRB_SUBCARRIERS;
        double amplitude = Math.sqrt(emptyGroups / 2.0);
        ComplexCube.Builder pilots = ComplexCube.builder(new Shape(SYMBOLS, subcarriers, ports.size()));
        for (int symbol : symbols()) {
            long seed = (1L << 17) * (SYMBOLS * slotNumber + symbol + 1) * (2 * identity + 1) + 2L * identity;
            byte[] bits = GoldSequence.bits(seed, 2 * subcarriers / groups());
            boolean secondOfPair = length == 2 && symbols().indexOf(symbol) % 2 == 1;
            for (int user = 0; user < ports.size(); user++) {
                int port = ports.get(user);
                int m = 0;
                for (int n = 0; n < subcarriers; n++) {
                    if (groupOfSubcarrier(n) == groupOfPort(port)) {
                        // Tables 6.4.1.1.3-1 and -2: odd ports alternate in frequency, the upper half in time.
                        int frequencyCover = port % 2 == 1 && m % 2 == 1 ? -1 : 1;
                        int timeCover = port >= 2 * groups() && secondOfPair ? -1 : 1;
                        double value = amplitude * frequencyCover * timeCover;
                        pilots.set(symbol, n, user, value * (1 - 2 * bits[2 * m]), value * (1 - 2 * bits[2 * m + 1]));
                        m++;
                    }
                }
            }
        }
        return pilots.build();
    }

    private int groups() {
        return type + 1;
    }

    private int groupOfPort(int port) {
        return port / 2 % groups();
    }

    private int groupOfSubcarrier(int subcarrier) {
        return subcarrier / type % groups();
    }
}
