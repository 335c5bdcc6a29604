package org.isacbench.channels;

import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Draws which users see which scatterers, so that every user sees one and every scatterer is seen. */
final class Visibility {
    private static final int MAX_DRAWS = 100;

    private Visibility() {}

    /** Returns the scatterers that each user sees. */
    static List<BitSet> draw(int users, int scatterers, double probability, RandomGenerator random) {
        List<BitSet> seen = Stream.generate(BitSet::new).limit(users).toList();
        if (scatterers == 0) {
            return seen;
        }
        for (int draw = 0; draw < MAX_DRAWS; draw++) {
            for (BitSet row : seen) {
                for (int scatterer = 0; scatterer < scatterers; scatterer++) {
                    row.set(scatterer, random.nextDouble() < probability);
                }
            }
            if (seen.stream().noneMatch(BitSet::isEmpty)
                    && unseen(seen, scatterers).isEmpty()) {
                return seen;
            }
        }
        // Redrawing is hopeless with, say, 60 users and one scatterer, so fill the gaps of the last draw.
        unseen(seen, scatterers).stream()
                .forEach(scatterer -> seen.get(random.nextInt(users)).set(scatterer));
        seen.stream().filter(BitSet::isEmpty).forEach(row -> row.set(random.nextInt(scatterers)));
        return seen;
    }

    private static BitSet unseen(List<BitSet> seen, int scatterers) {
        BitSet unseen = new BitSet();
        unseen.set(0, scatterers);
        seen.forEach(unseen::andNot);
        return unseen;
    }
}
