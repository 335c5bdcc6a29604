package org.isacbench.arrays;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;

/** Undoes what HDF5's filters did to a chunk, and never makes much more of it than the chunk's size. */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int SCALE_OFFSET = 6;
    private static final int LZF = 32_000;
    /** Files need not name these. */
    private static final Map<Integer, String> NAMES = Map.of(4, "szip", 5, "nbit");
    /** What the filters before a compressor may have added. */
    private static final int SLACK_BYTES = 64;

    private final List<FilterInfo> filters;
    private final int width;
    private final int chunkBytes;

    Hdf5Filters(Hdf5Header header, int width, int chunkBytes) {
        this.width = width;
        this.chunkBytes = chunkBytes;
        filters = header.find(Hdf5Header.FILTERS)
                .map(message -> new FilterPipelineMessage(message, new BitSet()).getFilters())
                .orElse(List.of());
    }

    byte[] undo(ByteBuffer stored, int skipped) throws IOException {
        byte[] bytes = new byte[stored.remaining()];
        stored.get(bytes);
        for (int i = filters.size() - 1; i >= 0; i--) {
            if ((skipped >> i & 1) == 0) {
                bytes = undo(filters.get(i), bytes);
            }
        }
        Hdf5Cursor.require(bytes.length == chunkBytes, "a chunk has the wrong size");
        return bytes;
    }

    private byte[] undo(FilterInfo filter, byte[] bytes) throws IOException {
        return switch (filter.getId()) {
            case DEFLATE -> {
                try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
                    yield in.readNBytes(chunkBytes + SLACK_BYTES);
                }
            }
            case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {shuffledWidth(filter)});
            case FLETCHER32 -> withoutChecksum(bytes);
            case SCALE_OFFSET -> new Hdf5ScaleOffset(filter.getData(), chunkBytes).decode(bytes);
            case LZF -> expandLzf(bytes);
            default ->
                throw Hdf5Cursor.refusal("is compressed with HDF5 filter " + filter.getId() + " ("
                        + NAMES.getOrDefault(filter.getId(), filter.getName())
                        + "), which is not read; save it with compression='gzip'");
        };
    }

    private int shuffledWidth(FilterInfo filter) {
        int stated = Arrays.stream(filter.getData()).findFirst().orElse(width);
        Hdf5Cursor.require(stated > 0 && stated <= width, "its elements are shuffled by another size");
        return stated;
    }

    /** Fletcher's two sums, modulo 65535, run over big-endian pairs of bytes. */
    private static byte[] withoutChecksum(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        long sum = 0;
        long sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((bytes[i] & 0xff) << 8) + (i + 1 < length ? bytes[i + 1] & 0xff : 0)) % 0xffff;
            sumOfSums = (sumOfSums + sum) % 0xffff;
        }
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        Hdf5Cursor.require(
                (stored & 0xffff) % 0xffff == sum && (stored >>> 16) % 0xffff == sumOfSums,
                "the checksum of a chunk is wrong");
        return Arrays.copyOf(bytes, length);
    }

    /** A control byte starts up to 32 literal bytes, or gives the length and distance of an earlier run. */
    private byte[] expandLzf(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        byte[] out = new byte[chunkBytes + SLACK_BYTES];
        int end = 0;
        while (in.hasRemaining()) {
            int control = in.get() & 0xff;
            int run = control >> 5;
            if (run == 0) {
                in.get(out, end, control + 1);
                end += control + 1;
                continue;
            }
            run += 2 + (run == 7 ? in.get() & 0xff : 0);
            int distance = ((control & 0x1f) << 8) + (in.get() & 0xff) + 1;
            for (int stop = end + run; end < stop; end++) {
                out[end] = out[end - distance];
            }
        }
        return Arrays.copyOf(out, end);
    }
}
