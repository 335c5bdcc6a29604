package org.isacbench.waveforms.nr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.isacbench.api.ChannelCode;
import org.isacbench.api.DecodedBlock;
import org.isacbench.api.Settings;
import org.isacbench.api.SlotRequest;
import org.isacbench.waveforms.ldpc.LdpcKernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With the scalar decoder, since the Vector API is slow until Java has compiled it. */
class UplinkSharedChannelTest {
    private final Random random = new Random(1);

    private static ChannelCode code(int prbs, int table, int mcs) {
        Settings settings =
                Settings.of(new NrPuschProvider().parameters(), Map.of("prbs", prbs, "mcs_table", table, "mcs", mcs));
        return new NrPusch(settings, LdpcKernels.scalar())
                .layout(new SlotRequest(OptionalInt.of(2), 1, 30e3, new Random(0)))
                .code()
                .orElseThrow();
    }

    private byte[] block(ChannelCode code) {
        byte[] block = new byte[code.blockBits(0)];
        for (int i = 0; i < block.length; i++) {
            block[i] = (byte) random.nextInt(2);
        }
        return block;
    }

    /** Returns the exact LLRs of QPSK at an Es/N0. */
    private double[] received(byte[] coded, double snrDb) {
        double snr = Math.pow(10, snrDb / 10);
        return IntStream.range(0, coded.length)
                .mapToDouble(i -> 2 * snr * (1 - 2 * coded[i]) + 2 * Math.sqrt(snr) * random.nextGaussian())
                .toArray();
    }

    private static double[] scaled(double[] llrs, double factor) {
        return Arrays.stream(llrs).map(llr -> llr * factor).toArray();
    }

    @ParameterizedTest
    @CsvSource({"1,28", "2,27", "3,28"})
    void everySchemeMakesTheRoundTrip(int table, int lastMcs) {
        for (int mcs = 0; mcs <= lastMcs; mcs++) {
            for (int prbs : new int[] {1, 2 + random.nextInt(mcs < 3 ? 274 : 60)}) {
                ChannelCode code = code(prbs, table, mcs);
                byte[] block = block(code);
                DecodedBlock decoded = code.decode(1, received(code.encode(1, block), 14));
                assertThat(decoded.crcOk()).as("MCS %d on %d PRBs", mcs, prbs).isTrue();
                assertThat(Arrays.equals(decoded.bits(), block)).isTrue();
            }
        }
    }

    /** Shannon's limits for these rates are −13.8, −2.9 and 0.3 dB. */
    @ParameterizedTest
    @CsvSource({"60,3,0,-11.6", "12,1,4,-1.4", "30,1,7,1.5"})
    void decodesNearTheLimit(int prbs, int table, int mcs, double snrDb) {
        ChannelCode code = code(prbs, table, mcs);
        int errors = 0;
        for (int trial = 0; trial < 10; trial++) {
            errors +=
                    code.decode(0, received(code.encode(0, block(code)), snrDb)).crcOk() ? 0 : 1;
        }
        assertThat(errors).isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-3, 0.1, 30, 1e6, 1e200})
    void theScaleOfTheLlrsDoesNotMatter(double factor) {
        ChannelCode code = code(12, 1, 7);
        byte[] block = block(code);
        assertThat(code.decode(0, scaled(received(code.encode(0, block), 2), factor))
                        .bits())
                .isEqualTo(block);
    }

    @Test
    void wrongInfiniteLlrsAreCorrected() {
        ChannelCode code = code(12, 1, 7);
        byte[] block = block(code);
        double[] llrs = scaled(received(code.encode(0, block), 7), Double.POSITIVE_INFINITY);
        assertThat(code.decode(0, llrs).bits()).isEqualTo(block);
    }

    @Test
    void silenceNoiseAndAnotherUsersBitsFailTheChecksum() {
        ChannelCode code = code(4, 1, 4);
        byte[] coded = code.encode(0, new byte[code.blockBits(0)]);
        assertThat(code.decode(0, received(coded, 10)).crcOk()).isTrue();
        assertThat(code.decode(0, new double[coded.length]).crcOk()).isFalse();
        assertThat(Arrays.stream(code.posteriorLlrs(0, new double[coded.length], 5)))
                .allMatch(llr -> llr == 0);
        assertThat(code.decode(0, received(coded, -20)).crcOk()).isFalse();
        assertThat(code.decode(1, received(coded, 10)).crcOk()).isFalse();
    }

    @Test
    void onlyConfirmedCodeBlocksAreInfinite() {
        ChannelCode code = code(80, 1, 7);
        byte[] coded = code.encode(1, block(code));
        int half = coded.length / 2;
        double[] llrs = received(coded, 4);
        System.arraycopy(received(coded, -1), half, llrs, half, half);
        llrs[half] = Double.POSITIVE_INFINITY;
        double[] posterior = code.posteriorLlrs(1, llrs, 8);
        assertThat(IntStream.range(0, half))
                .allMatch(i -> posterior[i] == (1 - 2 * coded[i]) * Double.POSITIVE_INFINITY);
        assertThat(IntStream.range(half, coded.length)).allMatch(i -> Double.isFinite(posterior[i]));
        assertThat(errors(posterior, coded, half)).isLessThan(errors(llrs, coded, half));
    }

    @Test
    void withoutIterationsThePosteriorIsTheInput() {
        ChannelCode code = code(4, 1, 7);
        double[] llrs = received(code.encode(0, block(code)), 3);
        assertThat(code.posteriorLlrs(0, llrs, 0)).isEqualTo(llrs);
    }

    @Test
    void aResultDependsNeitherOnEarlierCallsNorOnOtherThreads() {
        ChannelCode shared = code(4, 1, 7);
        double[][] llrs = new double[12][];
        Arrays.setAll(llrs, i -> received(shared.encode(i % 2, block(shared)), i % 4 - 1));
        IntStream.range(0, llrs.length).parallel().forEach(i -> {
            assertThat(shared.decode(i % 2, llrs[i]).bits())
                    .isEqualTo(code(4, 1, 7).decode(i % 2, llrs[i]).bits());
            assertThat(shared.posteriorLlrs(i % 2, llrs[i], 3))
                    .isEqualTo(code(4, 1, 7).posteriorLlrs(i % 2, llrs[i], 3));
        });
    }

    private static long errors(double[] llrs, byte[] coded, int from) {
        return IntStream.range(from, coded.length)
                .filter(i -> (llrs[i] < 0) != (coded[i] == 1))
                .count();
    }
}
