package org.isacbench.channelfiles;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which tool made a file, judged by all that is in it.
 *
 * @param certain false if there is only a hint, on which its conventions are not applied unchecked
 * @param evidence a few words for people
 */
public record Provenance(Producer producer, boolean certain, String evidence) {
    static final Provenance UNKNOWN = new Provenance(Producer.GENERIC, true, "");

    /** Only Sionna writes so many axes. */
    private static final int SIONNA_RANK = 6;

    private static final int MOST_USER_ANTENNAS = 4;

    static Optional<Provenance> stated(ReadOptions options) {
        return Stream.of(Producer.values())
                .filter(producer -> producer.id().equals(options.format()))
                .findFirst()
                .map(producer -> new Provenance(producer, true, "as format says"));
    }

    /** Judges a file of taps or responses, which are in the array with this role. */
    static Provenance of(NamedArrays arrays, Role role) {
        String name = RoleNames.plainField(arrays.name(role));
        String quoted = "the name '" + arrays.name(role) + "'";
        List<Integer> shape = arrays.array(role).memberShape();
        boolean hasDelays = arrays.names().has(Role.DELAY);
        if (name.equals("a") || name.equals("hfreq")) {
            return new Provenance(Producer.SIONNA, true, "by " + quoted);
        }
        if (shape.size() >= SIONNA_RANK && (hasDelays || shape.get(shape.size() - 1) > 1)) {
            return new Provenance(Producer.SIONNA, true, "by its " + shape.size() + " axes");
        }
        Optional<String> sionnaPlaces = arrays.called("utloc", "bsloc");
        if (sionnaPlaces.isPresent() && role == Role.RESPONSE) {
            boolean more = name.equals("cfr") || arrays.called("tau").isPresent();
            return new Provenance(Producer.SIONNA, more, "by " + (more ? quoted + " and " : "") + sionnaPlaces.get());
        }
        if (name.equals("h") && arrays.called("tau").isPresent()) {
            return new Provenance(Producer.SIONNA, false, "by " + quoted + " and 'tau'");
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
            return new Provenance(Producer.DEEPMIMO, deepSigns.size() > 2, "by " + String.join(" and ", deepSigns));
        }
        return arrays.called("rxposition", "txposition", "coeff")
                .map(sign -> new Provenance(Producer.QUADRIGA, true, "by the name " + sign))
                .orElse(UNKNOWN);
    }
}
