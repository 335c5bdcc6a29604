package org.isacbench.harness.experiment;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Measures YAML before any tree is built. An alias counts as all that it repeats, since a few can make a huge tree. */
final class YamlLimits {
    static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 20;
    private static final int MAX_VALUES = 100_000;
    private static final int MAX_VALUE_LENGTH = 32_768;

    private final Function<Mark, String> place;
    private final Deque<Extent> open = new ArrayDeque<>();
    private final Map<String, Extent> anchored = new HashMap<>();
    private int values;
    private int characters;

    /** The size of one node. */
    private static final class Extent {
        int values = 1;
        int characters;
        int levels;
    }

    private YamlLimits(Function<Mark, String> place) {
        this.place = place;
    }

    static void check(Iterable<Event> events, Function<Mark, String> place) {
        events.forEach(new YamlLimits(place)::accept);
    }

    private void accept(Event event) {
        if (event instanceof CollectionStartEvent start) {
            Extent collection = extent(start.getAnchor());
            collection.levels = 1;
            count(collection, event);
            open.push(collection);
        } else if (event instanceof CollectionEndEvent) {
            addToParent(open.pop());
        } else if (event instanceof ScalarEvent scalar) {
            Extent text = extent(scalar.getAnchor());
            text.characters = scalar.getValue().length();
            require(
                    text.characters <= MAX_VALUE_LENGTH,
                    event,
                    "a value has more than " + MAX_VALUE_LENGTH + " characters; check that this is an experiment file");
            count(text, event);
            addToParent(text);
        } else if (event instanceof AliasEvent alias) {
            // The composer reports an alias that has no anchor.
            Extent repeated = anchored.getOrDefault(alias.getAnchor(), new Extent());
            require(
                    !open.contains(repeated),
                    event,
                    "*" + alias.getAnchor() + " lies within its own anchor; remove it");
            count(repeated, event);
            addToParent(repeated);
        }
    }

    private Extent extent(@Nullable String anchor) {
        Extent extent = new Extent();
        if (anchor != null) {
            anchored.put(anchor, extent);
        }
        return extent;
    }

    private void count(Extent extent, Event event) {
        values += extent.values;
        characters += extent.characters;
        require(open.size() + extent.levels <= MAX_DEPTH, event, "more than " + MAX_DEPTH + " levels; nest less");
        require(
                values <= MAX_VALUES && characters <= MAX_BYTES,
                event,
                "more than " + MAX_VALUES + " values or 1 MiB of text, with aliases written out; split the experiment");
    }

    private void addToParent(Extent child) {
        Extent parent = open.peek();
        if (parent != null) {
            parent.values += child.values;
            parent.characters += child.characters;
            parent.levels = Math.max(parent.levels, child.levels + 1);
        }
    }

    private void require(boolean holds, Event event, String problem) {
        if (!holds) {
            throw YamlNode.empty(place.apply(event.getStartMark())).error(problem);
        }
    }
}
