package org.isacbench.arrays;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** Reads a chunked dataset one chunk at a time. jhdf would hold all of it twice, and inflate without a limit. */
final class Hdf5Chunks {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int CHECKSUM = 3;
    private static final int CHECKSUM_BYTES = 4;
    /** A chunk is in memory as stored, inflated and unshuffled, beside the array. */
    private static final int CHUNK_COPIES = 3;

    private final ChunkedDataset dataset;
    private final String place;
    private final int[] lengths;
    private final int[] chunk;
    private final int width;
    private final int chunkBytes;
    private final List<FilterInfo> filters;

    Hdf5Chunks(HdfFile file, ChunkedDataset dataset, String place) {
        this.dataset = dataset;
        this.place = place;
        lengths = dataset.getDimensions();
        chunk = dataset.getChunkDimensions();
        width = dataset.getDataType().getSize();
        if (chunk.length != lengths.length || Arrays.stream(chunk).anyMatch(length -> length <= 0)) {
            throw ArrayFileException.damaged(place, "its chunks have the shape " + Arrays.toString(chunk));
        }
        double bytes = Shapes.count(Arrays.stream(chunk).boxed().toList()) * width;
        ArrayLimits.checkBytes(place, "has chunks of " + Arrays.toString(chunk), CHUNK_COPIES * bytes);
        chunkBytes = (int) bytes;
        ObjectHeader header = ObjectHeader.readObjectHeader(file.getHdfBackingStorage(), dataset.getAddress());
        filters = header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                : List.of();
    }

    static ArrayFileException unwritten(String place) {
        return new ArrayFileException(
                place, "is damaged, or has parts that were never written; fill it and save it again");
    }

    void readInto(Hdf5Array.Sink sink) throws IOException {
        int axes = lengths.length;
        int[] corner = new int[axes];
        int[] ones = new int[axes];
        Arrays.fill(ones, 1);
        do {
            ByteBuffer bytes = ByteBuffer.wrap(decoded(corner));
            int[] extent = new int[axes];
            Arrays.setAll(extent, axis -> Math.min(chunk[axis], lengths[axis] - corner[axis]));
            int[] row = new int[axes];
            do {
                int inChunk = 0;
                int inArray = 0;
                for (int axis = 0; axis < axes; axis++) {
                    inChunk = inChunk * chunk[axis] + row[axis];
                    inArray = inArray * lengths[axis] + corner[axis] + row[axis];
                }
                sink.accept(bytes, inChunk * width, inArray, extent[axes - 1]);
            } while (advance(row, ones, extent, axes - 1));
        } while (advance(corner, chunk, lengths, axes));
    }

    /** Steps an index over its first {@code axes} axes, and tells whether there was a step left. */
    private static boolean advance(int[] index, int[] steps, int[] ends, int axes) {
        for (int axis = axes - 1; axis >= 0; axis--) {
            index[axis] += steps[axis];
            if (index[axis] < ends[axis]) {
                return true;
            }
            index[axis] = 0;
        }
        return false;
    }

    private byte[] decoded(int[] corner) throws IOException {
        ByteBuffer stored;
        try {
            stored = dataset.getRawChunkBuffer(corner);
        } catch (HdfException e) {
            throw unwritten(place);
        }
        byte[] bytes = new byte[stored.remaining()];
        stored.get(bytes);
        for (int i = filters.size() - 1; i >= 0; i--) {
            bytes = undo(filters.get(i), bytes);
        }
        if (bytes.length != chunkBytes) {
            throw ArrayFileException.damaged(place, "a chunk has the wrong size");
        }
        return bytes;
    }

    private byte[] undo(FilterInfo filter, byte[] bytes) throws IOException {
        return switch (filter.getId()) {
            case DEFLATE -> {
                try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
                    yield in.readNBytes(chunkBytes + CHECKSUM_BYTES + 1);
                }
            }
            case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {width});
            case CHECKSUM -> Arrays.copyOf(bytes, bytes.length - CHECKSUM_BYTES);
            default ->
                throw new ArrayFileException(
                        place,
                        "is compressed with HDF5 filter " + filter.getId() + " (" + filter.getName()
                                + "), which is not read; save it with compression='gzip'");
        };
    }
}
