package org.isacbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SideInformationTest {
    private static final Position USER = new Position(50, 0, 0);
    private static final ComplexCube PROPAGATION =
            ComplexCube.builder(new Shape(1, 1, 1)).set(0, 0, 0, 1, 0).build();
    private static final Truth TRUTH = new Truth(
            new Scene(PROPAGATION, List.of(USER), new Region(USER, USER)),
            PROPAGATION.scaled(2),
            PROPAGATION.scaled(3),
            List.of(1e-8),
            0.25);

    private static Object read(SideInformation side, SideInformation.Kind kind) {
        return switch (kind) {
            case CHANNEL -> side.channel();
            case USER_POSITIONS -> side.userPositions();
            case TIME_OFFSETS -> side.timeOffsetsS();
            case NOISE_VARIANCE -> side.noiseVariance();
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"CHANNEL", "USER_POSITIONS", "TIME_OFFSETS", "NOISE_VARIANCE"})
    void withholdsWhatWasNotDeclared(SideInformation.Kind kind) {
        SideInformation allOthers = SideInformation.of(TRUTH, EnumSet.complementOf(EnumSet.of(kind)));

        assertThatIllegalStateException()
                .isThrownBy(() -> read(allOthers, kind))
                .withMessageContaining(kind.name());
        assertThatIllegalStateException().isThrownBy(() -> read(SideInformation.NONE, kind));
    }

    @Test
    void grantsWhatWasDeclared() {
        assertThat(granted(SideInformation.Kind.CHANNEL)).isEqualTo(PROPAGATION.scaled(2));
        assertThat(granted(SideInformation.Kind.USER_POSITIONS)).isEqualTo(List.of(USER));
        assertThat(granted(SideInformation.Kind.TIME_OFFSETS)).isEqualTo(List.of(1e-8));
        assertThat(granted(SideInformation.Kind.NOISE_VARIANCE)).isEqualTo(0.25);
    }

    private static Object granted(SideInformation.Kind kind) {
        return read(SideInformation.of(TRUTH, Set.of(kind)), kind);
    }
}
