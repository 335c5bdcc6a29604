package org.isacbench.channelfiles;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which tool made a file, judged by all that is in it.
 *
 * @param evidence a few words for people
 */
public record Provenance(Producer producer, Strength strength, String evidence) {
    /** How far the evidence goes. */
    public enum Strength {
        /** The producer's conventions hold only if the channel itself speaks for them. */
        HINT,
        /** They hold unless the channel speaks against them. */
        LIKELY,
        /** They hold. */
        BINDING
    }

    static final Provenance UNKNOWN = new Provenance(Producer.GENERIC, Strength.BINDING, "");

    /** Only Sionna writes so many axes. */
    private static final int SIONNA_RANK = 6;

    private static final int MOST_USER_ANTENNAS = 4;

    /** Returns the provenance of a format that only one tool writes. */
    static Provenance known(Producer producer, String evidence) {
        return new Provenance(producer, Strength.BINDING, evidence);
    }

    public boolean isMoreThanAHint() {
        return strength != Strength.HINT;
    }

    static Optional<Provenance> stated(ReadOptions options) {
        return Stream.of(Producer.values())
                .filter(producer -> producer.id().equals(options.format()))
                .findFirst()
                .map(producer -> new Provenance(producer, Strength.BINDING, "as format says"));
    }

    /** Judges a file of taps or responses, which are in the array with this role. */
    static Provenance of(NamedArrays arrays, Role role) {
        String name = RoleNames.plainField(arrays.name(role));
        String quoted = "the name '" + arrays.name(role) + "'";
        List<Integer> shape = arrays.array(role).memberShape();
        boolean hasDelays = arrays.names().has(Role.DELAY);
        if (name.equals("a") || name.equals("hfreq")) {
            return new Provenance(Producer.SIONNA, Strength.BINDING, "by " + quoted);
        }
        if (shape.size() >= SIONNA_RANK && (hasDelays || shape.get(shape.size() - 1) > 1)) {
            return new Provenance(Producer.SIONNA, Strength.LIKELY, "by its " + shape.size() + " axes");
        }
        Optional<String> sionnaPlaces = arrays.called("utloc", "bsloc");
        if (sionnaPlaces.isPresent() && role == Role.RESPONSE) {
            boolean more = name.equals("cfr") || arrays.called("tau").isPresent();
            return new Provenance(
                    Producer.SIONNA,
                    more ? Strength.LIKELY : Strength.HINT,
                    "by " + (more ? quoted + " and " : "") + sionnaPlaces.get());
        }
        if (name.equals("h") && arrays.called("tau").isPresent()) {
            return new Provenance(Producer.SIONNA, Strength.HINT, "by " + quoted + " and 'tau'");
        }
        boolean deepShape = shape.size() == 5 || (shape.size() == 4 && shape.get(1) <= MOST_USER_ANTENNAS);
        List<String> deepSigns = Stream.of(
                        Optional.of(quoted).filter(unused -> name.equals("channel") || name.equals("channels")),
                        Optional.of("its " + shape.size() + " axes").filter(unused -> deepShape),
                        arrays.called("rxpos", "rxlocs"),
                        arrays.called("aodaz"))
                .flatMap(Optional::stream)
                .toList();
        if (role == Role.RESPONSE && deepSigns.size() >= 2) {
            return new Provenance(
                    Producer.DEEPMIMO,
                    deepSigns.size() > 2 ? Strength.LIKELY : Strength.HINT,
                    "by " + String.join(" and ", deepSigns));
        }
        return arrays.called("rxposition", "txposition", "coeff")
                .map(sign -> new Provenance(Producer.QUADRIGA, Strength.LIKELY, "by the name " + sign))
                .orElse(UNKNOWN);
    }
}
