package org.isacbench.arrays;

import io.jhdf.object.message.DataSpace;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads a chunked dataset one chunk at a time. jhdf would hold all of it twice, and inflate without a limit. */
final class Hdf5Chunks {
    /** A chunk is in memory as stored, inflated and unshuffled, beside the array. */
    private static final int CHUNK_COPIES = 3;

    private static final int SKIP_ALL_FILTERS = -1;

    private final HdfBackingStorage file;
    private final int[] lengths;
    private final int[] chunk;
    private final int width;
    private final boolean plainEdges;
    private final Hdf5Filters filters;
    private final Hdf5ChunkIndex index;

    Hdf5Chunks(HdfBackingStorage file, Hdf5Header header, Hdf5Layout.Chunked layout, DataSpace space, int width) {
        this.file = file;
        this.width = width;
        lengths = space.getDimensions();
        chunk = layout.shape();
        plainEdges = layout.plainEdges();
        Hdf5Cursor.require(
                chunk.length == lengths.length && Arrays.stream(chunk).allMatch(length -> length > 0),
                "its chunks have the shape " + Arrays.toString(chunk));
        double bytes = Shapes.count(Arrays.stream(chunk).boxed().toList()) * width;
        ArrayLimits.checkBytes("", "has chunks of " + Arrays.toString(chunk), CHUNK_COPIES * bytes);
        filters = new Hdf5Filters(header, width, (int) bytes);
        index = new Hdf5ChunkIndex(file, layout, space, (int) bytes);
    }

    void readInto(Hdf5Dataset.Sink sink) throws IOException {
        for (Hdf5ChunkIndex.Chunk stored : index.chunks()) {
            int[] corner = stored.corner();
            int[] extent = new int[chunk.length];
            Arrays.setAll(extent, axis -> Math.min(chunk[axis], lengths[axis] - corner[axis]));
            int skipped = plainEdges && !Arrays.equals(extent, chunk) ? SKIP_ALL_FILTERS : stored.skippedFilters();
            ByteBuffer raw =
                    Hdf5Cursor.at(file, stored.address(), stored.bytes()).take(Math.toIntExact(stored.bytes()));
            copy(ByteBuffer.wrap(filters.undo(raw, skipped)), corner, extent, sink);
        }
    }

    private void copy(ByteBuffer bytes, int[] corner, int[] extent, Hdf5Dataset.Sink sink) {
        int last = chunk.length - 1;
        int rows = IntStream.of(extent).limit(last).reduce(1, Math::multiplyExact);
        int[] row = new int[chunk.length];
        for (int count = 0; count < rows; count++) {
            int inChunk = 0;
            int inArray = 0;
            for (int axis = 0; axis <= last; axis++) {
                inChunk = inChunk * chunk[axis] + row[axis];
                inArray = inArray * lengths[axis] + corner[axis] + row[axis];
            }
            sink.accept(bytes, inChunk * width, inArray, extent[last]);
            for (int axis = last - 1; axis >= 0 && ++row[axis] == extent[axis]; axis--) {
                row[axis] = 0;
            }
        }
    }
}
