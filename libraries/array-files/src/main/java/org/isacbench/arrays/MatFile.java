package org.isacbench.arrays;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** Finds the arrays of a level 5 file, within structs and cell arrays too, and returns to them for their values. */
final class MatFile {
    private static final long MAX_KEPT_BYTES =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

    private final Path file;
    private final ByteOrder order;
    private final ArrayIndex contents;
    private long keptOffset = -1;
    private byte[] kept = new byte[0];

    /** A variable of the top level, whose tag is at {@code offset}. Positions within it count from its matrix tag. */
    private record Stored(long offset, boolean compressed) {}

    private MatFile(Path file, ByteOrder order) {
        this.file = file;
        this.order = order;
        contents = new ArrayIndex(file);
    }

    static ArrayFile open(Path file, ByteOrder order) throws IOException {
        MatFile mat = new MatFile(file, order);
        long size = Files.size(file);
        boolean anyCompressed = false;
        for (long offset = MatFormat.HEADER_BYTES; offset < size; ) {
            MatElements.Tag tag = mat.tagAt(offset);
            Stored stored = new Stored(offset, tag.type() == MatElements.COMPRESSED);
            offset += MatElements.TAG_BYTES + tag.bytes();
            if (offset > size) {
                throw ArrayFileException.damaged(file.toString(), "it ends within a variable");
            }
            mat.contents.expectVariables(1);
            mat.list(stored);
            anyCompressed |= stored.compressed();
        }
        return new ArrayFile(anyCompressed ? "MAT v7" : "MAT v5 or v6", mat.contents, () -> {});
    }

    private MatElements.Tag tagAt(long offset) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(offset);
            return new MatElements(in, order, file.toString()).next();
        }
    }

    private void list(Stored stored) throws IOException {
        String place = file.toString();
        try (InputStream in = stream(stored)) {
            MatElements elements = new MatElements(in, order, place);
            MatReader variable = new MatReader(elements, matrixBytes(elements, place), place);
            // MATLAB keeps the state of its objects in a variable without a name.
            if (variable.name().isEmpty()) {
                return;
            }
            if (!variable.isCell() && !variable.isStruct()) {
                contents.apart(
                        variable.name(),
                        () -> contents.add(variable.describe(variable.name()), at -> decodeWhole(stored, at)));
                return;
            }
            contents.apart(variable.name(), () -> {
                if (stored.compressed()) {
                    ArrayLimits.checkBytes(place, "is a compressed struct or cell array", (double) variable.bytes());
                }
                new Walk(stored, elements, MatElements.TAG_BYTES + variable.bytes())
                        .members(variable.name(), variable, 0);
                verify(stored, in);
            });
        }
    }

    /** One pass through a struct or cell array of the top level. */
    private final class Walk {
        private final Stored stored;
        private final MatElements elements;
        private final long length;

        Walk(Stored stored, MatElements elements, long length) {
            this.stored = stored;
            this.elements = elements;
            this.length = length;
        }

        void members(String name, MatReader container, int depth) throws IOException {
            int count = container.count();
            List<String> fields = container.isCell() ? List.of("") : container.fields();
            long total = (long) count * fields.size();
            contents.expect(total, depth);
            contents.noteContainer(name, container.shape());
            for (int i = 0; i < total; i++) {
                member(
                        container.isCell()
                                ? ArrayIndex.cell(name, i)
                                : ArrayIndex.field(name, i / fields.size(), count, fields.get(i % fields.size())),
                        depth + 1);
            }
            if (total == 0) {
                contents.addEmpty(name, List.of(0, 0), container.isCell() ? "cell" : "struct");
            }
        }

        private void member(String name, int depth) throws IOException {
            long bytes = matrixBytes(elements, name);
            long start = elements.position();
            if (start + bytes > length) {
                throw ArrayFileException.damaged(name, "a member is longer than what holds it");
            }
            if (bytes == 0) {
                contents.addEmpty(name, List.of(0, 0), "double");
                return;
            }
            MatReader member = new MatReader(elements, bytes, name);
            if (member.isCell() || member.isStruct()) {
                members(name, member, depth);
            } else {
                contents.add(member.describe(name), place -> decode(start, bytes, place));
            }
            elements.skipTo(start + bytes);
        }

        private NdArray decode(long start, long bytes, String place) throws IOException {
            try (InputStream in = stored.compressed() && length <= MAX_KEPT_BYTES ? inflated() : stream(stored)) {
                in.skipNBytes(start);
                return new MatReader(new MatElements(in, order, place), bytes, place).array();
            }
        }

        /** Keeps the container, which would otherwise be inflated from its start for each of its members. */
        private InputStream inflated() throws IOException {
            if (keptOffset != stored.offset()) {
                try (InputStream in = stream(stored)) {
                    byte[] whole = new byte[(int) length];
                    new DataInputStream(in).readFully(whole);
                    kept = whole;
                    keptOffset = stored.offset();
                }
            }
            return new ByteArrayInputStream(kept);
        }
    }

    private NdArray decodeWhole(Stored stored, String place) throws IOException {
        try (InputStream in = stream(stored)) {
            MatElements elements = new MatElements(in, order, place);
            NdArray array = new MatReader(elements, matrixBytes(elements, place), place).array();
            verify(stored, in);
            return array;
        }
    }

    /** Only padding is left. Reaching the end makes the inflater compare its checksum. */
    private void verify(Stored stored, InputStream in) throws IOException {
        if (stored.compressed() && in.readNBytes(4 * MatElements.TAG_BYTES).length == 4 * MatElements.TAG_BYTES) {
            throw ArrayFileException.damaged(file.toString(), "a variable is longer than it says");
        }
    }

    private static long matrixBytes(MatElements elements, String place) throws IOException {
        MatElements.Tag tag = elements.next();
        if (tag.type() != MatElements.MATRIX) {
            throw ArrayFileException.damaged(place, "no variable starts where one should");
        }
        return tag.bytes();
    }

    private InputStream stream(Stored stored) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.skipNBytes(stored.offset() + (stored.compressed() ? MatElements.TAG_BYTES : 0));
        } catch (IOException e) {
            in.close();
            throw e;
        }
        return stored.compressed() ? new InflaterInputStream(in) : in;
    }
}
