package org.isacbench.arrays;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The datasets of an HDF5 file as h5py shows them. One that cannot be read harms no other. */
final class PlainHdf5 {
    /** As in HDF5 itself. */
    private static final int MOST_LINKS = 16;

    private final ArrayIndex contents;
    private final Hdf5Node root;
    /** The groups around the one that is being listed, to which a hard link may lead back. */
    private final Set<Long> around = new HashSet<>();

    private int linksFollowed;

    PlainHdf5(ArrayIndex contents, Hdf5Node root) {
        this.contents = contents;
        this.root = root;
        around.add(root.address());
    }

    void list(String name, Hdf5Node node, Hdf5Node parent, int depth) throws IOException {
        Map<String, Hdf5Node> members;
        try {
            members = Hdf5File.guarded(name, () -> open(name, node, parent));
        } catch (ArrayFileException e) {
            contents.refuse(Variable.unreadable(name, List.of(), "unknown", e.problem()));
            return;
        }
        if (!members.isEmpty() && around.add(node.address())) {
            contents.expect(members.size(), depth);
            for (Map.Entry<String, Hdf5Node> member : members.entrySet()) {
                list(name + "." + member.getKey(), member.getValue(), node, depth + 1);
            }
            around.remove(node.address());
        }
    }

    /** Returns a group's members, and lists anything else. */
    private Map<String, Hdf5Node> open(String name, Hdf5Node node, Hdf5Node parent) {
        if (node.isGroup()) {
            return node.members();
        }
        linksFollowed = 0;
        Optional<Hdf5Node> target = follow(node, parent);
        if (target.filter(Hdf5Node::isDataset).isPresent()) {
            new Hdf5Array(target.get(), false).addTo(contents, name);
        } else {
            contents.refuse(
                    Variable.unreadable(name, List.of(), node.isLink() ? "link" : "type", problem(node, target)));
        }
        return Map.of();
    }

    private static String problem(Hdf5Node node, Optional<Hdf5Node> target) {
        if (!node.isLink()) {
            return "is a named type; name an array instead";
        }
        if (node.softTarget().isEmpty()) {
            return "is an external link, and other files are not followed; save the array itself";
        }
        // Listing a group under two names would make one frame or channel seem to be two.
        return "is a link to " + node.softTarget().get()
                + (target.isPresent()
                        ? ", which is no array; use the names of the arrays there"
                        : ", which is not in this file; save the array itself");
    }

    /** Follows soft links, which stay within the file. */
    private Optional<Hdf5Node> follow(Hdf5Node node, Hdf5Node parent) {
        if (!node.isLink()) {
            return Optional.of(node);
        }
        if (node.softTarget().isEmpty() || ++linksFollowed > MOST_LINKS) {
            return Optional.empty();
        }
        String path = node.softTarget().get();
        Optional<Hdf5Node> reached = Optional.of(path.startsWith("/") ? root : parent);
        for (String step : path.split("/", -1)) {
            if (!step.isEmpty() && !step.equals(".")) {
                reached = reached.filter(Hdf5Node::isGroup)
                        .flatMap(group ->
                                Optional.ofNullable(group.members().get(step)).flatMap(next -> follow(next, group)));
            }
        }
        return reached;
    }
}
