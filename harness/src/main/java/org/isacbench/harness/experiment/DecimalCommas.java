package org.isacbench.harness.experiment;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Finds numbers such as 2,5 within brackets and braces, where YAML would silently split them in two. */
final class DecimalCommas {
    private static final Pattern WHOLE_PART = Pattern.compile("(?s)(.*;\\s*)?[+\\p{Pd}−]?\\d+");
    private static final Pattern FRACTION = Pattern.compile("(?s)\\d+([eE][+\\p{Pd}−]?\\d+)?(\\s*;.*)?");

    /** The two halves of what may be one number. */
    record Split(ScalarNode left, ScalarNode right) {
        String problem() {
            String first = left.getValue().replaceFirst("(?s).*;\\s*", "");
            String second = right.getValue().replaceFirst("(?s)\\s*;.*", "");
            return "'" + first + "," + second + "' may have a decimal comma; write " + first + "." + second
                    + " for one number, and a comma and a space between values";
        }
    }

    private DecimalCommas() {}

    /**
     * A list is in doubt if it parts some values with a bare comma and others in another way, as [2,5, 7,5] does.
     * It is not if it has a decimal point, or a bare comma that cannot be a decimal one, as in [0,5,10, 15].
     */
    static Optional<Split> in(SequenceNode list) {
        List<Node> items = list.getValue();
        Optional<Split> first = Optional.empty();
        boolean otherSeparator = false;
        boolean awaitsSeparator = false;
        for (int i = 0; i < items.size(); i++) {
            if (!(items.get(i) instanceof ScalarNode item) || item.getValue().contains(".")) {
                return Optional.empty();
            }
            boolean bare = i > 0 && touch(items.get(i - 1), item);
            if (bare) {
                Optional<Split> split = split(items.get(i - 1), item);
                if (split.isEmpty() || awaitsSeparator) {
                    return Optional.empty();
                }
                first = first.or(() -> split);
            }
            boolean semicolon = item.getValue().contains(";");
            otherSeparator |= semicolon || (i > 0 && !bare);
            awaitsSeparator = bare && !semicolon;
        }
        return otherSeparator ? first : Optional.empty();
    }

    /** In {snr_db: 2,5} the fraction has become a key without a value. */
    static Optional<Split> in(MappingNode mapping) {
        List<NodeTuple> entries = mapping.getValue();
        for (int i = 1; i < entries.size(); i++) {
            Optional<Split> split =
                    split(entries.get(i - 1).getValueNode(), entries.get(i).getKeyNode());
            if (split.isPresent() && entries.get(i).getValueNode().getTag().equals(Tag.NULL)) {
                return split;
            }
        }
        return Optional.empty();
    }

    private static Optional<Split> split(Node before, Node after) {
        return before instanceof ScalarNode left
                        && after instanceof ScalarNode right
                        && left.isPlain()
                        && right.isPlain()
                        && touch(left, right)
                        && WHOLE_PART.matcher(left.getValue()).matches()
                        && FRACTION.matcher(right.getValue()).matches()
                ? Optional.of(new Split(left, right))
                : Optional.empty();
    }

    /** Tells whether a comma alone lies between two nodes. */
    private static boolean touch(Node left, Node right) {
        return left.getEndMark().getIndex() + 1 == right.getStartMark().getIndex()
                && left.getEndMark().getLine() == right.getStartMark().getLine();
    }
}
