package org.isacbench.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the formats that are not read, from a file's first bytes as Latin-1 text, with the line that saves it well. */
final class ForeignFormats {
    private static final String SAVE = "; load it and save it again with save('-v7', 'file.mat')";
    private static final String SAVEZ = "numpy.savez('file.npz', name=array)";
    private static final Pattern OCTAVE_TEXT =
            Pattern.compile("\\A[#%] Created by Octave|^[#%] name: \\S+\\R[#%] type: ", Pattern.MULTILINE);
    private static final int V4_HEADER_BYTES = 20;

    private ForeignFormats() {}

    static Optional<String> problem(String start) {
        String problem = null;
        if (OCTAVE_TEXT.matcher(start).find()) {
            problem = "is in Octave's text format, which is not read" + SAVE;
        } else if (start.startsWith("Octave-1-")) {
            problem = "is in Octave's binary format, which is not read" + SAVE;
        } else if (isMatV4(start, ByteOrder.LITTLE_ENDIAN) || isMatV4(start, ByteOrder.BIG_ENDIAN)) {
            problem = "is a MAT v4 file, which is not read" + SAVE;
        } else if (start.startsWith("\037\213")) {
            problem = "is compressed with gzip; unpack it with gunzip, or in Octave use save('-v7', 'file.mat')";
        } else if (start.length() > 1 && start.charAt(0) == 0x80 && start.charAt(1) >= 2 && start.charAt(1) <= 5) {
            problem = "holds pickled Python objects, which are not read; save its arrays with " + SAVEZ;
        } else if (start.startsWith("MATLAB 5.0 MAT-file") || start.startsWith("MATLAB 7.3 MAT-file")) {
            problem = "is a MAT file that is cut short or damaged in its header; copy or save it again";
        } else if (start.startsWith("version https://git-lfs")) {
            problem = "is a Git LFS pointer in place of the data; fetch the data with git lfs pull";
        }
        return Optional.ofNullable(problem);
    }

    static String problemOfAny(String start) {
        return problem(start)
                .orElse((start.isEmpty() ? "is empty" : "is not a .npz, .npy, .mat or HDF5 file") + "; save it with "
                        + SAVEZ + ", or in MATLAB or Octave with save('-v7', 'file.mat')");
    }

    static String problemOfZip(List<String> entries) {
        if (entries.stream().anyMatch(name -> name.endsWith("data.pkl"))) {
            return "is a PyTorch file of pickled objects, which are not read; "
                    + "save it with numpy.savez('file.npz', name=tensor.numpy())";
        }
        return entries.contains("xl/workbook.xml")
                ? "is an Excel workbook, which is not read; save the sheet as CSV"
                : "is a zip archive without .npy arrays; unpack it, or save the arrays with " + SAVEZ;
    }

    /** The format has no signature: five small numbers (type, rows, columns, complex, name length) precede a name. */
    private static boolean isMatV4(String start, ByteOrder order) {
        if (start.length() <= V4_HEADER_BYTES) {
            return false;
        }
        ByteBuffer header =
                ByteBuffer.wrap(start.getBytes(StandardCharsets.ISO_8859_1)).order(order);
        int type = header.getInt(0);
        int nameBytes = header.getInt(16);
        return type >= 0
                && type <= 4052
                && (header.getInt(12) & ~1) == 0
                && nameBytes >= 2
                && nameBytes <= start.length() - V4_HEADER_BYTES
                && start.substring(V4_HEADER_BYTES, V4_HEADER_BYTES + nameBytes).matches("\\w+\0+");
    }
}
