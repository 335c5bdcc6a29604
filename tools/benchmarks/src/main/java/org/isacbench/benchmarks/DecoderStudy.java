package org.isacbench.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Modulation;
import org.isacbench.waveforms.ldpc.LdpcKernels;
import org.isacbench.waveforms.nr.AwgnLink;
import org.isacbench.waveforms.nr.AwgnLink.Reception;

/** The NR decoder's speed beside its scalar fallback's, and its block errors beside published ones. */
final class DecoderStudy {
    /** A point of Sionna 1.2.1's table PDSCH_table1.json, for one code block of 500 bits. */
    private record Published(int mcs, Modulation modulation, double rate, double snrDb, double bler) {
        AwgnLink link(double extraDb) {
            int codedBits = modulation.bits() * (int) Math.ceil(500 / (rate * modulation.bits()));
            // The 500 bits include our checksum of 16.
            return new AwgnLink(484, codedBits, modulation, rate, snrDb + extraDb);
        }
    }

    private static final List<Published> PUBLISHED = List.of(
            new Published(4, Modulation.QPSK, 308 / 1024.0, -1.4286, 0.089),
            new Published(14, Modulation.QAM16, 553 / 1024.0, 7.5, 0.035),
            new Published(20, Modulation.QAM64, 567 / 1024.0, 11.0714, 0.71));

    private static final LdpcKernels VECTOR = LdpcKernels.fastest();
    private static final int CODE_BLOCKS = 4;
    private static final long TURN_NANOS = 20_000_000;

    private DecoderStudy() {}

    static void run(boolean smoke) {
        MarkdownTable.head(
                "Es/N0, dB", "Vector API, Mbit/s", "Best turn", "Scalar, Mbit/s", "Ratio", "Blocks lost of 32");
        for (double snrDb : new double[] {1.8, 1.2, 0.8, -2}) {
            speed(new AwgnLink(CODE_BLOCKS * 8424 - 24, CODE_BLOCKS * 2 * 8448, Modulation.QPSK, 0.5, snrDb), smoke);
        }
        MarkdownTable.head("MCS", "Es/N0, dB", "Published BLER", "Ours", "Ours with 0.25 dB more");
        int blocks = smoke ? 10 : 10_000;
        for (Published point : PUBLISHED) {
            MarkdownTable.row(
                    String.valueOf(point.mcs()),
                    String.valueOf(point.snrDb()),
                    String.valueOf(point.bler()),
                    MarkdownTable.number((double) errors(point.link(0), blocks) / blocks),
                    MarkdownTable.number((double) errors(point.link(0.25), blocks) / blocks));
        }
    }

    private static void speed(AwgnLink link, boolean smoke) {
        ChannelCode vector = link.code(VECTOR);
        ChannelCode scalar = link.code(LdpcKernels.scalar());
        SplittableRandom random = new SplittableRandom(1);
        List<Reception> receptions =
                Stream.generate(() -> link.draw(vector, random)).limit(8).toList();
        for (int turn = 0; turn < (smoke ? 0 : 100); turn++) {
            megabitsPerSecond(vector, receptions);
        }
        int turns = smoke ? 1 : 15;
        double[] fast = new double[turns];
        double[] slow = new double[turns];
        for (int turn = 0; turn < turns; turn++) {
            fast[turn] = megabitsPerSecond(vector, receptions);
            slow[turn] = megabitsPerSecond(scalar, receptions);
        }
        Arrays.sort(fast);
        Arrays.sort(slow);
        MarkdownTable.row(
                String.valueOf(link.snrDb()),
                MarkdownTable.number(fast[turns / 2]),
                MarkdownTable.number(fast[turns - 1]),
                MarkdownTable.number(slow[turns / 2]),
                MarkdownTable.number(fast[turns / 2] / slow[turns / 2]) + " ×",
                String.valueOf(errors(link, 32)));
    }

    private static double megabitsPerSecond(ChannelCode code, List<Reception> receptions) {
        long start = Meters.cpuNanos();
        double bits = 0;
        while (Meters.cpuNanos() - start < TURN_NANOS || bits == 0) {
            for (Reception reception : receptions) {
                bits += code.decode(0, reception.llrs()).bits().length;
            }
        }
        return 1e3 * bits / (Meters.cpuNanos() - start);
    }

    private static int errors(AwgnLink link, int blocks) {
        ChannelCode code = link.code(VECTOR);
        SplittableRandom random = new SplittableRandom(1);
        int errors = 0;
        for (int block = 0; block < blocks; block++) {
            Reception reception = link.draw(code, random);
            DecodedBlock decoded = code.decode(0, reception.llrs());
            errors += decoded.crcOk() && Arrays.equals(decoded.bits(), reception.block()) ? 0 : 1;
        }
        return errors;
    }
}
