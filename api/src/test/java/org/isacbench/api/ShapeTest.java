package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.isacbench.api.Refusals.assertRefused;

import org.junit.jupiter.api.Test;

class ShapeTest {
    private static final Shape SHAPE = new Shape(2, 3, 4);

    @Test
    void theLastIndexVariesFastest() {
        assertThat(SHAPE.size()).isEqualTo(24);
        assertThat(SHAPE.index(1, 0, 2)).isEqualTo(14);
        assertThat(SHAPE.place(14)).isEqualTo("[1,0,2]");
    }

    @Test
    void anIndexCannotSpillIntoTheNextAxis() {
        assertThatIndexOutOfBoundsException().isThrownBy(() -> SHAPE.index(0, 0, 4));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> SHAPE.index(0, 3, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> SHAPE.index(2, 0, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> SHAPE.index(1, -1, 0));
    }

    @Test
    void refusesNegativeLengthsAndProductsThatOverflow() {
        assertRefused(() -> new Shape(-1, 1, 1), "-1x1x1");
        assertRefused(() -> new Shape(1, -1, 1), "1x-1x1");
        assertRefused(() -> new Shape(1, 1, -1), "1x1x-1");
        assertRefused(() -> new Shape(65536, 65536, 1), "65536x65536x1");
        assertRefused(() -> new Shape(1 << 22, 1 << 21, 1 << 21), "4194304x");
    }
}
