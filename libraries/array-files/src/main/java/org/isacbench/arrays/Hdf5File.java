package org.isacbench.arrays;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Lists an HDF5 file. Each variable follows MATLAB's conventions, Octave's, or none, as when h5py wrote it. */
final class Hdf5File {
    private static final String SIGNATURE = "\211HDF\r\n\032\n";
    private static final int SMALLEST_USER_BLOCK = 512;

    interface Step<T> {
        T run() throws IOException;
    }

    private Hdf5File() {}

    /** The signature starts the file, or follows a block of the user's own, such as MATLAB's header. */
    static boolean recognises(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            for (long at = 0; at < channel.size(); at = Math.max(2 * at, SMALLEST_USER_BLOCK)) {
                ByteBuffer found = ByteBuffer.allocate(SIGNATURE.length());
                channel.read(found, at);
                if (new String(found.array(), StandardCharsets.ISO_8859_1).equals(SIGNATURE)) {
                    return true;
                }
            }
            return false;
        }
    }

    static ArrayFile open(Path file, String start) throws IOException {
        String place = file.toString();
        HdfFile hdf = guarded(place, () -> bounded(file));
        try {
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > Files.size(file)) {
                throw ArrayFileException.damaged(place, "it is shorter than its header says");
            }
            return guarded(place, () -> list(file, hdf, start.startsWith("MATLAB")));
        } catch (IOException | RuntimeException e) {
            hdf.close();
            throw e;
        }
    }

    /** From a channel, jhdf allocates whatever a damaged length says. From a buffer it only takes slices. */
    private static HdfFile bounded(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.size() > Integer.MAX_VALUE
                    ? new HdfFile(file)
                    : HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        }
    }

    private static ArrayFile list(Path file, HdfFile hdf, boolean matlab) {
        ArrayIndex contents = new ArrayIndex(file);
        Hdf5Node root = new Hdf5Node(hdf.getHdfBackingStorage(), hdf.getAddress());
        Map<String, Hdf5Node> variables = new TreeMap<>(root.members());
        contents.expectVariables(variables.size());
        // MATLAB keeps what cells and objects refer to in #refs# and #subsystem#.
        variables.keySet().removeIf(name -> matlab && name.startsWith("#"));
        Set<String> ofOctave = new HashSet<>();
        variables.forEach((name, node) -> contents.apart(
                name,
                () -> guarded(name, () -> {
                    if (matlab) {
                        new MatlabHdf5(contents).list(name, node, 0);
                    } else if (OctaveHdf5.recognises(node)) {
                        ofOctave.add(name);
                        new OctaveHdf5(contents).list(name, node, 0);
                    } else {
                        new PlainHdf5(contents, root).list(name, node, root, 0);
                    }
                    return name;
                })));
        return new ArrayFile(matlab ? "MAT v7.3" : ofOctave.isEmpty() ? "HDF5" : "Octave's HDF5", contents, hdf::close);
    }

    /** jhdf believes the sizes and addresses in a file, so damage can come out of it as any failure at all. */
    static <T> T guarded(String place, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (ArrayFileException e) {
            throw new ArrayFileException(place, e.problem());
        } catch (UnsupportedHdfException e) {
            throw new ArrayFileException(
                    place,
                    "is damaged, or uses a part of HDF5 that is not read (" + e.getMessage()
                            + "); save it as .npz, or with save('-v7', 'file.mat')");
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            ArrayFileException error = ArrayFileException.damaged(place, "its HDF5 structure is broken");
            error.initCause(e);
            throw error;
        }
    }
}
