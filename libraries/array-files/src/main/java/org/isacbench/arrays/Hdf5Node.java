package org.isacbench.arrays;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A member of an HDF5 group: a group, a dataset, a named type or a link. Nothing is read until it is asked for. */
final class Hdf5Node {
    private static final int SOFT_LINK_ENTRY = 2;
    private static final int NAME_HASH_BYTES = 4;

    private final HdfBackingStorage file;
    private final long address;
    private final @Nullable String softTarget;
    private @Nullable Hdf5Header header;
    private @Nullable Map<String, Hdf5Node> members;

    Hdf5Node(HdfBackingStorage file, long address) {
        this(file, address, null);
    }

    private Hdf5Node(HdfBackingStorage file, long address, @Nullable String softTarget) {
        this.file = file;
        this.address = address;
        this.softTarget = softTarget;
    }

    long address() {
        return address;
    }

    /** Returns the object that a reference in this one's file stands for. */
    Hdf5Node referenced(double reference) {
        return new Hdf5Node(file, (long) reference);
    }

    boolean isLink() {
        return address == Hdf5Cursor.NOWHERE;
    }

    /** Returns the path that a soft link holds. Any other link leads to another file. */
    Optional<String> softTarget() {
        return Optional.ofNullable(softTarget);
    }

    boolean isGroup() {
        return !isLink() && (header().has(Hdf5Header.SYMBOL_TABLE) || header().has(Hdf5Header.LINK_INFO));
    }

    boolean isDataset() {
        return !isLink() && header().has(Hdf5Header.LAYOUT);
    }

    Hdf5Dataset dataset() {
        return new Hdf5Dataset(file, header());
    }

    private Hdf5Header header() {
        if (header == null) {
            header = new Hdf5Header(file, address);
        }
        return header;
    }

    /** Returns a group's members by name, because HDF5 keeps them in no order of the user's. */
    Map<String, Hdf5Node> members() {
        if (members == null) {
            members = header().has(Hdf5Header.SYMBOL_TABLE) ? symbolTable() : links();
        }
        return members;
    }

    Hdf5Node member(String name) {
        return Objects.requireNonNull(members().get(name));
    }

    private Map<String, Hdf5Node> symbolTable() {
        Hdf5Cursor table = new Hdf5Cursor(file, header().get(Hdf5Header.SYMBOL_TABLE));
        List<Long> leaves = BTreeV1.createGroupBTree(file, table.address()).getChildAddresses();
        ByteBuffer names = new LocalHeap(file, table.address()).getDataBuffer();
        Map<String, Hdf5Node> found = new TreeMap<>();
        for (long leaf : leaves) {
            for (SymbolTableEntry entry : new GroupSymbolTableNode(file, leaf).getSymbolTableEntries()) {
                found.put(
                        Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
                        entry.getCacheType() == SOFT_LINK_ENTRY
                                ? link(Utils.readUntilNull(names.position(entry.getLinkValueOffset())))
                                : new Hdf5Node(file, entry.getObjectHeaderAddress()));
            }
        }
        return found;
    }

    private Map<String, Hdf5Node> links() {
        List<ByteBuffer> messages = new ArrayList<>(header().all(Hdf5Header.LINK));
        messages.addAll(storedApart(header().get(Hdf5Header.LINK_INFO), Long.BYTES, NAME_HASH_BYTES));
        Map<String, Hdf5Node> found = new TreeMap<>();
        for (ByteBuffer message : messages) {
            LinkMessage link = LinkMessage.fromBuffer(message, file.getSuperblock());
            found.put(
                    link.getLinkName(),
                    switch (link.getLinkType()) {
                        case HARD -> new Hdf5Node(file, link.getHardLinkAddress());
                        case SOFT -> link(lastRead(message, link.getSoftLink().length()));
                        case EXTERNAL -> link(null);
                    });
        }
        return found;
    }

    /** jhdf takes a link's path for ASCII, and h5py writes UTF-8. */
    private static String lastRead(ByteBuffer message, int bytes) {
        return StandardCharsets.UTF_8
                .decode(message.slice(message.position() - bytes, bytes))
                .toString();
    }

    private Hdf5Node link(@Nullable String target) {
        return new Hdf5Node(file, Hdf5Cursor.NOWHERE, target);
    }

    /** Returns the messages that have moved to a heap, as links and attributes do once there are more than a few. */
    private List<ByteBuffer> storedApart(ByteBuffer info, int creationOrderBytes, int bytesBeforeId) {
        Hdf5Cursor in = new Hdf5Cursor(file, info).skip(1);
        long heapAddress = in.skip((in.u8() & 1) == 0 ? 0 : creationOrderBytes).address();
        List<ByteBuffer> messages = new ArrayList<>();
        if (heapAddress != Hdf5Cursor.NOWHERE) {
            Hdf5Heap heap = new Hdf5Heap(file, heapAddress);
            new Hdf5Tree(file, in.address())
                    .forEach(record -> heap.object(record.skip(bytesBeforeId)).ifPresent(messages::add));
        }
        return messages;
    }

    boolean hasAttribute(String name) {
        return attributeMessage(name).isPresent();
    }

    /** Returns the value of an attribute that is one number or text. */
    Optional<Object> attribute(String name) {
        return attributeMessage(name)
                .map(message -> new AttributeMessage(message, file, new BitSet()))
                .filter(attribute -> attribute.getDataBuffer() != null)
                .map(attribute -> DatasetReader.readDataset(
                        attribute.getDataType(), attribute.getDataBuffer(), new int[0], file));
    }

    private Optional<ByteBuffer> attributeMessage(String name) {
        List<ByteBuffer> messages = new ArrayList<>(header().all(Hdf5Header.ATTRIBUTE));
        header().find(Hdf5Header.ATTRIBUTE_INFO).ifPresent(info -> messages.addAll(storedApart(info, Short.BYTES, 0)));
        // Version 3 has a character set before the name.
        return messages.stream()
                .filter(message -> Utils.readUntilNull(message.slice().position(message.get(0) < 3 ? 8 : 9))
                        .equals(name))
                .findFirst();
    }
}
