package org.isacbench.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lists an HDF5 file. Each variable follows MATLAB's conventions, Octave's, or none, as when h5py wrote it. */
final class Hdf5File {
    private static final String SIGNATURE = "\211HDF\r\n\032\n";
    private static final int MATLAB_HEADER_BYTES = 512;

    interface Step<T> {
        T run() throws IOException;
    }

    private Hdf5File() {}

    static boolean recognises(String start) {
        return start.startsWith(SIGNATURE) || start.startsWith(SIGNATURE, MATLAB_HEADER_BYTES);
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
        Map<String, Node> variables = children(hdf);
        contents.expectVariables(variables.size());
        // MATLAB keeps what cells and objects refer to in #refs# and #subsystem#.
        variables.keySet().removeIf(name -> matlab && name.startsWith("#"));
        variables.forEach((name, node) -> contents.apart(
                name,
                () -> guarded(name, () -> {
                    if (matlab) {
                        new MatlabHdf5(contents, hdf).list(name, node, 0);
                    } else if (OctaveHdf5.recognises(node)) {
                        new OctaveHdf5(contents, hdf).list(name, node, 0);
                    } else {
                        listPlain(contents, name, node, 0);
                    }
                    return name;
                })));
        boolean octave = variables.values().stream().anyMatch(OctaveHdf5::recognises);
        return new ArrayFile(matlab ? "MAT v7.3" : octave ? "Octave's HDF5" : "HDF5", contents, hdf::close);
    }

    private static void listPlain(ArrayIndex contents, String name, Node node, int depth) {
        if (node instanceof Dataset dataset) {
            new Hdf5Array(dataset.getHdfFile(), dataset, false).addTo(contents, name);
        } else if (node instanceof Group group) {
            Map<String, Node> members = children(group);
            contents.expect(members.size(), depth);
            members.forEach((key, member) -> listPlain(contents, name + "." + key, member, depth + 1));
        } else {
            // A link may lead to any other file, so none is followed.
            contents.refuse(Variable.unreadable(name, List.of(), "link", "is a link or a type; save the array itself"));
        }
    }

    /** Returns a group's members by name, because HDF5 keeps them in no order of the user's. */
    static Map<String, Node> children(Group group) {
        return new TreeMap<>(group.getChildren());
    }

    /** jhdf believes the sizes and addresses in a file, so damage can come out of it as any failure at all. */
    static <T> T guarded(String place, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (ArrayFileException e) {
            throw e;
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
